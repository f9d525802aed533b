//! FOCAL's functions under their own names, and what else emitted arithmetic calls.

use super::operators::{Checked, sure};
use crate::number::Number;
use crate::{Halt, Line};
use std::cmp::Ordering;

macro_rules! functions {
    (sure: $($sure:ident $sure_method:ident)*; checked: $($checked:ident $method:ident)*) => {
        $(
            /// The function of this name, in a dialect where it cannot fail.
            #[inline(always)]
            pub fn $sure<N: Number>(argument: N) -> N {
                sure(argument.$sure_method())
            }
        )*
        $(
            /// The function of this name, where it can fail.
            #[inline(always)]
            pub fn $checked<N: Number>(argument: N) -> Checked<N> {
                Checked(argument.$method())
            }
        )*
    };
}

functions! {
    sure:
        fabs try_fabs  fsgn try_fsgn  fitr try_fitr  fsin try_fsin  fcos try_fcos  fatn try_fatn  fexp try_fexp;
    checked:
        try_fabs try_fabs  try_fsgn try_fsgn  try_fitr try_fitr  try_fsin try_fsin  try_fcos try_fcos
        try_fatn try_fatn  try_fexp try_fexp  fsqt try_fsqt  flog try_flog  flog10 try_flog10  ftan try_ftan
        fasin try_fasin  facos try_facos  fsind try_fsind  fcosd try_fcosd
}

/// A pair of brackets in the listing, which on a PDP-8 can change the last bit of what is inside.
#[inline(always)]
pub fn bracket<N: Number>(inside: N) -> N {
    inside.bracket()
}

/// `^`.
#[inline(always)]
pub fn power<N: Number>(base: N, exponent: N) -> Checked<N> {
    Checked(base.try_pow(exponent))
}

/// Methods that only emitted code needs.
pub trait Conversions: Number {
    /// `^` with a small exponent that is not negative, in a dialect where that cannot fail.
    #[inline(always)]
    fn pow(self, exponent: i32) -> Self {
        sure(self.try_pow(Self::from_int(exponent)))
    }

    /// Whether a FOCAL-10 counter has passed its limit, in the direction of its step.
    #[inline(always)]
    fn is_past(self, limit: Self, step: Self) -> bool {
        self.compare(limit) == if step.sign().is_lt() { Ordering::Less } else { Ordering::Greater }
    }

    /// The integer for a subscript.
    #[inline(always)]
    fn word(self) -> i32 {
        self.try_word().unwrap_or(0)
    }

    /// The same, in a dialect where a subscript can be too large.
    #[inline(always)]
    fn word_at(self, line: Line, column: usize) -> Result<i32, Halt> {
        self.try_word().map_err(|cause| Halt::error(cause, line, column))
    }

    /// The value of a number that is known to be a small integer.
    #[inline(always)]
    fn integer(self) -> i32 {
        self.to_f64() as i32
    }
}

impl<N: Number> Conversions for N {}
