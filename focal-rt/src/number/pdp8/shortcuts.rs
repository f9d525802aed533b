//! Where the two 3-word packages differ on plain doubles.

use super::double::Shortcuts;
use super::focal68::{self, Float68, ROUNDS_UP};
use super::focal69::Float69;
use super::pair::SHORT;
use crate::number::binary::{EXPONENT, FRACTION, power_of_two};
use crate::number::chop::{self, High, SPARE};

impl Shortcuts for Float69<SHORT> {
    const SYMMETRIC: bool = true;

    /// The floor sees 33 or 34 bits of the product, so the shortcut gives up when the 34th would decide.
    #[inline]
    fn negative_product(exact: f64) -> Option<f64> {
        const SEEN: u64 = SPARE >> 20 << 20;
        const DOUBTFUL: u64 = 1 << 19;
        (exact.to_bits() & (SEEN | DOUBTFUL) != DOUBTFUL).then(|| chop::round(exact, SEEN))
    }

    /// A quotient of mantissas that is below 1 has one bit less.
    #[inline]
    fn quotient(dividend: f64, divisor: f64) -> f64 {
        let below_one = dividend.to_bits() << 12 < divisor.to_bits() << 12;
        chop::clear(dividend / divisor, SPARE | u64::from(below_one) << 30)
    }

    #[inline]
    fn whole(x: f64) -> Option<f64> {
        const NUDGE: f64 = power_of_two(-12);
        if High::of(x).is_within(1.0, power_of_two(23)) {
            Some(chop::floor(x, NUDGE))
        } else if x.abs() < 1.0 {
            Some(0.0)
        } else {
            (-4094.0..0.0).contains(&x).then(|| -chop::floor(-x, NUDGE))
        }
    }
}

impl Shortcuts for Float68 {
    const SYMMETRIC: bool = false;

    #[inline]
    fn negative_product(exact: f64) -> Option<f64> {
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
        let size = x.to_bits() as i64 >> 30;
        let low_word = if x < 0.0 { -size } else { size } & 0o7777;
        let lowest_high_word = x < 0.0 && High::of(x).starts_with_ones(10);
        (x.abs() < 2047.0 && low_word < ROUNDS_UP && !lowest_high_word)
            .then(|| if x.abs() < 0.5 { 0.0 } else { chop::floor(x, 0.0) })
    }
}
