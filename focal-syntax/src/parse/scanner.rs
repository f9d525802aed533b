//! The place in a line, and what the trace has seen of it.

use super::token::Token;
use crate::ast::Column;
use crate::grammar::{Family, Grammar};
use chumsky::prelude::*;
use std::cell::Cell;

/// A scanner's place, to come back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    position: usize,
    reported: Column,
}

pub(super) struct Scanner {
    /// The line as it was typed.
    raw: Vec<char>,
    /// What the grammar sees: no `?`, and lower case folded.
    visible: Vec<char>,
    /// The column of each visible character.
    columns: Vec<Column>,
    /// The current character, as an index into `visible`.
    position: usize,
    /// The first column that `fetched` has not yet given. The line end stands in the column after the last.
    reported: Column,
    /// Whether the trace shows the current character already, or only once it has been passed.
    reads_ahead: bool,
    flipped: bool,
}

impl Scanner {
    pub fn new(text: &str, grammar: &Grammar) -> Self {
        let mut raw = Vec::with_capacity(text.len());
        raw.extend(text.chars());
        let fold = |c: char| if grammar.folds_case { c.to_ascii_uppercase() } else { c };
        let mut seen = (Vec::with_capacity(raw.len()), Vec::with_capacity(raw.len()));
        seen.extend(raw.iter().enumerate().filter(|(_, c)| **c != '?').map(|(at, &c)| (at, fold(c))));
        let (columns, visible) = seen;
        let reads_ahead = grammar.family == Family::Classic;
        Self { raw, visible, columns, position: 0, reported: 0, reads_ahead, flipped: false }
    }

    pub fn length(&self) -> usize {
        self.raw.len()
    }

    /// The current character, or `None` at the line end.
    pub fn current(&self) -> Option<char> {
        self.visible.get(self.position).copied()
    }

    pub fn is(&self, test: impl FnOnce(char) -> bool) -> bool {
        self.current().is_some_and(test)
    }

    pub fn column(&self) -> Column {
        self.columns.get(self.position).copied().unwrap_or(self.raw.len())
    }

    /// The column after the last character passed, which is before any `?` that follows it.
    pub fn end_of_previous(&self) -> Column {
        self.position.checked_sub(1).map_or(0, |previous| self.columns[previous] + 1)
    }

    /// Whether any of the next `count` characters was typed in lower case.
    pub fn has_lower_case_within(&self, count: usize) -> bool {
        self.raw[self.column()..].iter().take(count).any(char::is_ascii_lowercase)
    }

    pub fn advance(&mut self) {
        self.position = self.visible.len().min(self.position + 1);
    }

    /// Passes the current character if it is `wanted`.
    pub fn eat(&mut self, wanted: char) -> bool {
        let found = self.current() == Some(wanted);
        self.position += usize::from(found);
        found
    }

    pub fn skip_while(&mut self, test: impl Fn(char) -> bool) {
        while self.is(&test) {
            self.position += 1;
        }
    }

    /// The token that starts at the current character, and its length.
    pub fn read<'s, T>(&'s self, token: impl Token<'s, T>) -> Option<(T, usize)> {
        // Chumsky gives an output only at the end of its input, and `lazy` would walk there for every token.
        let found = Cell::new(None);
        let noted = token.map_with(|value, extra| found.set(Some((value, extra.span().end))));
        drop(noted.parse(&self.visible[self.position..]));
        found.into_inner()
    }

    /// Moves past a token that [`Self::read`] found.
    pub fn pass<T>(&mut self, found: Option<(T, usize)>) -> Option<T> {
        let (value, length) = found?;
        self.position += length;
        Some(value)
    }

    /// The text as typed from `column` to the line end, which is then the current character.
    pub fn rest_from(&mut self, column: Column) -> String {
        self.position = self.visible.len();
        self.raw[column..].iter().collect()
    }

    /// Reads the quoted text that the current character opens, and stops on its closing quote.
    /// The trace must be up to date, and sees nothing of the text.
    pub fn quoted(&mut self) -> String {
        self.quoted_from(self.column() + 1)
    }

    /// The same, for text that starts at a column.
    pub fn quoted_from(&mut self, start: Column) -> String {
        let text: String = self.raw[start..].iter().take_while(|&&c| c != '"').collect();
        let end = start + text.chars().count();
        self.position = self.columns.partition_point(|&column| column < end);
        self.reported = end;
        text
    }

    /// Passes a closing quote unseen by the trace, and with `and_next` the character after it, even a `?`.
    pub fn pass_quote_unseen(&mut self, and_next: bool) {
        let quote = self.column();
        if !self.eat('"') {
            self.reported = quote + 1;
            return;
        }
        self.reported = quote + 1 + usize::from(and_next);
        if and_next && self.raw.get(quote + 1) == Some(&'?') {
            self.visible.insert(self.position, '?');
            self.columns.insert(self.position, quote + 1);
        }
    }

    /// The characters read since the last call, `?` included, with `\n` for the line end.
    pub fn fetched(&mut self) -> String {
        self.fetched_before(self.column() + usize::from(self.reads_ahead))
    }

    /// The same, but only those that stand before `end`.
    pub fn fetched_before(&mut self, end: Column) -> String {
        let text: String = (self.reported..end).map(|column| self.raw.get(column).copied().unwrap_or('\n')).collect();
        self.reported = self.reported.max(end);
        self.flipped |= text.contains('?');
        text
    }

    pub fn has_flipped(&self) -> bool {
        self.flipped
    }

    pub fn mark(&self) -> Mark {
        Mark { position: self.position, reported: self.reported }
    }

    pub fn rewind(&mut self, mark: Mark) {
        Mark { position: self.position, reported: self.reported } = mark;
    }
}

/// Reads a token at a scanner's place and moves past it.
macro_rules! take {
    ($scanner:expr, $token:expr) => {{
        let found = $scanner.read($token);
        $scanner.pass(found)
    }};
}
pub(super) use take;
