//! A number held in a hardware double.
//!
//! The hardware's result is exact or nearly so, and only the ROM's rounding is left to do. Whatever that would get
//! wrong is recognised by the bits of the result, and done again by `Float`.

use super::float::Float;
use crate::Cause;
use crate::number::binary::{FRACTION, SIGN, power_of_two, rarely};
use crate::number::chop::{self, High, SPARE};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

/// A `Float` in another form.
///
/// Zero (never -0) and fully normalised numbers that can be stored are *plain*: the double has their value. Any other
/// is *boxed*: a NaN with the number's sign, and its exponent and mantissa as payload.
#[derive(Clone, Copy, Debug, Default)]
pub struct Double(f64);

const BOX: u64 = 0x7FF8 << 48;
/// Half the last place of a mantissa.
const HALF: u64 = 1 << 29;

/// Rounds a result that is safely in range and not about to be left short, by adding `bias` to its spare bits. It
/// gives up if adding `doubt` more would change the outcome. Each has a value for positive and for negative results.
#[inline]
fn round(exact: f64, bias: [u64; 2], doubt: [u64; 2]) -> Option<Double> {
    let in_range = |high: High| high.is_within(power_of_two(-129), power_of_two(126));
    let round = |sign: usize| {
        let certain = exact.to_bits().wrapping_add(bias[sign] + doubt[sign]) & SPARE >= doubt[sign];
        certain.then(|| Double(chop::round(exact, bias[sign])))
    };
    let high = High::of(exact);
    if in_range(high) {
        round(0)
    } else if in_range(high.negated()) && !high.starts_with_ones(14) {
        round(1)
    } else {
        rarely();
        (exact == 0.0).then_some(Double::ZERO)
    }
}

impl Double {
    pub const ZERO: Self = Self(0.0);

    /// The number `m * 2^(e-23)`.
    #[inline]
    pub const fn new(m: i32, e: i32) -> Self {
        Self::pack(Float::new(m, e))
    }

    #[inline]
    pub const fn pack(x: Float) -> Self {
        let (sign, size) = (x.m as u64 & SIGN, x.m.unsigned_abs() as u64);
        Self(f64::from_bits(if size >> 22 == 1 && x.fits() {
            sign | ((x.e + 1022) as u64) << 52 | size << 30 & FRACTION
        } else if size == 0 {
            0
        } else {
            sign | BOX | (x.e as u16 as u64) << 32 | x.m as u32 as u64
        }))
    }

    #[inline]
    pub fn unpack(self) -> Float {
        let bits = self.0.to_bits() as i64;
        if self.0.is_nan() {
            Float::new(bits as i32, ((bits >> 32) as i16).into())
        } else if bits == 0 {
            Float::ZERO
        } else {
            let size = (bits >> 30) as i32 & ((1 << 22) - 1) | 1 << 22;
            Float::new(if bits < 0 { -size } else { size }, (bits >> 52 & 0x7FF) as i32 - 1022)
        }
    }

    /// The number, if it is plain. Then loading leaves it alone, and it is in range.
    #[inline]
    pub fn plain(self) -> Option<Self> {
        (!self.0.is_nan()).then_some(self)
    }

    /// Rounds `exact`, which is `self` plus or minus something. Halves go upward.
    #[inline]
    fn round_sum(self, exact: f64) -> Option<Self> {
        // The ROM drops a difference of a unit or so in the last place.
        if exact.abs() < self.0.abs() * power_of_two(-20) {
            rarely();
            return (exact == 0.0).then_some(Self::ZERO);
        }
        round(exact, [HALF, HALF - 1], [0; 2])
    }

    /// Rounds a product or a quotient. The ROM truncates it to 30 or 31 bits and adds one in the last of them; this
    /// gives up if it matters which.
    #[inline]
    fn round_product(exact: f64) -> Option<Self> {
        const UNIT: u64 = 1 << 22;
        round(exact, [HALF + UNIT, HALF - 4 * UNIT], [UNIT, 2 * UNIT])
    }

    #[inline]
    pub fn plain_sum(self, other: Self) -> Option<Self> {
        self.round_sum(self.0 + other.0)
    }

    #[inline]
    pub fn plain_difference(self, other: Self) -> Option<Self> {
        self.round_sum(self.0 - other.0)
    }

    #[inline]
    pub fn plain_product(self, other: Self) -> Option<Self> {
        Self::round_product(self.0 * other.0)
    }

    #[inline]
    pub fn plain_quotient(self, divisor: Self) -> Option<Self> {
        Self::round_product(self.0 / divisor.0)
    }

    /// Both of the ROM's negations.
    #[inline]
    pub fn plain_negation(self) -> Option<Self> {
        Self(0.0 - self.0).plain()
    }

    /// The sign of `self - other`, unless they are so close that the ROM might call them equal.
    #[inline]
    pub fn plain_order(self, other: Self) -> Option<Ordering> {
        let (difference, margin) = (self.0 - other.0, self.0.abs() * power_of_two(-20));
        if difference > margin {
            Some(Ordering::Greater)
        } else if difference < -margin {
            Some(Ordering::Less)
        } else {
            (difference == 0.0).then_some(Ordering::Equal)
        }
    }

    /// Applies an operation the slow way.
    #[cold]
    #[inline(never)]
    fn slowly(self, other: Self, operation: fn(Float, Float) -> Float) -> Self {
        Self::pack(operation(self.unpack(), other.unpack()))
    }

    #[cold]
    #[inline(never)]
    fn slowly_alone(self, operation: fn(Float) -> Float) -> Self {
        Self::pack(operation(self.unpack()))
    }

    #[cold]
    #[inline(never)]
    fn rare_integer(n: i32) -> Self {
        Self::pack(Float::from_int(n))
    }

    #[cold]
    #[inline(never)]
    fn rare_word(self) -> i16 {
        self.unpack().word()
    }

    #[cold]
    #[inline(never)]
    fn rare_range_check(self) -> Result<(), Cause> {
        self.unpack().checked().map(drop)
    }

    #[inline]
    pub fn from_int(n: i32) -> Self {
        if (-(1 << 15)..=1 << 23).contains(&n) { Self(n.into()) } else { Self::rare_integer(n) }
    }

    #[inline]
    pub fn sign(self) -> Ordering {
        (self.0.to_bits() as i64).cmp(&0)
    }

    #[inline]
    pub fn compare(self, other: Self) -> Ordering {
        self.plain_order(other).unwrap_or_else(|| self.slowly(other, Float::sub).sign())
    }

    #[inline]
    pub fn load(self) -> Self {
        self.plain().unwrap_or_else(|| self.slowly_alone(Float::load))
    }

    #[inline]
    pub fn checked(self) -> Result<Self, Cause> {
        self.plain().map_or_else(|| self.rare_range_check().map(|()| self), Ok)
    }

    #[inline]
    pub fn divide(self, divisor: Self) -> Result<Self, Cause> {
        match self.plain_quotient(divisor) {
            Some(quotient) => Ok(quotient),
            None if divisor.sign().is_eq() && self.sign().is_ne() => Err(Cause::DivisionByZero),
            None => Ok(self.slowly(divisor, Float::quotient)),
        }
    }

    #[inline]
    pub fn scale(self, power: i32) -> Self {
        let scaled = self.0 * power_of_two(power.clamp(-512, 512));
        if High::of(scaled.abs()).is_within(power_of_two(-129), power_of_two(127)) {
            Self(scaled)
        } else {
            rarely();
            Self::pack(self.unpack().scale(power))
        }
    }

    #[inline]
    pub fn negated(self) -> Self {
        self.plain_negation().unwrap_or_else(|| self.slowly_alone(Float::negated))
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self(self.0.abs()).plain().unwrap_or_else(|| self.slowly_alone(Float::abs))
    }

    #[inline]
    fn plain_whole(self) -> Option<f64> {
        if High::of(self.0).is_within(1.0, power_of_two(23)) || (-32768.0..=-1.0).contains(&self.0) {
            Some(chop::floor(self.0, 0.0))
        } else {
            (self.0.abs() < 1.0).then_some(0.0)
        }
    }

    #[inline]
    pub fn whole(self) -> Self {
        self.plain_whole().map_or_else(|| self.slowly_alone(Float::whole), Self)
    }

    #[inline]
    pub fn word(self) -> i16 {
        self.plain_whole().map_or_else(|| self.rare_word(), |whole| whole as i32 as i16)
    }
}

impl Add for Double {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.plain_sum(other).unwrap_or_else(|| self.slowly(other, Float::add))
    }
}

impl Sub for Double {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.plain_difference(other).unwrap_or_else(|| self.slowly(other, Float::sub))
    }
}

impl Mul for Double {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.plain_product(other).unwrap_or_else(|| self.slowly(other, Float::mul))
    }
}
