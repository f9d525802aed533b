//! The numbers of FOCAL-10, on a DECsystem-10 with KI10 or KL10 double precision.

mod divisor;
mod float;
mod functions;
mod logarithm;
mod native;
mod print;
mod random;
mod read;
#[cfg(test)]
mod tests;

use super::binary::decompose;
use super::{Format, Number, Outcome, Properties, Random, Warnings};
use crate::Cause;
use float::{BITS, Float};
use std::cmp::Ordering;

/// A number of FOCAL-10: 62 bits and a sign, up to 1.7E38. Its arithmetic warns, but never ends the run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pdp10(Float);

impl Pdp10 {
    /// The number stored as these two 36-bit words, the one with the exponent first.
    pub const fn from_bits(bits: u128) -> Self {
        Self(Float::from_words(bits))
    }

    /// The result of some work, with the warnings that it gave.
    #[inline]
    fn warned(work: impl FnOnce(&mut Warnings) -> Float) -> Outcome<Self> {
        let mut warnings = Warnings::NONE;
        let result = work(&mut warnings);
        warnings.with(Self(result))
    }

    /// The result of an operator.
    #[inline]
    fn limited(result: Float) -> Outcome<Self> {
        Self::warned(|warnings| result.limit(warnings))
    }
}

/// Defines methods that apply a mathematical function.
macro_rules! mathematical {
    ($($method:ident => $function:path),*) => {$(
        fn $method(self) -> Outcome<Self> {
            Self::warned(|warnings| $function(self.0, warnings))
        }
    )*};
}

impl Number for Pdp10 {
    const PROPERTIES: Properties = Properties {
        integers: (i32::MIN, i32::MAX),
        arithmetic_faults: true,
        functions_fault: true,
        brackets_matter: false,
        divides_exactly: true,
        sign_of_zero: 1,
    };
    const ZERO: Self = Self(Float::ZERO);

    #[inline]
    fn from_int(n: i32) -> Self {
        Self(Float::from_int(n.into()))
    }

    fn from_f64(x: f64) -> Self {
        if x == 0.0 || x.is_nan() {
            return Self::ZERO;
        }
        let (size, e) = decompose(x, BITS as u32);
        Self(Float::new(false, size as u64, e).quiet().negate_if(x < 0.0))
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self.0.to_f64()
    }

    fn to_bits(self) -> u128 {
        self.0.to_words()
    }

    fn from_bits(bits: u128) -> Self {
        Self::from_bits(bits)
    }

    #[inline]
    fn try_add(self, other: Self) -> Outcome<Self> {
        Self::limited(self.0.sum(other.0))
    }

    #[inline]
    fn try_sub(self, other: Self) -> Outcome<Self> {
        Self::limited(self.0.sum(-other.0))
    }

    #[inline]
    fn try_mul(self, other: Self) -> Outcome<Self> {
        Self::limited(self.0 * other.0)
    }

    #[inline]
    fn try_div(self, other: Self) -> Outcome<Self> {
        Self::limited(self.0.quotient(other.0))
    }

    fn try_pow(self, other: Self) -> Outcome<Self> {
        Self::warned(|warnings| functions::power(self.0, other.0, warnings))
    }

    #[inline]
    fn try_neg(self) -> Outcome<Self> {
        Ok(Self(-self.0))
    }

    #[inline]
    fn bracket(self) -> Self {
        self
    }

    #[inline]
    fn sign(self) -> Ordering {
        self.0.sign()
    }

    /// The order of the values, even where their difference would overflow or underflow.
    #[inline]
    fn compare(self, other: Self) -> Ordering {
        self.0.compare(other.0)
    }

    #[inline]
    fn try_word(self) -> Result<i32, Cause> {
        Ok(self.0.sum(Float::HALF).floor() as i32)
    }

    fn try_whole(self) -> Outcome<Self> {
        let raised = self.0 + Float::HALF;
        Ok(Self(if raised.e() >= BITS { raised } else { Float::from_int(raised.floor()) }))
    }

    /// FOCAL-10 itself never computes a line number. This is the nearest one.
    fn try_line(self) -> Result<(u8, u8), Cause> {
        match (self.to_f64() * 100.0).round() as i32 {
            hundredths @ (0 | 100..10_000) => Ok(((hundredths / 100) as u8, (hundredths % 100) as u8)),
            _ => Err(Cause::BadLineNumber),
        }
    }

    #[inline]
    fn try_fabs(self) -> Outcome<Self> {
        Ok(Self(self.0.abs()))
    }

    #[inline]
    fn try_fsgn(self) -> Outcome<Self> {
        Ok(Self(Float::ONE.negate_if(self.0.is_negative())))
    }

    #[inline]
    fn try_fitr(self) -> Outcome<Self> {
        Ok(Self(self.0.truncate()))
    }

    mathematical!(try_fsqt => functions::square_root, try_fexp => functions::exponential);
    mathematical!(try_flog => logarithm::natural, try_flog10 => logarithm::common);
    mathematical!(try_fsin => functions::sine, try_fcos => functions::cosine, try_fatn => functions::arctangent);
    mathematical!(try_fsind => functions::sine_of_degrees, try_fcosd => functions::cosine_of_degrees);

    fn try_fran(self, random: &mut Random) -> Outcome<Self> {
        Ok(Self(random::draw(self.0, random)))
    }

    fn read(text: &str) -> Outcome<Self> {
        Self::warned(|warnings| read::exact(text, warnings))
    }

    fn print(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
        Ok(print::exact(self.0, format, paper))
    }
}
