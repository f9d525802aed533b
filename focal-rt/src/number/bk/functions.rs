//! The mathematical functions. The order of every operation, load and range check is the ROM's.

use super::double::Double;
use super::float::Float;
use crate::Cause;
use std::ops::{Add, Sub};

type Answer = Result<Double, Cause>;

const ONE: Double = Double::new(1 << 22, 1);
const TWO: Double = Double::new(1 << 22, 2);
const HALF: Double = Double::new(1 << 22, 0);
/// Arguments are halved until their square is below this hundredth.
const SMALL: Double = Double::new(5368712, -6);

pub fn square_root(x: Double) -> Answer {
    /// Newton's method settles within a few steps. The bound only rules out a hang.
    const MOST_STEPS: usize = 64;
    let Float { m, e } = x.unpack();
    if m <= 0 {
        return if m == 0 { Ok(x) } else { Err(Cause::NegativeRoot) };
    }
    let mut old = Float::new(0x60_D000 | m & 255, (e + 1) >> 1);
    let mut root = Double::pack(old);
    for _ in 0..MOST_STEPS {
        root = (x.divide(root)? + root).scale(-1);
        let new = root.unpack();
        if new.e == old.e && new.m >> 8 == old.m >> 8 && new.m <= old.m {
            break;
        }
        old = new;
    }
    Ok(root)
}

pub fn sine(x: Double) -> Answer {
    const HALF_PI: Double = Double::new(6588396, 1);
    cosine(x.negated() + HALF_PI)
}

/// A series for a quarter of the angle, or a quarter of that, and so on; then the formula for four times an angle.
pub fn cosine(x: Double) -> Answer {
    let mut square = x.checked()? * x;
    let mut quarterings = 0;
    if square.unpack().e >= 0 {
        quarterings = (x.unpack().e >> 1) + 1;
        let small = x.scale(-2 * quarterings);
        square = small.load() * small;
    }
    let term = square.negated().checked()?;
    let inner = (term.divide(Double::from_int(30))? + ONE).divide(Double::from_int(12))?;
    let mut cosine = (inner * term + ONE).scale(-1) * term + ONE;
    for _ in 0..quarterings {
        let square = squared(cosine)?;
        cosine = (square * square - square).scale(3) + ONE;
    }
    Ok(cosine)
}

pub fn tangent(mut x: Double) -> Answer {
    const SERIES: [Double; 3] = [Double::new(7243496, -4), Double::new(4473924, -2), Double::new(5592405, -1)];
    /// Keeps a right angle from dividing by zero.
    const TINY: Double = Double::new(6182561, -66);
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

pub fn arctangent(mut x: Double) -> Answer {
    const SERIES: [Double; 3] = [Double::new(4793490, -2), Double::new(6710886, -2), Double::new(5592405, -1)];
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

pub fn arcsine(mut x: Double) -> Answer {
    const SERIES: [Double; 3] = [Double::new(5991863, -4), Double::new(5033165, -3), Double::new(5592405, -2)];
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

pub fn arccosine(x: Double) -> Answer {
    const HALF_PI: Double = Double::new(6588405, 1);
    Ok(HALF_PI - arcsine(x)?)
}

pub fn logarithm(x: Double) -> Answer {
    const LN_2: Double = Double::new(5814540, 0);
    /// The coefficients of `ln(1 + t)`, from the eighth power to the first.
    const SERIES: [Double; 8] = [
        Double::new(-6925347, -7),
        Double::new(4843716, -4),
        Double::new(-6397447, -3),
        Double::new(5625537, -2),
        Double::new(-8077687, -2),
        Double::new(5566664, -1),
        Double::new(-8386496, -1),
        Double::new(8388578, 0),
    ];
    if x.sign().is_le() {
        return Err(Cause::BadLogarithm);
    }
    let order = x.compare(ONE);
    if order.is_eq() {
        return Ok(Double::ZERO);
    }
    let Float { m, e } = if order.is_lt() { ONE.divide(x)?.checked()? } else { x }.unpack();
    let octaves = Double::from_int((e & 255) - 1) * LN_2;
    let excess = Double::new(m, 1) - ONE;
    let result = SERIES[1..].iter().fold(excess * SERIES[0], |sum, &term| (sum + term) * excess) + octaves;
    Ok(if order.is_lt() { result.negated() } else { result })
}

pub fn common_logarithm(x: Double) -> Answer {
    const LOG10_E: Double = Double::new(7286267, -1);
    Ok(logarithm(x)? * LOG10_E)
}

pub fn exponential(x: Double) -> Answer {
    const LOG2_E: Double = Double::new(6051101, 1);
    const A: Double = Double::new(5219074, 4);
    const B: Double = Double::new(4651631, -4);
    const C: Double = Double::new(-5062429, 10);
    const D: Double = Double::new(5728993, 7);
    let doublings = (x.abs() * LOG2_E).checked()?;
    let fraction = doublings - doublings.whole();
    let square = (fraction * fraction).checked()?;
    let below = B * square + (C.divide(square + D)? - fraction + A);
    let result = (fraction.divide(below)? * TWO + ONE).scale(doublings.word().into());
    if x.sign().is_lt() { ONE.divide(result.checked()?) } else { Ok(result) }
}

#[inline]
fn squared(x: Double) -> Answer {
    (x.checked()? * x).checked()
}

fn doubled(x: Double, times: u32) -> Double {
    (0..times).fold(x, |x, _| x * TWO)
}

/// An odd series up to the seventh power, highest coefficient first, whose terms are joined by `join`.
fn series(x: Double, square: Double, coefficients: [Double; 3], join: impl Fn(Double, Double) -> Double) -> Answer {
    let mut tail = (square * coefficients[0]).checked()?;
    for &coefficient in &coefficients[1..] {
        tail = (join(coefficient, tail) * square).checked()?;
    }
    Ok(join(ONE, tail) * x)
}
