//! FOCAL-10, for the DECsystem-10.

#[cfg(feature = "interpreter")]
mod editor;
mod files;
mod keyboard;
mod system;

use super::pdp8::focal69::FOCAL69;
use super::{Control, Profile, Report, dialect, is_modern};
use crate::machine::{Core, Listed, Machine};
use crate::number::{Format, Pdp10};
use crate::{Cause, Halt};

dialect!(Pdp10, FOCAL10, {
    fn character(m: &mut Machine<Self>, code: Self) -> Result<Self, Halt> {
        system::character(m, code)
    }
});

const FOCAL10: Profile = Profile {
    name: "focal10",
    control: Control {
        needs_target: false,
        do_line_sets_line: true,
        line_is_a_range: true,
        loop_keeps_line: true,
        loop_counts_down: true,
        counter_outlives_erase: false,
    },
    index_bits: 18,
    mention_creates: false,
    has_strings: true,
    warns: true,
    first_format: Format { width: 8, decimals: 4, exponential: (5, 4) },
    traces_on_terminal: true,
    trace_survives_prompt: true,
    error_closes_files: true,
    fnew_is_identity: true,
    read_answer: |core, _| keyboard::number(core),
    list_variables,
    delete_file: files::delete,
    code,
    message,
    #[cfg(feature = "interpreter")]
    editor: &editor::FOCAL10,
    ..FOCAL69
};

/// Lists the variables as the SET commands that would make them again.
fn list_variables(_: &mut Core, mut variables: Vec<Listed>, words: bool) -> String {
    variables.sort_by_key(|variable| (variable.name.ends_with('$'), variable.name, variable.index));
    let mut listing = String::from("\n");
    for Listed { name, index, value, bits } in variables {
        let subscript = if index == 0 { String::new() } else { format!("({index})") };
        let value = match name.ends_with('$') {
            true => format!("\t\"{}\"", value.chars().map(spelled).collect::<String>()),
            false if words => format!("{value}\t;C {:012o} {:012o}", bits >> 36, bits % (1 << 36)),
            false => value,
        };
        listing += &format!("S {name}{subscript}\t={value}\n");
    }
    listing
}

fn spelled(character: char) -> String {
    if character.is_ascii_control() || character == '"' {
        format!("\"+FCHR$({})+\"", character as u8)
    } else {
        character.into()
    }
}

fn code(cause: Cause) -> Option<&'static str> {
    use Cause::*;
    Some(match cause {
        _ if is_modern(cause) => return None,
        Interrupted => return None,
        UnknownCommand | UnknownLibraryCommand | UnknownFileCommand => "Illegal command",
        BadLineNumber | BadChannel => "Illegal number",
        NotAVariable | MissingVariable => "Illegal variable",
        MismatchedBrackets => "Mismatched parentheses",
        NoSuchLine | NoSuchLineToModify => "Nonexistent line",
        UnknownDevice => "INIT error  ",
        Overflow | DivisionByZero => "Floating-point overflow",
        Underflow => "Floating-point underflow",
        NegativeRoot => "Imaginary roots required",
        BadFormat => "Illegal format (ignored)",
        ChannelNotOpen => "Channel not correctly INITted",
        FileNotFound => "LOOKUP error  0",
        StorageFailed | FileTooLarge | DamagedFile => "Input-output error",
        TooDeep | TooManyBrackets | TooManyLoops => "Push-down list overflow",
        OutOfMemory | LineTooLong | AnswerTooLong => "Not enough core",
        _ => "Unexpected character",
    })
}

/// The message, the running line, and a pointer under the first character not yet passed.
fn message(core: &Core, report: &Report) -> String {
    let mark = if report.fatal { '?' } else { '%' };
    let heading = format!("{mark}\n{mark}{}", report.code);
    let (Some(site), Some(text)) = (report.site, &report.text) else { return heading + "\n" };
    let shown = core.misnumbered.filter(|(line, _)| *line == site.line).map_or(site.line, |(_, shown)| shown);
    let (number, margin) = if shown.is_stored() { (format!("{shown}\t"), "\t") } else { (String::new(), "") };
    let pointer = site.column.map_or(String::new(), |column| {
        let width = text.chars().take(column).fold(0, |width, character| match character {
            '\t' => width / 8 * 8 + 8,
            _ => width + usize::from(!character.is_control()),
        });
        format!("{margin}{:width$}^\n", "")
    });
    format!("{heading}\n{number}{text}\n{pointer}")
}
