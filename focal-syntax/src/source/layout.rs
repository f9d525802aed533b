//! Finding the program among titles, prompts, headings and printed output.

use super::proofreader::Proofreader;
use super::report::Report;
use super::row::{self, Row};
use super::tidy::{Tidy, tidy};
use super::wrap::{self, Tail};
use super::{foreign, shape};
use crate::{Diagnostic, Dialect, Severity, limits};
use std::ops::Range;

const PROSE: &str = "skipped text that is not part of the program";
pub const SKIPPED_HEADING: &str = "skipped the listing's heading";
const OUTPUT: &str = "skipped what the typed session printed";
const PROMPTS: &str = "dropped the `*` prompt";

/// A file with more lines than this that are not FOCAL is refused without reading on.
const PATIENCE: usize = 20_000;

/// What a file holds, before its dialect is known.
#[derive(Default)]
pub struct Layout {
    pub entries: Vec<Entry>,
    /// The dialect that a listing's heading names, and the heading's place.
    pub heading: Option<(Dialect, Range<usize>)>,
    /// Whether spaces at the end of a line are only padding.
    pub is_padded: bool,
}

/// A line to store, or a command.
pub struct Entry {
    pub kind: Kind,
    /// The text after the number.
    pub row: Row,
}

pub enum Kind {
    /// A line, with its number and the number's place.
    Typed(String, Range<usize>),
    /// A line that a session's WRITE shows.
    Listed(String, Range<usize>),
    /// A command after a prompt.
    Prompted,
    /// A command by itself.
    Command,
}

/// Sorts the lines of `text`, or refuses it as holding no program.
pub fn layout(text: &str, report: &mut Report) -> Result<Layout, Diagnostic> {
    let layout = Layout { is_padded: row::is_padded(text), ..Layout::default() };
    let mut sorter = Sorter {
        layout,
        report,
        reader: Proofreader::default(),
        printing: None,
        previous_width: None,
        pieces: 0,
        doubts: Vec::new(),
        skipped: 0,
        misnumbered: 0,
        commands: 0,
    };
    for row in row::rows(text) {
        let span = row.span();
        sorter.sort(row);
        if sorter.commands > limits::COMMANDS {
            let error = Diagnostic::new(Severity::Error, "too many commands have no line number: the limit is 250,000");
            return Err(error.at(span).with_remedy("put several on a line, or keep data in a file that ASK reads"));
        }
        if sorter.skipped > PATIENCE {
            let error = Diagnostic::new(Severity::Error, "over 20,000 lines up to here are not part of the program");
            let error =
                error.at(span).with_remedy("copy the listing into a file of its own, and join any wrapped lines");
            return Err(if sorter.holds_program() { error } else { foreign::no_program() });
        }
    }
    if sorter.holds_program() { Ok(sorter.layout) } else { Err(foreign::no_program()) }
}

struct Sorter<'a> {
    layout: Layout,
    report: &'a mut Report,
    reader: Proofreader,
    /// The letter of the command whose output may follow, and whether a prompt will end that output.
    printing: Option<(char, bool)>,
    /// The width of the line before, if that was numbered and so may have been wrapped.
    previous_width: Option<usize>,
    /// How many lines of the file make up the latest numbered line.
    pieces: usize,
    /// Commands that follow a numbered line, and may have lost a number if another such line follows them.
    doubts: Vec<Range<usize>>,
    /// How many lines were not understood.
    skipped: usize,
    /// How many of those were commands after a bad number.
    misnumbered: usize,
    /// How many commands have no number.
    commands: usize,
}

/// A line of the file, without its indentation, prompt and mail quoting.
struct Line {
    row: Row,
    tidied: Tidy,
    text: String,
    prompt: Option<Range<usize>>,
}

impl Line {
    fn new(mut row: Row) -> Self {
        let mut tidied = tidy(&row, Dialect::default());
        let cells = &tidied.row.cells;
        let margin = cells.iter().take_while(|cell| " *>".contains(cell.character)).count();
        let prompt = cells[..margin].iter().rfind(|cell| cell.character == '*').map(|cell| cell.origin);
        let start = tidied.row.origin(margin);
        row.start_at(start);
        tidied.row.start_at(start);
        Self { text: tidied.row.text(), row, tidied, prompt: prompt.map(|prompt| prompt..start) }
    }

    fn is_numbered_command(&self, reader: &Proofreader) -> bool {
        shape::split_number(&self.text).is_some_and(|(_, text)| shape::is_program_text(text, reader))
    }

    /// The place of the first so many characters.
    fn span_of(&self, length: usize) -> Range<usize> {
        self.tidied.row.origin(0)..self.tidied.row.origin(length)
    }
}

impl Sorter<'_> {
    fn sort(&mut self, row: Row) {
        let previous_width = self.previous_width.take();
        if row.cells.is_empty() {
            return;
        }
        let line = self.after_output(Line::new(row.clone()));
        if line.text.is_empty() {
            return;
        }
        if previous_width.is_some_and(|width| self.join(&row, &line, width)) {
            self.previous_width = Some(row.cells.len());
        } else if let Some(dialect) = shape::heading(&line.text) {
            self.report.note(SKIPPED_HEADING, line.row.span());
            self.layout.heading.get_or_insert((dialect, line.row.span()));
        } else if self.is_output(&line) {
            self.report.note(OUTPUT, line.row.span());
        } else if let Some((number, length)) = self.number(&line) {
            self.store(line, number, length);
            self.previous_width = Some(row.cells.len());
        } else if shape::is_command(&line.text, &self.reader) {
            self.obey(line, previous_width.is_some());
        } else {
            self.skip(&line, previous_width.is_some());
        }
    }

    /// Output that does not end its line leaves the next prompt, and what was typed there, on the same one.
    fn after_output(&self, line: Line) -> Line {
        if self.printing.is_none() || line.prompt.is_some() || line.is_numbered_command(&self.reader) {
            return line;
        }
        let Some(prompt) = line.row.cells.iter().find(|cell| cell.character == '*') else { return line };
        let mut typed = line.row.clone();
        typed.start_at(prompt.origin);
        Some(Line::new(typed)).filter(|typed| typed.is_numbered_command(&self.reader)).unwrap_or(line)
    }

    fn is_output(&self, line: &Line) -> bool {
        let Some((letter, awaits_prompt)) = self.printing else { return false };
        let is_numbered = shape::split_number(&line.text).is_some();
        let may_be_typed = line.prompt.is_some() || !awaits_prompt;
        let is_program = (is_numbered && (letter == 'W' || line.prompt.is_some()))
            || line.is_numbered_command(&self.reader)
            || shape::misread_number(&line.text, &self.reader).is_some()
            || shape::broken_number(&line.text, &self.reader).is_some()
            || (may_be_typed && shape::is_command(&line.text, &self.reader));
        // A listing holds nothing but program text, so whatever else is found there needs a closer look.
        !is_program && letter != 'W'
    }

    fn join(&mut self, row: &Row, line: &Line, width: usize) -> bool {
        let after_width = Some(width).filter(|_| !self.layout.is_padded);
        let Some(head) = self.layout.entries.last_mut().filter(|_| self.pieces < wrap::MOST_PIECES) else {
            return false;
        };
        let is_plain = line.prompt.is_some()
            && (shape::split_number(&line.text).is_some() || shape::is_command(&line.text, &self.reader));
        if is_plain || shape::split_number(&line.text).is_some_and(|(_, text)| text.starts_with(' ')) {
            return false;
        }
        if shape::misread_number(&line.text, &self.reader).is_some()
            || shape::broken_number(&line.text, &self.reader).is_some()
        {
            return false;
        }
        let Some(whole) = wrap::joined(&head.row, &Tail { row, text: &line.text, after_width }, &self.reader) else {
            return false;
        };
        head.row = whole;
        self.pieces += 1;
        let warning =
            Diagnostic::new(Severity::Warning, "joined this line to the one before, as it seems to be wrapped");
        self.report.add(warning.at(line.row.span()).with_remedy("join them in the file, and check the spaces there"));
        true
    }

    /// The line's number, repaired if need be, and its length as written.
    fn number(&mut self, line: &Line) -> Option<(String, usize)> {
        let written = shape::split_number(&line.text);
        // The `I` of `1.1I (X)` is a command.
        let repaired =
            shape::misread_number(&line.text, &self.reader).filter(|_| !line.is_numbered_command(&self.reader));
        if let Some((number, length)) = &repaired {
            let message = format!("read the line number `{}` as `{number}`", &line.text[..*length]);
            let warning = Diagnostic::new(Severity::Warning, message).at(line.span_of(*length));
            self.report.add(warning.with_remedy(format!("write `{number}`")));
        }
        repaired.or(written.map(|(number, _)| (number.to_owned(), number.len())))
    }

    fn store(&mut self, mut line: Line, number: String, length: usize) {
        for span in self.doubts.drain(..) {
            let message = "this command has no line number, so it is obeyed once, before the program starts";
            let warning = Diagnostic::new(Severity::Warning, message).at(span);
            self.report
                .add(warning.with_remedy("if it belongs to the program, number it or join it to the line before"));
        }
        self.pieces = 1;
        let span = line.span_of(length);
        line.row.start_at(span.end);
        let is_listed = line.prompt.is_none() && self.printing.is_some_and(|(_, awaits_prompt)| awaits_prompt);
        if let Some(prompt) = line.prompt {
            self.report.note(PROMPTS, prompt);
        }
        self.printing = self.printing.filter(|_| is_listed);
        let kind = if is_listed { Kind::Listed(number, span) } else { Kind::Typed(number, span) };
        self.layout.entries.push(Entry { kind, row: line.row });
    }

    fn obey(&mut self, line: Line, follows_numbered_line: bool) {
        let letter = shape::letter(&line.text).unwrap_or_default();
        let is_prompted = line.prompt.is_some();
        self.commands += 1;
        let prints = if is_prompted { !"SEQR".contains(letter) } else { "GDW".contains(letter) };
        self.printing = prints.then_some((letter, is_prompted));
        match line.prompt {
            Some(prompt) => self.report.note(PROMPTS, prompt),
            None if follows_numbered_line && !"WE".contains(letter) => self.doubts.push(line.row.span()),
            None => {}
        }
        let kind = if is_prompted { Kind::Prompted } else { Kind::Command };
        self.layout.entries.push(Entry { kind, row: line.row });
    }

    fn skip(&mut self, line: &Line, follows_numbered_line: bool) {
        let (text, span) = (line.text.trim_end(), line.row.span());
        if text.starts_with("#!") && span.start == 0 {
            return;
        }
        if shape::is_ruler(text) || shape::is_comment(text) {
            return self.report.note(PROSE, span);
        }
        self.skipped += 1;
        if let Some(length) = shape::broken_number(text, &self.reader) {
            self.misnumbered += 1;
            let number: String = text.chars().take(length).collect();
            let error = Diagnostic::new(Severity::Error, format!("`{number}` is not a line number"));
            let remedy = "write a group, a point and a step, as in `2.10`";
            return self.report.add(error.at(line.span_of(length)).with_remedy(remedy));
        }
        let is_code = shape::is_like_code(text) && line.prompt.is_none();
        let (severity, message) = match (is_code, follows_numbered_line) {
            (true, true) => (Severity::Error, "this looks like program text, but has no line number"),
            (true, false) | (false, true) => {
                (Severity::Warning, "skipped a line with no number, which may be program text")
            }
            (false, false) => return self.report.note(PROSE, span),
        };
        let remedy = "number it, join it to the line before, or remove it";
        self.report.add(Diagnostic::new(severity, message).at(span).with_remedy(remedy));
    }

    /// Any text may have a line that starts with a number, or one that reads as a command.
    fn holds_program(&self) -> bool {
        let entries = &self.layout.entries;
        let numbered = || entries.iter().filter(|entry| matches!(entry.kind, Kind::Typed(..) | Kind::Listed(..)));
        let texts = || numbered().take(PATIENCE).map(|entry| tidy(&entry.row, Dialect::default()).row.text());
        match numbered().count() {
            0 => entries.len() > self.skipped || 2 * self.misnumbered > self.skipped,
            _ if self.layout.heading.is_some() => true,
            _ if texts().any(|text| shape::is_program_text(&text, &self.reader)) => true,
            count => self.skipped <= 2 && (count < 3 || texts().any(|text| text.contains(char::is_alphabetic))),
        }
    }
}
