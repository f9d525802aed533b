//! What the caller chooses.

use crate::{Dialect, Float};

/// What the Rust is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// A program with a `main`, which runs once from a fresh machine.
    #[default]
    Main,
    /// The same, with the runtime's source to follow it in one file.
    Standalone,
    /// A `Program` for a host, which may set any variable and do any group.
    Embedded,
}

/// Everything that decides the output, other than the source.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The file's name, for messages.
    pub name: Option<String>,
    /// `None` lets the file choose.
    pub dialect: Option<Dialect>,
    /// Which arithmetic.
    pub float: Float,
    /// What the Rust is for.
    pub form: Form,
    /// Whether a program with dynamic lines is refused.
    pub no_interpreter: bool,
    /// Whether the host can bound and stop a run.
    pub stoppable: bool,
    /// Whether a BK program can keep the original's pace.
    pub paced: bool,
    /// Whether a mistake that can be reached refuses the file.
    pub strict: bool,
    /// Whether each dynamic line gets a note.
    pub explains_fallback: bool,
    /// Whether every warning is given, however many are alike.
    pub thorough: bool,
    /// The host's own functions, in upper case.
    pub functions: Vec<String>,
    /// Options built into a `main`.
    pub options: Vec<String>,
}
