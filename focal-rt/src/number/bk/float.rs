//! The ROM's floating-point operations.

use crate::Cause;
use std::ops::{Add, Mul, Sub};

/// The number `m * 2^(e-23)`, where `m` has 24 bits in two's complement.
///
/// A stored `e` has 8 bits. Within an operation it has 16, and the mantissa is *wide*: it has a low byte more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Float {
    pub m: i32,
    pub e: i32,
}

/// Normalising stops early for negative numbers, so mantissas from -2^22 to this one are a little short of normal.
const SHORTEST: i32 = -(1 << 22) + 128;

/// Normalises a wide mantissa other than 0, and adds the half that rounds it.
const fn normalise(wide: i32, e: i32) -> (i32, i32) {
    let mut shift = (wide ^ wide << 1).leading_zeros() as i32;
    if wide << shift < SHORTEST << 9 && shift > 0 {
        shift -= 1;
    }
    match (wide << shift).checked_add(128) {
        Some(rounded) => (rounded, e - shift),
        None => (((wide << shift) >> 1) + 192, e - shift + 1),
    }
}

/// The high half of the product of two wide mantissas, plus one.
fn product(a: i32, b: i32) -> i32 {
    let size = ((u64::from(a.unsigned_abs() & i32::MAX as u32) * u64::from(b.unsigned_abs())) >> 31) as i32;
    (if a ^ b < 0 { -size } else { size }).wrapping_add(1)
}

/// Long division by a short divisor, in which the remainder outgrows its register.
fn overflowing_quotient(mut rest: u32, divisor: u32) -> i32 {
    let mut quotient = 0;
    for _ in 0..31 {
        quotient <<= 1;
        if rest.wrapping_sub(divisor) as i32 >= 0 {
            rest = rest.wrapping_sub(divisor);
            quotient += 1;
        }
        rest <<= 1;
    }
    quotient
}

impl Float {
    pub const ZERO: Self = Self::new(0, 0);
    pub const ONE: Self = Self::from_int(1);

    pub const fn new(m: i32, e: i32) -> Self {
        Self { m, e }
    }

    pub const fn from_int(n: i32) -> Self {
        Self::rounded(n, 31)
    }

    /// The number in two stored words, normalised unless the ROM could have stored it so.
    pub const fn from_words(words: u32) -> Self {
        let stored = Self::new(words.rotate_left(16) as i32 >> 8, (words >> 16) as i8 as i32);
        if stored.m <= SHORTEST || stored.m >= 1 << 22 {
            return stored;
        }
        let normal = Self::rounded(stored.wide(), stored.e);
        if normal.fits() { normal } else { Self::ZERO }
    }

    pub fn to_words(self) -> u32 {
        (self.wide() as u32 | u32::from(self.e as u8)).rotate_left(16)
    }

    const fn wide(self) -> i32 {
        self.m << 8
    }

    /// Normalises a wide mantissa and rounds it, halves upward.
    pub const fn rounded(wide: i32, e: i32) -> Self {
        if wide == 0 {
            return Self::ZERO;
        }
        let (wide, e) = normalise(wide, e);
        Self::new(wide >> 8, e as i16 as i32)
    }

    /// The same, but a mantissa that lies wholly in the low byte counts as zero.
    fn cut(wide: i32, e: i32) -> Self {
        if wide.unsigned_abs() < 256 { Self::ZERO } else { Self::rounded(wide, e) }
    }

    /// Normalises once more, as fetching a number into the accumulator does.
    pub fn load(self) -> Self {
        if self.m == SHORTEST { Self::new(2 * SHORTEST, self.e - 1) } else { self }
    }

    pub const fn fits(self) -> bool {
        self.e == self.e as i8 as i32
    }

    /// The number, if its exponent can be stored.
    pub fn checked(self) -> Result<Self, Cause> {
        if self.fits() { Ok(self) } else { Err(if self.e < 0 { Cause::Underflow } else { Cause::Overflow }) }
    }

    /// Adds to the exponent.
    pub fn scale(self, power: i32) -> Self {
        if self.m == 0 { self } else { Self::new(self.m, (self.e + power) as i16 as i32) }
    }

    /// The wide mantissa and the exponent of the sum with another such pair, before normalising.
    fn aligned_sum(self, wide: i32, e: i32) -> (i32, i32) {
        let difference = self.e - e;
        if wide == 0 {
            (self.wide(), self.e)
        } else if self.m == 0 || difference <= -30 {
            (wide, e)
        } else if difference >= 29 {
            (self.wide(), self.e)
        } else {
            let top = self.e.max(e) + 1;
            ((self.wide() >> (top - self.e)) + (wide >> (top - e)), top)
        }
    }

    /// Zero over anything is zero. No other number may be divided by zero.
    pub fn quotient(self, divisor: Self) -> Self {
        if self.m == 0 {
            return Self::ZERO;
        }
        let (above, below) = (self.wide().unsigned_abs(), divisor.wide().unsigned_abs());
        let size = if above / 2 < below {
            ((u64::from(above) << 30) / u64::from(below)) as i32
        } else {
            overflowing_quotient(above, below)
        };
        Self::cut((if self.m ^ divisor.m < 0 { -size } else { size }).wrapping_add(1), self.e - divisor.e + 1)
    }

    /// The exponent loses its fraction, but one between 0 and 1/2 is refused.
    pub fn power(self, exponent: Self) -> Result<Self, Cause> {
        if exponent.m < 0 || !(0..=15).contains(&exponent.e) {
            return Err(Cause::BadPower);
        }
        let count = exponent.m >> (23 - exponent.e);
        if count == 0 {
            return Ok(Self::ONE);
        }
        let (mut wide, mut e) = (self.wide(), self.e);
        for _ in 1..count {
            (wide, e) = if wide == 0 { (0, 0) } else { normalise(wide, e) };
            (wide, e) = (product(wide, self.wide()), e + self.e);
        }
        Ok(Self::cut(wide.wrapping_add(1), e))
    }

    /// The ROM's own negation, which programs reach only through functions.
    pub fn negated(self) -> Self {
        Self::cut(1i32.wrapping_sub(self.wide()), self.e)
    }

    pub fn abs(self) -> Self {
        if self.m < 0 { self.negated() } else { self }
    }

    /// The floor, except that sizes below 1 give 0. From 2^30 on it is just the wide mantissa.
    fn integer(self) -> i32 {
        if self.e <= 0 { 0 } else { self.wide() >> (31 - self.e).max(0) }
    }

    /// `integer` as a number.
    pub fn whole(self) -> Self {
        if self.e >= 31 { self.load() } else { Self::from_int(self.integer()) }
    }

    /// The low half of `integer`.
    pub fn word(self) -> i16 {
        (if self.e >= 31 { self.load() } else { self }).integer() as i16
    }
}

impl Add for Float {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (wide, e) = self.aligned_sum(other.wide(), other.e);
        Self::cut(wide, e)
    }
}

impl Sub for Float {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let (wide, e) = self.aligned_sum(other.wide().wrapping_neg(), other.e);
        Self::cut(wide, e)
    }
}

impl Mul for Float {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "exponents add")]
    fn mul(self, other: Self) -> Self {
        Self::cut(product(self.wide(), other.wide()), self.e + other.e)
    }
}
