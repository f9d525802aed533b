//! What the functions and conversions need from a floating-point package.

use super::constants::Constants;
use super::pair::{LONG, Pair, cut};
use crate::Cause;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// A number of one of the PDP-8's floating-point packages. Negation does not normalise.
pub trait Package: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self> {
    /// The mantissa bits beside the sign.
    const PRECISION: u32;
    const CONSTANTS: Constants;

    /// The number with exactly this form.
    fn from_pair(pair: Pair) -> Self;
    fn pair(self) -> Pair;

    /// The whole number `m`, of up to 36 bits, normalised and cut.
    fn from_mantissa(m: i64) -> Self;

    /// Normalises, as the original does to a bracket and to the result of a function.
    fn finish(self) -> Self;
    fn divide(self, divisor: Self) -> Result<Self, Cause>;
    /// The integer part, normalised and as an integer.
    fn fix(self) -> Result<(Self, i32), Cause>;
    fn power(self, exponent: Self) -> Result<Self, Cause>;

    #[inline]
    fn from_int(n: i32) -> Self {
        Self::from_mantissa(n.into())
    }

    /// A leading minus.
    #[inline]
    fn subtracted_from_zero(self) -> Self {
        Self::from_pair(Pair::ZERO) - self
    }

    /// A constant given as four words, of which a 3-word package sees three.
    #[inline(always)]
    fn constant(words: u64) -> Self {
        let Pair { e, m } = Pair::from_words(words.into(), LONG);
        Self::from_pair(Pair { e, m: cut(m, Self::PRECISION) })
    }

    #[inline]
    fn sign(self) -> Ordering {
        self.pair().m.cmp(&0)
    }

    /// The sign of `self - other`.
    #[inline]
    fn compare(self, other: Self) -> Ordering {
        (self - other).sign()
    }

    #[inline]
    fn abs(self) -> Self {
        self.negate_if(self.sign().is_lt())
    }

    #[inline]
    fn negate_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    /// Adds to the exponent.
    #[inline]
    fn scale(self, power: i32) -> Self {
        let Pair { e, m } = self.pair();
        Self::from_pair(Pair::new(e + power, m))
    }
}
