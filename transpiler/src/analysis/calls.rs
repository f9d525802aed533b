//! What a DO or an FSBR runs.

use crate::script::Script;
use focal_rt::Cause;
use focal_syntax::ast::{Expr, Statement, Target};
use focal_syntax::{LineNumber, Node};

/// A way of running lines, which decides what comes after each line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    /// One of the file's unnumbered commands, and the program from wherever it jumps to.
    Command(LineNumber),
    /// Every line in turn.
    All,
    /// From this line, which has step 0 for the first, to the end of its group.
    Group(LineNumber),
    /// One line.
    Line(LineNumber),
    /// The text of one line, for the runtime's driver, which follows its jumps.
    Driven(LineNumber),
}

impl Scope {
    /// The line where it starts.
    pub fn first(self, script: &Script) -> Option<LineNumber> {
        match self {
            Self::All => Some(LineNumber::ZERO),
            Self::Group(from) => script.first_from(from),
            Self::Command(line) | Self::Line(line) | Self::Driven(line) => Some(line).filter(|&line| script.has(line)),
        }
    }

    /// The line that runs after a line end, when `current` is the current line.
    pub fn next(self, current: LineNumber, script: &Script) -> Option<LineNumber> {
        script.after(current).filter(|next| match self {
            Self::All | Self::Command(_) => true,
            Self::Group(from) => next.group == from.group,
            Self::Line(line) => *next == line && script.control().line_is_a_range,
            Self::Driven(_) => false,
        })
    }
}

/// The effect of a DO or an FSBR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Runs(Scope),
    /// Its target is missing, which is this error or, in FOCAL-10, none.
    Missing(LineNumber, Option<Cause>),
    /// Its target is known only at run time.
    Computed,
}

impl Call {
    pub fn of(target: &Target, runs_on: bool, script: &Script) -> Self {
        let &Target::Fixed(number, _) = target else { return Self::Computed };
        let (scope, cause) = match number {
            LineNumber::ZERO if runs_on => return Self::Missing(number, None),
            LineNumber::ZERO => return Self::Runs(Scope::All),
            _ if number.step == 0 || runs_on => (Scope::Group(number), Cause::NoSuchGroup),
            _ => (Scope::Line(number), Cause::NoSuchLineToDo),
        };
        match scope.first(script) {
            Some(_) => Self::Runs(scope),
            None => Self::Missing(number, Some(cause).filter(|_| script.control().needs_target)),
        }
    }
}

/// The calls that some nodes make, each with its target as written.
pub fn calls_in<'a>(
    nodes: impl Iterator<Item = Node<'a>>,
    script: &Script,
) -> impl Iterator<Item = (Call, &'a Target)> {
    nodes.filter_map(|node| match node {
        Node::Statement(Statement::Do(target)) => Some((Call::of(target, false, script), target)),
        Node::Expr(Expr::Subroutine(call)) if call.target_is_replaced => Some((Call::Computed, &call.target)),
        Node::Expr(Expr::Subroutine(call)) => Some((Call::of(&call.target, call.runs_on, script), &call.target)),
        _ => None,
    })
}
