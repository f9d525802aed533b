//! From a file's bytes to the lines of a program.

mod bk_code;
mod listing;
mod tape;

use crate::ast::Span;
use crate::{Diagnostic, Dialect, LineNumber, Severity, numbered_line};
use std::ops::Range;

pub use tape::tape_image;

/// A decoded file.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// The file as its user sees it, for diagnostics to quote. For a tape image, its listing.
    pub text: String,
    /// The dialect that was asked for, or else the one that the file plainly is.
    pub dialect: Dialect,
    /// The lines in the order of the file. Of two with one number, the later replaces the earlier.
    pub lines: Vec<SourceLine>,
    /// For a tape image, the address where its text ends in the BK's memory.
    pub tape_end: Option<u16>,
    /// What was skipped or guessed, and any error that refuses the file.
    pub diagnostics: Vec<Diagnostic>,
}

/// A line to store, or a command to obey.
#[derive(Clone, Debug)]
pub struct SourceLine {
    /// The line's number, unless it is a command.
    pub number: Option<LineNumber>,
    /// The text after the number, as the machine would hold it.
    pub text: String,
    /// For each character of `text` and for its end, the offset in [`Source::text`].
    origins: Vec<usize>,
}

impl SourceLine {
    /// The bytes of [`Source::text`] that some characters of this line came from.
    pub fn locate(&self, span: &Span) -> Range<usize> {
        let origin = |column: usize| self.origins[column.min(self.origins.len() - 1)];
        origin(span.start)..origin(span.end)
    }
}

impl Source {
    /// Whether the file cannot be used.
    pub fn is_refused(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    fn refused(error: Diagnostic) -> Self {
        Self { diagnostics: vec![error], ..Self::default() }
    }
}

/// Decodes a listing in any saved form, or a tape image.
pub fn decode(bytes: &[u8], dialect: Option<Dialect>) -> Source {
    if let Some(source) = tape::read(bytes) {
        return source;
    }
    let text = String::from_utf8_lossy(bytes).into_owned();
    let mut source = Source { dialect: dialect.unwrap_or_default(), ..Source::default() };
    let mut offset = 0;
    for line in text.split('\n') {
        if let Some(Ok((number, start))) = numbered_line(line, source.dialect) {
            let origins = line.char_indices().map(|(at, _)| at).chain([line.len()]).skip(start).map(|at| offset + at);
            let text = line.chars().skip(start).collect();
            source.lines.push(SourceLine { number: Some(number), text, origins: origins.collect() });
        }
        offset += line.len() + 1;
    }
    Source { text, ..source }
}
