//! What each dialect does its own way: one module each, behind one trait.

pub(crate) mod bk;
pub(crate) mod focal10;
pub(crate) mod pdp8;

use crate::error::Site;
use crate::host::Options;
use crate::machine::{Core, Listed, Machine};
use crate::number::{Format, Number};
use crate::process::Run;
use crate::{Cause, Halt, Line};
use std::process::ExitCode;

/// A number type, together with the dialect whose numbers it holds.
pub trait Dialect: Number {
    /// The dialect's choices.
    const PROFILE: &'static Profile;
    /// Whether the numbers are `f64` and not the machine's own.
    const IS_NATIVE: bool;

    /// Runs a whole process. Each type has its own copy, so that it is compiled here and not for every program.
    #[doc(hidden)]
    fn launch(options: &Options, polls_interrupt: bool, run: Run<Self>) -> ExitCode;

    /// The value of an answer to ASK.
    fn evaluate_answer(m: &mut Machine<Self>, answer: &str) -> Result<Self, Halt> {
        m.site.column = None;
        m.settle(Self::read(answer))
    }

    /// FCHR.
    fn character(m: &mut Machine<Self>, _code: Self) -> Result<Self, Halt> {
        Err(m.fail(Cause::UnknownFunction))
    }
}

/// The choices of one dialect, as data. A dialect that descends from another names only what differs.
pub struct Profile {
    /// The name that `--dialect` takes.
    pub(crate) name: &'static str,
    /// How DO and FOR treat the current line.
    pub control: Control,
    /// The bits of an index, which the subscripts share.
    pub index_bits: u32,
    /// Whether naming a variable creates it, and not only storing something in it.
    pub mention_creates: bool,
    /// Variables that always exist and survive ERASE, with their first values.
    pub permanent: &'static [(&'static str, i32)],
    /// Whether an answer to ASK is an expression, which may read any variable.
    pub answers_read_variables: bool,
    /// Whether there are strings, and names of three letters.
    pub(crate) has_strings: bool,
    /// Whether a fault in arithmetic is only a warning.
    pub warns: bool,
    /// Whether every finished expression is normalised, as a bracketed one is.
    pub normalises_results: bool,
    /// Whether the machine has a screen, and keeps the original's pace by the line.
    pub has_screen: bool,
    /// The line that a computed group and step name.
    pub(crate) line: fn(u8, u8) -> Line,
    pub(crate) first_format: Format,
    /// What TYPE prints before a number.
    pub(crate) number_prefix: &'static str,
    /// What ASK prints before it reads.
    pub(crate) cue: &'static str,
    pub(crate) carriage_return: &'static str,
    pub(crate) counts_columns: bool,
    /// The key that stops a PDP-8, as Ctrl-C always does.
    pub(crate) break_key: char,
    pub(crate) prints_nul: bool,
    /// Whether a line feed and then a carriage return make one new line, as the other order does.
    pub(crate) feed_pairs_with_return: bool,
    pub(crate) traces_on_terminal: bool,
    pub(crate) trace_survives_prompt: bool,
    pub(crate) error_closes_files: bool,
    pub(crate) needs_converter: bool,
    /// Whether FNEW gives back its argument when the host has not supplied it.
    pub(crate) fnew_is_identity: bool,
    /// Prompts for an answer and reads it. It is told whether the digits so far still fit in a number.
    pub(crate) read_answer: fn(&mut Core, Fits) -> Result<Answer, Halt>,
    /// `$`, given the variables in order of creation and whether their words are wanted.
    pub(crate) list_variables: fn(&mut Core, Vec<Listed>, bool) -> String,
    pub(crate) delete_file: fn(&mut Core, &str) -> Result<(), Halt>,
    /// The original's code for an error, or the nearest it has.
    pub(crate) code: fn(Cause) -> Option<&'static str>,
    /// All that the original prints for an error.
    pub(crate) message: fn(&Core, &Report) -> String,
    #[cfg(feature = "interpreter")]
    pub(crate) editor: &'static crate::interpreter::Editor,
}

impl Profile {
    /// Whether a variable of this name holds a string.
    pub fn is_text(&self, name: &str) -> bool {
        self.has_strings && name.ends_with('$')
    }

    /// The characters of a name that count, if a variable can have it.
    pub(crate) fn stored_name(&self, name: &str) -> Option<String> {
        let name = if self.has_screen { name.to_owned() } else { name.to_ascii_uppercase() };
        let stem = if self.has_strings { name.strip_suffix('$').unwrap_or(&name) } else { &name };
        let is_valid = match self.has_strings {
            true => stem.starts_with(char::is_alphabetic) && stem.chars().all(|c| c.is_ascii_alphanumeric()),
            false => {
                stem.starts_with(|c| !matches!(c, '0'..='9' | '.' | 'F'))
                    && stem.chars().all(|c| c.is_ascii_graphic() && !"+-/*^([<)]>,;=".contains(c))
            }
        };
        let length = if self.has_strings { 3 } else { 2 };
        is_valid.then(|| format!("{stem:.length$}{}", &name[stem.len()..]))
    }

    /// Where an error about some characters is reported: FOCAL-10's pointer stands after them.
    pub fn column_of(&self, span: &std::ops::Range<usize>) -> usize {
        if self.warns { span.end } else { span.start }
    }
}

pub(crate) type Fits = fn(&str) -> bool;

/// How DO and FOR treat the current line.
#[derive(Clone, Copy, Debug)]
pub struct Control {
    /// Whether DO of a missing line or group is an error.
    pub needs_target: bool,
    /// Whether DO of a line makes it current.
    pub do_line_sets_line: bool,
    /// Whether DO of a line runs it again when it is the next after the current one.
    pub line_is_a_range: bool,
    /// Whether FOR restores the current line after each pass.
    pub loop_keeps_line: bool,
    /// Whether a negative step counts down, and a loop ends when its counter has been erased.
    pub loop_counts_down: bool,
    /// Whether a loop goes on counting in the storage of a counter that has been erased.
    pub counter_outlives_erase: bool,
}

/// What was typed at ASK.
pub(crate) enum Answer {
    /// The variable keeps its value.
    Keep,
    Text(String),
}

/// An error or a warning, for a dialect to put in its own words.
pub(crate) struct Report {
    pub code: &'static str,
    /// The current line.
    pub label: Line,
    pub site: Option<Site>,
    /// The text at the site.
    pub text: Option<String>,
    pub fatal: bool,
}

/// Whether an error comes from outside the machine, so that no original has words for it.
fn is_modern(cause: Cause) -> bool {
    matches!(cause, Cause::OutOfInput | Cause::TerminalFailed | Cause::StepLimit)
}

/// Ties a dialect's exact number type and its `f64` counterpart to its profile.
macro_rules! dialect {
    (@one $number:ty, $is_native:expr, $profile:expr, $($own:item)*) => {
        impl $crate::dialect::Dialect for $number {
            const PROFILE: &'static $crate::dialect::Profile = &$profile;
            const IS_NATIVE: bool = $is_native;

            #[inline(never)]
            fn launch(options: &$crate::host::Options, polls: bool, run: $crate::process::Run<Self>) -> std::process::ExitCode {
                $crate::process::launch(options, polls, run)
            }

            $($own)*
        }
    };
    ($exact:ty, $profile:expr $(, { $($own:item)* })?) => {
        $crate::dialect::dialect!(@one $exact, false, $profile, $($($own)*)?);
        $crate::dialect::dialect!(@one $crate::number::Native<$exact>, true, $profile, $($($own)*)?);
    };
}
use dialect;
