//! A program as parsed lines.

use crate::arithmetic::Arithmetic;
use crate::settings::Settings;
use focal_rt::compiled::{Control, Profile};
use focal_syntax::ast::Statement;
use focal_syntax::{Dialect, LineNumber, Node, Reading, Source, SourceLine, Trap, parse};
use std::collections::BTreeMap;
use std::ops::Bound;

/// The file's unnumbered commands are kept as lines of groups from this one up, which no jump can reach.
const COMMAND_GROUPS: u16 = 1 << 15;

/// One line.
pub struct Line {
    pub source: SourceLine,
    /// With what the trace shows, if the line can flip it.
    pub statements: Vec<Statement>,
    pub traps: Vec<Trap>,
    pub flips_trace: bool,
}

impl Line {
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        Node::walk_all(&self.statements)
    }

    /// Every statement, those in the arms of an IF too.
    pub fn all_statements(&self) -> impl Iterator<Item = &Statement> {
        statements_in(&self.statements)
    }
}

pub fn statements_in(statements: &[Statement]) -> impl Iterator<Item = &Statement> {
    Node::walk_all(statements)
        .filter_map(|node| if let Node::Statement(statement) = node { Some(statement) } else { None })
}

/// A program and how it is to be transpiled.
pub struct Script {
    pub settings: Settings,
    pub dialect: Dialect,
    pub arithmetic: Arithmetic,
    /// The stored lines, and after them the commands.
    pub lines: BTreeMap<LineNumber, Line>,
    /// The stored lines as they were typed, with those that were replaced.
    pub typed: Vec<(LineNumber, String)>,
    pub needs_go: bool,
    pub tape_end: Option<u16>,
}

pub fn is_command(number: LineNumber) -> bool {
    number.group >= COMMAND_GROUPS
}

/// Which of the file's commands this is, counted from 0.
pub fn command_index(number: LineNumber) -> u32 {
    u32::from(number.group - COMMAND_GROUPS) << 16 | u32::from(number.step)
}

/// A line, as the subject of a sentence.
pub fn described(number: LineNumber) -> String {
    if is_command(number) { "a command with no line number".to_owned() } else { format!("line {number}") }
}

impl Script {
    pub fn new(source: &Source, settings: &Settings) -> Self {
        let reading = Reading { dialect: source.dialect, traced: false, host_functions: &settings.functions };
        let line = |source: &SourceLine| {
            let traced = source.text.contains('?').then(|| parse(&source.text, Reading { traced: true, ..reading }));
            let parsed = traced.filter(|parsed| parsed.flips_trace).unwrap_or_else(|| parse(&source.text, reading));
            Line {
                source: source.clone(),
                statements: parsed.statements,
                traps: parsed.traps,
                flips_trace: parsed.flips_trace,
            }
        };
        let stored = || source.lines.iter().filter_map(|line| Some((line.number?, line)));
        let commands =
            (0_u32..).map(|index| LineNumber { group: COMMAND_GROUPS + (index >> 16) as u16, step: index as u16 });
        let latest: BTreeMap<_, _> = stored().chain(commands.zip(source.commands())).collect();
        Self {
            settings: settings.clone(),
            dialect: source.dialect,
            arithmetic: Arithmetic::of(source.dialect, settings.float),
            lines: latest.into_iter().map(|(number, source)| (number, line(source))).collect(),
            typed: stored().map(|(number, line)| (number, line.text.clone())).collect(),
            needs_go: source.needs_go(),
            tape_end: source.tape_end,
        }
    }

    pub fn profile(&self) -> &'static Profile {
        self.arithmetic.profile
    }

    pub fn control(&self) -> Control {
        self.profile().control
    }

    pub fn commands(&self) -> impl Iterator<Item = LineNumber> {
        self.lines.range(LineNumber { group: COMMAND_GROUPS, step: 0 }..).map(|(&number, _)| number)
    }

    /// Every group that has a line.
    pub fn groups(&self) -> Vec<u16> {
        let mut groups: Vec<_> =
            self.lines.keys().filter(|&&number| !is_command(number)).map(|number| number.group).collect();
        groups.dedup();
        groups.retain(|&group| group > 0);
        groups
    }

    /// Whether a jump can go there. Line 0 is built in.
    pub fn has(&self, number: LineNumber) -> bool {
        number == LineNumber::ZERO || self.lines.contains_key(&number)
    }

    /// The statements of a line. Line 0 is a comment.
    pub fn statements(&self, number: LineNumber) -> &[Statement] {
        self.lines.get(&number).map_or(&[], |line| &line.statements)
    }

    /// The stored line after `number`.
    pub fn after(&self, number: LineNumber) -> Option<LineNumber> {
        self.lines
            .range((Bound::Excluded(number), Bound::Unbounded))
            .next()
            .map(|(&next, _)| next)
            .filter(|&next| !is_command(next))
    }

    /// The first line of `number`'s group that is not below it.
    pub fn first_from(&self, number: LineNumber) -> Option<LineNumber> {
        self.lines.range(number..).next().map(|(&first, _)| first).filter(|first| first.group == number.group)
    }
}
