//! The stored form of a PDP-8 number.

use crate::number::binary::{compose, decompose};

/// The mantissa bits beside the sign, in the 3-word and the 4-word packages.
pub const SHORT: u32 = 23;
pub const LONG: u32 = 35;

/// The most negative mantissa, which has no positive twin.
pub const LOWEST: i64 = -1 << 35;
/// The size of the smallest normalised mantissa.
pub const HALF: i64 = 1 << 34;

/// The number `m * 2^(e-35)`, where `e` has 12 bits and `m` has 36, both in two's complement.
///
/// One value can have two forms, which add and divide differently, so the form is part of the number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pair {
    pub e: i32,
    pub m: i64,
}

/// Reduces to a signed 12-bit word. Exponents do this silently instead of overflowing.
#[inline]
pub const fn wrap(word: i32) -> i32 {
    word << 20 >> 20
}

/// Reduces to a signed mantissa.
#[inline]
pub const fn wrap_mantissa(m: i64) -> i64 {
    m << 28 >> 28
}

/// Clears what lies beyond `precision` bits, so that a negative mantissa grows in size.
#[inline]
pub const fn cut(m: i64, precision: u32) -> i64 {
    m & -1 << (LONG - precision)
}

impl Pair {
    pub const ZERO: Self = Self { e: 0, m: 0 };

    #[inline]
    pub const fn new(e: i32, m: i64) -> Self {
        Self { e: wrap(e), m }
    }

    /// The number held in three or four words, as `precision` says.
    #[inline]
    pub const fn from_words(words: u128, precision: u32) -> Self {
        let words = (words as i64) << (LONG - precision);
        Self::new((words >> 36) as i32, wrap_mantissa(words))
    }

    pub fn to_words(self, precision: u32) -> u128 {
        let words = (self.e as u128 & 0o7777) << 36 | self.m as u128 & 0o7777_7777_7777;
        words >> (LONG - precision)
    }

    /// The nearest number with `precision` bits. A NaN gives zero.
    pub fn nearest(x: f64, precision: u32) -> Self {
        if x == 0.0 || x.is_nan() {
            return Self::ZERO;
        }
        let (size, e) = if x.is_finite() { decompose(x, precision) } else { ((1 << precision) - 1, 2047) };
        let m = size << (LONG - precision);
        Self::new(e, if x < 0.0 { -m } else { m })
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        compose(self.m, self.e - 35)
    }

    /// The high word of the mantissa, signed.
    #[inline]
    pub const fn top(self) -> i32 {
        (self.m >> 24) as i32
    }

    /// The sum before normalising. Each operand loses a bit to make room for the carry.
    #[inline]
    pub fn aligned_sum(self, other: Self, difference: i32) -> (i32, i64) {
        let (large, small) = if difference >= 0 { (self, other) } else { (other, self) };
        (large.e + 1, (large.m >> 1) + (small.m >> (difference.abs() + 1)))
    }

    /// The size of the product before normalising.
    #[inline]
    pub fn product_size(self, other: Self) -> i64 {
        ((u128::from(self.m.unsigned_abs() << 28) * u128::from(other.m.unsigned_abs())) >> 64) as i64
    }
}
