//! The arithmetic of FOCAL-69, with three words or four.

use super::constants::{Constants, FOUR_WORD, THREE_WORD};
use super::package::Package;
use super::pair::{HALF, LONG, LOWEST, Pair, SHORT, cut, wrap, wrap_mantissa};
use crate::Cause;
use crate::number::binary::rarely;
use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::{Add, Mul, Neg, Sub};

/// A number with `P` mantissa bits beside the sign.
#[derive(Clone, Copy, Debug, Default)]
pub struct Float69<const P: u32>(pub Pair);

/// The size of the largest negative mantissa that normalising leaves alone.
const LARGEST_NORMAL: i64 = 2047 << 24;

/// The original avoids the high word 4000, so a negative mantissa close to -1 is left *short*, one place to the right.
#[inline]
const fn normalise(e: i32, m: i64) -> Pair {
    if m == 0 {
        rarely();
        return Pair::ZERO;
    }
    let shift = (m ^ m << 1).leading_zeros() as i32 - 28;
    let normal = Pair::new(e - shift, m << shift);
    if normal.top() != -2048 {
        return normal;
    }
    rarely();
    Pair::new(normal.e + 1, if m == LOWEST { HALF } else { normal.m >> 1 })
}

impl<const P: u32> Float69<P> {
    #[inline]
    const fn finished(e: i32, m: i64) -> Self {
        let Pair { e, m } = normalise(e, m);
        Self(Pair { e, m: cut(m, P) })
    }

    /// The number in these words, normalised unless the original could have stored it so.
    pub const fn from_words(words: u128) -> Self {
        let pair = Pair::from_words(words, P);
        if pair.m != LOWEST && pair.m.abs() >= HALF - (1 << 24) { Self(pair) } else { Self::finished(pair.e, pair.m) }
    }

    /// The integer part, not normalised. Twelve ones after the point round it away from zero.
    #[inline]
    pub fn integer_part(self) -> Pair {
        let Pair { e, m } = self.0;
        if e <= 0 {
            return Pair::ZERO;
        }
        let size = cut((m.abs() >> (23 - e).max(0)) + 1, SHORT);
        Pair { e: e.max(23), m: wrap_mantissa(if m < 0 { -size } else { size }) }
    }

    /// The product, and whether it *slipped*: with three words, a product whose overflow word is all ones makes
    /// the original fall into its division.
    fn multiply(self, other: Self) -> (Self, bool) {
        let (a, b) = (self.0, other.0);
        let size = a.product_size(b);
        let Pair { e, m } = normalise(a.e + b.e + 1, if a.m ^ b.m < 0 { -size } else { size });
        let product = Self(Pair { e, m: cut(m, P) });
        if P == SHORT && m & 0o7777 == 0o7777 { (product.quotient(other.abs()), true) } else { (product, false) }
    }

    #[inline(never)]
    fn quotient(self, divisor: Self) -> Self {
        let (a, b) = (self.0, divisor.0);
        let (above, below) = (a.m.unsigned_abs() >> (LONG - P), b.m.unsigned_abs() >> (LONG - P));
        let size = if above < 2 * below {
            ((u128::from(above) << (P - 1)) / u128::from(below)) as i64
        } else {
            Self::overflowing_quotient(above, below)
        };
        Self::finished(a.e - b.e + 1, if a.m ^ b.m < 0 { -size } else { size } << (LONG - P))
    }

    /// Long division by a short divisor, in which the remainder outgrows its register.
    #[cold]
    fn overflowing_quotient(mut rest: u64, divisor: u64) -> i64 {
        let mut quotient = 0;
        for _ in 0..P {
            quotient <<= 1;
            if rest >= divisor {
                rest -= divisor;
                quotient += 1;
            }
            rest = 2 * rest % (2 << P);
        }
        quotient
    }

    #[cold]
    #[inline(never)]
    pub fn rare_product(self, other: Self) -> Self {
        self.multiply(other).0
    }

    #[cold]
    #[inline(never)]
    pub fn rare_finish(self) -> Self {
        Self::finished(self.0.e, self.0.m)
    }

    /// The sum of numbers whose exponents are far apart, unless they meet by wrapping round.
    #[cold]
    #[inline(never)]
    fn distant_sum(self, other: Self) -> Self {
        let difference = wrap(self.0.e - other.0.e);
        if difference.unsigned_abs() > P {
            return if self.0.e > other.0.e { self } else { other };
        }
        let (e, m) = self.0.aligned_sum(other.0, difference);
        Self::finished(e, m)
    }
}

impl<const P: u32> Add for Float69<P> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let difference = self.0.e - other.0.e;
        if self.0.m == 0 {
            other
        } else if other.0.m == 0 {
            self
        } else if difference.unsigned_abs() > P {
            self.distant_sum(other)
        } else {
            let (e, m) = self.0.aligned_sum(other.0, difference);
            Self::finished(e, m)
        }
    }
}

impl<const P: u32> Sub for Float69<P> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl<const P: u32> Mul for Float69<P> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        // Normalised factors leave a product of 33 or 34 bits, so there are no zeros to count.
        let (a, b) = (self.0, other.0);
        let size = a.product_size(b);
        let is_long = size >= HALF / 2;
        let normal = select_unpredictable(is_long, size << 1, size << 2);
        let m = if a.m ^ b.m < 0 { -normal } else { normal };
        if normal < HALF || m < -LARGEST_NORMAL {
            rarely();
            return if size == 0 { Self(Pair::ZERO) } else { self.rare_product(other) };
        }
        Self(Pair::new(a.e + b.e - i32::from(!is_long), cut(m, P)))
    }
}

impl<const P: u32> Neg for Float69<P> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self(Pair { m: -self.0.m, ..self.0 })
    }
}

impl<const P: u32> Package for Float69<P> {
    const PRECISION: u32 = P;
    const CONSTANTS: Constants = if P == LONG { FOUR_WORD } else { THREE_WORD };

    #[inline]
    fn from_pair(pair: Pair) -> Self {
        Self(pair)
    }

    #[inline]
    fn pair(self) -> Pair {
        self.0
    }

    #[inline]
    fn from_mantissa(m: i64) -> Self {
        Self::finished(35, m)
    }

    #[inline]
    fn finish(self) -> Self {
        if matches!(self.0.m.abs(), HALF..=LARGEST_NORMAL) || self.0 == Pair::ZERO { self } else { self.rare_finish() }
    }

    #[inline]
    fn divide(self, divisor: Self) -> Result<Self, Cause> {
        if divisor.0.m == 0 { Err(Cause::DivisionByZero) } else { Ok(self.quotient(divisor)) }
    }

    #[inline]
    fn fix(self) -> Result<(Self, i32), Cause> {
        let whole = self.integer_part();
        Ok((Self::finished(whole.e, whole.m), (whole.m >> 12) as i32))
    }

    fn power(self, exponent: Self) -> Result<Self, Cause> {
        if self.0.m == 0 {
            return Ok(Self(Pair::ZERO));
        }
        let (_, count @ 0..2048) = exponent.fix()? else {
            return Err(Cause::BadPower);
        };
        let mut result = Self::from_int(1);
        for _ in 0..count {
            let slipped;
            (result, slipped) = result.multiply(self);
            if slipped {
                break;
            }
        }
        Ok(result)
    }

    /// Alignment drops bits, so this is not the order of the values: with four words, `x - x` can be negative.
    #[inline]
    fn compare(self, other: Self) -> Ordering {
        let (a, b) = (self.0, (-other).0);
        let difference = a.e - b.e;
        if a.m == 0 || b.m == 0 {
            (a.m | b.m).cmp(&0)
        } else if difference.unsigned_abs() > P {
            self.distant_sum(-other).sign()
        } else {
            // Normalising loses the sign of the lowest mantissa.
            match a.aligned_sum(b, difference).1 {
                LOWEST => Ordering::Greater,
                sum => sum.cmp(&0),
            }
        }
    }
}
