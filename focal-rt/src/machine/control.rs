//! DO, GOTO and RETURN, a line at a time.
//!
//! This driver runs whatever is not compiled into structured Rust: interpreted lines, and compiled lines
//! whose jumps are known only at run time. Its whole state is the current line. A line runs until a line
//! end, through any jumps, and whoever started it then decides what comes next.

use super::Machine;
use crate::dialect::Dialect;
use crate::{Cause, Halt, Line};

/// How the text of a line was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// At its end.
    End,
    /// By RETURN.
    Return,
    /// By a jump to a line that exists.
    Jump(Line),
}

/// Something that can run the lines of a program.
pub trait Engine<N: Dialect> {
    /// Runs the text of one stored line.
    fn run_line(&mut self, m: &mut Machine<N>, line: Line) -> Result<Flow, Halt>;

    /// Does a whole group, if there is a quicker way than line by line.
    fn run_group(&mut self, m: &mut Machine<N>, group: u16) -> Option<Result<(), Halt>>;
}

impl<N: Dialect> Machine<N> {
    /// GO.
    pub fn go(&mut self, engine: &mut impl Engine<N>) -> Result<(), Halt> {
        self.run_lines(engine, Line::ZERO, Line::ZERO)
    }

    /// Finishes a typed command that was left by `flow`. If that was a jump, the program runs on from there.
    pub fn carry_on(&mut self, engine: &mut impl Engine<N>, flow: Flow) -> Result<(), Halt> {
        if let Flow::Jump(line) = flow {
            self.misnumbered = Some((line, self.text.from(Line::ZERO)));
        }
        self.run_to_line_end(engine, flow)?;
        self.misnumbered = None;
        self.run_lines(engine, self.text.after(self.line), Line::ZERO)
    }

    /// Follows a jump or RETURN out of a FOR's body, which does not end the loop.
    pub fn finish_pass(&mut self, engine: &mut impl Engine<N>, flow: Flow) -> Result<(), Halt> {
        let line = self.line;
        self.watch.enter_pass().map_err(|cause| self.fail(cause))?;
        self.run_to_line_end(engine, flow)?;
        self.watch.leave_pass();
        if N::PROFILE.control.loop_keeps_line {
            self.line = line;
        }
        Ok(())
    }

    /// GOTO a line that may be missing.
    pub fn jump(&self, line: Line) -> Result<Flow, Halt> {
        if line == Line::ZERO || self.text.get(line).is_some() {
            Ok(Flow::Jump(line))
        } else {
            Err(self.fail(Cause::NoSuchLine))
        }
    }

    /// The line, group or whole program that a number names.
    pub fn target(&self, value: N) -> Result<Line, Halt> {
        let (group, step) = self.check(value.try_line())?;
        Ok((N::PROFILE.line)(group, step))
    }

    /// The target that an FSBR is left with when its argument holds another FSBR.
    pub fn last_target(&self) -> Line {
        self.last_target
    }

    /// DO.
    #[inline]
    pub fn call(&mut self, engine: &mut impl Engine<N>, target: Line) -> Result<(), Halt> {
        let caller = self.line;
        self.watch.enter().map_err(|cause| self.fail(cause))?;
        if target.step() == 0 { self.do_group(engine, target) } else { self.do_line(engine, target) }?;
        self.watch.leave();
        self.line = caller;
        Ok(())
    }

    /// The DO of an FSBR whose argument holds a literal: from `target` to the end of its group.
    pub fn call_onward(&mut self, engine: &mut impl Engine<N>, target: Line) -> Result<(), Halt> {
        if target.step() == 0 {
            return if target == Line::ZERO { Ok(()) } else { self.call(engine, target) };
        }
        let (caller, first, group) = (self.line, self.text.from(target), Line::new(target.group(), 0));
        if !group.covers(first) {
            return Err(self.fail(Cause::NoSuchGroup));
        }
        self.watch.enter().map_err(|cause| self.fail(cause))?;
        self.run_lines(engine, first, group)?;
        self.watch.leave();
        self.line = caller;
        Ok(())
    }

    /// Whether a compiled line has been erased or replaced, so that the rest of it is not run.
    pub fn is_gone(&self, line: Line) -> bool {
        self.text.get(line).is_none_or(|entry| entry.version != 0)
    }

    #[inline]
    fn do_group(&mut self, engine: &mut impl Engine<N>, group: Line) -> Result<(), Halt> {
        if group == Line::ZERO {
            return self.go(engine);
        }
        if let Some(outcome) = engine.run_group(self, group.group()) {
            return outcome.map_err(|halt| halt.labelled(None));
        }
        let first = self.text.from(group);
        if !group.covers(first) && N::PROFILE.control.needs_target {
            return Err(self.fail(Cause::NoSuchGroup));
        }
        self.run_lines(engine, first, group)
    }

    fn do_line(&mut self, engine: &mut impl Engine<N>, line: Line) -> Result<(), Halt> {
        let control = &N::PROFILE.control;
        if self.text.get(line).is_none() {
            return if control.needs_target { Err(self.fail(Cause::NoSuchLineToDo)) } else { Ok(()) };
        }
        if control.line_is_a_range {
            return self.run_lines(engine, line, line);
        }
        if control.do_line_sets_line {
            self.line = line;
        }
        self.last_target = line;
        let flow = engine.run_line(self, line).map_err(|halt| halt.blame(self.line))?;
        self.run_to_line_end(engine, flow)
    }

    /// Runs `next`, and then the line after the current one, for as long as that lies within `scope`.
    #[inline]
    fn run_lines(&mut self, engine: &mut impl Engine<N>, mut next: Line, scope: Line) -> Result<(), Halt> {
        while next != Line::NONE && scope.covers(next) {
            if scope == Line::ZERO && self.watch.is_at_top() {
                self.run_into = next;
            }
            self.run_to_line_end(engine, Flow::Jump(next))?;
            next = self.text.after(self.line);
        }
        Ok(())
    }

    #[inline]
    fn run_to_line_end(&mut self, engine: &mut impl Engine<N>, mut flow: Flow) -> Result<(), Halt> {
        while let Flow::Jump(line) = flow {
            (self.line, self.last_target) = (line, line);
            flow = engine.run_line(self, line).map_err(|halt| halt.blame(self.line))?;
        }
        if flow == Flow::Return {
            self.line = Line::NONE;
        }
        Ok(())
    }
}
