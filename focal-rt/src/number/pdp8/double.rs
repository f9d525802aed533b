//! A 3-word number held in a hardware double.
//!
//! Sums and products of 23-bit mantissas are exact in a double, so only the cutting is left to do. Whatever that
//! would get wrong is recognised by the bits of the result, and done again by the package itself.

use super::constants::Constants;
use super::package::Package;
use super::pair::{HALF, LOWEST, Pair, SHORT, wrap_mantissa};
use crate::Cause;
use crate::number::binary::{FRACTION, SIGN, power_of_two, rarely};
use crate::number::chop::{self, High, SPARE};
use std::cmp::Ordering;
use std::marker::PhantomData;
use std::ops::{Add, Mul, Neg, Sub};

/// How a package's operations look on plain doubles. An operand may be a NaN, and then the result must be one.
pub trait Shortcuts: Package {
    /// Whether every number has a negation, and only zero has a zero mantissa.
    const SYMMETRIC: bool;

    /// Cuts a negative product. A positive one just loses its spare bits.
    fn negative_product(exact: f64) -> Option<f64>;
    /// The cut quotient. Infinite or NaN if the divisor is zero.
    fn quotient(dividend: f64, divisor: f64) -> f64;
    /// The integer part, if it is plain and needs no normalising.
    fn whole(x: f64) -> Option<f64>;
}

/// A number of package `R`.
///
/// Zero (never -0) and normalised numbers of moderate size are *plain*: the double has their value. Any other is
/// *boxed*: a NaN with the number's sign, and its exponent and size as payload.
#[derive(Clone, Copy, Debug, Default)]
pub struct Double<R>(f64, PhantomData<R>);

/// Plain exponents stay near this bound, so that no product or quotient leaves the range of a double.
const RANGE: i32 = 480;
const LEAST: f64 = power_of_two(-RANGE);
const MOST: f64 = power_of_two(RANGE);
const BOX: u64 = 0x7FF8 << 48;

/// Whether a negative number has a mantissa so near -1 that normalising treats it specially.
#[inline]
fn is_near_lowest(high: High) -> bool {
    high.starts_with_ones(10)
}

/// Cuts a result whose size is zero or from `least` to `MOST`, in the way that its sign calls for.
#[inline]
fn cut(exact: f64, least: f64, positive: impl FnOnce() -> f64, negative: impl FnOnce() -> Option<f64>) -> Option<f64> {
    let high = High::of(exact);
    if high.is_within(least, MOST) {
        Some(positive())
    } else if high.negated().is_within(least, MOST) && !is_near_lowest(high) {
        negative()
    } else {
        rarely();
        (least != 0.0 && exact == 0.0).then_some(0.0)
    }
}

/// Cuts `exact`, the sum or difference of `a` and `b`, if that is all there is to do.
#[inline]
fn plain_sum(a: f64, b: f64, exact: f64) -> Option<f64> {
    // The original ignores an operand that lies more than 23 places below the other, whereas a floor would feel it.
    if !High::of(a).is_near(High::of(b), SHORT) {
        rarely();
        if exact.to_bits() & SPARE != 0 {
            return None;
        }
    }
    // A sum is a multiple of the last place of its operands, so it needs no lower bound.
    cut(exact, 0.0, || chop::clear(exact, SPARE), || Some(chop::round(exact, SPARE)))
}

impl<R> Double<R> {
    #[inline]
    const fn new(x: f64) -> Self {
        Self(x, PhantomData)
    }

    #[inline]
    pub const fn pack(Pair { e, m }: Pair) -> Self {
        let (sign, size) = (m as u64 & SIGN, m.unsigned_abs());
        Self::new(f64::from_bits(if size / HALF as u64 == 1 && e.abs() <= RANGE {
            sign | ((e + 1022) as u64) << 52 | size << 18 & FRACTION
        } else if m == 0 && e == 0 {
            0
        } else {
            sign | BOX | (e as u64 & 0o7777) << 36 | size
        }))
    }

    #[inline]
    fn is_finished(&self) -> bool {
        self.0 >= 0.0 || (self.0 < 0.0 && !is_near_lowest(High::of(self.0)))
    }

    /// Accepts a result that is already cut, if it is plain and needs no more work.
    #[inline]
    fn accept(x: f64) -> Option<Self> {
        cut(x, LEAST, || x, || Some(x)).map(Self::new)
    }
}

impl<R: Shortcuts> Double<R> {
    #[inline]
    fn unpack(self) -> R {
        R::from_pair(self.pair())
    }

    #[inline]
    fn plain_product(self, other: Self) -> Option<Self> {
        let exact = self.0 * other.0;
        cut(exact, LEAST, || chop::clear(exact, SPARE), || R::negative_product(exact)).map(Self::new)
    }

    #[cold]
    #[inline(never)]
    fn rare_sum(self, other: Self) -> Self {
        Self::pack((self.unpack() + other.unpack()).pair())
    }

    #[cold]
    #[inline(never)]
    fn rare_difference(self, other: Self) -> Self {
        Self::pack((self.unpack() - other.unpack()).pair())
    }

    #[cold]
    #[inline(never)]
    fn rare_product(self, other: Self) -> Self {
        Self::pack((self.unpack() * other.unpack()).pair())
    }

    #[cold]
    #[inline(never)]
    fn rare_quotient(self, divisor: Self) -> Option<Self> {
        self.unpack().divide(divisor.unpack()).ok().map(|quotient| Self::pack(quotient.pair()))
    }

    #[cold]
    #[inline(never)]
    fn rare_power(self, exponent: Self) -> Result<Self, Cause> {
        self.unpack().power(exponent.unpack()).map(|result| Self::pack(result.pair()))
    }

    #[cold]
    #[inline(never)]
    fn rare_negation(self) -> Self {
        Self::pack((-self.unpack()).pair())
    }

    #[cold]
    #[inline(never)]
    fn rare_finish(self) -> Self {
        Self::pack(self.unpack().finish().pair())
    }

    #[cold]
    #[inline(never)]
    fn rare_fix(self) -> Result<(Self, i32), Cause> {
        self.unpack().fix().map(|(whole, word)| (Self::pack(whole.pair()), word))
    }

    #[cold]
    #[inline(never)]
    fn rare_integer(n: i32) -> Self {
        Self::pack(R::from_int(n).pair())
    }

    #[cold]
    #[inline(never)]
    fn rare_order(self, other: Self) -> Ordering {
        self.unpack().compare(other.unpack())
    }
}

impl<R: Shortcuts> Add for Double<R> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        match plain_sum(self.0, other.0, self.0 + other.0) {
            Some(sum) => Self::new(sum),
            None => self.rare_sum(other),
        }
    }
}

impl<R: Shortcuts> Sub for Double<R> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        match plain_sum(self.0, other.0, self.0 - other.0) {
            Some(difference) => Self::new(difference),
            None => self.rare_difference(other),
        }
    }
}

impl<R: Shortcuts> Mul for Double<R> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        match self.plain_product(other) {
            Some(product) => product,
            None => self.rare_product(other),
        }
    }
}

impl<R: Shortcuts> Neg for Double<R> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        if self.0.is_nan() { self.rare_negation() } else { Self::new(0.0 - self.0) }
    }
}

impl<R: Shortcuts> Package for Double<R> {
    const PRECISION: u32 = SHORT;
    const CONSTANTS: Constants = R::CONSTANTS;

    #[inline]
    fn from_pair(pair: Pair) -> Self {
        Self::pack(pair)
    }

    #[inline]
    fn pair(self) -> Pair {
        let bits = self.0.to_bits() as i64;
        let (e, size) = if self.0.is_nan() {
            ((bits >> 36) as i32, bits & (-2 * LOWEST - 1))
        } else if bits == 0 {
            (0, 0)
        } else {
            ((bits >> 52 & 0x7FF) as i32 - 1022, bits >> 18 & (HALF - 1) | HALF)
        };
        Pair::new(e, wrap_mantissa(if bits < 0 { -size } else { size }))
    }

    #[inline(never)]
    fn from_mantissa(m: i64) -> Self {
        Self::pack(R::from_mantissa(m).pair())
    }

    #[inline]
    fn finish(self) -> Self {
        if self.is_finished() { self } else { self.rare_finish() }
    }

    #[inline]
    fn divide(self, divisor: Self) -> Result<Self, Cause> {
        match Self::accept(R::quotient(self.0, divisor.0)) {
            Some(quotient) => Ok(quotient),
            None => self.rare_quotient(divisor).ok_or(Cause::DivisionByZero),
        }
    }

    #[inline]
    fn fix(self) -> Result<(Self, i32), Cause> {
        match R::whole(self.0) {
            Some(whole) => Ok((Self::new(whole), whole as i32)),
            None => self.rare_fix(),
        }
    }

    /// The first product is with 1, which changes no plain number that is finished.
    #[inline]
    fn power(self, exponent: Self) -> Result<Self, Cause> {
        let plain = match exponent.fix() {
            Ok((_, count @ 2..2048)) if R::SYMMETRIC && self.is_finished() => {
                (1..count).try_fold(self, |result, _| result.plain_product(self))
            }
            Ok((_, count @ 1..2048)) => (0..count).try_fold(Self::new(1.0), |result, _| result.plain_product(self)),
            _ => None,
        };
        plain.map_or_else(|| self.rare_power(exponent), Ok)
    }

    #[inline]
    fn from_int(n: i32) -> Self {
        if (-4094..=1 << SHORT).contains(&n) { Self::new(n.into()) } else { Self::rare_integer(n) }
    }

    #[inline]
    fn subtracted_from_zero(self) -> Self {
        if R::SYMMETRIC { -self } else { Self::new(0.0) - self }
    }

    #[inline]
    fn sign(self) -> Ordering {
        if !R::SYMMETRIC && self.0.is_nan() { self.pair().m.cmp(&0) } else { (self.0.to_bits() as i64).cmp(&0) }
    }

    /// Cutting never takes a difference of plain numbers across zero.
    #[inline]
    fn compare(self, other: Self) -> Ordering {
        match self.0.partial_cmp(&other.0) {
            Some(order) => order,
            None => self.rare_order(other),
        }
    }

    #[inline]
    fn abs(self) -> Self {
        if R::SYMMETRIC { Self::new(self.0.abs()) } else { self.negate_if(self.sign().is_lt()) }
    }

    #[inline]
    fn scale(self, power: i32) -> Self {
        if power.abs() < RANGE
            && self.0 != 0.0
            && let Some(scaled) = Self::accept(self.0 * power_of_two(power))
        {
            return scaled;
        }
        Self::pack(self.unpack().scale(power).pair())
    }
}
