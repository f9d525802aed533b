//! What bounds a run: nesting, the stack, a count of steps, and a request to stop.

use super::Core;
use crate::error::Site;
use crate::{Cause, Halt, Line};
use std::sync::atomic::Ordering;

/// DOs that may be open at once, and likewise loops that have jumped out of their line.
const MOST_NESTED: u32 = 10_000;
/// Steps between looks at the request to stop.
const STEPS_PER_LOOK: u64 = 256;

/// Where the stack has got to. It grows downwards on every platform that Rust supports.
#[inline(always)]
fn stack_address() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(&marker).addr()
}

/// How much deeper a recursive program may go.
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    calls_left: u32,
    stack_floor: usize,
}

impl Depth {
    #[inline(always)]
    fn next(self) -> Result<Self, Cause> {
        match self.calls_left.checked_sub(1) {
            Some(calls_left) if stack_address() > self.stack_floor => Ok(Self { calls_left, ..self }),
            _ => Err(Cause::TooDeep),
        }
    }

    /// The depth within the DO at this place.
    #[inline(always)]
    pub fn deeper(self, line: Line, column: usize) -> Result<Self, Halt> {
        self.next().map_err(|cause| Halt::error(cause, line, column))
    }
}

#[derive(Debug)]
pub(crate) struct Watch {
    /// Bytes of stack that a run may use below its start.
    pub stack: usize,
    /// Steps that each run may take.
    pub step_limit: Option<u64>,
    depth: Depth,
    passes: Depth,
    /// Steps until the next look, and those that remain after it.
    countdown: u64,
    steps_left: u64,
}

impl Default for Watch {
    fn default() -> Self {
        let depth = Depth { calls_left: MOST_NESTED, stack_floor: 0 };
        let (countdown, steps_left) = (0, u64::MAX);
        Self { stack: 0, step_limit: None, depth, passes: depth, countdown, steps_left }
    }
}

impl Watch {
    /// Starts a run from the caller's place on the stack.
    pub fn start(&mut self) {
        self.depth = Depth { calls_left: MOST_NESTED, stack_floor: stack_address().saturating_sub(self.stack) };
        self.passes = self.depth;
        (self.countdown, self.steps_left) = (0, self.step_limit.unwrap_or(u64::MAX));
    }

    #[inline]
    pub fn is_at_top(&self) -> bool {
        self.depth.calls_left == MOST_NESTED
    }

    #[inline]
    pub fn enter(&mut self) -> Result<(), Cause> {
        self.depth.next().map(|deeper| self.depth.calls_left = deeper.calls_left)
    }

    #[inline]
    pub fn leave(&mut self) {
        self.depth.calls_left += 1;
    }

    #[inline]
    pub fn enter_pass(&mut self) -> Result<(), Cause> {
        self.passes.next().map(|deeper| self.passes.calls_left = deeper.calls_left)
    }

    #[inline]
    pub fn leave_pass(&mut self) {
        self.passes.calls_left += 1;
    }
}

impl Core {
    /// The depth at which compiled groups start.
    #[inline]
    pub fn depth(&self) -> Depth {
        self.watch.depth
    }

    /// Counts a step, which is a line begun or a pass of a loop. The run may be stopped here.
    #[inline]
    pub fn step(&mut self, line: Line) -> Result<(), Halt> {
        match self.watch.countdown.checked_sub(1) {
            Some(countdown) => {
                self.watch.countdown = countdown;
                Ok(())
            }
            None => self.look().map_err(|cause| Halt::from(cause).at(Site { line, column: None })),
        }
    }

    #[cold]
    pub(crate) fn look(&mut self) -> Result<(), Cause> {
        if self.console.devices.interrupt.swap(false, Ordering::Relaxed) {
            return Err(Cause::Interrupted);
        }
        let granted = self.watch.steps_left.min(STEPS_PER_LOOK);
        self.watch.steps_left -= granted;
        self.watch.countdown = granted.checked_sub(1).ok_or(Cause::StepLimit)?;
        Ok(())
    }
}
