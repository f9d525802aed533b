//! Collects diagnostics, and keeps them few enough to be read.

use crate::{Diagnostic, Severity};
use std::ops::Range;

/// How many errors, and how many warnings, are shown.
const MOST_SHOWN: usize = 20;

#[derive(Default)]
pub struct Report {
    single: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    /// Each repeated note, with the first place that it applies to and the number of lines.
    grouped: Vec<(&'static str, Range<usize>, usize)>,
}

impl Report {
    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.add_with(diagnostic.severity, || diagnostic);
    }

    /// Counts a diagnostic, and words it only if it is to be shown.
    pub fn add_with(&mut self, severity: Severity, diagnostic: impl FnOnce() -> Diagnostic) {
        let count = match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => &mut 0,
        };
        *count += 1;
        if *count <= MOST_SHOWN {
            self.single.push(diagnostic());
        }
    }

    /// Notes something about one line. The same note about other lines is only counted.
    pub fn note(&mut self, message: &'static str, span: Range<usize>) {
        match self.grouped.iter_mut().find(|(known, ..)| *known == message) {
            Some((.., lines)) => *lines += 1,
            None => self.grouped.push((message, span, 1)),
        }
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether there are so many errors that reading on would only delay the refusal.
    pub fn is_hopeless(&self) -> bool {
        self.errors > 50 * MOST_SHOWN
    }

    /// What concerns the whole file comes first, and the rest in the order of the file.
    pub fn finish(self) -> Vec<Diagnostic> {
        let notes = self.grouped.into_iter().map(|(message, span, lines)| {
            let message = match lines - 1 {
                0 => message.to_owned(),
                1 => format!("{message} (here and on 1 more line)"),
                more => format!("{message} (here and on {more} more lines)"),
            };
            Diagnostic::new(Severity::Note, message).at(span)
        });
        let mut all: Vec<_> = self.single.into_iter().chain(notes).collect();
        all.sort_by_key(|diagnostic| diagnostic.span.as_ref().map(|span| span.start));
        if self.errors.max(self.warnings) > MOST_SHOWN {
            all.push(Diagnostic::new(Severity::Note, "further errors or warnings are not shown"));
        }
        all
    }
}
