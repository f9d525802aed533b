//! What the failing files are refused for, where it cannot be reached or the listing is `historic`.

#![deny(warnings)]
#![forbid(unsafe_code)]

use focal_macro::{focal, include_focal};
use focal_rt::{Cause, Program};

fn causes(mut program: Program, groups: u8) -> Vec<Cause> {
    (1..=groups).map(|group| program.call(group).unwrap_err().cause()).collect()
}

fn main() {
    use Cause::*;

    let mut unreached = focal! {
        01.10 TYPE "FINE";QUIT
        01.20 ZAP;GOTO 9.9
    };
    assert_eq!(unreached.run_with("").unwrap(), "FINE");

    assert_eq!(causes(focal! { historic, 01.10 ZAP }, 1), [UnknownCommand]);
    assert_eq!(causes(focal!("01.10 GOTO 9.9", historic), 1), [NoSuchLine]);
    assert_eq!(
        causes(include_focal!("../fail/listings/focal69.fcl", historic, dialect = "focal69"), 26),
        [
            UnknownCommand,
            NotAVariable,
            MissingVariable,
            MissingEquals,
            ExcessBracket,
            BadLoopEnd,
            LoopWithoutBody,
            SteppedLoopWithoutBody,
            MissingOperator,
            MissingOperatorBeforeBracket,
            MissingOperand,
            MismatchedBrackets,
            FunctionWithoutBracket,
            UnknownFunction,
            MissingArgument,
            IfWithoutBracket,
            BadErase,
            GroupZero,
            GroupTooLarge,
            TwoPoints,
            PointAfterStep,
            LongStep,
            NoSuchLine,
            NoSuchLine,
            NoSuchGroup,
            NoSuchLineToDo,
        ]
    );
    assert_eq!(
        causes(include_focal!("../fail/listings/focal68.fcl", historic, dialect = "focal68"), 4),
        [UnavailableCommand, EmptyIf, GroupOutOfReach, TooManyDigits]
    );
    assert_eq!(
        causes(include_focal!("../fail/listings/focal71.fcl", historic, dialect = "focal71"), 6),
        [UnknownLibraryCommand, UnknownFileCommand, BadRestore, BadFileName, MissingFileName, UnknownDevice]
    );
    assert_eq!(
        causes(include_focal!("../fail/listings/focal10.fcl", historic, dialect = "focal10"), 3),
        [BadChannel, UnexpectedCharacter, NoSuchLine]
    );
    assert_eq!(
        causes(include_focal!("../fail/listings/bk.fcl", historic, dialect = "bk"), 2),
        [BadLineNumber, NoSuchGroup]
    );

    let mut wrapped = focal!(historic, "01.10 TYPE %1,1,\n   2+3");
    assert_eq!(wrapped.run_with("").unwrap(), "= 1= 5");
}
