//! The language rules of the PDP-8 dialects, for `f64`.

use super::{Omsi, Pdp8, Pdp8Early, Pdp8Long, print, read};
use crate::Cause;
use crate::number::binary::power_of_two;
use crate::number::native::{Rules, math};
use crate::number::{Fault, Format, Outcome};

/// The sign of the argument is ignored.
#[inline]
fn logarithm(x: f64) -> Outcome<f64> {
    if x == 0.0 { Err(Fault::Fatal(Cause::BadLogarithm)) } else { Ok(x.abs().ln()) }
}

macro_rules! focal69_rules {
    ($($number:ty: $digits:expr),*) => {$(
        impl Rules for $number {
            #[inline]
            fn power(base: f64, exponent: f64) -> Outcome<f64> {
                if base == 0.0 {
                    Ok(0.0)
                } else if exponent > -1.0 && exponent < 2048.0 {
                    Ok(math::power(base, math::truncate(exponent)))
                } else {
                    Err(Fault::Fatal(Cause::BadPower))
                }
            }

            /// As on the original, a subscript just short of a whole number above 1 names that element.
            #[inline]
            fn word(x: f64) -> i32 {
                if x.abs() < 1.0 { 0 } else { math::low_bits(x + power_of_two(-12).copysign(x)) }
            }

            #[inline]
            fn flog(x: f64) -> Outcome<f64> {
                logarithm(x)
            }

            fn read_f64(text: &str) -> Outcome<f64> {
                Ok(read::FOCAL69.read_f64(text))
            }

            fn print_f64(x: f64, format: Format, paper: &mut String) {
                print::focal69_f64(x, $digits, format, paper);
            }
        }
    )*};
}

focal69_rules!(Pdp8: print::SIX, Pdp8Long: print::TEN, Omsi: print::TEN);

impl Rules for Pdp8Early {
    #[inline]
    fn power(base: f64, exponent: f64) -> Outcome<f64> {
        if exponent > -0.5 {
            Ok(math::power(base, math::truncate(exponent)))
        } else {
            Err(Fault::Fatal(Cause::BadPower))
        }
    }

    /// As on the original, a subscript just short of a whole number names that element.
    #[inline]
    fn word(x: f64) -> i32 {
        if x.abs() < 0.5 { 0 } else { math::low_bits(math::floor(x + power_of_two(-20))) }
    }

    #[inline]
    fn fitr(x: f64) -> f64 {
        math::floor(x)
    }

    #[inline]
    fn flog(x: f64) -> Outcome<f64> {
        logarithm(x)
    }

    fn read_f64(text: &str) -> Outcome<f64> {
        Ok(read::FOCAL68.read_f64(text))
    }

    fn print_f64(x: f64, format: Format, paper: &mut String) {
        print::focal68_f64(x, format, paper);
    }
}
