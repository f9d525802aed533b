//! The arithmetic of each machine, bit for bit, and its `f64` counterpart.

mod binary;
mod bk;
mod chop;
mod digits;
mod fault;
mod native;
mod pdp10;
mod pdp8;
mod random;
mod scan;

pub use bk::Bk;
pub use fault::{Fault, Outcome, Warnings};
pub use native::Native;
pub use pdp8::{Omsi, Pdp8, Pdp8Early, Pdp8Long};
pub use pdp10::Pdp10;
pub use random::Random;

use crate::Cause;
use std::cmp::Ordering;
use std::fmt::Debug;

/// The layout that `TYPE %` chose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Format {
    /// The part before the point: 8 in `%8.04`.
    pub width: u8,
    /// The part after the point, in hundredths: 4 in `%8.04`, 40 in `%8.4`.
    pub decimals: u8,
    /// Width and decimals of FOCAL-10's `%E` format.
    pub exponential: (u8, u8),
}

/// What the transpiler may assume about a number type.
#[derive(Clone, Copy, Debug)]
pub struct Properties {
    /// While operands and result lie within these bounds, `+ - *`, negation, brackets, FABS, FSGN, FITR,
    /// comparison and `try_word` on `from_int` values agree bit for bit with integer arithmetic.
    pub integers: (i32, i32),
    /// Whether `+ - *` or negation can fault.
    pub arithmetic_faults: bool,
    /// Whether FABS, FSGN, FITR, FSIN, FCOS, FATN, FEXP or `try_word` can fault.
    pub functions_fault: bool,
    /// Whether `bracket` can change a value.
    pub brackets_matter: bool,
    /// Whether FITR of one natural number over another, within [`Self::DIVISION_BOUNDS`], is integer division.
    pub divides_exactly: bool,
    /// FSGN(0).
    pub sign_of_zero: i32,
}

impl Properties {
    /// A larger dividend has a quotient that may be cut short, and a larger divisor one that FITR may round up.
    pub const DIVISION_BOUNDS: (i64, i64) = (1 << 21, 4000);
}

/// A dialect's numbers. Every function includes the normalising that its dialect does on the result.
pub trait Number: Copy + Default + Debug + Send + Sync + 'static {
    /// What the transpiler may assume.
    const PROPERTIES: Properties;
    /// Zero.
    const ZERO: Self;

    /// The number that the literal `n` has if it is read exactly.
    fn from_int(n: i32) -> Self;
    /// The nearest number; the largest one if `x` is beyond it.
    fn from_f64(x: f64) -> Self;
    /// The nearest `f64`.
    fn to_f64(self) -> f64;
    /// The words that the original stores, first word highest. Emitted constants and saved files hold these.
    fn to_bits(self) -> u128;
    /// The inverse of `to_bits`. Any pattern gives some valid number.
    fn from_bits(bits: u128) -> Self;

    /// `self + other`.
    fn try_add(self, other: Self) -> Outcome<Self>;
    /// `self - other`.
    fn try_sub(self, other: Self) -> Outcome<Self>;
    /// `self * other`.
    fn try_mul(self, other: Self) -> Outcome<Self>;
    /// `self / other`.
    fn try_div(self, other: Self) -> Outcome<Self>;
    /// `self ^ other`.
    fn try_pow(self, other: Self) -> Outcome<Self>;
    /// A leading minus.
    fn try_neg(self) -> Outcome<Self>;
    /// What a pair of brackets does to the value inside.
    fn bracket(self) -> Self;
    /// How the number compares with zero.
    fn sign(self) -> Ordering;
    /// The sign of `self - other`. Where the subtraction would fault, the order of the values.
    fn compare(self, other: Self) -> Ordering;

    /// The integer that the dialect takes for a subscript or a device argument, before any masking.
    fn try_word(self) -> Result<i32, Cause>;
    /// That integer as a number: what FCHR, FOUT, FDIS and their kin give back.
    fn try_whole(self) -> Outcome<Self>;
    /// A computed line number, as group and step. The BK's step is in 256ths, any other in hundredths.
    fn try_line(self) -> Result<(u8, u8), Cause>;

    /// FABS.
    fn try_fabs(self) -> Outcome<Self>;
    /// FSGN.
    fn try_fsgn(self) -> Outcome<Self>;
    /// FITR.
    fn try_fitr(self) -> Outcome<Self>;
    /// FSQT.
    fn try_fsqt(self) -> Outcome<Self>;
    /// FSIN.
    fn try_fsin(self) -> Outcome<Self>;
    /// FCOS.
    fn try_fcos(self) -> Outcome<Self>;
    /// FATN, which the BK spells FATAN.
    fn try_fatn(self) -> Outcome<Self>;
    /// FEXP.
    fn try_fexp(self) -> Outcome<Self>;
    /// FLOG.
    fn try_flog(self) -> Outcome<Self>;
    /// FLOG10, on the BK and in FOCAL-10.
    fn try_flog10(self) -> Outcome<Self> {
        Err(Fault::Fatal(Cause::UnknownFunction))
    }
    /// FTAN, on the BK.
    fn try_ftan(self) -> Outcome<Self> {
        Err(Fault::Fatal(Cause::UnknownFunction))
    }
    /// FASIN, on the BK.
    fn try_fasin(self) -> Outcome<Self> {
        Err(Fault::Fatal(Cause::UnknownFunction))
    }
    /// FACOS, on the BK.
    fn try_facos(self) -> Outcome<Self> {
        Err(Fault::Fatal(Cause::UnknownFunction))
    }
    /// FSIND, in FOCAL-10.
    fn try_fsind(self) -> Outcome<Self> {
        Err(Fault::Fatal(Cause::UnknownFunction))
    }
    /// FCOSD, in FOCAL-10.
    fn try_fcosd(self) -> Outcome<Self> {
        Err(Fault::Fatal(Cause::UnknownFunction))
    }
    /// FRAN.
    fn try_fran(self, random: &mut Random) -> Outcome<Self>;

    /// The signed `word` that FX or FP read, after `self` was their last argument. The BK lets a byte of it through.
    fn bus_word(self, word: i16) -> Self {
        Self::from_int(word.into())
    }

    /// Reads an optional sign and a literal from the start of upper-case `text`, and ignores what follows.
    fn read(text: &str) -> Outcome<Self>;
    /// Appends the number as TYPE prints it, from its sign on, without allocating.
    fn print(self, format: Format, paper: &mut String) -> Result<Warnings, Cause>;
    /// The same, as `TYPE $` prints it.
    fn print_listed(self, format: Format, paper: &mut String) -> Result<Warnings, Cause> {
        self.print(format, paper)
    }
}
