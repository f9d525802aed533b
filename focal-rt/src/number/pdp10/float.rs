//! The KL10's double precision: the exact result, rounded to 62 bits with ties away from zero.

use crate::number::Warnings;
use crate::number::binary::compose;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The bits of a fraction.
pub const BITS: i32 = 62;

/// The number `m * 2^(e-62)`, where the size of `m` has exactly 62 bits, or zero.
///
/// The operators leave the exponent unbounded. `limit` and `quiet` bring it into the machine's range.
#[derive(Clone, Copy, Debug)]
pub struct Float {
    pub m: i64,
    pub e: i32,
}

impl Float {
    /// Its exponent is below every other, so addition and comparison need no case for it.
    pub const ZERO: Self = Self { m: 0, e: -(1 << 20) };
    pub const ONE: Self = Self::from_int(1);
    pub const HALF: Self = Self::ONE.scale(-1);
    pub const MAX: Self = Self { m: (1 << BITS) - 1, e: 127 };
    /// What division by zero gives: an overflow.
    const INFINITE: Self = Self::MAX.scale(1);

    /// The integer `n`, whose size has at most 62 bits.
    #[inline]
    pub const fn from_int(n: i64) -> Self {
        if n == 0 {
            return Self::ZERO;
        }
        let shift = n.unsigned_abs().leading_zeros() as i32 - 2;
        Self { m: n << shift, e: BITS - shift }
    }

    /// The number in two 36-bit words. The top bit of the second is not part of it.
    pub const fn from_words(words: u128) -> Self {
        let joined = ((words >> 36 << 35 | words & ((1 << 35) - 1)) << 57) as i128 >> 57;
        let size = joined.unsigned_abs();
        let fraction = (size % (1 << BITS)) as i64;
        let exponent = (size >> BITS) as u8 as i32 - 128;
        Self::from_int(if joined < 0 { -fraction } else { fraction }).scale(exponent - BITS).quiet()
    }

    pub fn to_words(self) -> u128 {
        if self.m == 0 {
            return 0;
        }
        let size = ((self.e + 128) as u128) << BITS | u128::from(self.m.unsigned_abs());
        let joined = if self.m < 0 { (1 << 71) - size } else { size };
        (joined >> 35 << 36) | (joined % (1 << 35))
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        compose(self.m, self.e - BITS)
    }

    /// Rounds `size * 2^(e-64)`, where `size` has exactly 63 bits or exactly 64.
    #[inline]
    fn rounded(negative: bool, size: u64, e: i32) -> Self {
        let (size, e) = if size >> 63 == 1 { (size >> 1, e) } else { (size, e - 1) };
        let size = (size + 1) >> 1;
        let carry = size >> BITS;
        let size = (size >> carry) as i64;
        Self { m: if negative { -size } else { size }, e: e + carry as i32 }
    }

    /// Whether the machine can hold the number.
    #[inline]
    pub const fn fits(self) -> bool {
        self.e == self.e as i8 as i32 || self.m == 0
    }

    /// The number that the machine stores: on overflow the largest positive one, and on underflow zero.
    #[inline]
    pub const fn quiet(self) -> Self {
        if self.e > 127 {
            Self::MAX
        } else if self.e < -128 {
            Self::ZERO
        } else {
            self
        }
    }

    /// The same, with a warning if the number changes.
    #[inline]
    pub fn limit(self, warnings: &mut Warnings) -> Self {
        if self.fits() {
            return self;
        }
        warnings.push(if self.e > 0 { Warnings::OVERFLOW } else { Warnings::UNDERFLOW });
        self.quiet()
    }

    /// Multiplies by a power of two.
    #[inline]
    pub const fn scale(self, power: i32) -> Self {
        if self.m == 0 { self } else { Self { m: self.m, e: self.e + power } }
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self { m: self.m.abs(), e: self.e }
    }

    #[inline]
    pub fn negate_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    /// The order of the values.
    #[inline]
    pub fn compare(self, other: Self) -> Ordering {
        // Halving the one with the smaller exponent is enough to make it the smaller in size.
        (self.m >> i32::from(self.e < other.e)).cmp(&(other.m >> i32::from(other.e < self.e)))
    }

    /// Rounds toward minus infinity, to `bits` significant bits.
    #[inline]
    pub fn chop(self, bits: i32) -> Self {
        let m = self.m & -1 << (BITS - bits);
        if m == -1 << BITS { Self { m: m / 2, e: self.e + 1 } } else { Self { m, e: self.e } }
    }

    /// Drops the fraction.
    #[inline]
    pub fn truncate(self) -> Self {
        if self.e <= 0 {
            return Self::ZERO;
        }
        let size = self.m.abs() & -1 << (BITS - self.e).max(0);
        Self { m: if self.m < 0 { -size } else { size }, e: self.e }
    }

    /// The low 64 bits of the floor.
    #[inline]
    pub fn floor(self) -> i64 {
        if self.e <= BITS { self.m >> (BITS - self.e).min(63) } else { self.m.unbounded_shl((self.e - BITS) as u32) }
    }

    /// The sum of numbers that cancel in all their 62 bits: only one below them can remain.
    #[cold]
    fn remainder(low: u64, negative: bool, e: i32) -> Self {
        Self::from_int((low >> 63) as i64).scale(e - BITS - 1).negate_if(negative)
    }
}

impl Default for Float {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Add for Float {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) = if self.e >= other.e { (self, other) } else { (other, self) };
        let distance = large.e - small.e;
        if distance >= 64 {
            return large;
        }
        let sum = (i128::from(large.m) << 64) + (i128::from(small.m) << 64 >> (distance & 63));
        let size = sum.unsigned_abs();
        let high = (size >> 64) as u64;
        if high == 0 {
            return if size == 0 { Self::ZERO } else { Self::remainder(size as u64, sum < 0, large.e) };
        }
        let shift = high.leading_zeros();
        Self::rounded(sum < 0, (size << (shift & 63) >> 64) as u64 | 1 << 63, large.e + 2 - shift as i32)
    }
}

impl Sub for Float {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Float {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let size = (u128::from(self.m.unsigned_abs() << 2) * u128::from(other.m.unsigned_abs() << 2)) >> 64;
        if size == 0 { Self::ZERO } else { Self::rounded(self.m ^ other.m < 0, size as u64, self.e + other.e) }
    }
}

impl Div for Float {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Self) -> Self {
        if divisor.m == 0 {
            return Self::INFINITE;
        }
        if self.m == 0 {
            return Self::ZERO;
        }
        let size = (u128::from(self.m.unsigned_abs()) << 64) / u128::from(divisor.m.unsigned_abs() << 1);
        Self::rounded(self.m ^ divisor.m < 0, size as u64, self.e - divisor.e + 1)
    }
}

impl Neg for Float {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { m: -self.m, e: self.e }
    }
}
