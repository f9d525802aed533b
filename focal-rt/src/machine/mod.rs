//! The machine that a program runs on. Compiled code and the interpreter both work through it, so
//! that each operation is written once.

mod array;
mod channels;
mod console;
mod control;
mod functions;
mod items;
mod memory;
mod pace;
mod report;
mod strings;
mod text;
mod variables;
mod watch;

pub use array::{Array, Subscript};
pub use channels::Stream;
pub use control::{Engine, Flow};
pub use variables::{Field, Slot, UNWRITTEN};
pub use watch::Depth;

pub(crate) use channels::{Channel, Reader, with_extension};
pub(crate) use console::{Console, LINE_FEED, LONGEST_LINE, RETURN, RUBOUT};
pub(crate) use functions::Extensions;
pub(crate) use text::Text;
pub(crate) use variables::{Listed, Variables};

use crate::device::Devices;
use crate::dialect::{Dialect, Profile};
use crate::error::Site;
use crate::number::{Fault, Format, Outcome, Random};
use crate::{Cause, Halt, Line};
use std::ops::{Deref, DerefMut};

/// The state of a run: everything but the variables that compiled code keeps in fields of its own.
///
/// What does not depend on the number type is in [`Core`], and so is compiled once and not for each program.
pub struct Machine<N: Dialect> {
    core: Core,
    pub(crate) variables: Variables<N>,
    #[cfg(feature = "interpreter")]
    pub(crate) interpreter: crate::interpreter::State<N>,
}

/// The part of a [`Machine`] that is the same for every number type.
pub struct Core {
    pub(crate) profile: &'static Profile,
    pub(crate) console: Console,
    pub(crate) text: Text,
    pub(crate) extensions: Extensions,
    pub(crate) watch: watch::Watch,
    pub(crate) memory: memory::Memory,
    /// The current line. Only the line-by-line driver keeps it up to date.
    pub(crate) line: Line,
    /// Where the operation in progress stands.
    pub(crate) site: Site,
    /// The text of the typed command in progress.
    pub(crate) command: String,
    /// FOCAL-10 shows the first line under the second's number.
    pub(crate) misnumbered: Option<(Line, Line)>,
    /// The line last jumped to or started by a DO, which a nested FSBR takes for its target.
    pub(crate) last_target: Line,
    /// The line that the one before it last ran into, outside any DO.
    pub(crate) run_into: Line,
    pub(crate) format: Format,
    pub(crate) random: Random,
    pub(crate) tracing: bool,
    /// FOCAL-10 traces only line ends, from the storing of a line until it has passed a command's word.
    pub(crate) trace_is_silenced: bool,
    /// FOCAL-10's switches, which `--plain` also sets.
    pub(crate) switches: u32,
    pub(crate) error_count: u32,
    /// The last value of FDXS, or the output word of FP.
    pub(crate) latch: i32,
    /// Space in which a number is laid out.
    scratch: String,
}

impl Core {
    pub(crate) const NO_COLON: u32 = 1 << 1;
    pub(crate) const NO_EQUALS: u32 = 1 << 2;
    pub(crate) const NO_WARNINGS: u32 = 1 << 3;

    fn new(profile: &'static Profile, devices: Devices) -> Self {
        Self {
            profile,
            console: Console::new(profile, devices),
            text: Text::default(),
            extensions: Extensions::default(),
            watch: watch::Watch::default(),
            memory: memory::Memory::default(),
            line: Line::TYPED,
            site: Site { line: Line::TYPED, column: None },
            command: String::new(),
            misnumbered: None,
            last_target: Line::ZERO,
            run_into: Line::NONE,
            format: profile.first_format,
            random: Random::new(None),
            tracing: false,
            trace_is_silenced: false,
            switches: 0,
            error_count: 0,
            latch: 0,
            scratch: String::new(),
        }
    }

    /// An error in the operation in progress.
    #[cold]
    pub(crate) fn fail(&self, error: impl Into<Halt>) -> Halt {
        error.into().at(self.site)
    }

    /// The value of an operation, once its warnings have been printed.
    #[inline]
    pub(crate) fn settle<N>(&mut self, outcome: Outcome<N>) -> Result<N, Halt> {
        match outcome {
            Ok(value) => Ok(value),
            Err(Fault::Fatal(cause)) => Err(self.fail(cause)),
            Err(Fault::Warned(value, warnings)) => self.warn_all(warnings).map(|()| value),
        }
    }

    pub(crate) fn check<T>(&self, result: Result<T, Cause>) -> Result<T, Halt> {
        result.map_err(|cause| self.fail(cause))
    }
}

impl<N: Dialect> Machine<N> {
    pub(crate) fn new(devices: Devices) -> Self {
        Self {
            core: Core::new(N::PROFILE, devices),
            variables: Variables::new(),
            #[cfg(feature = "interpreter")]
            interpreter: crate::interpreter::State::default(),
        }
    }

    /// Says where the next operation stands, for its errors and warnings.
    #[inline]
    pub fn at(&mut self, line: Line, column: usize) -> &mut Self {
        self.core.site = Site { line, column: Some(column) };
        self
    }

    /// The dialect's integer for `value`.
    pub(crate) fn word(&self, value: N) -> Result<i32, Halt> {
        self.check(value.try_word())
    }
}

impl<N: Dialect> Deref for Machine<N> {
    type Target = Core;

    #[inline]
    fn deref(&self) -> &Core {
        &self.core
    }
}

impl<N: Dialect> DerefMut for Machine<N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Core {
        &mut self.core
    }
}
