//! The language rules of FOCAL-10, for `f64`.

use super::{Pdp10, print, read};
use crate::number::binary::power_of_two;
use crate::number::native::{Rules, math};
use crate::number::{Fault, Format, Outcome, Warnings};
use std::f64::consts::LOG10_E;

/// The original's largest number, which stands in for a result that does not exist.
const LARGEST: f64 = power_of_two(127);

#[inline]
fn overflow(value: f64) -> Outcome<f64> {
    Err(Fault::Warned(value, Warnings::OVERFLOW))
}

/// The sine of so many degrees and right angles. Reducing in degrees keeps the zeros exact.
fn sine_of_degrees(degrees: f64, right_angles: i32) -> f64 {
    let degrees = degrees % 360.0;
    let nearest = (degrees / 90.0).round();
    let rest = (degrees - 90.0 * nearest).to_radians();
    match (nearest as i32 + right_angles) & 3 {
        0 => rest.sin(),
        1 => rest.cos(),
        2 => -rest.sin(),
        _ => -rest.cos(),
    }
}

impl Rules for Pdp10 {
    #[inline]
    fn divide(dividend: f64, divisor: f64) -> Outcome<f64> {
        if divisor == 0.0 { overflow(LARGEST) } else { Ok(dividend / divisor) }
    }

    /// Only the whole part of the exponent sees the sign of the base.
    #[inline]
    fn power(base: f64, exponent: f64) -> Outcome<f64> {
        if base == 0.0 {
            return Ok(0.0);
        }
        let size = math::power(base.abs(), exponent);
        let odd = exponent.abs() >= 1.0 && math::low_bits(math::floor(exponent)) % 2 != 0;
        Ok(if odd { size.copysign(base) } else { size })
    }

    #[inline]
    fn word(x: f64) -> i32 {
        math::low_bits(Self::whole(x))
    }

    #[inline]
    fn whole(x: f64) -> f64 {
        math::floor(x + 0.5)
    }

    #[inline]
    fn fsqt(x: f64) -> Outcome<f64> {
        if x < 0.0 { Err(Fault::Warned((-x).sqrt(), Warnings::NEGATIVE_ROOT)) } else { Ok(x.sqrt()) }
    }

    #[inline]
    fn flog(x: f64) -> Outcome<f64> {
        if x == 0.0 { overflow(LARGEST) } else { Ok(x.abs().ln()) }
    }

    #[inline]
    fn flog10(x: f64) -> Outcome<f64> {
        if x == 0.0 { overflow(LARGEST * LOG10_E) } else { Ok(x.abs().log10()) }
    }

    #[inline]
    fn fsind(x: f64) -> Outcome<f64> {
        Ok(sine_of_degrees(x, 0))
    }

    #[inline]
    fn fcosd(x: f64) -> Outcome<f64> {
        Ok(sine_of_degrees(x, 1))
    }

    fn read_f64(text: &str) -> Outcome<f64> {
        Ok(read::nearest(text))
    }

    fn print_f64(x: f64, format: Format, paper: &mut String) {
        print::nearest(x, format, paper);
    }
}
