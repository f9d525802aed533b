//! The variable of a FOR, which ERASE may take away while the loop runs.
//!
//! A PDP-8 loop keeps its counter's address. After ERASE it goes on counting there, in storage that is free
//! until so many new variables have been made that one of them lands on it.

use super::Slot;
use crate::Halt;
use crate::dialect::Dialect;
use crate::machine::{Machine, Subscript};

/// A loop's hold on its variable.
#[derive(Clone, Copy, Debug)]
pub struct Counter {
    slot: Slot,
    index: i32,
    /// Its place in the order of creation, and how many ERASEs there had been.
    position: usize,
    erasures: u64,
}

impl<N: Dialect> Machine<N> {
    /// Sets a loop's variable, and creates it whatever the value.
    #[inline]
    pub fn start_counter(&mut self, slot: Slot, subscript: impl Subscript, value: N) -> Result<Counter, Halt> {
        let index = Self::index(subscript);
        self.store(slot, index as i32, value)?;
        let created = &self.variables.created;
        let position = match index {
            _ if !N::PROFILE.control.counter_outlives_erase => 0,
            0 => self.variables.scalars[slot.0].position as usize,
            _ => created.iter().position(|&element| element == (slot.0 as u32, index as u32)).unwrap_or(0),
        };
        Ok(Counter { slot, index: index as i32, position, erasures: self.variables.erasures })
    }

    /// The variable in which a loop counts now, unless that is free storage.
    #[inline(always)]
    fn counted(&self, counter: Counter) -> Option<(Slot, i32)> {
        let is_permanent = counter.position == u32::MAX as usize;
        if counter.erasures == self.variables.erasures || is_permanent {
            return Some((counter.slot, counter.index));
        }
        self.variables.created.get(counter.position).map(|&(slot, index)| (Slot(slot as usize), index as i32))
    }

    /// Whether a loop's variable exists. A FOCAL-10 loop ends when it does not.
    #[inline(always)]
    pub fn counter_exists(&self, counter: Counter) -> bool {
        self.variables.exists(counter.slot, counter.index as usize)
    }

    /// Reads a loop's variable.
    #[inline(always)]
    pub fn counter(&mut self, counter: Counter) -> Result<N, Halt> {
        match self.counted(counter) {
            Some((slot, index)) => self.get(slot, index),
            None => Ok(self.variables.freed.get(counter.position).copied().unwrap_or(N::ZERO)),
        }
    }

    /// Writes a loop's variable.
    #[inline(always)]
    pub fn set_counter(&mut self, counter: Counter, value: N) -> Result<(), Halt> {
        match (self.counted(counter), self.variables.freed.get_mut(counter.position)) {
            (Some((slot, index)), _) => return self.set(slot, index, value),
            (None, Some(freed)) => *freed = value,
            (None, None) => {}
        }
        Ok(())
    }
}
