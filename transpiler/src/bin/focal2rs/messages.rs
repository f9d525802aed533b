//! What the command says on standard error.

use focal2rs::{Diagnostic, Severity};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

const BAD_CALL: u8 = 2;

/// Why a command could not be done.
pub enum Failure {
    Because(String),
    /// Everything has been said, and this is the exit status.
    Said(ExitCode),
}

impl Failure {
    pub fn refused() -> Self {
        Self::Said(BAD_CALL.into())
    }

    /// "cannot read FILE: why".
    pub fn of_file(verb: &str, path: &Path, why: impl Display) -> Self {
        Self::Because(format!("cannot {verb} {}: {why}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        match self {
            Self::Because(why) => {
                say(format_args!("error: {why}"));
                BAD_CALL.into()
            }
            Self::Said(status) => status,
        }
    }
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn show(diagnostics: &[Diagnostic], errors_only: bool) {
    let in_colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    for diagnostic in diagnostics.iter().filter(|diagnostic| !errors_only || diagnostic.severity() == Severity::Error) {
        let gap = if diagnostic.position().is_some() { "\n" } else { "" };
        say(if in_colour { format!("{diagnostic:#}{gap}") } else { format!("{diagnostic}{gap}") });
    }
}
