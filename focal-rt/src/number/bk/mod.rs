//! The numbers of the Elektronika BK-0010.

mod float;
mod functions;
mod native;
mod print;
mod read;

use super::binary::{compose, decompose};
use super::{Fault, Format, Number, Outcome, Properties, Random, Warnings};
use crate::Cause;
use float::Float;
use std::cmp::Ordering;

/// A number of the BK-0010: 23 bits and a sign, up to 1.7E38. Overflow and underflow are both errors.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bk(Float);

impl Bk {
    /// The number stored as these two 16-bit words, the one with the exponent first.
    pub const fn from_bits(bits: u128) -> Self {
        Self(Float::from_words(bits as u32))
    }

    /// The result of an operator.
    #[inline]
    fn checked(result: Result<Float, Cause>) -> Outcome<Self> {
        result.and_then(Float::checked).map(Self).map_err(Fault::Fatal)
    }

    /// Applies a function, with the loads and the range check around it.
    #[inline]
    fn apply(self, function: impl FnOnce(Float) -> Result<Float, Cause>) -> Outcome<Self> {
        Self::checked(function(self.0.load()).map(Float::load))
    }
}

/// Defines methods that apply a mathematical function.
macro_rules! mathematical {
    ($($method:ident => $function:ident),*) => {$(
        fn $method(self) -> Outcome<Self> {
            self.apply(functions::$function)
        }
    )*};
}

impl Number for Bk {
    const PROPERTIES: Properties = Properties {
        integers: (i16::MIN as i32, i16::MAX as i32),
        arithmetic_faults: true,
        functions_fault: true,
        brackets_matter: true,
        sign_of_zero: 0,
    };
    const ZERO: Self = Self(Float::ZERO);

    #[inline]
    fn from_int(n: i32) -> Self {
        Self(Float::from_int(n))
    }

    fn from_f64(x: f64) -> Self {
        if x == 0.0 || x.is_nan() {
            return Self::ZERO;
        }
        let (size, e) = match decompose(x, 23) {
            (_, ..-128) => return Self::ZERO,
            (_, 128..) => ((1 << 23) - 1, 127),
            (size, e) => (size as i32, e),
        };
        Self(Float::new(if x < 0.0 { -size } else { size }, e))
    }

    #[inline]
    fn to_f64(self) -> f64 {
        compose(self.0.m.into(), self.0.e - 23)
    }

    fn to_bits(self) -> u128 {
        self.0.to_words().into()
    }

    fn from_bits(bits: u128) -> Self {
        Self::from_bits(bits)
    }

    #[inline]
    fn try_add(self, other: Self) -> Outcome<Self> {
        Self::checked(Ok(self.0.load() + other.0))
    }

    #[inline]
    fn try_sub(self, other: Self) -> Outcome<Self> {
        Self::checked(Ok(self.0.load() - other.0))
    }

    #[inline]
    fn try_mul(self, other: Self) -> Outcome<Self> {
        Self::checked(Ok(self.0.load() * other.0))
    }

    #[inline]
    fn try_div(self, other: Self) -> Outcome<Self> {
        Self::checked(self.0.load().divide(other.0))
    }

    fn try_pow(self, other: Self) -> Outcome<Self> {
        Self::checked(self.0.load().power(other.0))
    }

    #[inline]
    fn try_neg(self) -> Outcome<Self> {
        Self::ZERO.try_sub(self)
    }

    #[inline]
    fn bracket(self) -> Self {
        Some(self.0.load()).filter(|loaded| loaded.fits()).map_or(self, Self)
    }

    #[inline]
    fn sign(self) -> Ordering {
        self.0.m.cmp(&0)
    }

    #[inline]
    fn compare(self, other: Self) -> Ordering {
        self.0.load().compare(other.0)
    }

    #[inline]
    fn try_word(self) -> Result<i32, Cause> {
        Ok(self.0.load().word().into())
    }

    #[inline]
    fn try_whole(self) -> Outcome<Self> {
        self.apply(|x| Ok(x.whole()))
    }

    fn try_line(self) -> Result<(u8, u8), Cause> {
        match self.0.load().scale(8).word() {
            key @ (0 | 256..) => Ok(key.to_be_bytes().into()),
            _ => Err(Cause::BadLineNumber),
        }
    }

    #[inline]
    fn try_fabs(self) -> Outcome<Self> {
        self.apply(|x| Ok(x.abs()))
    }

    #[inline]
    fn try_fsgn(self) -> Outcome<Self> {
        Ok(Self::from_int(self.0.m.signum()))
    }

    #[inline]
    fn try_fitr(self) -> Outcome<Self> {
        self.apply(|x| Ok(if x.m < 0 { x.negated().whole().negated() } else { x.whole() }))
    }

    mathematical!(try_fsqt => square_root, try_fexp => exponential);
    mathematical!(try_flog => logarithm, try_flog10 => common_logarithm);
    mathematical!(try_fsin => sine, try_fcos => cosine, try_ftan => tangent);
    mathematical!(try_fasin => arcsine, try_facos => arccosine, try_fatn => arctangent);

    /// A shift register, which any argument but 0 restarts. Its 16 bits replace the high word of the argument.
    fn try_fran(self, random: &mut Random) -> Outcome<Self> {
        const START: u16 = 0o107654;
        // Fifteen ones would stay so for ever.
        let start = || random.seed_bits().map_or(START, |bits| (bits % 0x7FFF) as u16);
        let state = random.state.filter(|_| self.0.m == 0).map_or_else(start, |state| state as u16);
        let state = (0..12).fold(state, |state, _| state << 1 | !(state >> 14 ^ state >> 13) & 1);
        random.state = Some(state.into());
        self.apply(|x| Ok(with_high_word(state as i16, x, x.e)))
    }

    fn bus_word(self, word: i16) -> Self {
        Self(with_high_word(word, self.0.load().whole(), 15).load())
    }

    fn read(text: &str) -> Outcome<Self> {
        Self::checked(read::exact(text))
    }

    fn print(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
        print::typed(self.0.load(), format, paper);
        Ok(Warnings::NONE)
    }

    fn print_listed(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
        print::listed(self.0.load(), format, paper);
        Ok(Warnings::NONE)
    }
}

/// The number whose mantissa is `word`, followed by the low byte that `left_over` had in the accumulator.
fn with_high_word(word: i16, left_over: Float, e: i32) -> Float {
    Float::rounded((i32::from(word) << 8 | left_over.m & 255) << 8, e)
}
