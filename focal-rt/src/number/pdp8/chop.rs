//! Cutting an `f64` to the 23 bits of a 3-word mantissa.

/// The bits of an `f64` that a 3-word number lacks.
pub const SPARE: u64 = (1 << 30) - 1;

/// Clears the bits of `mask`.
#[inline]
pub fn clear(x: f64, mask: u64) -> f64 {
    f64::from_bits(x.to_bits() & !mask)
}

/// Rounds toward minus infinity, looking only at the spare bits in `seen`.
#[inline]
pub fn floor(x: f64, seen: u64) -> f64 {
    let bits = x.to_bits();
    let negative = (bits as i64 >> 63) as u64;
    f64::from_bits(bits.wrapping_add(negative & seen) & !SPARE)
}
