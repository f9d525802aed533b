//! Typing a file's entries into one dialect.

use super::characters::plain_mark;
use super::layout::{Entry, Kind};
use super::proofreader::Proofreader;
use super::report::Report;
use super::tidy::{Tidy, Zone, tidy};
use super::{SourceLine, bk_code, shape};
use crate::ast::{Edit, FileCommand, Statement, Target};
use crate::{Diagnostic, Dialect, LineNumber, Reading, Severity, numbered_line, parse};
use std::collections::BTreeMap;
use std::ops::Range;

/// The number of a stored line, if `dialect` has it.
pub fn line_number(number: &str, dialect: Dialect) -> Option<LineNumber> {
    numbered_line(number, dialect)?.ok().filter(|&(_, end)| end == number.len()).map(|(number, _)| number)
}

/// The lines and commands that `entries` leave in the machine.
pub fn program(entries: &[Entry], is_padded: bool, dialect: Dialect, report: &mut Report) -> Vec<SourceLine> {
    let habits = Habits::of(entries, is_padded, dialect);
    if habits.folds_case {
        report.add(Diagnostic::new(Severity::Note, "the commands are in lower case, so all code was read as capitals"));
    }
    let mut typist = Typist {
        dialect,
        report,
        reader: Proofreader::default(),
        lines: Vec::new(),
        stored: BTreeMap::new(),
        commands: Vec::new(),
    };
    for entry in entries {
        if typist.report.is_hopeless() {
            break;
        }
        let line = typist.line(entry, &habits);
        match &entry.kind {
            Kind::Typed(number, span) => typist.store(line, number, span, false),
            Kind::Listed(number, span) => typist.store(line, number, span, true),
            Kind::Prompted => typist.obey(line, entry.row.span(), true),
            Kind::Command => typist.obey(line, entry.row.span(), false),
        }
    }
    typist.finish()
}

/// What can be decided only from the whole file.
struct Habits {
    folds_case: bool,
    trims_code: bool,
    trims_strings: bool,
}

impl Habits {
    fn of(entries: &[Entry], is_padded: bool, dialect: Dialect) -> Self {
        let (mut small, mut capital, mut shows_text) = (0, 0, false);
        for entry in entries.iter().filter(|entry| matches!(entry.kind, Kind::Typed(..) | Kind::Listed(..))) {
            let tidied = tidy(&entry.row, dialect);
            for letter in tidied.within(&[Zone::Command]).map(|cell| cell.character) {
                *(if letter.is_lowercase() { &mut small } else { &mut capital }) += 1;
                shows_text |= "WwMm".contains(letter);
            }
            shows_text |= tidied.within(&[Zone::Code]).any(|cell| cell.character == '?');
        }
        // The BK's editor drops trailing spaces. The others keep them, which only text that is printed shows.
        let is_bk = dialect == Dialect::Bk;
        let trims_strings = is_bk || is_padded;
        Self {
            folds_case: is_bk && small > 0 && small >= capital,
            trims_code: trims_strings || !shows_text,
            trims_strings,
        }
    }
}

struct Typist<'a> {
    dialect: Dialect,
    report: &'a mut Report,
    reader: Proofreader,
    /// Every line so far, or `None` where one was erased.
    lines: Vec<Option<SourceLine>>,
    /// Where in `lines` each number's versions are.
    stored: BTreeMap<LineNumber, Vec<usize>>,
    /// Where in `lines` the commands are.
    commands: Vec<usize>,
}

impl Typist<'_> {
    fn line(&mut self, entry: &Entry, habits: &Habits) -> SourceLine {
        let mut tidied = tidy(&entry.row, self.dialect);
        for (change, span) in tidied.changes.drain(..) {
            self.report.note(change, span);
        }
        let is_command = matches!(entry.kind, Kind::Prompted | Kind::Command);
        if habits.folds_case || (is_command && self.dialect == Dialect::Bk && starts_small(&tidied)) {
            tidied.fold_case();
        }
        if self.dialect == Dialect::Bk {
            self.check_characters(&tidied);
        }
        let characters = || tidied.row.cells.iter().zip(&tidied.zones).map(|(cell, &zone)| (cell.character, zone));
        let is_dropped = |&(c, zone): &(char, Zone)| match self.dialect {
            _ if zone == Zone::Escaped => false,
            Dialect::Focal68 => false,
            Dialect::Focal10 => c <= ' ',
            Dialect::Bk => c == ' ' || c == '?',
            _ => c == ' ',
        };
        let trims = if tidied.is_open { habits.trims_strings } else { habits.trims_code };
        let is_spare = |&(c, zone): &(char, Zone)| {
            let is_space = c == ' ' || (zone != Zone::Quoted && (c == '\t' || plain_mark(c) == Some(' ')));
            trims && is_space && zone != Zone::Escaped
        };
        let start = characters().take_while(is_dropped).count();
        let end = start.max(tidied.zones.len() - characters().rev().take_while(is_spare).count());
        let text = tidied.row.cells[start..end].iter().map(|cell| cell.character).collect();
        SourceLine { number: None, text, origins: (start..=end).map(|column| tidied.row.origin(column)).collect() }
    }

    fn check_characters(&mut self, tidied: &Tidy) {
        let mut cells = tidied.within(&[Zone::Code, Zone::Quoted]);
        if let Some(cell) = cells.find(|cell| bk_code::code(cell.character).is_none()) {
            let c = cell.character;
            let message = format!("the BK has no character `{}` (U+{:04X})", c.escape_debug(), u32::from(c));
            let remedy = match (c, plain_mark(c).filter(|&plain| plain != '"')) {
                ('Ё' | 'ё', _) => "write `Е` or `е`".to_owned(),
                (_, Some(plain)) => format!("write `{plain}`"),
                _ => "use ASCII, Russian letters and the BK's own graphics".to_owned(),
            };
            let span = cell.origin..cell.origin + c.len_utf8();
            self.report.add(Diagnostic::new(Severity::Warning, message).at(span).with_remedy(remedy));
        }
    }

    fn store(&mut self, line: SourceLine, written: &str, span: &Range<usize>, is_listed: bool) {
        let Some(number) = line_number(written, self.dialect) else {
            let severity =
                if shape::is_program_text(&line.text, &self.reader) { Severity::Error } else { Severity::Warning };
            return self.report.add_with(severity, || bad_number(written, self.dialect, severity).at(span.clone()));
        };
        let current = self.stored.get(&number).and_then(|versions| self.lines[*versions.last()?].as_ref());
        if is_listed && current.is_some_and(|current| current.text.trim() == line.text.trim()) {
            return self.report.note("skipped the listing that the typed session printed", span.clone());
        }
        if line.text.is_empty() && self.dialect == Dialect::Focal10 {
            return self.erase(number..=number);
        }
        if current.is_some() {
            self.report.note("this line replaces an earlier one with the same number", span.clone());
        }
        self.stored.entry(number).or_default().push(self.lines.len());
        self.lines.push(Some(SourceLine { number: Some(number), ..line }));
    }

    fn obey(&mut self, line: SourceLine, span: Range<usize>, is_prompted: bool) {
        let letter = shape::letter(&line.text);
        let needs_reading = is_prompted || letter == Some('E');
        let statements =
            if needs_reading { parse(&line.text, Reading::new(self.dialect)).statements } else { Vec::new() };
        let mut edits = statements.iter().filter_map(|statement| match statement {
            Statement::Edit(edit, _) => Some(edit),
            _ => None,
        });
        let uses_library = |statement: &Statement| {
            matches!(
                statement,
                Statement::HostLibrary(_) | Statement::File(FileCommand::List(_) | FileCommand::Delete(_), _)
            ) || matches!(statement, Statement::Edit(Edit::Save(..) | Edit::Load(_), _))
        };
        let note = match (letter, edits.next()) {
            (Some('E'), Some(first)) => {
                [first].into_iter().chain(edits).for_each(|edit| self.apply(edit));
                "applied ERASE to the lines before it"
            }
            (Some('E'), None) if self.commands.is_empty() && !line.text.contains(';') => "left out a needless ERASE",
            (Some('W'), _) => "left out WRITE",
            (Some('Q' | 'R'), _) => "left out a QUIT or RETURN with no line number",
            (Some('M'), _) => {
                let warning =
                    Diagnostic::new(Severity::Warning, "left out MODIFY: its keys cannot be read from a listing");
                return self.report.add(warning.at(span).with_remedy("make the change in the line itself"));
            }
            _ if is_prompted && statements.iter().any(uses_library) => "left out the typed session's LIBRARY command",
            _ => {
                self.commands.push(self.lines.len());
                return self.lines.push(Some(line));
            }
        };
        self.report.note(note, span);
    }

    fn apply(&mut self, edit: &Edit) {
        match *edit {
            Edit::EraseAll => {
                self.erase(..);
                // FOCAL-10's leaves the variables, so what earlier commands set still stands.
                if self.dialect != Dialect::Focal10 {
                    self.commands.drain(..).for_each(|index| self.lines[index] = None);
                }
            }
            Edit::Erase(Target::Fixed(group @ LineNumber { step: 0, .. }, _)) => {
                self.erase(group..=LineNumber { step: u16::MAX, ..group });
            }
            Edit::Erase(Target::Fixed(number, _)) => self.erase(number..=number),
            _ => {}
        }
    }

    fn erase(&mut self, range: impl std::ops::RangeBounds<LineNumber>) {
        let numbers: Vec<_> = self.stored.range(range).map(|(&number, _)| number).collect();
        for index in numbers.iter().filter_map(|number| self.stored.remove(number)).flatten() {
            self.lines[index] = None;
        }
    }

    /// Leaves out each bare GO but the last, and that too if it is what would be done anyway.
    fn finish(mut self) -> Vec<SourceLine> {
        let text = |index: usize| self.lines[index].as_ref().map_or("", |line| line.text.trim());
        let is_bare_go = |index: usize| ["G", "GO", "GOTO"].iter().any(|go| go.eq_ignore_ascii_case(text(index)));
        let (mut bare, others): (Vec<_>, Vec<_>) = self.commands.iter().partition(|&&index| is_bare_go(index));
        if others.last() > bare.last() || others.iter().any(|&index| shape::is_run(text(index))) {
            bare.pop();
        }
        for line in bare.into_iter().filter_map(|index| self.lines[index].take()) {
            self.report.note("left out GO, since the program starts by itself", line.locate(&(0..usize::MAX)));
        }
        let lines: Vec<_> = self.lines.into_iter().flatten().collect();
        for command in lines.iter().filter(|line| line.number.is_none()) {
            let span = command.locate(&(0..usize::MAX));
            self.report.note("this command has no number, and is obeyed once all lines are stored", span);
        }
        lines
    }
}

fn bad_number(written: &str, dialect: Dialect, severity: Severity) -> Diagnostic {
    let range = match dialect {
        Dialect::Focal68 => "0.01 to 15.99",
        Dialect::Focal10 => "1.01 to 99.99",
        Dialect::Bk => "1.01 to 127.99",
        _ => "1.01 to 31.99",
    };
    let mut remedy = format!("use a number from {range}, with a step other than 00");
    let others = [Dialect::Focal69, Dialect::Focal10, Dialect::Bk, Dialect::Focal68];
    let names: Vec<_> = others
        .iter()
        .filter(|&&other| line_number(written, other).is_some())
        .map(|other| format!("`--dialect {other}`"))
        .collect();
    if !names.is_empty() {
        remedy += &format!(", or choose {}, where it is valid", names.join(" or "));
    }
    let problem = format!("`{written:.20}` is not a line number in {dialect}");
    let message = if severity == Severity::Error { problem } else { format!("skipped this line: {problem}") };
    Diagnostic::new(severity, message).with_remedy(remedy)
}

fn starts_small(tidied: &Tidy) -> bool {
    tidied.within(&[Zone::Command]).next().is_some_and(|cell| cell.character.is_lowercase())
}
