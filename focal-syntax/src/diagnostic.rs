//! A message about a source file.

use std::ops::Range;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The file is refused.
    Error,
    /// The program may not do what its author meant.
    Warning,
    /// Something was skipped or guessed.
    Note,
}

/// A message about a source file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What is the matter, in lower case and without a full stop.
    pub message: String,
    /// The bytes of the decoded text that it is about, unless it is about the whole file.
    pub span: Option<Range<usize>>,
    /// What to do about it.
    pub remedy: Option<String>,
}

impl Diagnostic {
    /// A message about the whole file.
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, message: message.into(), span: None, remedy: None }
    }

    /// Points the message at some bytes of the decoded text.
    pub fn at(self, span: Range<usize>) -> Self {
        Self { span: Some(span), ..self }
    }

    /// Says what to do about it.
    pub fn with_remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }
}
