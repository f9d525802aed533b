//! Files that a running program loads, and what a file asks to have done once it is read.

use super::layout::SKIPPED_HEADING;
use super::report::Report;
use super::tidy::tidy;
use super::{Source, SourceLine, decode, encoding, row, shape};
use crate::ast::Statement;
use crate::{Dialect, LineNumber, Node, Reading, limits, numbered_line, parse};

/// Decodes a saved program. Unlike a file to transpile, it may be empty.
pub fn decode_library(bytes: &[u8], dialect: Dialect) -> Source {
    let mut source = decode(bytes, Some(dialect));
    // LIBRARY SAVE writes the heading itself.
    source.diagnostics.retain(|diagnostic| diagnostic.message != SKIPPED_HEADING);
    let is_blank = |line: &str| line.trim().is_empty() || shape::heading(line).is_some();
    let holds_nothing = source.lines.is_empty() && bytes.len() < 100 && source.text.lines().all(is_blank);
    if holds_nothing && (bytes.is_ascii() || source.tape_end.is_some()) {
        Source { diagnostics: Vec::new(), ..source }
    } else {
        source
    }
}

/// Decodes a file whose every line is to be obeyed as if it were typed, so that none is left out or moved.
pub fn decode_commands(bytes: &[u8], dialect: Dialect) -> Source {
    if bytes.len() > limits::SOURCE_BYTES {
        return decode(bytes, Some(dialect));
    }
    let mut report = Report::default();
    let text = encoding::text(bytes, &mut report);
    let mut lines = Vec::new();
    for row in row::rows(row::before_end_mark(&text, &mut report)) {
        let tidied = tidy(&row, dialect);
        let typed = tidied.row.text();
        for (change, span) in tidied.changes {
            report.note(change, span);
        }
        let stored = numbered_line(&typed, dialect).and_then(Result::ok);
        let start = stored.map_or(0, |(_, start)| start);
        let origins = (start..=tidied.row.cells.len()).map(|column| tidied.row.origin(column)).collect();
        lines.push(SourceLine {
            number: stored.map(|(number, _)| number),
            text: typed.chars().skip(start).collect(),
            origins,
        });
    }
    Source { text, dialect, lines, tape_end: None, diagnostics: report.finish() }
}

/// Lines as text that decodes to the same lines.
pub fn listing<'a>(lines: impl Iterator<Item = (LineNumber, &'a str)>, dialect: Dialect) -> String {
    super::listing::of_lines(&lines.collect(), dialect)
}

impl Source {
    /// The lines without a number, which are obeyed in order once the others are stored.
    pub fn commands(&self) -> impl Iterator<Item = &SourceLine> {
        self.lines.iter().filter(|line| line.number.is_none())
    }

    /// Whether a command jumps into the program or does part of it.
    pub fn starts_program(&self, command: &SourceLine) -> bool {
        let statements = parse(&command.text, Reading::new(self.dialect)).statements;
        Node::walk_all(&statements).any(|node| matches!(node, Node::Statement(Statement::Goto(_) | Statement::Do(_))))
    }

    /// Whether GO has to follow the commands, because none of them starts the program.
    pub fn needs_go(&self) -> bool {
        !self.commands().any(|command| self.starts_program(command))
    }
}
