//! The control-flow graph: a routine for each way of running lines, and in it a block for each run of statements.
//!
//! What follows a line depends on who started it, so a line is lowered once for each routine that reaches it.
//! When that would cost too much, or a jump is known only at run time, each line is lowered just once and the
//! runtime's driver goes from one to the next.

mod dot;
mod lower;
mod plan;
mod tidy;

pub use dot::dot;
pub use plan::Plan;

use crate::analysis::Scope;
use focal_rt::Cause;
use focal_syntax::LineNumber;
use focal_syntax::ast::{Column, Comparison, Expr, Loop, Statement, Target};
use std::collections::BTreeSet;

/// A block's place in its routine.
pub type BlockId = usize;

/// A loop's place in its routine.
pub type LoopId = usize;

/// What becomes one Rust method.
pub struct Routine<'a> {
    pub scope: Scope,
    /// In reverse postorder, so the first is the entry.
    pub blocks: Vec<Block<'a>>,
    pub loops: Vec<&'a Loop>,
    pub calls: BTreeSet<Scope>,
    /// Every group whose lines, or lack of them, shaped this.
    pub groups: BTreeSet<u16>,
}

/// Statements that run in a row, all from one line.
pub struct Block<'a> {
    pub line: LineNumber,
    /// The line that the original would name in an error.
    pub current: Current,
    pub ops: Vec<Op<'a>>,
    pub exit: Exit<'a>,
}

/// The value of the original's current-line register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Current {
    Line(LineNumber),
    /// After RETURN.
    None,
    /// Known only at run time, and kept in a variable.
    Register,
}

/// A step within a block.
pub enum Op<'a> {
    /// The line starts.
    Begin,
    /// A pass of a loop starts.
    BeginPass,
    /// The original would take time over these statements.
    Pace(&'a [Statement]),
    /// A statement that goes on to the next.
    Statement(&'a Statement),
    /// Sets the counter, and works out the step and the limit.
    StartLoop(LoopId),
    /// Adds the step.
    AdvanceLoop(LoopId),
    /// A loop is over, which the trace may show.
    EndLoop(LoopId),
    /// Writes the register.
    SetCurrent(Current),
    /// Has the driver follow a jump, or with `None` a RETURN, out of a loop's body.
    FinishPass(Option<&'a Target>),
}

/// How a block ends.
pub enum Exit<'a> {
    Jump(BlockId),
    /// Three ways, for less, equal and greater. A test of yes or no takes the third for yes.
    Branch(Test<'a>, [BlockId; 3]),
    /// By the register: some lines, and where to go for any other.
    OnCurrent(Vec<(LineNumber, BlockId)>, BlockId),
    /// The routine is over, or for the driver the line is.
    Return,
    /// Hands the driver a jump, or with `None` a RETURN.
    Leave(Option<&'a Target>),
    Quit,
    LeaveFocal,
    Fail(Cause, Column),
}

/// What a branch looks at.
#[derive(Clone, Copy)]
pub enum Test<'a> {
    Sign(&'a Expr),
    Compare(&'a Comparison),
    PastLimit(LoopId),
    CounterIsErased(LoopId),
    LineIsGone,
}

impl Exit<'_> {
    pub fn targets(&self) -> impl Iterator<Item = BlockId> {
        let targets = match self {
            Self::Jump(target) => vec![*target],
            Self::Branch(_, targets) => targets.to_vec(),
            Self::OnCurrent(cases, otherwise) => cases.iter().map(|(_, target)| *target).chain([*otherwise]).collect(),
            _ => Vec::new(),
        };
        targets.into_iter()
    }

    fn retarget(&mut self, new: impl Fn(BlockId) -> BlockId) {
        match self {
            Self::Jump(target) => *target = new(*target),
            Self::Branch(_, targets) => *targets = targets.map(new),
            Self::OnCurrent(cases, otherwise) => {
                cases.iter_mut().map(|(_, target)| target).chain([otherwise]).for_each(|target| *target = new(*target));
            }
            _ => {}
        }
    }
}

/// The nodes that can be reached from node 0, each before those it leads to unless by going round a loop.
pub fn reverse_postorder(count: usize, successors: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; count]);
    let mut path = vec![(0, successors(0))];
    is_seen[0] = true;
    while let Some((node, waiting)) = path.last_mut() {
        match waiting.pop() {
            Some(next) if !std::mem::replace(&mut is_seen[next], true) => path.push((next, successors(next))),
            Some(_) => {}
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
