//! Small operations on `f64` that would otherwise be library calls.

/// From here on every `f64` is a whole number.
const ALL_WHOLE: f64 = (1u64 << 52) as f64;

/// Drops the fraction.
#[inline]
pub fn truncate(x: f64) -> f64 {
    if x.abs() < ALL_WHOLE { x as i64 as f64 } else { x }
}

/// Rounds toward minus infinity.
#[inline]
pub fn floor(x: f64) -> f64 {
    let whole = truncate(x);
    if whole > x { whole - 1.0 } else { whole }
}

/// The low 32 bits of `x` without its fraction.
#[inline]
pub fn low_bits(x: f64) -> i32 {
    x as i64 as i32
}

/// `base` to the power `exponent`.
#[inline]
pub fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 {
        base * base
    } else if exponent == 3.0 {
        base * base * base
    } else {
        base.powf(exponent)
    }
}
