//! From a file's bytes to the lines of a program.
//!
//! A tape image is exact, and [`tape`] reads it directly. Text passes through [`encoding`] to characters,
//! [`layout`] to find the program among whatever else the file holds, [`choice`] for its dialect, and
//! [`program`], which types it in.

mod bk_code;
mod characters;
mod choice;
mod code_page;
mod encoding;
mod evidence;
mod foreign;
mod layout;
mod library;
mod listing;
mod program;
mod proofreader;
mod report;
mod row;
mod shape;
mod tape;
mod tidy;
mod wrap;

use crate::ast::Span;
use crate::{Diagnostic, Dialect, LineNumber, Severity, limits};
use report::Report;
use std::ops::Range;

pub use library::{decode_commands, decode_library, listing};
pub use tape::tape_image;

/// A decoded file.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// The file as its user sees it, with `\n` for every line end, for diagnostics to quote.
    /// For a tape image, its listing.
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
///
/// With no `dialect`, the file is FOCAL-69 unless it plainly is another. A file that cannot be used gives a
/// [`Source`] that [is refused](Source::is_refused), whose diagnostics say why.
pub fn decode(bytes: &[u8], dialect: Option<Dialect>) -> Source {
    let refused = |error, text| Source { text, dialect: dialect.unwrap_or_default(), ..Source::refused(error) };
    if bytes.len() > limits::SOURCE_BYTES {
        let error = Diagnostic::new(Severity::Error, "the file is too large: the limit is 4 MiB");
        return refused(error, String::new());
    }
    if let Some(error) = foreign::by_signature(bytes) {
        return refused(error, String::new());
    }
    if let Some(source) = tape::read(bytes) {
        return as_tape(source, dialect);
    }
    let mut report = Report::default();
    let text = encoding::text(bytes, &mut report);
    let body = row::before_end_mark(&text, &mut report);
    let refusal = foreign::by_content(bytes, body).or_else(|| row::too_long(body));
    let layout = match refusal.map_or_else(|| layout::layout(body, &mut report), Err) {
        Ok(layout) => layout,
        Err(error) => return refused(error, text),
    };
    let dialect = dialect.unwrap_or_else(|| choice::choose(&layout, &mut report));
    // Typing in all of a file that is refused already would only delay the refusal.
    let entries = if report.has_errors() { choice::sample(&layout.entries) } else { &layout.entries };
    let lines = program::program(entries, layout.is_padded, dialect, &mut report);
    let mut source = Source { text, dialect, lines, tape_end: None, diagnostics: report.finish() };
    if source.lines.is_empty() && !source.is_refused() {
        let error = Diagnostic::new(Severity::Error, "the program is empty: the file leaves no line stored");
        source.diagnostics.push(error.with_remedy("check its line numbers, and any ERASE after them"));
    }
    source
}

/// Says that a tape image chose the BK, which it does whatever was `asked` for.
fn as_tape(mut source: Source, asked: Option<Dialect>) -> Source {
    let message = "taking the file as dialect bk, because it is a BK tape image";
    match asked {
        _ if source.is_refused() => {}
        Some(Dialect::Bk) => {}
        Some(other) => {
            source.diagnostics.push(Diagnostic::new(Severity::Warning, format!("{message}, not as {other}")))
        }
        None => source.diagnostics.push(Diagnostic::new(Severity::Note, message)),
    }
    source
}
