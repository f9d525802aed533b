//! FOCAL-69, with 6 digits or with the 10-digit overlay.

use super::keyboard;
use crate::dialect::{Control, Profile, dialect, is_modern};
use crate::machine::{Core, Listed};
use crate::number::{Format, Pdp8, Pdp8Long};
use crate::{Cause, Line};

dialect!(Pdp8, FOCAL69);
dialect!(Pdp8Long, FOUR_WORD);

pub(in crate::dialect) const FOCAL69: Profile = Profile {
    name: "focal69",
    control: Control {
        needs_target: true,
        do_line_sets_line: false,
        line_is_a_range: false,
        loop_keeps_line: false,
        loop_counts_down: false,
        counter_outlives_erase: true,
    },
    index_bits: 12,
    mention_creates: true,
    permanent: &[],
    answers_read_variables: false,
    has_strings: false,
    warns: false,
    normalises_results: false,
    has_screen: false,
    line: |group, step| Line::new(group.into(), u16::from(step) * 10),
    first_format: Format { width: 8, decimals: 4, exponential: (0, 0) },
    number_prefix: "=",
    cue: ":",
    carriage_return: "\r",
    counts_columns: false,
    break_key: '\x03',
    prints_nul: false,
    feed_pairs_with_return: false,
    traces_on_terminal: false,
    trace_survives_prompt: false,
    error_closes_files: false,
    needs_converter: true,
    fnew_is_identity: false,
    read_answer: |core, fits| keyboard::answer(core, fits, &keyboard::FOCAL69),
    list_variables: |core, variables, _| list_variables(core, &variables),
    delete_file: |core, _| Err(core.fail(Cause::UnavailableCommand)),
    code,
    message: |_, report| match report.label {
        line if line.is_stored() && line != Line::ZERO => format!("?{} @ {line} \n", report.code),
        _ => format!("?{} \n", report.code),
    },
    #[cfg(feature = "interpreter")]
    editor: &super::editor::FOCAL69,
};

pub(super) const FOUR_WORD: Profile = Profile {
    name: "focal69-4word",
    // FOR saves its place in the text as if that were a number. The fourth word after it is the current line.
    control: Control { loop_keeps_line: true, ..FOCAL69.control },
    first_format: Format { width: 0, decimals: 0, exponential: (0, 0) },
    ..FOCAL69
};

pub(super) fn list_variables(core: &Core, variables: &[Listed]) -> String {
    let line = |Listed { name, index, value, .. }: &Listed| {
        // Tens above 9 run on through ASCII.
        let [tens, units] = [index % 128 / 10, index % 128 % 10].map(|digit| char::from(b'0' + digit as u8));
        // The name is printed by the scanner's own routine, so the trace shows each character again.
        let doubled = |text: String| if core.tracing { text.chars().flat_map(|c| [c, c]).collect() } else { text };
        let label = format!("{}{tens}{units}{}", doubled(format!("{name:@<2}(")), doubled(")".into()));
        format!("{label}{}{value}\n", core.number_prefix())
    };
    variables.iter().map(line).collect()
}

pub(super) fn code(cause: Cause) -> Option<&'static str> {
    use Cause::*;
    Some(match cause {
        _ if is_modern(cause) => return None,
        Interrupted => "01.00",
        LineWithoutStep | BadLineNumber => "01.40",
        GroupTooLarge => "01.78",
        TwoPoints | PointAfterStep => "01.96",
        LongStep => "01.:5",
        GroupZero => "01.;4",
        NoSuchGroup => "02.32",
        NoSuchLineToDo => "02.52",
        TooDeep | TooManyBrackets | TooManyLoops | LineTooLong | OutOfMemory => "02.79",
        NoSuchLine => "03.05",
        MissingEquals => "04.39",
        ExcessBracket => "04.52",
        BadLoopEnd => "04.60",
        MissingArgument => "04.:3",
        NoSuchLineToModify => "05.48",
        NotAVariable | MissingVariable => "06.06",
        MissingOperator => "07.22",
        MissingOperatorBeforeBracket => "07.38",
        FunctionWithoutBracket => "07.:9",
        MissingOperand | UnknownFunction => "07.;6",
        MismatchedBrackets | IfWithoutBracket | EmptyIf => "08.47",
        BadErase => "09.11",
        BadLogarithm => "20.34",
        TooManyDigits | AnswerTooLong | Overflow => "23.36",
        BadPower => "26.99",
        DivisionByZero => "28.73",
        NegativeRoot => "30.05",
        UnfilledFunction | HostFailed | NoConverter | LoopWithoutBody => "31.<7",
        _ => "03.28",
    })
}
