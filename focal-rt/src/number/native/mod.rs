//! Hardware `f64` under the language rules of a dialect.

pub(super) mod decimal;
pub(super) mod math;

use super::fault::convert;
use super::{Fault, Format, Number, Outcome, Properties, Random, Warnings};
use crate::Cause;
use std::cmp::Ordering;
use std::marker::PhantomData;

/// An `f64` that follows the language rules of the exact type `E`: its errors, subscripts, random numbers and
/// layouts. Reading and printing are correctly rounded; a printed half rounds away from zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Native<E>(f64, PhantomData<E>);

impl<E> Native<E> {
    /// The number `x`.
    #[inline]
    pub const fn new(x: f64) -> Self {
        Self(x, PhantomData)
    }

    /// The number whose IEEE 754 form is the low 64 bits.
    #[inline]
    pub const fn from_bits(bits: u128) -> Self {
        Self::new(f64::from_bits(bits as u64))
    }
}

const UNKNOWN: Outcome<f64> = Err(Fault::Fatal(Cause::UnknownFunction));

/// What a dialect means by each operation, apart from its precision.
pub trait Rules: Number {
    /// The integers that `word` leaves alone.
    const WORDS: (i32, i32) = (i32::MIN, i32::MAX);

    #[inline]
    fn divide(dividend: f64, divisor: f64) -> Outcome<f64> {
        if divisor == 0.0 { Err(Fault::Fatal(Cause::DivisionByZero)) } else { Ok(dividend / divisor) }
    }

    fn power(base: f64, exponent: f64) -> Outcome<f64>;

    /// The integer that a subscript stands for.
    fn word(x: f64) -> i32;

    /// What a device function gives back.
    #[inline]
    fn whole(x: f64) -> f64 {
        Self::fitr(x)
    }

    #[inline]
    fn fitr(x: f64) -> f64 {
        math::truncate(x)
    }

    #[inline]
    fn fsqt(x: f64) -> Outcome<f64> {
        if x < 0.0 { Err(Fault::Fatal(Cause::NegativeRoot)) } else { Ok(x.sqrt()) }
    }

    fn flog(x: f64) -> Outcome<f64>;

    fn flog10(_: f64) -> Outcome<f64> {
        UNKNOWN
    }

    fn ftan(_: f64) -> Outcome<f64> {
        UNKNOWN
    }

    fn fasin(_: f64) -> Outcome<f64> {
        UNKNOWN
    }

    fn facos(_: f64) -> Outcome<f64> {
        UNKNOWN
    }

    fn fsind(_: f64) -> Outcome<f64> {
        UNKNOWN
    }

    fn fcosd(_: f64) -> Outcome<f64> {
        UNKNOWN
    }

    fn read_f64(text: &str) -> Outcome<f64>;

    /// Prints a finite `x`.
    fn print_f64(x: f64, format: Format, paper: &mut String);
}

/// Defines methods that take one number and follow the rule of the same name.
macro_rules! by_rule {
    ($($method:ident => $rule:ident),*) => {$(
        #[inline]
        fn $method(self) -> Outcome<Self> {
            convert(E::$rule(self.0), Self::new)
        }
    )*};
}

/// Defines methods that take one number and mean the same in every dialect.
macro_rules! by_library {
    ($($method:ident => $function:ident),*) => {$(
        #[inline]
        fn $method(self) -> Outcome<Self> {
            Ok(Self::new(self.0.$function()))
        }
    )*};
}

impl<E: Rules> Number for Native<E> {
    const PROPERTIES: Properties = Properties {
        integers: E::WORDS,
        arithmetic_faults: false,
        functions_fault: false,
        brackets_matter: false,
        divides_exactly: true,
        sign_of_zero: E::PROPERTIES.sign_of_zero,
    };
    const ZERO: Self = Self::new(0.0);

    #[inline]
    fn from_int(n: i32) -> Self {
        Self::new(n.into())
    }

    #[inline]
    fn from_f64(x: f64) -> Self {
        Self::new(x)
    }

    #[inline]
    fn to_f64(self) -> f64 {
        // FOCAL has one zero, and the sum turns -0 into it.
        self.0 + 0.0
    }

    #[inline]
    fn to_bits(self) -> u128 {
        // The sign and payload of a NaN depend on the compiler, and emitted constants must not.
        let x = if self.0.is_nan() { f64::NAN } else { self.to_f64() };
        x.to_bits().into()
    }

    #[inline]
    fn from_bits(bits: u128) -> Self {
        Self::from_bits(bits)
    }

    #[inline]
    fn try_add(self, other: Self) -> Outcome<Self> {
        Ok(Self::new(self.0 + other.0))
    }

    #[inline]
    fn try_sub(self, other: Self) -> Outcome<Self> {
        Ok(Self::new(self.0 - other.0))
    }

    #[inline]
    fn try_mul(self, other: Self) -> Outcome<Self> {
        Ok(Self::new(self.0 * other.0))
    }

    #[inline]
    fn try_div(self, other: Self) -> Outcome<Self> {
        convert(E::divide(self.0, other.0), Self::new)
    }

    #[inline(always)]
    fn try_pow(self, other: Self) -> Outcome<Self> {
        convert(E::power(self.0, other.0), Self::new)
    }

    #[inline]
    fn try_neg(self) -> Outcome<Self> {
        Ok(Self::new(-self.0))
    }

    #[inline]
    fn bracket(self) -> Self {
        self
    }

    #[inline]
    fn sign(self) -> Ordering {
        self.compare(Self::ZERO)
    }

    /// A NaN counts as greater, so that it ends a FOR.
    #[inline]
    fn compare(self, other: Self) -> Ordering {
        if self.0 < other.0 {
            Ordering::Less
        } else if self.0 <= other.0 {
            Ordering::Equal
        } else {
            Ordering::Greater
        }
    }

    #[inline]
    fn try_word(self) -> Result<i32, Cause> {
        let (least, most) = E::WORDS;
        Ok(math::exact_low_bits(self.0).filter(|word| (least..=most).contains(word)).unwrap_or_else(|| {
            crate::number::binary::rarely();
            E::word(self.0)
        }))
    }

    #[inline]
    fn try_whole(self) -> Outcome<Self> {
        Ok(Self::new(E::whole(self.0)))
    }

    #[inline]
    fn try_line(self) -> Result<(u8, u8), Cause> {
        E::from_f64(self.0).try_line()
    }

    #[inline]
    fn try_fsgn(self) -> Outcome<Self> {
        Ok(Self::new(match self.sign() {
            Ordering::Less => -1.0,
            Ordering::Equal => Self::PROPERTIES.sign_of_zero.into(),
            Ordering::Greater => 1.0,
        }))
    }

    #[inline]
    fn try_fitr(self) -> Outcome<Self> {
        Ok(Self::new(E::fitr(self.0)))
    }

    by_library!(try_fabs => abs, try_fsin => sin, try_fcos => cos, try_fatn => atan, try_fexp => exp);
    by_rule!(try_fsqt => fsqt, try_flog => flog, try_flog10 => flog10, try_ftan => ftan);
    by_rule!(try_fasin => fasin, try_facos => facos, try_fsind => fsind, try_fcosd => fcosd);

    #[inline]
    fn try_fran(self, random: &mut Random) -> Outcome<Self> {
        convert(E::from_f64(self.0).try_fran(random), |drawn| Self::new(drawn.to_f64()))
    }

    #[inline]
    fn read(text: &str) -> Outcome<Self> {
        convert(E::read_f64(text), Self::new)
    }

    #[inline]
    fn print(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
        if !self.0.is_finite() {
            return Err(Cause::Overflow);
        }
        E::print_f64(self.0, format, paper);
        Ok(Warnings::NONE)
    }
}
