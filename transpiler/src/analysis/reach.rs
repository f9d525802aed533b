//! Which lines can run, and where each can lead.

use super::{Call, Scope, calls_in};
use crate::script::Script;
use crate::settings::Form;
use focal_syntax::LineNumber;
use focal_syntax::ast::{Edit, Statement, Target};
use std::collections::{BTreeMap, BTreeSet};

/// A way from one line to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    Jump,
    Call,
    /// To the next line, after a line end.
    Next,
}

/// The scopes under which a line runs, as far as they decide what follows it.
#[derive(Clone, Copy, Default, PartialEq)]
struct Scopes {
    all: bool,
    groups: u128,
}

impl Scopes {
    fn of(scope: Scope) -> Self {
        match scope {
            Scope::All | Scope::Command(_) => Self { all: true, groups: 0 },
            Scope::Group(from) => Self { all: false, groups: 1 << from.group },
            Scope::Line(_) | Scope::Driven(_) => Self::default(),
        }
    }

    /// Those that go on to `next`.
    fn toward(self, next: LineNumber) -> Option<Self> {
        Some(Self { groups: self.groups & 1 << next.group, ..self }).filter(|scopes| *scopes != Self::default())
    }
}

/// The lines that can be reached by the targets that are written out.
#[derive(Default)]
pub struct Reach {
    scopes: BTreeMap<LineNumber, Scopes>,
    pub edges: BTreeSet<(LineNumber, LineNumber, Edge)>,
    /// The lines with a target that is worked out at run time, and so may be any line.
    pub computed: BTreeSet<LineNumber>,
}

/// Where a run can start.
pub fn entries(script: &Script) -> impl Iterator<Item = Scope> {
    let groups = if script.settings.form == Form::Embedded { script.groups() } else { Vec::new() };
    let called_by_host = groups.into_iter().map(|group| Scope::Group(LineNumber::new(group, 0)));
    script.commands().map(Scope::Command).chain(script.needs_go.then_some(Scope::All)).chain(called_by_host)
}

/// Whether the statement after this one can be reached through it.
pub fn goes_on(statement: &Statement) -> bool {
    match statement {
        Statement::If(_, arms) => arms.iter().any(|arm| arm.iter().all(goes_on)),
        Statement::Goto(_) | Statement::Return | Statement::EndLine => false,
        Statement::Quit | Statement::Exit | Statement::Mistake(_) | Statement::Edit(Edit::Run(..), _) => false,
        _ => true,
    }
}

impl Reach {
    pub fn of(script: &Script) -> Self {
        let mut reach = Self::default();
        let mut waiting: Vec<_> =
            entries(script).filter_map(|scope| Some((scope.first(script)?, Scopes::of(scope)))).collect();
        while let Some((line, more)) = waiting.pop() {
            let known = reach.scopes.get(&line).copied();
            let scopes =
                known.map_or(more, |known| Scopes { all: known.all | more.all, groups: known.groups | more.groups });
            if known == Some(scopes) {
                continue;
            }
            reach.scopes.insert(line, scopes);
            for (to, edge, scopes) in reach.ways_on(line, scopes, script) {
                reach.edges.insert((line, to, edge));
                waiting.push((to, scopes));
            }
        }
        reach
    }

    fn ways_on(&mut self, line: LineNumber, scopes: Scopes, script: &Script) -> Vec<(LineNumber, Edge, Scopes)> {
        let statements = script.statements(line);
        let (mut ways, mut ends, mut jump_scopes) = (Vec::new(), statements.iter().all(goes_on), scopes);
        for statement in crate::script::statements_in(statements) {
            match statement {
                // The loop comes back to its own line, wherever its body goes.
                Statement::For(_) if script.control().loop_keeps_line => {
                    (ends, jump_scopes) = (true, Scopes::default())
                }
                Statement::EndLine | Statement::Edit(Edit::Store(..) | Edit::Erase(_) | Edit::Modify(_), _) => {
                    ends |= *statement == Statement::EndLine || script.control().line_is_a_range;
                }
                &Statement::Goto(Target::Fixed(to, _)) if script.has(to) => ways.push((to, Edge::Jump, jump_scopes)),
                Statement::Goto(Target::Computed(..)) => _ = self.computed.insert(line),
                _ => {}
            }
        }
        for (call, _) in calls_in(focal_syntax::Node::walk_all(statements), script) {
            match call {
                Call::Runs(scope) => {
                    ways.extend(scope.first(script).map(|first| (first, Edge::Call, Scopes::of(scope))))
                }
                Call::Computed => _ = self.computed.insert(line),
                Call::Missing(..) => {}
            }
        }
        let next = script.after(line).filter(|_| ends);
        ways.extend(next.and_then(|next| Some((next, Edge::Next, scopes.toward(next)?))));
        ways
    }

    /// Whether the written targets lead to `line`.
    pub fn is_certain(&self, line: LineNumber) -> bool {
        self.scopes.contains_key(&line)
    }

    /// Whether anything might.
    pub fn is_possible(&self, line: LineNumber) -> bool {
        self.is_certain(line) || !self.computed.is_empty()
    }

    /// `goals`, and the lines from which one of them can be reached.
    pub fn leading_to(&self, goals: impl IntoIterator<Item = LineNumber>) -> BTreeSet<LineNumber> {
        let mut waiting: Vec<_> = goals.into_iter().collect();
        if !waiting.is_empty() {
            waiting.extend(&self.computed);
        }
        let backward: BTreeSet<_> = self.edges.iter().map(|&(from, to, _)| (to, from)).collect();
        let mut found = BTreeSet::new();
        while let Some(line) = waiting.pop() {
            if found.insert(line) {
                waiting.extend(
                    backward.range((line, LineNumber::ZERO)..).take_while(|(to, _)| *to == line).map(|&(_, from)| from),
                );
            }
        }
        found
    }

    /// Whether `line` jumps to or calls one of `lines`, or might.
    pub fn enters(&self, line: LineNumber, edge: Edge, lines: &BTreeSet<LineNumber>) -> bool {
        let mut edges = self.edges.range((line, LineNumber::ZERO, Edge::Jump)..).take_while(|(from, ..)| *from == line);
        let is_unknown = self.computed.contains(&line) || !self.is_certain(line);
        (is_unknown && !lines.is_empty()) || edges.any(|(_, to, kind)| *kind == edge && lines.contains(to))
    }
}
