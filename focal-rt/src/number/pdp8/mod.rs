//! The numbers of the PDP-8: FOCAL-68, FOCAL-69 with three words or four, and FOCAL-71.
//!
//! `focal68` and `focal69` say what the packages do. `double` does the same faster, for three words.

mod constants;
mod double;
mod focal68;
mod focal69;
mod functions;
mod line;
mod native;
mod package;
mod pair;
mod print;
mod random;
mod read;
mod shortcuts;
#[cfg(test)]
mod tests;

use super::{Fault, Format, Number, Outcome, Properties, Random, Warnings};
use crate::Cause;
use double::Double;
use focal68::Float68;
use focal69::Float69;
use package::Package;
use pair::{LONG, Pair, SHORT};
use std::cmp::Ordering;

/// A number of FOCAL-69: three words, about six digits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pdp8(Double<Float69<SHORT>>);

/// A number of FOCAL-69 with the 4-word overlay: about ten digits.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pdp8Long(Float69<LONG>);

/// A number of OMSI's FOCAL-71: a [`Pdp8Long`] with another FSGN and FRAN.
#[derive(Clone, Copy, Debug, Default)]
pub struct Omsi(Float69<LONG>);

/// A number of FOCAL-68: three words, with older rounding than [`Pdp8`] and integers below 2048.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pdp8Early(Double<Float68>);

impl Pdp8 {
    /// The number stored as these three 12-bit words, exponent first.
    pub const fn from_bits(bits: u128) -> Self {
        Self(Double::pack(Float69::<SHORT>::from_words(bits).0))
    }
}

impl Pdp8Long {
    /// The number stored as these four 12-bit words, exponent first.
    pub const fn from_bits(bits: u128) -> Self {
        Self(Float69::from_words(bits))
    }
}

impl Omsi {
    /// The number stored as these four 12-bit words, exponent first.
    pub const fn from_bits(bits: u128) -> Self {
        Self(Float69::from_words(bits))
    }
}

impl Pdp8Early {
    /// The number stored as these three 12-bit words, exponent first.
    pub const fn from_bits(bits: u128) -> Self {
        Self(Double::pack(Float68::from_words(bits).0))
    }
}

/// -4095 is the first integer with two forms, and from 2^23 the integer part loses bits.
const FOCAL69: Properties = Properties {
    integers: (-4094, (1 << 23) - 1),
    arithmetic_faults: false,
    functions_fault: false,
    brackets_matter: true,
    divides_exactly: true,
    sign_of_zero: 1,
};
const FOCAL71: Properties = Properties { sign_of_zero: 0, ..FOCAL69 };
const FOCAL68: Properties =
    Properties { integers: (-2047, 2047), functions_fault: true, divides_exactly: false, ..FOCAL69 };

/// The nearest number, in its normalised form unless that would cost a bit.
fn nearest<F: Package>(x: f64) -> F {
    let nearest = F::from_pair(Pair::nearest(x, F::PRECISION));
    let normal = nearest.finish();
    if x.is_finite() && normal.pair().to_f64() == nearest.pair().to_f64() { normal } else { nearest }
}

/// Defines an extended function. Only the part that returns in registers is kept out of line.
macro_rules! extended {
    ($number:ident: $($method:ident => $function:ident),*) => {$(
        #[inline]
        fn $method(self) -> Outcome<Self> {
            #[inline(never)]
            fn $function(x: $number) -> Result<$number, Cause> {
                functions::$function(x.0).map(|result| $number(result.finish()))
            }
            $function(self).map_err(Fault::Fatal)
        }
    )*};
}

/// Implements `Number` for one dialect. A generic impl would be compiled again in every program.
macro_rules! dialect {
    ($number:ident($package:ty), $properties:expr, $spelling:expr, $print:path, $random:path) => {
        impl Number for $number {
            const PROPERTIES: Properties = $properties;
            const ZERO: Self = Self::from_bits(0);

            #[inline]
            fn from_int(n: i32) -> Self {
                Self(Package::from_int(n))
            }

            fn from_f64(x: f64) -> Self {
                Self(nearest(x))
            }

            fn to_f64(self) -> f64 {
                self.0.pair().to_f64()
            }

            fn to_bits(self) -> u128 {
                self.0.pair().to_words(<$package>::PRECISION)
            }

            fn from_bits(bits: u128) -> Self {
                Self::from_bits(bits)
            }

            #[inline]
            fn try_add(self, other: Self) -> Outcome<Self> {
                Ok(Self(self.0 + other.0))
            }

            #[inline]
            fn try_sub(self, other: Self) -> Outcome<Self> {
                Ok(Self(self.0 - other.0))
            }

            #[inline]
            fn try_mul(self, other: Self) -> Outcome<Self> {
                Ok(Self(self.0 * other.0))
            }

            #[inline]
            fn try_div(self, other: Self) -> Outcome<Self> {
                self.0.divide(other.0).map(Self).map_err(Fault::Fatal)
            }

            #[inline]
            fn try_pow(self, other: Self) -> Outcome<Self> {
                self.0.power(other.0).map(Self).map_err(Fault::Fatal)
            }

            #[inline]
            fn try_neg(self) -> Outcome<Self> {
                Ok(Self(self.0.subtracted_from_zero()))
            }

            #[inline]
            fn bracket(self) -> Self {
                Self(self.0.finish())
            }

            #[inline]
            fn sign(self) -> Ordering {
                self.0.sign()
            }

            #[inline]
            fn compare(self, other: Self) -> Ordering {
                self.0.compare(other.0)
            }

            #[inline]
            fn try_word(self) -> Result<i32, Cause> {
                self.0.fix().map(|(_, word)| word)
            }

            #[inline]
            fn try_whole(self) -> Outcome<Self> {
                self.try_fitr()
            }

            fn try_line(self) -> Result<(u8, u8), Cause> {
                line::group_and_step(Float69::<LONG>::from_words(self.0.pair().to_words(LONG)))
            }

            #[inline]
            fn try_fabs(self) -> Outcome<Self> {
                Ok(Self(self.0.abs().finish()))
            }

            #[inline]
            fn try_fsgn(self) -> Outcome<Self> {
                Ok(match self.sign() {
                    Ordering::Less => Self::from_int(-1),
                    Ordering::Equal => Self::from_int(Self::PROPERTIES.sign_of_zero),
                    Ordering::Greater => Self::from_int(1),
                })
            }

            #[inline]
            fn try_fitr(self) -> Outcome<Self> {
                self.0.fix().map(|(whole, _)| Self(whole)).map_err(Fault::Fatal)
            }

            extended!($number: try_fsqt => square_root, try_fsin => sine, try_fcos => cosine);
            extended!($number: try_fatn => arctangent, try_fexp => exponential, try_flog => logarithm);

            fn try_fran(self, random: &mut Random) -> Outcome<Self> {
                Ok(Self($random(self.0, random)))
            }

            fn read(text: &str) -> Outcome<Self> {
                $spelling.read(text).map(Self).map_err(Fault::Fatal)
            }

            fn print(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
                $print(self.0, format, paper);
                Ok(Warnings::NONE)
            }
        }
    };
}

dialect!(Pdp8(Double<Float69<SHORT>>), FOCAL69, read::FOCAL69, print::focal69, random::focal69);
dialect!(Pdp8Long(Float69<LONG>), FOCAL69, read::FOCAL69, print::focal69, random::focal69);
dialect!(Omsi(Float69<LONG>), FOCAL71, read::FOCAL69, print::focal69, random::focal71);
dialect!(Pdp8Early(Double<Float68>), FOCAL68, read::FOCAL68, print::focal68, random::focal68);
