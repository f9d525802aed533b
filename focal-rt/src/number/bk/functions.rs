//! The mathematical functions. The order of every operation, load and range check is the ROM's.

use super::float::Float;
use crate::Cause;
use std::ops::{Add, Sub};

type Answer = Result<Float, Cause>;

const ONE: Float = Float::ONE;
const TWO: Float = Float::from_int(2);
const HALF: Float = Float::new(1 << 22, 0);
/// Arguments are halved until their square is below this hundredth.
const SMALL: Float = Float::new(5368712, -6);

pub fn square_root(x: Float) -> Answer {
    /// Newton's method settles within six steps. The bound only rules out a hang.
    const MOST_STEPS: usize = 64;
    if x.m <= 0 {
        return if x.m == 0 { Ok(Float::ZERO) } else { Err(Cause::NegativeRoot) };
    }
    let mut root = Float::new(0x60_D000 | x.m & 255, (x.e + 1) >> 1);
    for _ in 0..MOST_STEPS {
        let old = root;
        root = (x.divide(old)? + old).scale(-1);
        if root.e == old.e && root.m >> 8 == old.m >> 8 && root.m <= old.m {
            break;
        }
    }
    Ok(root)
}

pub fn sine(x: Float) -> Answer {
    cosine(x.negated() + Float::new(6588396, 1))
}

/// A series for a quarter of the angle, or a quarter of that, and so on; then the formula for four times an angle.
pub fn cosine(x: Float) -> Answer {
    let mut square = x.checked()? * x;
    let mut quarterings = 0;
    if square.e >= 0 {
        quarterings = (x.e >> 1) + 1;
        let small = x.scale(-2 * quarterings);
        square = small.load() * small;
    }
    let term = square.negated().checked()?;
    let inner = (term.divide(Float::from_int(30))? + ONE).divide(Float::from_int(12))?;
    let mut cosine = (inner * term + ONE).scale(-1) * term + ONE;
    for _ in 0..quarterings {
        let square = squared(cosine)?;
        cosine = (square * square - square).scale(3) + ONE;
    }
    Ok(cosine)
}

pub fn tangent(mut x: Float) -> Answer {
    const SERIES: [Float; 3] = [Float::new(7243496, -4), Float::new(4473924, -2), Float::new(5592405, -1)];
    /// Keeps a right angle from dividing by zero.
    const TINY: Float = Float::new(6182561, -66);
    let mut halvings = 0;
    while squared(x)?.compare(SMALL).is_ge() {
        x = x.load() * HALF;
        halvings += 1;
    }
    let mut tangent = series(x, squared(x)?, SERIES, Add::add)?;
    for _ in 0..halvings {
        let below = (ONE - squared(tangent)? + TINY).checked()?;
        tangent = (tangent.load() * TWO).divide(below)?;
    }
    Ok(tangent)
}

pub fn arctangent(mut x: Float) -> Answer {
    const SERIES: [Float; 3] = [Float::new(4793490, -2), Float::new(6710886, -2), Float::new(5592405, -1)];
    let mut halvings = 0;
    loop {
        let square = squared(x)?;
        if square.compare(SMALL).is_lt() {
            return Ok(doubled(series(x, square, SERIES, Sub::sub)?, halvings));
        }
        x = x.load().divide(square_root(square + ONE)? + ONE)?;
        halvings += 1;
    }
}

pub fn arcsine(mut x: Float) -> Answer {
    const SERIES: [Float; 3] = [Float::new(5991863, -4), Float::new(5033165, -3), Float::new(5592405, -2)];
    let mut halvings = 0;
    loop {
        if x.abs().compare(ONE).is_gt() {
            return Err(Cause::BadArcArgument);
        }
        let square = (x.load() * x).checked()?;
        if square.compare(SMALL).is_lt() {
            return Ok(doubled(series(x, square, SERIES, Add::add)?, halvings));
        }
        let root = square_root(x.load() + ONE)?;
        x = x.load().divide(square_root(ONE - x)? + root)?;
        halvings += 1;
    }
}

pub fn arccosine(x: Float) -> Answer {
    Ok(Float::new(6588405, 1) - arcsine(x)?)
}

pub fn logarithm(x: Float) -> Answer {
    const LN_2: Float = Float::new(5814540, 0);
    /// The coefficients of `ln(1 + t)`, from the eighth power to the first.
    const SERIES: [Float; 8] = [
        Float::new(-6925347, -7),
        Float::new(4843716, -4),
        Float::new(-6397447, -3),
        Float::new(5625537, -2),
        Float::new(-8077687, -2),
        Float::new(5566664, -1),
        Float::new(-8386496, -1),
        Float::new(8388578, 0),
    ];
    if x.m <= 0 {
        return Err(Cause::BadLogarithm);
    }
    let order = x.compare(ONE);
    if order.is_eq() {
        return Ok(Float::ZERO);
    }
    let x = if order.is_lt() { ONE.divide(x)?.checked()? } else { x };
    let octaves = Float::from_int((x.e & 255) - 1) * LN_2;
    let excess = Float::new(x.m, 1) - ONE;
    let result = SERIES[1..].iter().fold(excess * SERIES[0], |sum, &term| (sum + term) * excess) + octaves;
    Ok(if order.is_lt() { result.negated() } else { result })
}

pub fn common_logarithm(x: Float) -> Answer {
    Ok(logarithm(x)? * Float::new(7286267, -1))
}

pub fn exponential(x: Float) -> Answer {
    const LOG2_E: Float = Float::new(6051101, 1);
    let doublings = (x.abs() * LOG2_E).checked()?;
    let fraction = doublings - doublings.whole();
    let square = (fraction * fraction).checked()?;
    let below = Float::new(-5062429, 10).divide(square + Float::new(5728993, 7))? - fraction + Float::new(5219074, 4);
    let below = Float::new(4651631, -4) * square + below;
    let result = (fraction.divide(below)? * TWO + ONE).scale(doublings.word().into());
    if x.m < 0 { ONE.divide(result.checked()?) } else { Ok(result) }
}

fn squared(x: Float) -> Answer {
    (x.checked()? * x).checked()
}

fn doubled(x: Float, times: u32) -> Float {
    (0..times).fold(x, |x, _| x * TWO)
}

/// An odd series up to the seventh power, highest coefficient first, whose terms are joined by `join`.
fn series(x: Float, square: Float, coefficients: [Float; 3], join: fn(Float, Float) -> Float) -> Answer {
    let mut tail = (square * coefficients[0]).checked()?;
    for &coefficient in &coefficients[1..] {
        tail = (join(coefficient, tail) * square).checked()?;
    }
    Ok(join(ONE, tail) * x)
}
