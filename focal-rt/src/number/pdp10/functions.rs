//! The functions other than the logarithm. The order of every operation shows in the last bits.

use super::divisor::Divisor;
use super::float::{BITS, Float};
use super::logarithm::{self, BY_LOG2_E, LOG2_E};
use crate::number::Warnings;
use crate::number::binary::power_of_two;

const ONE: Float = Float::ONE;
pub const TEN: Float = Float::from_int(10);
const HALF_PI: Float = Float::from_words(0o201622077325_021026430215);
const QUARTER_PI: Float = HALF_PI.scale(-1);

/// The bits of a single-precision fraction. The original makes some comparisons with the first word alone.
pub const SINGLE: i32 = 27;

/// The floor and the rest. Sizes below 1, and those too large for one word, are all rest.
fn split(x: Float) -> (i64, Float) {
    if !(1..=35).contains(&x.e()) {
        return (0, x);
    }
    (x.floor(), Float::from_int(x.mantissa() & !(-1 << (BITS - x.e()))).scale(x.e() - BITS))
}

/// Halves by lowering the exponent, which goes wrong for a negative number whose first word has a zero fraction.
fn half(x: Float) -> Float {
    if x.mantissa() + (1 << BITS) < 1 << (BITS - SINGLE) { x + Float::HALF.scale(x.e()) } else { x.scale(-1) }
}

/// `x * base^count`, by repeated squaring.
pub fn times_power(mut x: Float, mut base: Float, count: i64, warnings: &mut Warnings) -> Float {
    if count < 0 {
        base = (ONE / base).limit(warnings);
    }
    let mut count = count.unsigned_abs();
    loop {
        if count % 2 == 1 {
            x = (x * base).limit(warnings);
        }
        count /= 2;
        if count == 0 {
            return x;
        }
        base = (base * base).limit(warnings);
    }
}

/// Only the whole part of the exponent sees the sign of the base.
pub fn power(base: Float, exponent: Float, warnings: &mut Warnings) -> Float {
    if base.is_zero() {
        return Float::ZERO;
    }
    let (whole, rest) = split(exponent);
    let root = match rest.size {
        0 => ONE,
        _ => exponential((logarithm::natural(base, warnings) * rest).limit(warnings), warnings),
    };
    times_power(root, base, whole, warnings)
}

pub fn exponential(x: Float, warnings: &mut Warnings) -> Float {
    let doublings = (x * LOG2_E).limit(warnings);
    if doublings.compare(Float::from_int(-129)).is_lt() {
        warnings.push(Warnings::UNDERFLOW);
        return Float::ZERO;
    }
    if doublings.compare(Float::from_int(127)).is_ge() {
        warnings.push(Warnings::OVERFLOW);
        return Float::MAX;
    }
    let (whole, rest) = split(doublings);
    let reduced = rest / BY_LOG2_E;
    let half = half(reduced);
    (reduced / (continued_fraction(half * half) - half) + ONE).scale(whole as i32).quiet()
}

/// Levels `from` to 7 of the exponential's continued fraction, which is worked out from the innermost.
pub fn fraction_levels(square: Float, from: i64) -> Float {
    (from..=7).rev().fold(ONE, |below, i| square / Float::from_int(4 * i * i - 1) / below + ONE)
}

/// All seven levels, for a `square` below 1/8.
///
/// Each level shrinks the error of those within it a hundredfold, so an `f64` nearly settles the third. Rounding keeps
/// order, so if both ends of its error give the same second level, that is the original's.
pub fn continued_fraction(square: Float) -> Float {
    let rough = square.to_f64();
    let step = |(above, below): (f64, f64), divisor: f64| (above + rough * divisor.recip() * below, above);
    let (above, below) = [195.0, 143.0, 99.0, 63.0].into_iter().fold((1.0, 1.0), step);
    let excess = (rough * below / (35.0 * above) * power_of_two(BITS - 1)) as i64 as u64;
    let error = 2 + (excess >> 50);

    let term = square / Divisor::WHOLE[15];
    let level = |excess| term / Float::new(false, ONE.size + excess, 1) + ONE;
    let second = level(excess + error);
    let second = if second == level(excess.saturating_sub(error)) { second } else { fraction_levels(square, 2) };
    square / Divisor::WHOLE[3] / second + ONE
}

/// A negative argument earns a warning, and its sign is ignored.
pub fn square_root(x: Float, warnings: &mut Warnings) -> Float {
    if x.is_negative() {
        warnings.push(Warnings::NEGATIVE_ROOT);
    }
    if x.is_zero() { x } else { exponential(half(logarithm::natural(x, warnings)), warnings) }
}

pub fn sine(x: Float, warnings: &mut Warnings) -> Float {
    sine_of_octants((x / const { Divisor::new(QUARTER_PI) }).limit(warnings))
}

pub fn cosine(x: Float, warnings: &mut Warnings) -> Float {
    sine(x + HALF_PI, warnings)
}

pub fn sine_of_degrees(x: Float, warnings: &mut Warnings) -> Float {
    sine_of_octants((x / Float::from_int(45)).limit(warnings))
}

pub fn cosine_of_degrees(x: Float, warnings: &mut Warnings) -> Float {
    sine_of_degrees(x + Float::from_int(90), warnings)
}

/// Sums the series of the sine or the cosine, whichever is nearer its origin.
fn sine_of_octants(octants: Float) -> Float {
    const NEGLIGIBLE: Float = Float::from_words(0o114414546315 << 36);
    let size = octants.abs();
    let octant = size.floor() & 7;
    let rest = size - size.truncate();
    let angle = (if octant % 2 == 1 { ONE - rest } else { rest } * QUARTER_PI).quiet();
    let square = angle * angle;

    let (mut term, mut power) = if matches!(octant % 4, 1 | 2) { (ONE, 0) } else { (angle, 1) };
    let mut sum = term;
    loop {
        term = -(term * square / Divisor::WHOLE[power + 1] / Divisor::WHOLE[power + 2]);
        power += 2;
        sum = sum + term;
        if term.e() <= NEGLIGIBLE.e() && term.chop(SINGLE).abs().compare(NEGLIGIBLE).is_lt() {
            return sum.negate_if(octants.is_negative() != (octant >= 4));
        }
    }
}

/// Euler's series, after reducing the angle to 15 degrees.
pub fn arctangent(x: Float, _: &mut Warnings) -> Float {
    const SIXTH_PI: Float = Float::from_words(0o200414052216_013271545411);
    const ROOT_3: Float = Float::from_words(0o201673317272_026046252347);
    const TAN_15: Float = Float::from_words(0o177422302430 << 36);
    const SMALL: Float = Float::from_words(0o136673317272 << 36);

    let inverted = x.e() > 0;
    let tangent = if inverted { ONE / x.abs() } else { x.abs() };
    let turned = tangent.compare(TAN_15).is_ge();
    let tangent = if turned { (tangent * ROOT_3 - ONE) / (tangent + ROOT_3) } else { tangent };

    let mut angle = tangent;
    if tangent.chop(SINGLE).abs().compare(SMALL).is_ge() {
        let square = tangent * tangent;
        let ratio = square / (square + ONE);
        let step =
            |sum: Float, k: usize| (sum / Divisor::WHOLE[2 * k + 1] * Float::from_int(2 * k as i64) + ONE) * ratio;
        angle = (1..=17).rev().fold(ratio, step) / tangent;
    }
    if turned {
        angle = angle + SIXTH_PI;
    }
    (if inverted { HALF_PI - angle } else { angle }).negate_if(x.is_negative())
}
