//! The language rules of the BK, for `f64`.

use super::{Bk, print, read};
use crate::Cause;
use crate::number::native::{Rules, math};
use crate::number::{Fault, Format, Number, Outcome};

#[inline]
fn positive(x: f64) -> Outcome<f64> {
    if x <= 0.0 { Err(Fault::Fatal(Cause::BadLogarithm)) } else { Ok(x) }
}

#[inline]
fn at_most_one(x: f64) -> Outcome<f64> {
    if x.abs() > 1.0 { Err(Fault::Fatal(Cause::BadArcArgument)) } else { Ok(x) }
}

impl Rules for Bk {
    const WORDS: (i32, i32) = Self::PROPERTIES.integers;

    #[inline]
    fn divide(dividend: f64, divisor: f64) -> Outcome<f64> {
        if divisor != 0.0 {
            Ok(dividend / divisor)
        } else if dividend == 0.0 {
            Ok(0.0)
        } else {
            Err(Fault::Fatal(Cause::DivisionByZero))
        }
    }

    #[inline]
    fn power(base: f64, exponent: f64) -> Outcome<f64> {
        if exponent == 0.0 || (0.5..32768.0).contains(&exponent) {
            Ok(math::power(base, math::truncate(exponent)))
        } else {
            Err(Fault::Fatal(Cause::BadPower))
        }
    }

    #[inline]
    fn word(x: f64) -> i32 {
        (math::low_bits(Self::whole(x)) as i16).into()
    }

    /// The floor, except that sizes below 1 give 0.
    #[inline]
    fn whole(x: f64) -> f64 {
        if x > -1.0 { math::truncate(x) } else { math::floor(x) }
    }

    #[inline]
    fn flog(x: f64) -> Outcome<f64> {
        positive(x).map(f64::ln)
    }

    #[inline]
    fn flog10(x: f64) -> Outcome<f64> {
        positive(x).map(f64::log10)
    }

    #[inline]
    fn ftan(x: f64) -> Outcome<f64> {
        Ok(x.tan())
    }

    #[inline]
    fn fasin(x: f64) -> Outcome<f64> {
        at_most_one(x).map(f64::asin)
    }

    #[inline]
    fn facos(x: f64) -> Outcome<f64> {
        at_most_one(x).map(f64::acos)
    }

    fn read_f64(text: &str) -> Outcome<f64> {
        read::nearest(text).map_err(Fault::Fatal)
    }

    fn print_f64(x: f64, format: Format, paper: &mut String) {
        print::nearest(x, format, paper);
    }
}
