//! Programs that can be bounded and stopped.

use super::Program;
use crate::compiled::Compiled;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A [`Program`] that counts its steps, so that a run can be bounded or stopped from another thread.
///
/// The macros make one when given `stoppable`. Other programs do not count, and so pay nothing.
/// Every method of [`Program`] can be called on it.
#[derive(Debug)]
pub struct Stoppable(pub(super) Program);

/// Stops a [`Stoppable`] from any thread.
#[derive(Clone, Debug)]
pub struct StopHandle(Arc<AtomicBool>);

impl Stoppable {
    /// The program that the transpiler emitted as `P`.
    #[doc(hidden)]
    pub fn compiled<P: Compiled>() -> Self {
        Self(Program::compiled::<P>())
    }

    /// Ends each run with [`Cause::StepLimit`](crate::Cause::StepLimit) once it has taken so many steps.
    /// A step is a line begun or a pass of a FOR. `None` lifts the bound.
    pub fn step_limit(&mut self, steps: impl Into<Option<u64>>) -> &mut Self {
        self.0.core_mut().watch.step_limit = steps.into();
        self
    }

    /// A handle for another thread.
    pub fn stop_handle(&self) -> StopHandle {
        StopHandle(Arc::clone(&self.0.core().console.devices.interrupt))
    }
}

impl StopHandle {
    /// Ends the run in progress, or else the next one, with [`Cause::Interrupted`](crate::Cause::Interrupted).
    /// A run that is waiting for a device stops when that returns.
    pub fn stop(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Deref for Stoppable {
    type Target = Program;

    fn deref(&self) -> &Program {
        &self.0
    }
}

impl DerefMut for Stoppable {
    fn deref_mut(&mut self) -> &mut Program {
        &mut self.0
    }
}

impl From<Stoppable> for Program {
    fn from(stoppable: Stoppable) -> Self {
        stoppable.0
    }
}
