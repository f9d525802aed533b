//! The numbers of the Elektronika BK-0010.
//!
//! `float` says what the ROM does. `double` does the same faster.

mod double;
mod float;
mod functions;
mod native;
mod print;
mod read;
#[cfg(test)]
mod tests;

use super::binary::{compose, decompose};
use super::{Fault, Format, Number, Outcome, Properties, Random, Warnings};
use crate::Cause;
use double::Double;
use float::Float;
use std::cmp::Ordering;

/// A number of the BK-0010: 23 bits and a sign, up to 1.7E38. Overflow and underflow are both errors.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bk(Double);

impl Bk {
    /// The number stored as these two 16-bit words, the one with the exponent first.
    pub const fn from_bits(bits: u128) -> Self {
        Self(Double::pack(Float::from_words(bits as u32)))
    }

    /// The number, if it is in range.
    fn stored(result: Result<Float, Cause>) -> Result<Self, Cause> {
        result.and_then(Float::checked).map(|result| Self(Double::pack(result)))
    }

    /// The result of an operator: the `plain` one, or else what the ROM's routine makes of the operands.
    #[inline]
    fn operate(self, other: Self, plain: Option<Double>, operator: Operator) -> Outcome<Self> {
        match plain {
            Some(result) => Ok(Self(result)),
            None => self.operate_slowly(other, operator).map_err(Fault::Fatal),
        }
    }

    #[cold]
    #[inline(never)]
    fn operate_slowly(self, other: Self, operator: Operator) -> Result<Self, Cause> {
        let (left, right) = (self.loaded(), other.0.unpack());
        Self::stored(match operator {
            Operator::Add => Ok(left + right),
            Operator::Subtract => Ok(left - right),
            Operator::Multiply => Ok(left * right),
            Operator::Divide if right.m == 0 && left.m != 0 => Err(Cause::DivisionByZero),
            Operator::Divide => Ok(left.quotient(right)),
        })
    }

    #[cold]
    #[inline(never)]
    fn compare_slowly(self, other: Self) -> Ordering {
        (self.loaded() - other.0.unpack()).m.cmp(&0)
    }

    /// Loading can take the least exponent out of range. Then the number keeps its old form.
    #[cold]
    #[inline(never)]
    fn bracket_slowly(self) -> Self {
        Self::stored(Ok(self.loaded())).unwrap_or(self)
    }

    fn loaded(self) -> Float {
        self.0.unpack().load()
    }

    /// Applies a function, with the loads and the range check around it.
    #[inline]
    fn apply(self, function: impl FnOnce(Double) -> Result<Double, Cause>) -> Outcome<Self> {
        function(self.0.load()).and_then(|result| result.load().checked()).map(Self).map_err(Fault::Fatal)
    }
}

#[derive(Clone, Copy)]
enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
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
        divides_exactly: true,
        sign_of_zero: 0,
    };
    const ZERO: Self = Self(Double::ZERO);

    #[inline]
    fn from_int(n: i32) -> Self {
        Self(Double::from_int(n))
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
        Self(Double::new(if x < 0.0 { -size } else { size }, e))
    }

    fn to_f64(self) -> f64 {
        let Float { m, e } = self.0.unpack();
        compose(m.into(), e - 23)
    }

    fn to_bits(self) -> u128 {
        self.0.unpack().to_words().into()
    }

    fn from_bits(bits: u128) -> Self {
        Self::from_bits(bits)
    }

    #[inline]
    fn try_add(self, other: Self) -> Outcome<Self> {
        self.operate(other, self.0.plain_sum(other.0), Operator::Add)
    }

    #[inline]
    fn try_sub(self, other: Self) -> Outcome<Self> {
        self.operate(other, self.0.plain_difference(other.0), Operator::Subtract)
    }

    #[inline]
    fn try_mul(self, other: Self) -> Outcome<Self> {
        self.operate(other, self.0.plain_product(other.0), Operator::Multiply)
    }

    #[inline]
    fn try_div(self, other: Self) -> Outcome<Self> {
        self.operate(other, self.0.plain_quotient(other.0), Operator::Divide)
    }

    fn try_pow(self, other: Self) -> Outcome<Self> {
        Self::stored(self.loaded().power(other.0.unpack())).map_err(Fault::Fatal)
    }

    #[inline]
    fn try_neg(self) -> Outcome<Self> {
        Self::ZERO.operate(self, self.0.plain_negation(), Operator::Subtract)
    }

    #[inline]
    fn bracket(self) -> Self {
        self.0.plain().map_or_else(|| self.bracket_slowly(), Self)
    }

    #[inline]
    fn sign(self) -> Ordering {
        self.0.sign()
    }

    #[inline]
    fn compare(self, other: Self) -> Ordering {
        self.0.plain_order(other.0).unwrap_or_else(|| self.compare_slowly(other))
    }

    #[inline]
    fn try_word(self) -> Result<i32, Cause> {
        Ok(self.0.word().into())
    }

    #[inline]
    fn try_whole(self) -> Outcome<Self> {
        self.apply(|x| Ok(x.whole()))
    }

    fn try_line(self) -> Result<(u8, u8), Cause> {
        match self.loaded().scale(8).word() {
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
        Ok(Self::from_int(self.sign() as i32))
    }

    #[inline]
    fn try_fitr(self) -> Outcome<Self> {
        self.apply(|x| Ok(if x.sign().is_lt() { x.negated().whole().negated() } else { x.whole() }))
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
        let state = random.state.filter(|_| self.sign().is_eq()).map_or_else(start, |state| state as u16);
        let state = (0..12).fold(state, |state, _| state << 1 | !(state >> 14 ^ state >> 13) & 1);
        random.state = Some(state.into());
        let argument = self.loaded();
        Self::stored(Ok(with_high_word(state as i16, argument, argument.e))).map_err(Fault::Fatal)
    }

    fn bus_word(self, word: i16) -> Self {
        Self(Double::pack(with_high_word(word, self.loaded().whole(), 15)))
    }

    fn read(text: &str) -> Outcome<Self> {
        Self::stored(read::exact(text)).map_err(Fault::Fatal)
    }

    fn print(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
        print::typed(self.loaded(), format, paper);
        Ok(Warnings::NONE)
    }

    fn print_listed(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
        print::listed(self.loaded(), format, paper);
        Ok(Warnings::NONE)
    }
}

/// The number whose mantissa is `word`, followed by the low byte that `left_over` had in the accumulator.
fn with_high_word(word: i16, left_over: Float, e: i32) -> Float {
    Float::rounded((i32::from(word) << 8 | left_over.m & 255) << 8, e).load()
}
