//! Choosing a dialect for a file that comes without one.

use super::characters::is_cyrillic;
use super::layout::{Entry, Kind, Layout};
use super::program::{line_number, program};
use super::proofreader::Proofreader;
use super::report::Report;
use super::{SourceLine, evidence, shape};
use crate::ast::{Statement, Target};
use crate::{Diagnostic, Dialect, LineNumber, Reading, Severity, parse};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// How many characters are enough to judge by. It is several times what any original could hold.
const SAMPLE: usize = 128 << 10;

/// FOCAL-69, unless the file plainly is another dialect.
pub fn choose(layout: &Layout, report: &mut Report) -> Dialect {
    let choice = match &layout.heading {
        Some((dialect, span)) => Some((*dialect, "it has that dialect's heading".to_owned(), span.clone())),
        None => by_content(sample(&layout.entries)),
    };
    let Some((dialect, reason, span)) = choice.filter(|(dialect, ..)| *dialect != Dialect::default()) else {
        return Dialect::default();
    };
    let note = Diagnostic::new(Severity::Note, format!("taking the file as dialect {dialect}, because {reason}"));
    report.add(note.at(span).with_remedy("`--dialect` overrides this"));
    dialect
}

/// As much of a large file as is worth reading in several ways.
pub fn sample(entries: &[Entry]) -> &[Entry] {
    let mut size = 0;
    let fitting = entries.iter().take_while(|entry| {
        size += entry.row.cells.len() + 4;
        size <= SAMPLE
    });
    &entries[..fitting.count()]
}

fn by_content(entries: &[Entry]) -> Option<(Dialect, String, Range<usize>)> {
    let usual = Trial::new(entries, Dialect::default());
    let has_cyrillic = entries.iter().flat_map(|entry| &entry.row.cells).any(|cell| is_cyrillic(cell.character));
    if usual.faults_reached().next().is_none() && !has_cyrillic {
        return None;
    }
    let mut others = by_likelihood(entries);
    others.sort_by_key(|&dialect| !(has_cyrillic && dialect == Dialect::Bk));
    let mut cases = Vec::new();
    for dialect in others {
        let trial = Trial::new(entries, dialect);
        let Some((is_plain, reason, span)) = trial.case_against(&usual) else { continue };
        let faults = trial.faults_reached().count();
        cases.push(((faults, Reverse(is_plain)), (dialect, reason, span)));
        if faults == 0 && is_plain {
            break;
        }
    }
    cases.into_iter().min_by_key(|(rank, _)| *rank).map(|(_, choice)| choice)
}

/// The other dialects, in the order that settles a tie.
fn by_likelihood(entries: &[Entry]) -> [Dialect; 4] {
    use Dialect::{Bk, Focal10, Focal68, Focal71};
    let has_word_of_ten = |entry: &Entry| {
        let text = entry.row.text().to_ascii_uppercase();
        ["OPERATE ", "LIBRA ", ".FCL", ".LST"].iter().any(|word| text.contains(word))
    };
    if entries.iter().any(has_word_of_ten) {
        [Focal10, Focal71, Bk, Focal68]
    } else if spells_commands_out(entries) {
        [Focal71, Focal10, Bk, Focal68]
    } else {
        [Focal71, Bk, Focal10, Focal68]
    }
}

/// The BK's short lines and small memory made one-letter commands the rule there.
fn spells_commands_out(entries: &[Entry]) -> bool {
    let is_spelt_out = |entry: &&Entry| {
        let word = entry.row.cells.iter().map(|cell| cell.character).skip_while(|c| c.is_whitespace());
        word.take_while(char::is_ascii_alphabetic).count() > 1
    };
    2 * entries.iter().filter(is_spelt_out).count() > entries.len()
}

/// How a file fares in one dialect.
struct Trial {
    /// The verdict on each line, by the offset of the line's end in the file.
    verdicts: BTreeMap<usize, Verdict>,
    /// A line with Russian text, if the dialect has the letters.
    russian: Option<Range<usize>>,
}

struct Verdict {
    span: Range<usize>,
    is_faulty: bool,
    is_reached: bool,
    feature: Option<&'static str>,
}

impl Trial {
    fn new(entries: &[Entry], dialect: Dialect) -> Self {
        let lines = program(entries, false, dialect, &mut Report::default());
        let parsed: Vec<_> = lines.iter().map(|line| parse(&line.text, Reading::new(dialect)).statements).collect();
        let stored: BTreeMap<_, _> =
            lines.iter().enumerate().filter_map(|(at, line)| Some((line.number?, at))).collect();
        let reached = reached(&lines, &parsed, &stored);
        let variables = parsed.iter().flat_map(|statements| evidence::assigned(statements)).collect();
        let reader = Proofreader::default();
        let mut verdicts = BTreeMap::new();
        for (index, (line, statements)) in lines.iter().zip(&parsed).enumerate() {
            let span = line.locate(&(0..usize::MAX));
            let is_lost = |statement: &Statement| match statement {
                Statement::Goto(target) | Statement::Do(target) => is_name_read_as_number(target, line, &stored),
                _ => false,
            };
            let is_faulty = evidence::is_faulty(statements) || statements.iter().any(is_lost);
            let feature = match line.number {
                Some(number) if number.group > 31 && shape::is_program_text(&line.text, &reader) => {
                    Some("groups above 31")
                }
                _ => evidence::feature(statements)
                    .or_else(|| evidence::jumps_by(statements, &variables).then_some("computed line numbers")),
            };
            let end = entries[entries.partition_point(|entry| entry.row.end < span.start)].row.end;
            let is_reached = reached.contains(&index) || line.number.is_some_and(|number| number.group > 31);
            verdicts.insert(end, Verdict { span, is_faulty, is_reached, feature });
        }
        for entry in entries {
            if let Kind::Typed(number, span) | Kind::Listed(number, span) = &entry.kind
                && line_number(number, dialect).is_none()
            {
                let verdict = Verdict { span: span.clone(), is_faulty: true, is_reached: true, feature: None };
                verdicts.insert(entry.row.end, verdict);
            }
        }
        let russian = lines.iter().find(|line| dialect == Dialect::Bk && has_russian(&line.text));
        Self { verdicts, russian: russian.map(|line| line.locate(&(0..usize::MAX))) }
    }

    fn faults_reached(&self) -> impl Iterator<Item = usize> {
        self.verdicts.iter().filter(|(_, verdict)| verdict.is_faulty && verdict.is_reached).map(|(&end, _)| end)
    }

    fn is_faulty(&self, end: usize) -> bool {
        self.verdicts.get(&end).is_some_and(|verdict| verdict.is_faulty)
    }

    /// Why this dialect should replace the usual one, and whether that rests on a feature of its own.
    fn case_against(&self, usual: &Self) -> Option<(bool, String, Range<usize>)> {
        let cured: Vec<_> =
            usual.faults_reached().filter_map(|end| self.verdicts.get(&end)).filter(|line| !line.is_faulty).collect();
        let broken = self.faults_reached().filter(|&end| !usual.is_faulty(end)).count();
        if let Some(span) = self.russian.clone().filter(|_| cured.len() >= broken) {
            return Some((true, "it has Cyrillic text".to_owned(), span));
        }
        // A line may show a feature and then go on to a mistake.
        let mut troubled = usual.faults_reached().filter_map(|end| self.verdicts.get(&end));
        if let Some((feature, line)) = troubled.find_map(|line| Some((line.feature?, line)))
            && (broken == 0 || cured.len() > broken)
        {
            return Some((true, format!("it uses {feature}"), line.span.clone()));
        }
        // One line that another dialect happens to accept is a typing error.
        let enough = if self.faults_reached().next().is_none() { 2 } else { 3 + 2 * broken };
        let reason = format!("{} lines that fail in {} are sound in it", cured.len(), Dialect::default());
        (cured.len() >= enough).then(|| (false, reason, cured[0].span.clone()))
    }
}

/// FOCAL-69 reads the `X` of `GOTO X` as the number 24.
fn is_name_read_as_number(target: &Target, line: &SourceLine, stored: &BTreeMap<LineNumber, usize>) -> bool {
    let Target::Fixed(number, span) = target else { return false };
    let first = line.text.chars().nth(span.start).filter(|_| !span.is_empty());
    *number != LineNumber::ZERO
        && first.is_some_and(char::is_alphabetic)
        && stored.range(*number..).next().is_none_or(|(found, _)| found.group != number.group)
}

/// Whether some word is Cyrillic throughout. A stray letter in a Latin word is a slip of the keyboard.
fn has_russian(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 1 && word.chars().all(is_cyrillic))
}

/// The indices of the lines that may run.
fn reached(lines: &[SourceLine], parsed: &[Vec<Statement>], stored: &BTreeMap<LineNumber, usize>) -> BTreeSet<usize> {
    let from = |number: LineNumber| stored.range(number..).next();
    let commands = (0..lines.len()).filter(|&index| lines[index].number.is_none());
    let mut waiting: Vec<_> = commands.chain(stored.values().next().copied()).collect();
    let mut reached = BTreeSet::new();
    while let Some(index) = waiting.pop() {
        if !reached.insert(index) {
            continue;
        }
        for target in evidence::targets(&parsed[index]) {
            let Target::Fixed(number, _) = target else { return (0..lines.len()).collect() };
            waiting.extend(from(*number).map(|(_, &index)| index));
        }
        if let Some(number) = lines[index].number.filter(|_| evidence::falls_through(&parsed[index])) {
            waiting.extend(from(LineNumber { step: number.step + 1, ..number }).map(|(_, &index)| index));
        }
    }
    reached
}
