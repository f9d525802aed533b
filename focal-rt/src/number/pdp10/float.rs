//! The KL10's double precision: the exact result, rounded to 62 bits with ties away from zero.

use crate::number::Warnings;
use crate::number::binary::{compose, rarely};
use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The bits of a fraction.
pub const BITS: i32 = 62;

/// The number `size * 2^(e-62)` with a sign, where `size` has exactly 62 bits, or zero.
///
/// The operators leave the exponent unbounded. `limit` and `quiet` bring it into the machine's range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Float {
    pub size: u64,
    /// Twice the exponent, plus 1 if the number is negative. With only two fields, a number travels in registers.
    pub head: i32,
}

impl Float {
    /// Its exponent is below every other, so addition and comparison need no case for it.
    pub const ZERO: Self = Self::new(false, 0, -(1 << 20));
    pub const ONE: Self = Self::from_int(1);
    pub const HALF: Self = Self::ONE.scale(-1);
    pub const MAX: Self = Self::new(false, (1 << BITS) - 1, 127);
    /// What division by zero gives: an overflow.
    const INFINITE: Self = Self::MAX.scale(1);

    #[inline]
    pub const fn new(negative: bool, size: u64, e: i32) -> Self {
        Self { size, head: 2 * e + negative as i32 }
    }

    #[inline]
    pub const fn e(self) -> i32 {
        self.head >> 1
    }

    #[inline]
    pub const fn is_negative(self) -> bool {
        self.head & 1 == 1
    }

    #[inline]
    pub const fn is_zero(self) -> bool {
        self.size == 0
    }

    /// The size, with the sign.
    #[inline]
    pub fn mantissa(self) -> i64 {
        if self.is_negative() { -(self.size as i64) } else { self.size as i64 }
    }

    /// The integer `n`, whose size is at most 2^62.
    #[inline]
    pub const fn from_int(n: i64) -> Self {
        if n == 0 {
            return Self::ZERO;
        }
        let shift = n.unsigned_abs().leading_zeros();
        Self::new(n < 0, n.unsigned_abs() << shift >> 2, 64 - shift as i32)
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
        if self.is_zero() {
            return 0;
        }
        let size = ((self.e() + 128) as u128) << BITS | u128::from(self.size);
        let joined = if self.is_negative() { (1 << 71) - size } else { size };
        (joined >> 35 << 36) | (joined % (1 << 35))
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        compose(self.mantissa(), self.e() - BITS)
    }

    /// Rounds a truncated `size` of exactly 63 bits, whose sign and exponent are `head`.
    #[inline]
    fn rounded(size: u64, head: i32) -> Self {
        if size == u64::MAX >> 1 {
            rarely();
            return Self { size: 1 << (BITS - 1), head: head + 2 };
        }
        Self { size: (size + 1) >> 1, head }
    }

    /// The same, where `size` may have one bit more.
    #[inline]
    pub fn rounded_with_carry(size: u64, head: i32) -> Self {
        Self::rounded(select_unpredictable(size >> 63 == 1, size >> 1, size), head + 2 * (size >> 63) as i32)
    }

    /// Whether the machine can hold the number.
    #[inline]
    fn fits(self) -> bool {
        if (-256..256).contains(&self.head) {
            return true;
        }
        rarely();
        self.is_zero()
    }

    /// The number that the machine stores: on overflow the largest positive one, and on underflow zero.
    #[inline]
    pub const fn quiet(self) -> Self {
        match self.e() {
            128.. => Self::MAX,
            ..-128 => Self::ZERO,
            _ => self,
        }
    }

    /// The same, with a warning if the number changes.
    #[inline]
    pub fn limit(self, warnings: &mut Warnings) -> Self {
        if self.fits() {
            return self;
        }
        let (result, warning) =
            if self.head > 0 { (Self::MAX, Warnings::OVERFLOW) } else { (Self::ZERO, Warnings::UNDERFLOW) };
        warnings.push(warning);
        result
    }

    /// Multiplies by a power of two.
    #[inline]
    pub const fn scale(self, power: i32) -> Self {
        if self.is_zero() { self } else { Self { size: self.size, head: self.head + 2 * power } }
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self { size: self.size, head: self.head & !1 }
    }

    #[inline]
    pub fn negate_if(self, condition: bool) -> Self {
        Self { size: self.size, head: self.head ^ i32::from(condition && !self.is_zero()) }
    }

    #[inline]
    pub fn sign(self) -> Ordering {
        if self.is_negative() { Ordering::Less } else { self.size.cmp(&0) }
    }

    /// The order of the values.
    #[inline]
    pub fn compare(self, other: Self) -> Ordering {
        match (self.is_negative(), other.is_negative()) {
            (false, false) => (self.head, self.size).cmp(&(other.head, other.size)),
            (true, true) => (other.head, other.size).cmp(&(self.head, self.size)),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }

    /// Rounds toward minus infinity, to `bits` significant bits.
    #[inline]
    pub fn chop(self, bits: i32) -> Self {
        Self::from_int(self.mantissa() & -1 << (BITS - bits)).scale(self.e() - BITS)
    }

    /// Drops the fraction.
    #[inline]
    pub fn truncate(self) -> Self {
        if self.e() <= 0 {
            return Self::ZERO;
        }
        Self { size: self.size & u64::MAX << (BITS - self.e()).max(0), head: self.head }
    }

    /// The low 64 bits of the floor.
    #[inline]
    pub fn floor(self) -> i64 {
        match BITS - self.e() {
            places @ 0.. => self.mantissa() >> places.min(63),
            places => self.mantissa().unbounded_shl(places.unsigned_abs()),
        }
    }

    /// `self + other`, compiled once: inlined at every operator, it would double the time to build a program.
    #[inline(never)]
    pub fn sum(self, other: Self) -> Self {
        self + other
    }

    /// `self / divisor`, compiled once.
    #[inline(never)]
    pub fn quotient(self, divisor: Self) -> Self {
        self / divisor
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
        let (large, small) =
            if (self.e(), self.size) >= (other.e(), other.size) { (self, other) } else { (other, self) };
        let distance = large.e() - small.e();
        if distance >= 64 || small.is_zero() {
            return large;
        }
        if (large.head ^ small.head) & 1 == 0 {
            return Self::rounded_with_carry((large.size << 1) + (small.size << 1 >> distance), large.head);
        }
        // Two guard bits, and the subtrahend rounded up, give the truncated difference.
        let size = (large.size << 2) - 1 - (((small.size << 2) - 1) >> distance);
        if size == 0 {
            return Self::ZERO;
        }
        let shift = size.leading_zeros();
        Self::rounded(size << shift >> 1, large.head - 2 * shift as i32)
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
        let size = ((u128::from(self.size << 2) * u128::from(other.size << 2)) >> 64) as u64;
        if size == 0 {
            rarely();
            return Self::ZERO;
        }
        Self::rounded_with_carry(size, (self.head + 2 * (other.e() - 1)) ^ other.head & 1)
    }
}

impl Div for Float {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Self) -> Self {
        if self.is_zero() || divisor.is_zero() {
            rarely();
            return if divisor.is_zero() { Self::INFINITE } else { Self::ZERO };
        }
        let size = (u128::from(self.size) << 64) / u128::from(divisor.size << 1);
        Self::rounded_with_carry(size as u64, (self.head - 2 * divisor.e()) ^ divisor.head & 1)
    }
}

impl Neg for Float {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.negate_if(true)
    }
}
