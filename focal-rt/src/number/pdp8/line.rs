//! The computed line numbers of FOCAL-71.

use super::focal69::Float69;
use super::package::Package;
use super::pair::{HALF, LONG, Pair};
use crate::Cause;

type Float = Float69<LONG>;

/// The group is the integer part, and the step is the rest, rounded to hundredths.
pub fn group_and_step(x: Float) -> Result<(u8, u8), Cause> {
    let group = match x.fix()?.1 & 0o7777 {
        group @ ..32 => group as u8,
        32..2080 => return Err(Cause::GroupTooLarge),
        _ => return Err(Cause::BadLineNumber),
    };
    // The integer part is not normalised, so the subtraction keeps only 11 bits of the fraction.
    let fraction = -Float::from_pair(x.integer_part()) + x;
    let (_, step) = (fraction * Float::from_int(100) + Float::from_pair(Pair::new(0, HALF))).fix()?;
    match step {
        _ if group == 0 && step != 0 => Err(Cause::GroupZero),
        0..=100 => Ok((group, step as u8)),
        _ => Err(Cause::BadLineNumber),
    }
}
