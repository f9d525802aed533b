//! Where the two 3-word packages differ on plain doubles.

use super::chop::{self, SPARE};
use super::double::Shortcuts;
use super::focal68::{self, Float68, ROUNDS_UP};
use super::focal69::Float69;
use super::pair::SHORT;
use crate::number::binary::{EXPONENT, FRACTION, power_of_two};

/// The floor of `x + nudge`, for an `x` of 23 bits whose size is from 1/2 to 2^23.
#[inline]
fn floor(x: f64, nudge: f64) -> f64 {
    // Adding this leaves no room for a fraction, so the hardware rounds to the nearest integer.
    const ROUNDER: f64 = 1.5 * power_of_two(52);
    x + (nudge - 0.5 + power_of_two(-25)) + ROUNDER - ROUNDER
}

impl Shortcuts for Float69<SHORT> {
    const SYMMETRIC: bool = true;

    /// The floor sees 33 or 34 bits of the product, so the shortcut gives up when the 34th would decide.
    #[inline]
    fn product(exact: f64) -> Option<f64> {
        const SEEN: u64 = SPARE >> 20 << 20;
        const DOUBTFUL: u64 = 1 << 19;
        (exact.to_bits() & (SEEN | DOUBTFUL) != DOUBTFUL).then(|| chop::floor(exact, SEEN))
    }

    /// A quotient of mantissas that is below 1 has one bit less.
    #[inline]
    fn quotient(dividend: f64, divisor: f64) -> f64 {
        let below_one = dividend.to_bits() << 12 < divisor.to_bits() << 12;
        chop::clear(dividend / divisor, SPARE | u64::from(below_one) << 30)
    }

    #[inline]
    fn whole(x: f64) -> Option<f64> {
        let size = x.abs();
        (size < power_of_two(22)).then(|| if size < 1.0 { 0.0 } else { floor(size, power_of_two(-12)).copysign(x) })
    }
}

impl Shortcuts for Float68 {
    const SYMMETRIC: bool = false;

    #[inline]
    fn product(exact: f64) -> Option<f64> {
        Some(chop::clear(exact, SPARE))
    }

    #[inline]
    fn quotient(dividend: f64, divisor: f64) -> f64 {
        if divisor.is_nan() {
            return divisor;
        }
        let mantissa = |x: f64| ((x.to_bits() & FRACTION | 1 << 52) >> 30) as i64;
        let scale = chop::clear(dividend, !EXPONENT) / chop::clear(divisor, !EXPONENT) * power_of_two(-22);
        let negative = dividend.is_sign_negative() != divisor.is_sign_negative();
        focal68::quotient(mantissa(dividend), mantissa(divisor), negative) as f64 * scale
    }

    #[inline]
    fn whole(x: f64) -> Option<f64> {
        let size_bits = x.to_bits() as i64 >> 30;
        let low_word = if x < 0.0 { -size_bits } else { size_bits } & 0o7777;
        (x.abs() < 2047.0 && low_word < ROUNDS_UP && !(x < 0.0 && size_bits >> 12 & 0o1777 == 0o1777))
            .then(|| if x.abs() < 0.5 { 0.0 } else { floor(x, 0.0) })
    }
}
