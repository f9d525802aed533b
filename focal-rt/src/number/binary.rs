//! Between an `f64` and a mantissa with an exponent.

/// The sign bit of an `f64`.
pub const SIGN: u64 = 1 << 63;
/// The exponent field of an `f64`.
pub const EXPONENT: u64 = 0x7FF << 52;
/// The fraction field of an `f64`.
pub const FRACTION: u64 = (1 << 52) - 1;

/// 2 to a power from -1022 to 1023.
#[inline]
pub const fn power_of_two(power: i32) -> f64 {
    f64::from_bits(((power + 1023) as u64) << 52)
}

/// The `f64` nearest to `mantissa * 2^power`.
#[inline]
pub fn compose(mantissa: i64, power: i32) -> f64 {
    let power = power.clamp(-1800, 1800);
    mantissa as f64 * power_of_two(power / 2) * power_of_two(power - power / 2)
}

/// The size of a finite, non-zero `x` as `fraction / 2^bits * 2^exponent`, where `fraction` has exactly `bits` bits.
#[inline]
pub fn decompose(x: f64, bits: u32) -> (i64, i32) {
    let field = ((x.to_bits() & EXPONENT) >> 52) as i32;
    let mantissa = x.to_bits() & FRACTION | u64::from(field != 0) << 52;
    let shift = mantissa.leading_zeros();
    let exponent = field.max(1) - 1011 - shift as i32;
    let rounded = ((mantissa << shift >> (63 - bits)) + 1) >> 1;
    let carry = rounded >> bits;
    ((rounded >> carry) as i64, exponent + carry as i32)
}

/// Tells the optimiser that the branch which calls it is seldom taken.
#[cold]
#[inline]
pub const fn rarely() {}
