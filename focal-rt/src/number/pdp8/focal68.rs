//! The arithmetic of FOCAL-68.

use super::constants::{Constants, EARLY};
use super::package::Package;
use super::pair::{HALF, LOWEST, Pair, SHORT, cut, wrap, wrap_mantissa};
use crate::Cause;
use std::ops::{Add, Mul, Neg, Sub};

/// A 3-word number of the 1968 package. It has no short forms, but it can hold the lowest mantissa.
#[derive(Clone, Copy, Debug, Default)]
pub struct Float68(pub Pair);

/// From this low word upward, taking the integer part first rounds the high word up.
pub const ROUNDS_UP: i64 = 4084;

impl Float68 {
    #[inline]
    const fn finished(e: i32, m: i64) -> Self {
        Self(match m {
            0 => Pair::ZERO,
            LOWEST => Pair::new(e, 0),
            _ => {
                let shift = m.abs().leading_zeros() as i32 - 29;
                Pair::new(e - shift, cut(m << shift, SHORT))
            }
        })
    }

    /// The number in these words, normalised unless the original could have stored it so.
    pub const fn from_words(words: u128) -> Self {
        let pair = Pair::from_words(words, SHORT);
        if pair.m == 0 || pair.m.abs() >= HALF { Self(pair) } else { Self::finished(pair.e, pair.m) }
    }
}

/// The quotient of two 23-bit sizes, times 2^22. The original's rounding looks only at high words, and comes after
/// the sign.
#[inline]
pub fn quotient(above: i64, below: i64, negative: bool) -> i64 {
    let (size, rest) = ((above << 22) / below, (above << 22) % below);
    let high = 4 * (rest >> 12);
    let up = (high + (high & 0o7777) + (-below >> 12 & 0o7777)) >> 12 & 1;
    up + if negative { -size } else { size }
}

impl Add for Float68 {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (mut a, b) = (self.0, other.0);
        if a.m == 0 {
            a.e = b.e;
        } else if b.m == 0 {
            return self;
        }
        match wrap(a.e - b.e) {
            25.. => self,
            ..-24 => other,
            difference => {
                let (e, m) = a.aligned_sum(b, difference);
                Self::finished(e, m)
            }
        }
    }
}

impl Sub for Float68 {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Float68 {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.0, other.0);
        Self::finished(a.e + b.e + 1, a.product_size(b)).negate_if(a.m ^ b.m < 0)
    }
}

impl Neg for Float68 {
    type Output = Self;

    fn neg(self) -> Self {
        Self(Pair { m: wrap_mantissa(-self.0.m), ..self.0 })
    }
}

impl Package for Float68 {
    const PRECISION: u32 = SHORT;
    const CONSTANTS: Constants = EARLY;

    fn from_pair(pair: Pair) -> Self {
        Self(pair)
    }

    fn pair(self) -> Pair {
        self.0
    }

    fn from_mantissa(m: i64) -> Self {
        Self::finished(35, m)
    }

    fn finish(self) -> Self {
        Self::finished(self.0.e, self.0.m)
    }

    fn divide(self, divisor: Self) -> Result<Self, Cause> {
        let (a, b) = (self.0, divisor.0);
        if b.m == 0 {
            return Err(Cause::DivisionByZero);
        }
        Ok(Self::finished(a.e - b.e + 2, quotient(a.m.abs() >> 12, b.m.abs() >> 12, a.m ^ b.m < 0) << 11))
    }

    /// A floor, except that sizes below one half give 0.
    fn fix(self) -> Result<(Self, i32), Cause> {
        let (mut e, mut high) = (self.0.e, self.0.top());
        if e < 0 {
            return Ok((Self(Pair::ZERO), 0));
        }
        if self.0.m >> 12 & 0o7777 >= ROUNDS_UP {
            (e, high) = (e + 1, (high >> 1) + 1);
        }
        if e > 11 || high == -2048 {
            return Err(Cause::IntegerTooLarge);
        }
        let whole = high >> (11 - e);
        Ok((Self::from_int(whole), whole))
    }

    fn power(self, exponent: Self) -> Result<Self, Cause> {
        match exponent.fix()? {
            (_, ..0) => Err(Cause::BadPower),
            (_, count) => Ok((0..count).fold(Self::from_int(1), |result, _| result * self)),
        }
    }
}
