//! Operators, so that emitted arithmetic reads like arithmetic.
//!
//! An operation that cannot fail in a dialect gives a number. One that can gives a [`Checked`], which
//! takes part in further operations and is settled with [`At::at`].

use crate::Line;
use crate::dialect::Dialect;
use crate::error::Halt;
use crate::machine::Machine;
use crate::number::Bk;
use crate::number::Pdp10;
use crate::number::{Fault, Native, Number, Outcome};
use crate::number::{Omsi, Pdp8, Pdp8Early, Pdp8Long};
use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

/// A number, or the first fault in working it out.
#[derive(Clone, Copy, Debug)]
pub struct Checked<N>(pub(super) Outcome<N>);

/// Something that may have gone wrong, and can be told where.
pub trait At<N: Dialect>: Sized {
    /// The value, or the error at this place.
    fn at(self, line: Line, column: usize) -> Result<N, Halt>;
    /// The value, after FOCAL-10's warnings about this place.
    fn or_warn(self, m: &mut Machine<N>, line: Line, column: usize) -> Result<N, Halt>;
}

impl<N: Dialect> At<N> for Outcome<N> {
    #[inline(always)]
    fn at(self, line: Line, column: usize) -> Result<N, Halt> {
        match self {
            Ok(value) | Err(Fault::Warned(value, _)) => {
                Ok(if N::PROFILE.normalises_results { value.bracket() } else { value })
            }
            Err(Fault::Fatal(cause)) => Err(Halt::error(cause, line, column)),
        }
    }

    #[inline(always)]
    fn or_warn(self, m: &mut Machine<N>, line: Line, column: usize) -> Result<N, Halt> {
        match self {
            Ok(value) => Ok(value),
            Err(Fault::Warned(value, warnings)) => m.warn_at(line, column, warnings).map(|()| value),
            Err(Fault::Fatal(cause)) => Err(Halt::error(cause, line, column)),
        }
    }
}

impl<N: Dialect> At<N> for Checked<N> {
    #[inline(always)]
    fn at(self, line: Line, column: usize) -> Result<N, Halt> {
        self.0.at(line, column)
    }

    #[inline(always)]
    fn or_warn(self, m: &mut Machine<N>, line: Line, column: usize) -> Result<N, Halt> {
        self.0.or_warn(m, line, column)
    }
}

/// A result whose error the original would report under another line's number.
pub trait Blame {
    /// Names `current` as the current line.
    fn blame(self, current: Line) -> Self;
}

impl<T> Blame for Result<T, Halt> {
    #[inline(always)]
    fn blame(self, current: Line) -> Self {
        self.map_err(|halt| halt.blame(current))
    }
}

/// The value of an operation that the transpiler knows cannot fail.
#[inline(always)]
pub(super) fn sure<N: Number>(outcome: Outcome<N>) -> N {
    outcome.unwrap_or(N::ZERO)
}

/// One operator for a number type, with a number or an integer on either side.
macro_rules! operator {
    ($number:ty, $trait:ident $method:ident $checked:ident, $output:ty, $finish:expr) => {
        operator!(@one $trait $method $checked, $number, $number, $output, $finish, |left, right| (left, right));
        operator!(@one $trait $method $checked, i32, $number, $output, $finish, |left, right| (<$number>::from_int(left), right));
    };
    (@integer $number:ty, $trait:ident $method:ident $checked:ident, $output:ty, $finish:expr) => {
        operator!(@one $trait $method $checked, $number, i32, $output, $finish, |left, right| (left, <$number>::from_int(right)));
    };
    (@one $trait:ident $method:ident $checked:ident, $left:ty, $right:ty, $output:ty, $finish:expr, |$a:ident, $b:ident| $numbers:expr) => {
        impl $trait<$right> for $left {
            type Output = $output;

            #[inline(always)]
            fn $method(self, $b: $right) -> $output {
                let $a = self;
                let (left, right) = $numbers;
                $finish(left.$checked(right))
            }
        }
    };
}

/// All operators of a number type whose `+ - *` give `$output`. Division by an integer does too: the
/// transpiler writes it only for one that is not zero.
macro_rules! operators {
    ($number:ty, $output:ty, $finish:expr) => {
        operator!($number, Add add try_add, $output, $finish);
        operator!($number, Sub sub try_sub, $output, $finish);
        operator!($number, Mul mul try_mul, $output, $finish);
        operator!($number, Div div try_div, Checked<$number>, Checked);
        operator!(@integer $number, Add add try_add, $output, $finish);
        operator!(@integer $number, Sub sub try_sub, $output, $finish);
        operator!(@integer $number, Mul mul try_mul, $output, $finish);
        operator!(@integer $number, Div div try_div, $output, $finish);

        impl Neg for $number {
            type Output = $output;

            #[inline(always)]
            fn neg(self) -> $output {
                $finish(self.try_neg())
            }
        }

        comparisons!($number, $number, |other| *other);
        comparisons!($number, i32, |other| <$number>::from_int(*other));
    };
}

/// Numbers compare as IF sees their difference.
macro_rules! comparisons {
    ($number:ty, $other:ty, |$name:ident| $converted:expr) => {
        impl PartialEq<$other> for $number {
            #[inline(always)]
            fn eq(&self, $name: &$other) -> bool {
                self.compare($converted).is_eq()
            }
        }

        impl PartialOrd<$other> for $number {
            #[inline(always)]
            fn partial_cmp(&self, $name: &$other) -> Option<Ordering> {
                Some(self.compare($converted))
            }
        }
    };
}

macro_rules! sure_operators {
    ($($number:ty),*) => {$(
        operators!($number, $number, sure);
        sure_operators!(@assign $number, AddAssign add_assign Add add, SubAssign sub_assign Sub sub, MulAssign mul_assign Mul mul);
    )*};
    (@assign $number:ty, $($trait:ident $method:ident $plain:ident $operation:ident),*) => {$(
        impl<Right> $trait<Right> for $number where Self: $plain<Right, Output = Self> {
            #[inline(always)]
            fn $method(&mut self, right: Right) {
                *self = $plain::$operation(*self, right);
            }
        }
    )*};
}

sure_operators!(Pdp8, Pdp8Early, Pdp8Long, Omsi, Native<Pdp8>, Native<Pdp8Early>, Native<Pdp8Long>, Native<Omsi>);
sure_operators!(Native<Bk>);
sure_operators!(Native<Pdp10>);
operators!(Bk, Checked<Bk>, Checked);
operators!(Pdp10, Checked<Pdp10>, Checked);

/// On the BK every operator can fail, so a whole expression is worked out before it is settled.
macro_rules! chained {
    ($($trait:ident $method:ident $checked:ident),*) => {$(
        chained!(@one $trait $method $checked, Checked<Bk>, Checked<Bk>);
        chained!(@one $trait $method $checked, Checked<Bk>, Bk);
        chained!(@one $trait $method $checked, Checked<Bk>, i32);
        chained!(@one $trait $method $checked, Bk, Checked<Bk>);
        chained!(@one $trait $method $checked, i32, Checked<Bk>);
    )*};
    (@one $trait:ident $method:ident $checked:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Checked<Bk>;

            #[inline(always)]
            fn $method(self, right: $right) -> Checked<Bk> {
                match (Checked::from(self).0, Checked::from(right).0) {
                    (Ok(left), Ok(right)) => Checked(left.$checked(right)),
                    (Err(fault), _) | (_, Err(fault)) => Checked(Err(fault)),
                }
            }
        }
    };
}

chained!(Add add try_add, Sub sub try_sub, Mul mul try_mul, Div div try_div);

impl From<Bk> for Checked<Bk> {
    #[inline(always)]
    fn from(value: Bk) -> Self {
        Self(Ok(value))
    }
}

impl From<i32> for Checked<Bk> {
    #[inline(always)]
    fn from(value: i32) -> Self {
        Bk::from_int(value).into()
    }
}
