//! The extended functions. The order of every operation shows in the last bits.

use super::constants::{
    ARCTANGENT_ABOVE, ARCTANGENT_BELOW, EXPONENTIAL, LN_2, LOG2_E, LOGARITHM, ONE, ROOT_GUESS, TWO,
};
use super::package::Package;
use super::pair::{Pair, wrap};
use crate::Cause;
use std::cmp::Ordering;

/// Evaluates a polynomial whose highest coefficient comes first. The caller gives the `first` product, because a
/// slip makes the order of its factors matter.
#[inline(always)]
fn horner<F: Package, const N: usize>(first: F, x: F, coefficients: [u64; N]) -> F {
    let mut sum = first + F::constant(coefficients[1]);
    for &coefficient in &coefficients[2..] {
        sum = sum * x + F::constant(coefficient);
    }
    sum
}

pub fn square_root<F: Package>(x: F) -> Result<F, Cause> {
    /// Newton's method settles within a few steps. The bound only rules out a hang.
    const MOST_STEPS: usize = 64;
    match x.sign() {
        Ordering::Less => return Err(Cause::NegativeRoot),
        Ordering::Equal => return Ok(F::from_pair(Pair::ZERO)),
        Ordering::Greater => {}
    }
    let mut old = Pair::new((x.pair().e + 1) >> 1, ROOT_GUESS);
    let mut root = F::from_pair(old);
    for _ in 0..MOST_STEPS {
        root = (x.divide(root)? + root).scale(-1);
        let new = root.pair();
        if new.e == old.e && new.top() == old.top() && wrap(((new.m >> 12) - (old.m >> 12)) as i32).abs() <= 1 {
            break;
        }
        old = new;
    }
    Ok(root)
}

pub fn cosine<F: Package>(x: F) -> Result<F, Cause> {
    sine(F::constant(F::CONSTANTS.half_pi) - x)
}

pub fn sine<F: Package>(x: F) -> Result<F, Cause> {
    const DOUBLED: u64 = 1 << 36;
    let half_pi = F::constant(F::CONSTANTS.half_pi);
    let pi = F::constant(F::CONSTANTS.half_pi + DOUBLED);
    let two_pi = F::constant(F::CONSTANTS.half_pi + 2 * DOUBLED);
    if x.sign().is_eq() {
        return Ok(F::from_pair(Pair::ZERO));
    }

    let mut negative = x.sign().is_lt();
    let turns = x.abs().divide(two_pi)?;
    let mut angle = (turns - turns.fix()?.0) * two_pi;
    if angle.compare(pi).is_ge() {
        angle = angle - pi;
        negative = !negative;
    }
    if angle.compare(half_pi).is_ge() {
        angle = pi - angle;
    }

    let quarters = angle.divide(half_pi)?;
    let square = quarters * quarters;
    let series = horner(F::constant(F::CONSTANTS.sine[0]) * square, square, F::CONSTANTS.sine);
    Ok(((series * square + half_pi) * quarters).negate_if(negative))
}

pub fn arctangent<F: Package>(x: F) -> Result<F, Cause> {
    let one = F::constant(ONE);
    let inverted = x.abs().compare(one).is_ge();
    let tangent = if inverted { one.divide(x.abs())? } else { x.abs() };
    let square = tangent * tangent;
    let above = horner(F::constant(ARCTANGENT_ABOVE[0]) * square, square, ARCTANGENT_ABOVE);
    let below = horner(square * F::constant(ARCTANGENT_BELOW[0]), square, ARCTANGENT_BELOW);
    let angle = (above * tangent).divide(below)?;
    let angle = if inverted { F::constant(F::CONSTANTS.half_pi) - angle } else { angle };
    Ok(angle.negate_if(x.sign().is_lt()))
}

pub fn exponential<F: Package>(x: F) -> Result<F, Cause> {
    let term = |index: usize| F::constant(EXPONENTIAL[index]);
    let one = F::constant(ONE);
    let doublings = x.abs() * F::constant(LOG2_E);
    let (whole, power) = doublings.fix()?;
    let fraction = doublings - whole;
    let square = fraction * fraction;
    let below = term(1) * square + ((term(2).divide(square + term(3))? - fraction) + term(0));
    let result = (fraction.divide(below)? * F::constant(TWO) + one).scale(power);
    if x.sign().is_lt() { one.divide(result) } else { Ok(result) }
}

/// The sign of the argument is ignored.
pub fn logarithm<F: Package>(x: F) -> Result<F, Cause> {
    let one = F::constant(ONE);
    if x.sign().is_eq() {
        return Err(Cause::BadLogarithm);
    }
    let order = x.abs().compare(one);
    let Pair { e, m } = match order {
        Ordering::Less => one.divide(x.abs())?.pair(),
        Ordering::Equal => return Ok(F::from_pair(Pair::ZERO)),
        Ordering::Greater => x.abs().pair(),
    };
    let octaves = F::from_int(wrap(e - 1)) * F::constant(LN_2);
    let excess = F::from_pair(Pair::new(1, m)) - one;
    let series = horner(excess * F::constant(LOGARITHM[0]), excess, LOGARITHM);
    Ok((series * excess + octaves).negate_if(order.is_lt()))
}
