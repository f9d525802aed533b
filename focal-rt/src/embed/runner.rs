//! A machine and its program, with their types erased.

use crate::compiled::{self, Compiled};
use crate::dialect::Dialect;
use crate::machine::{Core, Machine};
use crate::{Halt, Line, Value};

/// What [`Program`](super::Program) needs of either engine.
pub(super) trait Runner: Send {
    fn core(&self) -> &Core;
    fn core_mut(&mut self) -> &mut Core;
    /// GO, or DO of a group.
    fn run(&mut self, group: Option<Line>) -> Result<(), Halt>;
    fn table(&self) -> &dyn Table;
    fn table_mut(&mut self) -> &mut dyn Table;
}

/// The symbol table, by name.
pub(super) trait Table {
    fn profile(&self) -> &'static crate::dialect::Profile;
    fn read(&self, name: &str, index: usize) -> Value;
    fn write(&mut self, name: &str, index: usize, value: &Value) -> Result<(), Halt>;
    fn erase(&mut self);
    /// Makes the parser take `name` for a function of the host's.
    fn declare(&mut self, name: &str);
}

impl<N: Dialect> Table for Machine<N> {
    fn profile(&self) -> &'static crate::dialect::Profile {
        N::PROFILE
    }

    fn read(&self, name: &str, index: usize) -> Value {
        let slot = self.variables.find(name);
        if N::PROFILE.is_text(name) {
            return slot.map_or("", |slot| self.variables.peek_text(slot, index)).into();
        }
        Value::exact(slot.map_or(N::ZERO, |slot| self.variables.peek(slot, index)))
    }

    fn write(&mut self, name: &str, index: usize, value: &Value) -> Result<(), Halt> {
        let slot = self.variables.slot(name);
        match value.text() {
            Some(text) => self.set_text(slot, index as i32, text),
            None => self.store(slot, index as i32, value.to_exact()),
        }
    }

    fn erase(&mut self) {
        self.erase_variables();
    }

    fn declare(&mut self, name: &str) {
        if !self.extensions.names.iter().any(|known| known == name) {
            self.extensions.names.push(name.to_owned());
            #[cfg(feature = "interpreter")]
            self.interpreter.forget_code();
        }
    }
}

/// How a machine's program is started.
pub(super) trait Starter<N: Dialect>: Send {
    fn start(&mut self, m: &mut Machine<N>, group: Option<Line>) -> Result<(), Halt>;
}

impl<P: Compiled> Starter<P::Number> for P {
    fn start(&mut self, m: &mut Machine<P::Number>, group: Option<Line>) -> Result<(), Halt> {
        self.load(m);
        let outcome = match group {
            Some(group) => self.call(m, group),
            None => compiled::start(self, m),
        };
        self.save(m);
        outcome
    }
}

pub(super) struct Loaded<N: Dialect, S>(pub Machine<N>, pub S);

impl<N: Dialect, S: Starter<N>> Runner for Loaded<N, S> {
    fn core(&self) -> &Core {
        &self.0
    }

    fn core_mut(&mut self) -> &mut Core {
        &mut self.0
    }

    fn run(&mut self, group: Option<Line>) -> Result<(), Halt> {
        self.1.start(&mut self.0, group)
    }

    fn table(&self) -> &dyn Table {
        &self.0
    }

    fn table_mut(&mut self) -> &mut dyn Table {
        &mut self.0
    }
}
