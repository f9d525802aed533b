//! From lines to the blocks of one routine.
//!
//! A line runs until a line end, through any jumps, and whoever started it decides what comes next: the
//! routine's scope, or the innermost open loop. So a line is lowered once for each loop that can jump to it.

use super::tidy::tidy;
use super::{Block, BlockId, Current, Exit, LoopId, Op, Routine, Test};
use crate::analysis::{Call, Facts, Scope, calls_in, goes_on};
use crate::script::{Script, statements_in};
use focal_rt::Cause;
use focal_rt::toolchain::cause_of;
use focal_syntax::ast::{Loop, Statement, Target};
use focal_syntax::{LineNumber, Node};
use std::collections::{BTreeMap, BTreeSet};

/// Lines in one method, beyond which rustc's time grows faster than the program.
const MOST_LINES: usize = 400;
/// GOTO loops within one another, beyond which a method for each line reads better than the indentation.
const MOST_JUMPS_BACK: usize = 24;
/// Loops open at once, counted through jumps.
const MOST_OPEN_LOOPS: usize = 64;

/// The routine needs the driver.
pub struct Unstructured;

/// Lowers one routine. `budget` counts down the characters of the lines lowered.
pub fn lower<'a>(
    scope: Scope,
    script: &'a Script,
    facts: &Facts,
    budget: &mut usize,
) -> Result<Routine<'a>, Unstructured> {
    let routine =
        Routine { scope, blocks: Vec::new(), loops: Vec::new(), calls: BTreeSet::new(), groups: BTreeSet::new() };
    let mut lowering =
        Lowering { script, facts, routine, loops: Vec::new(), starts: BTreeMap::new(), waiting: Vec::new(), end: 0 };
    let first = scope.first(script).ok_or(Unstructured)?;
    let entry = lowering.block(first, Current::Line(first));
    lowering.end = lowering.block(LineNumber { group: u16::MAX, step: u16::MAX }, Current::None);
    let inherits_line = matches!(scope, Scope::Line(_)) && !script.control().do_line_sets_line;
    let start = lowering.start_of(first, None, if inherits_line { Current::Register } else { Current::Line(first) });
    lowering.routine.blocks[entry].exit = Exit::Jump(start);
    let mut lines = 0;
    while let Some(at) = lowering.waiting.pop().or_else(|| lowering.leave_loops()) {
        let line = lowering.routine.blocks[at.block].line;
        lines += 1;
        let size = script.lines.get(&line).map_or(0, |line| line.source.text.len()) + 8;
        *budget = budget
            .checked_sub(size)
            .filter(|_| lines <= MOST_LINES && !facts.dynamics.is_interpreted(line))
            .ok_or(Unstructured)?;
        lowering.line(at, line)?;
    }
    let routine = Routine { blocks: tidy(lowering.routine.blocks), ..lowering.routine };
    match scope {
        Scope::Driven(_) => Ok(routine),
        _ if overlapping_jumps_back(&routine.blocks) > MOST_JUMPS_BACK => Err(Unstructured),
        _ => with_calls(routine, script),
    }
}

/// How many lines that are jumped back to can stand open at once. Each becomes a loop around the others.
fn overlapping_jumps_back(blocks: &[Block]) -> usize {
    let mut last_sources = BTreeMap::new();
    for (source, block) in blocks.iter().enumerate() {
        let back = block
            .exit
            .targets()
            .filter(|&target| target <= source && matches!(blocks[target].ops.first(), Some(Op::Begin)));
        last_sources.extend(back.map(|target| (target, source)));
    }
    last_sources.keys().map(|at| last_sources.range(..=at).filter(|(_, last)| *last >= at).count()).max().unwrap_or(0)
}

/// Notes what the lines that are left in a routine call.
fn with_calls<'a>(mut routine: Routine<'a>, script: &Script) -> Result<Routine<'a>, Unstructured> {
    let lines = routine.blocks.iter().filter(|block| matches!(block.ops.first(), Some(Op::Begin)));
    for (call, _) in calls_in(lines.flat_map(|block| Node::walk_all(script.statements(block.line))), script) {
        match call {
            Call::Runs(scope) => routine.calls.insert(scope),
            Call::Missing(number, _) => routine.groups.insert(number.group),
            Call::Computed => return Err(Unstructured),
        };
    }
    Ok(routine)
}

/// Where lowering has got to.
#[derive(Clone, Copy)]
struct Cursor {
    block: BlockId,
    /// The innermost open loop.
    inside: Option<LoopId>,
}

struct OpenLoop {
    outer: Option<LoopId>,
    /// Where a pass ends.
    latch: BlockId,
    /// Whether jumps in it write the register, because they decide where the program goes on.
    tracks: bool,
    /// The current line until the body jumps. It is `Register` only if it is the caller's.
    first: Current,
    /// For the outermost such loop: its end, and what the register can hold there.
    dispatch: Option<(Cursor, BTreeSet<Current>)>,
}

struct Lowering<'a, 'f> {
    script: &'a Script,
    facts: &'f Facts,
    routine: Routine<'a>,
    loops: Vec<OpenLoop>,
    starts: BTreeMap<(LineNumber, Option<LoopId>, Current), BlockId>,
    waiting: Vec<Cursor>,
    /// The block that returns.
    end: BlockId,
}

impl<'a> Lowering<'a, '_> {
    fn block(&mut self, line: LineNumber, current: Current) -> BlockId {
        self.routine.blocks.push(Block { line, current, ops: Vec::new(), exit: Exit::Return });
        self.routine.blocks.len() - 1
    }

    /// A new block of the same line.
    fn sibling(&mut self, at: Cursor) -> Cursor {
        let Block { line, current, .. } = self.routine.blocks[at.block];
        Cursor { block: self.block(line, current), ..at }
    }

    fn push(&mut self, at: Cursor, op: Op<'a>) {
        self.routine.blocks[at.block].ops.push(op);
    }

    fn finish(&mut self, at: Cursor, exit: Exit<'a>) {
        self.routine.blocks[at.block].exit = exit;
    }

    fn is_driven(&self) -> bool {
        matches!(self.routine.scope, Scope::Driven(_))
    }

    fn may_meet_new_text(&self) -> bool {
        self.is_driven() && self.facts.dynamics.is_mixed
    }

    /// Whether a running line has to notice that it was erased.
    fn may_be_erased(&self) -> bool {
        self.may_meet_new_text() && self.script.control().line_is_a_range
    }

    fn start_of(&mut self, line: LineNumber, inside: Option<LoopId>, current: Current) -> BlockId {
        if let Some(&block) = self.starts.get(&(line, inside, current)) {
            return block;
        }
        let block = self.block(line, current);
        self.starts.insert((line, inside, current), block);
        self.waiting.push(Cursor { block, inside });
        block
    }

    fn line(&mut self, at: Cursor, line: LineNumber) -> Result<(), Unstructured> {
        let statements = self.script.statements(line);
        self.routine.groups.insert(line.group);
        self.push(at, Op::Begin);
        self.push_pace(at, statements);
        self.rest_of_line(at, statements)
    }

    fn rest_of_line(&mut self, at: Cursor, statements: &'a [Statement]) -> Result<(), Unstructured> {
        if let Some(at) = self.statements(at, statements)? {
            self.end_line(at);
        }
        Ok(())
    }

    /// Lowers statements, and gives the place after them if they go on.
    fn statements(&mut self, mut at: Cursor, statements: &'a [Statement]) -> Result<Option<Cursor>, Unstructured> {
        for (position, statement) in statements.iter().enumerate() {
            let rest = &statements[position + 1..];
            match statement {
                Statement::If(value, arms) => {
                    at = self.branch(at, Test::Sign(value), arms.each_ref().map(Vec::as_slice))?;
                    if !goes_on(statement) {
                        return Ok(None);
                    }
                    self.push_pace(at, rest);
                    continue;
                }
                Statement::Unless(comparison, otherwise) => {
                    at = self.branch(
                        at,
                        Test::Compare(comparison),
                        comparison.holds.map(|holds| if holds { &[] } else { otherwise.as_slice() }),
                    )?;
                    continue;
                }
                Statement::For(head) => self.count(at, head, rest)?,
                Statement::Goto(target) => self.jump(at, target)?,
                Statement::Return => self.give_back(at),
                Statement::EndLine => self.end_line(at),
                Statement::Quit => self.finish(at, Exit::Quit),
                Statement::Exit => self.finish(at, Exit::LeaveFocal),
                Statement::Mistake(mistake) => self.finish(at, Exit::Fail(cause_of(mistake.kind), mistake.span.start)),
                _ => {
                    self.push(at, Op::Statement(statement));
                    if matches!(statement, Statement::Do(_)) && self.may_be_erased() {
                        at = self.branch(at, Test::LineIsGone, [&[], &[], &[Statement::EndLine]])?;
                    }
                    continue;
                }
            }
            return Ok(None);
        }
        Ok(Some(at))
    }

    fn push_pace(&mut self, at: Cursor, statements: &'a [Statement]) {
        if self.script.settings.paced && self.script.profile().has_screen {
            self.push(at, Op::Pace(statements));
        }
    }

    /// Gives the place where the arms that go on meet again.
    fn branch(&mut self, at: Cursor, test: Test<'a>, arms: [&'a [Statement]; 3]) -> Result<Cursor, Unstructured> {
        let onward = self.sibling(at);
        let mut targets = [0; 3];
        for way in 0..3 {
            if let Some(earlier) = (0..way).find(|&earlier| are_alike(arms[earlier], arms[way], self.script)) {
                targets[way] = targets[earlier];
                continue;
            }
            let start = self.sibling(at);
            targets[way] = start.block;
            if let Some(end) = self.statements(start, arms[way])? {
                self.finish(end, Exit::Jump(onward.block));
            }
        }
        self.finish(at, Exit::Branch(test, targets));
        Ok(onward)
    }

    fn tracks(&self, inside: Option<LoopId>) -> bool {
        inside.is_some_and(|inside| self.loops[inside].tracks)
    }

    fn jump(&mut self, at: Cursor, target: &'a Target) -> Result<(), Unstructured> {
        match *target {
            Target::Fixed(line, ref span) if !self.script.has(line) && !self.may_meet_new_text() => {
                self.routine.groups.insert(line.group);
                self.finish(at, Exit::Fail(Cause::NoSuchLine, self.script.profile().column_of(span)));
            }
            _ if self.is_driven() => self.hand_to_driver(at, Some(target)),
            Target::Fixed(line, _) => {
                if self.tracks(at.inside) {
                    self.push(at, Op::SetCurrent(Current::Line(line)));
                }
                let start = self.start_of(line, at.inside, Current::Line(line));
                self.finish(at, Exit::Jump(start));
            }
            Target::Computed(..) => return Err(Unstructured),
        }
        Ok(())
    }

    fn give_back(&mut self, at: Cursor) {
        if self.is_driven() {
            return self.hand_to_driver(at, None);
        }
        if self.tracks(at.inside) {
            self.push(at, Op::SetCurrent(Current::None));
        }
        self.end_line_as(at, Current::None);
    }

    fn hand_to_driver(&mut self, at: Cursor, target: Option<&'a Target>) {
        if at.inside.is_none() {
            return self.finish(at, Exit::Leave(target));
        }
        self.push(at, Op::FinishPass(target));
        self.end_line(at);
    }

    fn end_line(&mut self, at: Cursor) {
        self.end_line_as(at, self.routine.blocks[at.block].current);
    }

    fn end_line_as(&mut self, at: Cursor, current: Current) {
        let next = match at.inside {
            Some(inside) => {
                let end = self.resolved(current, at.inside);
                let outermost =
                    std::iter::successors(at.inside, |&inner| self.loops[inner].outer).last().unwrap_or(inside);
                if let Some((_, ends)) = &mut self.loops[outermost].dispatch {
                    ends.insert(end);
                }
                self.loops[inside].latch
            }
            None => self.after(current),
        };
        self.finish(at, Exit::Jump(next));
    }

    /// The line that the register holds where no jump of the innermost loop has changed it.
    fn resolved(&self, current: Current, inside: Option<LoopId>) -> Current {
        inside.filter(|_| current == Current::Register).map_or(current, |inside| self.loops[inside].first)
    }

    /// Where the routine goes after a line end.
    fn after(&mut self, current: Current) -> BlockId {
        let next = if let Current::Line(line) = current { self.routine.scope.next(line, self.script) } else { None };
        next.map_or(self.end, |next| self.start_of(next, None, Current::Line(next)))
    }

    fn count(&mut self, at: Cursor, head: &'a Loop, body: &'a [Statement]) -> Result<(), Unstructured> {
        let open: Vec<_> = std::iter::successors(at.inside, |&inner| self.loops[inner].outer).collect();
        // A jump has come back to a loop that is still open, so loops nest without end.
        if open.len() >= MOST_OPEN_LOOPS || open.iter().any(|&open| std::ptr::eq(self.routine.loops[open], head)) {
            return Err(Unstructured);
        }
        let Block { line, current, .. } = self.routine.blocks[at.block];
        let jumps = statements_in(body).any(|statement| matches!(statement, Statement::Goto(_) | Statement::Return));
        let tracks = jumps && !self.script.control().loop_keeps_line && !self.is_driven();
        let within = if tracks { Current::Register } else { current };
        let id = self.loops.len();
        let [pass, latch] = [0; 2].map(|_| Cursor { block: self.block(line, within), inside: Some(id) });
        let over = Cursor { block: self.block(line, within), ..at };
        let dispatch = (tracks && at.inside.is_none()).then(|| (over, BTreeSet::new()));
        self.routine.loops.push(head);
        self.loops.push(OpenLoop {
            outer: at.inside,
            latch: latch.block,
            tracks,
            first: self.resolved(current, at.inside),
            dispatch,
        });

        self.push(at, Op::StartLoop(id));
        if tracks && at.inside.is_none() && current != Current::Register {
            self.push(at, Op::SetCurrent(current));
        }
        self.finish(at, Exit::Jump(pass.block));
        self.push(pass, Op::BeginPass);
        self.push_pace(pass, body);
        let start = if self.may_be_erased() {
            self.branch(pass, Test::LineIsGone, [&[], &[], &[Statement::EndLine]])?
        } else {
            pass
        };
        self.rest_of_line(start, body)?;

        let mut advance = latch;
        if self.script.control().loop_counts_down && self.facts.storage.is_tabled {
            advance = self.sibling(latch);
            self.finish(latch, Exit::Branch(Test::CounterIsErased(id), [advance.block, advance.block, over.block]));
        }
        self.push(advance, Op::AdvanceLoop(id));
        self.finish(advance, Exit::Branch(Test::PastLimit(id), [pass.block, pass.block, over.block]));
        if head.closing_trace.is_some() {
            self.push(over, Op::EndLoop(id));
        }
        match at.inside {
            _ if !tracks => self.end_line_as(over, current),
            Some(outer) => self.finish(over, Exit::Jump(self.loops[outer].latch)),
            None => {}
        }
        Ok(())
    }

    /// Once every line that a loop can jump to is lowered, it is known where the program may go on after it.
    fn leave_loops(&mut self) -> Option<Cursor> {
        for id in 0..self.loops.len() {
            let Some((over, ends)) = self.loops[id].dispatch.take() else { continue };
            let ways: Vec<_> = ends.into_iter().map(|end| (end, self.after(end))).collect();
            let unnamed = ways.iter().find(|(end, _)| !matches!(end, Current::Line(_)));
            let otherwise = unnamed.or(ways.last()).map_or(self.end, |(_, block)| *block);
            let cases = ways
                .iter()
                .filter_map(|&(end, block)| if let Current::Line(line) = end { Some((line, block)) } else { None });
            self.finish(over, Exit::OnCurrent(cases.collect(), otherwise));
        }
        self.waiting.pop()
    }
}

/// Whether two arms of an IF do the same.
fn are_alike(one: &[Statement], other: &[Statement], script: &Script) -> bool {
    match (one, other) {
        ([Statement::Goto(Target::Fixed(one, _))], [Statement::Goto(Target::Fixed(other, _))]) => {
            one == other && script.has(*one)
        }
        _ => one == other,
    }
}
