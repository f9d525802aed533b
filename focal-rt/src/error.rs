//! How a run ends early.

use crate::{Cause, Line};
use std::{fmt, io};

/// Any error of the host's own.
pub type HostError = Box<dyn std::error::Error + Send + Sync>;

/// A place in the program's text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Site {
    pub line: Line,
    /// Counted in characters from 0.
    pub column: Option<usize>,
}

/// Why and where a run failed.
///
/// `{}` gives one line. `{:#}` adds the program's line with a caret under the place.
#[derive(Debug)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Debug)]
pub(crate) struct Details {
    pub cause: Cause,
    pub site: Option<Site>,
    /// The line that the original names, where that may differ from the site's.
    pub label: Option<Line>,
    /// The text at the site.
    pub text: Option<String>,
    pub code: Option<&'static str>,
    pub message: String,
    pub source: Option<HostError>,
}

impl Error {
    pub(crate) fn new(cause: Cause) -> Self {
        let message = String::new();
        Self(Box::new(Details { cause, site: None, label: None, text: None, code: None, message, source: None }))
    }

    pub(crate) fn because(mut self, source: impl Into<HostError>) -> Self {
        self.0.source = Some(source.into());
        self
    }

    /// What went wrong.
    pub fn cause(&self) -> Cause {
        self.0.cause
    }

    /// The line in which it went wrong, unless that was outside the program's numbered lines.
    pub fn line(&self) -> Option<Line> {
        self.0.site.map(|site| site.line).or(self.0.label).filter(|line| line.is_stored())
    }

    /// The place in that line's text, counted in characters from 0.
    pub fn column(&self) -> Option<usize> {
        self.0.site?.column
    }

    /// The original's code, such as `28.73`, if it had one for this error. FOCAL-10's codes are phrases.
    pub fn code(&self) -> Option<&str> {
        self.0.code
    }

    /// All that the original would have printed. Empty if it had no such error.
    pub fn original_message(&self) -> &str {
        &self.0.message
    }

    /// The line as a listing shows it, and under it a caret.
    fn write_excerpt(&self, f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
        const REACH: usize = 60;
        let number = self.line().map_or("*".to_owned(), |line| format!("{line} "));
        let skipped = self.column().unwrap_or(0).saturating_sub(REACH);
        let shown = text.chars().skip(skipped).take(2 * REACH).map(|c| if c.is_control() { ' ' } else { c });
        let number = if skipped > 0 { number + "..." } else { number };
        write!(f, "\n  |\n  | {number}{}", shown.collect::<String>())?;
        self.column().map_or(Ok(()), |column| write!(f, "\n  | {:1$}^", "", number.len() + column - skipped))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.cause())?;
        if let Some(line) = self.line() {
            write!(f, " in line {line}")?;
        }
        if let Some(code) = self.code().filter(|code| code.starts_with(|c: char| c.is_ascii_digit())) {
            write!(f, " (?{code})")?;
        }
        if let Some(source) = &self.0.source {
            write!(f, ": {source}")?;
        }
        match &self.0.text {
            Some(text) if f.alternate() => self.write_excerpt(f, text),
            _ => Ok(()),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }
}

/// Ends a run from any depth: QUIT, leaving FOCAL, or an error. One pointer wide, so that `?` is cheap.
#[derive(Debug)]
pub struct Halt(pub(crate) Box<Stop>);

#[derive(Debug)]
pub(crate) enum Stop {
    Quit,
    Exit,
    Error(Error),
}

impl Halt {
    /// QUIT.
    #[cold]
    pub fn quit() -> Self {
        Self(Box::new(Stop::Quit))
    }

    /// Leaves FOCAL for the monitor.
    #[cold]
    pub fn exit() -> Self {
        Self(Box::new(Stop::Exit))
    }

    /// An error at a column of a line.
    #[cold]
    pub fn error(cause: Cause, line: Line, column: usize) -> Self {
        Self::from(cause).at(Site { line, column: Some(column) })
    }

    /// Gives an error its place, unless it has one.
    pub(crate) fn at(mut self, site: Site) -> Self {
        if let Stop::Error(error) = &mut *self.0 {
            error.0.site.get_or_insert(site);
        }
        self
    }

    /// Names the line that was current, unless one has been named. `None` names the line of the error itself.
    #[cold]
    pub(crate) fn labelled(mut self, current: Option<Line>) -> Self {
        if let Stop::Error(Error(details)) = &mut *self.0 {
            details.label = details.label.or(current).or(details.site.map(|site| site.line));
        }
        self
    }

    /// Names `current` in the original's message, although the error lies in another line.
    pub fn blame(self, current: Line) -> Self {
        self.labelled(Some(current))
    }

    /// Goes on after QUIT, as the prompt does.
    pub fn to_prompt(outcome: Result<(), Self>) -> Result<(), Self> {
        outcome.or_else(|halt| if matches!(*halt.0, Stop::Quit) { Ok(()) } else { Err(halt) })
    }

    /// The error of something that cannot QUIT.
    pub(crate) fn into_error(outcome: Result<(), Self>) -> Result<(), Error> {
        match outcome.map_err(|halt| *halt.0) {
            Err(Stop::Error(error)) => Err(error),
            _ => Ok(()),
        }
    }

    #[cfg(feature = "interpreter")]
    pub(crate) fn cause(&self) -> Option<Cause> {
        match &*self.0 {
            Stop::Error(error) => Some(error.cause()),
            Stop::Quit | Stop::Exit => None,
        }
    }

    /// Whether not even the prompt can go on.
    #[cfg(feature = "interpreter")]
    pub(crate) fn ends_session(&self) -> bool {
        matches!(*self.0, Stop::Exit) || matches!(self.cause(), Some(Cause::OutOfInput | Cause::TerminalFailed))
    }

    pub(crate) fn of_terminal(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::Interrupted => Cause::Interrupted.into(),
            _ => Error::new(Cause::TerminalFailed).because(error).into(),
        }
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self(Box::new(Stop::Error(error)))
    }
}

impl From<Cause> for Halt {
    #[cold]
    fn from(cause: Cause) -> Self {
        Error::new(cause).into()
    }
}
