//! The file's physical lines, as characters that know where they came from.

use super::characters::{is_fill, is_quote};
use super::report::Report;
use super::shape;
use crate::{Diagnostic, Severity, limits};
use std::ops::Range;

/// A character, and its offset in the decoded text.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub character: char,
    pub origin: usize,
}

/// A line of the file, or several that were one before they were wrapped.
#[derive(Clone, Debug)]
pub struct Row {
    pub cells: Vec<Cell>,
    /// The offset after its last character.
    pub end: usize,
}

impl Row {
    pub fn new(text: &str, offset: usize) -> Self {
        let cells = text.char_indices().map(|(at, character)| Cell { character, origin: offset + at });
        let mut kept = Vec::with_capacity(text.chars().count());
        kept.extend(cells.filter(|cell| !is_fill(cell.character)));
        Self { cells: kept, end: offset + text.len() }
    }

    /// The offset of a character, or of the end.
    pub fn origin(&self, column: usize) -> usize {
        self.cells.get(column).map_or(self.end, |cell| cell.origin)
    }

    pub fn span(&self) -> Range<usize> {
        self.origin(0)..self.end
    }

    pub fn text(&self) -> String {
        self.cells.iter().map(|cell| cell.character).collect()
    }

    /// Drops everything that came before an offset.
    pub fn start_at(&mut self, origin: usize) {
        self.cells.drain(..self.cells.partition_point(|cell| cell.origin < origin));
    }
}

/// The part of `text` before a Ctrl-Z ends it, as it did under CP/M, DOS and OS/8.
pub fn before_end_mark<'a>(text: &'a str, report: &mut Report) -> &'a str {
    let is_padding = |c: char| is_fill(c) || "\x1a\x0c".contains(c);
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let indent = line.len() - line.trim_start_matches(is_padding).len();
        if let Some(at) = line[..indent].find('\x1a') {
            let leftovers = &text[offset + at..];
            let span = offset + at..offset + at + 1;
            if leftovers.lines().any(|line| shape::split_number(line.trim_start_matches(is_padding)).is_some()) {
                let warning =
                    Diagnostic::new(Severity::Warning, "skipped numbered lines after the Ctrl-Z that ends the file");
                report.add(warning.at(span).with_remedy("if they belong to the program, remove the Ctrl-Z"));
            } else if leftovers.contains(|c: char| !is_padding(c) && !c.is_whitespace()) {
                report.note("skipped what follows the Ctrl-Z that ends the file", span);
            }
            return &text[..offset];
        }
        offset += line.len();
    }
    text.trim_end_matches(is_padding)
}

/// The refusal of the first line that is over the limit.
pub fn too_long(text: &str) -> Option<Diagnostic> {
    lines(text).filter(|(_, line)| line.len() > limits::LINE_CHARACTERS).find_map(|(offset, line)| {
        let (at, c) = line.char_indices().filter(|(_, c)| !is_fill(*c)).nth(limits::LINE_CHARACTERS)?;
        let error = Diagnostic::new(Severity::Error, "the line is too long: the limit is 4,096 characters");
        Some(error.at(offset + at..offset + at + c.len_utf8()).with_remedy("split it into several lines"))
    })
}

pub fn rows(text: &str) -> impl Iterator<Item = Row> {
    lines(text).map(|(offset, line)| Row::new(line, offset))
}

/// Each line with its offset. A form feed outside quotes ends a line too.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut quoted = false;
    let mut offset = 0;
    let is_end = move |c: char| {
        quoted = c != '\n' && quoted != is_quote(c);
        !quoted && matches!(c, '\n' | '\x0b' | '\x0c')
    };
    text.split(is_end).map(move |line| {
        offset += line.len() + 1;
        (offset - line.len() - 1, line)
    })
}

/// Whether all lines were padded with spaces to one width, as on cards.
pub fn is_padded(text: &str) -> bool {
    const NARROWEST_CARD: usize = 64;
    let filled = || text.lines().filter(|line| !line.trim().is_empty());
    let widths = || filled().filter(|line| line.ends_with(' ')).map(|line| line.chars().count());
    let Some(width) = widths().next() else { return false };
    width >= NARROWEST_CARD && widths().all(|other| other == width) && widths().count() * 2 > filled().count().max(2)
}
