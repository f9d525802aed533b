//! How FOCAL-68 differs from FOCAL-69.

use super::focal69::{self, FOCAL69};
use super::keyboard::{self, Answering};
use crate::Cause;
use crate::dialect::{Profile, dialect, is_modern};
use crate::number::Pdp8Early;

dialect!(Pdp8Early, FOCAL68);

const FOCAL68: Profile = Profile {
    name: "focal68",
    needs_converter: false,
    read_answer: |core, fits| keyboard::answer(core, fits, &ANSWERING),
    list_variables: |core, variables, _| {
        core.tracing = false;
        focal69::list_variables(core, &variables)
    },
    code,
    message: |_, report| format!("?{}\n", report.code),
    #[cfg(feature = "interpreter")]
    editor: &super::editor::FOCAL68,
    ..FOCAL69
};

const ANSWERING: Answering = Answering {
    is_digit: |key| !" +-/*^([<)]>,;=.E\n}".contains(key),
    spaces_follow_signs: false,
    alt_mode_keeps: false,
    ..keyboard::FOCAL69
};

fn code(cause: Cause) -> Option<&'static str> {
    use Cause::*;
    Some(match cause {
        _ if is_modern(cause) => return None,
        Interrupted => "01.00",
        NoSuchLine => "02.07",
        TooManyDigits | AnswerTooLong | Overflow => "02.28",
        GroupOutOfReach => "02.44",
        NoSuchLineToDo | NegativeRoot => "02.46",
        NoSuchGroup => "02.61",
        NoSuchLineToModify => "02.67",
        DivisionByZero => "02.80",
        GroupTooLarge | LineTooLong => "02.87",
        LongStep => "02.;0",
        IntegerTooLarge => "02.;3",
        UnknownFunction => "02.;7",
        BadErase => "03.10",
        BadLogarithm => "03.42",
        LineWithoutStep => "03.50",
        TooDeep | TooManyBrackets | TooManyLoops | OutOfMemory => "03.79",
        BadPower => "03.99",
        IfWithoutBracket => "04.12",
        MissingOperator => "04.13",
        NotAVariable | MissingVariable => "04.18",
        MissingOperatorBeforeBracket => "04.33",
        MissingEquals => "04.39",
        MismatchedBrackets => "04.45",
        ExcessBracket => "04.53",
        BadLoopEnd => "04.61",
        TwoPoints => "04.93",
        PointAfterStep => "04.:2",
        FunctionWithoutBracket => "04.;0",
        MissingOperand => "04.;9",
        EmptyIf => "05.11",
        UnavailableCommand => "05.28",
        LoopWithoutBody | SteppedLoopWithoutBody => "05.60",
        UnfilledFunction | HostFailed => "05.;6",
        _ => "02.29",
    })
}
