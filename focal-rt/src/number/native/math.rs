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

/// `x` if it is a whole number, in its low 32 bits. Adding a large constant lines the units up with the last bit,
/// which is quicker than a conversion that has to saturate.
#[inline]
pub fn exact_low_bits(x: f64) -> Option<i32> {
    const ALIGNER: f64 = 1.5 * ALL_WHOLE;
    let aligned = x + ALIGNER;
    (aligned - ALIGNER == x).then_some(aligned.to_bits() as i32)
}

/// `base` to the power `exponent`. A small whole one takes a few products, which unroll when it is a constant.
#[inline(always)]
pub fn power(base: f64, exponent: f64) -> f64 {
    const BITS: u32 = 5;
    match exact_low_bits(exponent) {
        Some(count) if (0.0..f64::from(1 << BITS)).contains(&exponent) => {
            let (mut result, mut square) = (1.0, base);
            for bit in 0..BITS {
                result = if count >> bit & 1 == 1 { result * square } else { result };
                square *= square;
            }
            result
        }
        _ => base.powf(exponent),
    }
}
