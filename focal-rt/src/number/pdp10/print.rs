//! Printing a number.

use super::float::{BITS, Float};
use super::functions::{SINGLE, TEN, times_power};
use super::logarithm;
use crate::number::digits::{Digits, pad, write_exponent};
use crate::number::native::decimal;
use crate::number::{Format, Warnings};
use std::f64::consts::LOG10_E;

/// The decimal digits that a fraction is good for: about 17.66.
const TRUSTED_DIGITS: Float = Float::from_words(0o205432476256 << 36);

/// From this many digits on, the original does not allow for rounding when it chooses a format.
const UNROUNDED: usize = 20;

/// What the original works out from the common logarithm of a number.
#[derive(Debug, PartialEq, Eq)]
pub struct Plan {
    /// The exponent to print, in the E format.
    exponent: Option<i32>,
    /// How many places the whole part of the number lies beyond the trusted digits. Mostly negative.
    excess: i32,
}

/// Width and decimals of the fixed format and of the E format.
fn fields(format: Format) -> [(i32, i32); 2] {
    [(format.width, format.decimals), format.exponential].map(|(width, decimals)| (width.into(), decimals.into()))
}

impl Plan {
    /// The plan as the original makes it.
    pub fn compute(x: Float, format: Format) -> Self {
        let ignored = &mut Warnings::default();
        let log = if x.is_zero() { x } else { logarithm::common(x, ignored) * (Float::ONE + Float::ONE.scale(-60)) };
        // The logarithm of the least number that rounds to 10^power when it keeps `digits` digits.
        let mut limit = |power: i32, digits: i32| {
            let power = Float::from_int(power.into());
            if digits >= UNROUNDED as i32 {
                return power;
            }
            let unit = times_power(Float::ONE, TEN, (-digits).into(), ignored);
            logarithm::common(Float::ONE - unit.scale(-1), ignored) + power
        };

        let [(width, decimals), (_, e_decimals)] = fields(format);
        let fixed = (width, decimals) != (0, 0) && log.compare(limit(width - decimals, width)).is_lt();
        let exponent = (!fixed).then(|| (log - limit(1, e_decimals + 1)).floor() as i32 + 1);

        let excess = log.chop(SINGLE) - TRUSTED_DIGITS;
        let rounded =
            (excess.abs() + Float::HALF.scale(excess.e() - SINGLE)).chop(SINGLE).negate_if(excess.is_negative());
        Self { exponent, excess: rounded.floor() as i32 }
    }

    /// The same plan from the hardware's logarithm, unless the number is too near a boundary to tell.
    pub fn estimate(x: Float, format: Format) -> Option<Self> {
        const DOUBT: f64 = 1e-12;
        const SINGLE_DOUBT: f64 = 1e-5;
        let log = if x.is_zero() { 0.0 } else { x.abs().to_f64().ln() * LOG10_E };
        let rounded = |digits: i32| log + ROUNDING_GAIN.get(digits as usize).unwrap_or(&0.0);

        let [(width, decimals), (_, e_decimals)] = fields(format);
        let fixed = (width, decimals) != (0, 0) && certain_floor(rounded(width), DOUBT)? < width - decimals;
        let exponent = if fixed { None } else { Some(certain_floor(rounded(e_decimals + 1), DOUBT)?) };
        Some(Self { exponent, excess: certain_floor(log - TRUSTED_DIGITS.to_f64(), SINGLE_DOUBT)? })
    }
}

/// `-log10(1 - 10^-digits / 2)`: the most that rounding to so many digits adds to a logarithm.
const ROUNDING_GAIN: [f64; UNROUNDED] = {
    let mut gains = [0.0; UNROUNDED];
    let (mut digits, mut half_unit) = (0, 0.5);
    while digits < UNROUNDED {
        let mut term = 50;
        while term > 0 {
            gains[digits] = (gains[digits] + LOG10_E / term as f64) * half_unit;
            term -= 1;
        }
        (digits, half_unit) = (digits + 1, half_unit / 10.0);
    }
    gains
};

/// The floor of a logarithm, if an error of `doubt` cannot change it.
fn certain_floor(log: f64, doubt: f64) -> Option<i32> {
    /// Makes every logarithm positive, so that dropping the fraction is a floor.
    const OFFSET: f64 = 64.0;
    let (low, high) = ((log + OFFSET - doubt) as i32, (log + OFFSET + doubt) as i32);
    (low == high).then_some(low - OFFSET as i32)
}

/// Prints as the original does: it scales the number until the last place shown, or trusted, is the units.
pub fn exact(x: Float, format: Format, paper: &mut String) -> Warnings {
    let Plan { exponent, excess } = Plan::estimate(x, format).unwrap_or_else(|| Plan::compute(x, format));
    let field = fields(format)[usize::from(exponent.is_some())];
    let places = field.1 - exponent.unwrap_or(0);
    let zeros = (places + excess).max(0);

    let mut warnings = Warnings::NONE;
    let scaled = times_power(x, TEN, (places - zeros).into(), &mut warnings);
    let digits = whole_digits(scaled.abs() + Float::HALF);
    lay_out(scaled.is_negative(), &digits, digits.exponent + zeros, field, exponent, paper);
    warnings
}

fn whole_digits(size: Float) -> Digits<40> {
    let mut digits = Digits::new();
    if size.e() <= 64 {
        digits.push_whole(size.floor() as u64);
    } else {
        let whole = u128::from(size.size) << (size.e() - BITS);
        for place in (0..=whole.ilog10()).rev() {
            digits.push((whole / 10u128.pow(place) % 10) as u8);
            digits.exponent += 1;
        }
    }
    digits
}

/// Prints an `f64` in the same layout.
pub fn nearest(x: f64, format: Format, paper: &mut String) {
    let [fixed, scientific] = fields(format);
    if fixed != (0, 0) {
        let mut digits = decimal::expand(x, fixed.0 + 1);
        digits.round((digits.exponent + fixed.1).min(fixed.0));
        let length = if digits.count() == 0 { 0 } else { digits.exponent + fixed.1 };
        // The original takes zero for 1 when it chooses the format.
        if length <= fixed.0 && (x != 0.0 || fixed.0 > fixed.1) {
            return lay_out(x < 0.0, &digits, length, fixed, None, paper);
        }
    }
    let mut digits = decimal::expand(x, scientific.1 + 2);
    digits.round(scientific.1 + 1);
    let (length, exponent) = if x == 0.0 { (0, 0) } else { (scientific.1 + 1, digits.exponent - 1) };
    lay_out(x < 0.0, &digits, length, scientific, Some(exponent), paper);
}

/// Writes the first `length` digits, with the point before the last `decimals`. The sign touches the digits.
fn lay_out<const N: usize>(
    negative: bool,
    digits: &Digits<N>,
    length: i32,
    (width, decimals): (i32, i32),
    exponent: Option<i32>,
    paper: &mut String,
) {
    let shown = length.max(decimals + i32::from(width > decimals));
    pad(' ', width - shown + i32::from(!negative), paper);
    pad('-', negative.into(), paper);
    digits.write(length - shown..length - decimals, paper);
    if decimals > 0 {
        paper.push('.');
        digits.write(length - decimals..length, paper);
    }
    if let Some(exponent) = exponent {
        write_exponent(exponent, 1, paper);
    }
}
