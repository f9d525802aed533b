//! The symbol table: variables by name, and the order in which they came to exist.
//!
//! The interpreter and the host use it. Compiled code does only if the program can tell that order, or
//! shares its variables with interpreted lines.

mod counter;
mod exchange;

pub use exchange::{Field, UNWRITTEN};

use super::memory::Memory;
use super::{Array, Machine, Subscript};
use crate::dialect::Dialect;
use crate::{Cause, Halt};
use std::collections::HashMap;

/// A name's place in the symbol table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(pub usize);

/// Element 0 of a name, which is the plain variable.
#[derive(Clone, Copy, Default)]
struct Scalar<N> {
    value: N,
    exists: bool,
    /// Its place in the order of creation.
    position: u32,
}

/// The rest of what a name holds.
#[derive(Default)]
struct Named<N> {
    name: String,
    numbers: Option<Array<N>>,
    text: String,
    texts: Option<Array<N, String>>,
    /// A bit for each element that exists.
    existing: Vec<u64>,
}

/// A variable that exists.
pub(crate) struct Listed<'a> {
    pub name: &'a str,
    pub index: usize,
    /// A number as `$` prints it, or a string itself.
    pub value: String,
    pub bits: u128,
}

/// Apart from the values, so that the hash table is compiled once and not for each number type.
#[derive(Default)]
struct Names(HashMap<String, Slot>);

impl Names {
    fn find(&self, name: &str) -> Option<Slot> {
        self.0.get(name).copied()
    }

    fn add(&mut self, name: &str, slot: Slot) {
        self.0.insert(name.to_owned(), slot);
    }
}

pub(crate) struct Variables<N> {
    slots: Names,
    scalars: Vec<Scalar<N>>,
    named: Vec<Named<N>>,
    /// Every element that exists, oldest first.
    created: Vec<(u32, u32)>,
    /// What ERASE left in each place of that order, and how often it has been done.
    freed: Vec<N>,
    erasures: u64,
}

impl<N: Dialect> Variables<N> {
    pub fn new() -> Self {
        Self {
            slots: Names::default(),
            scalars: Vec::new(),
            named: Vec::new(),
            created: Vec::new(),
            freed: Vec::new(),
            erasures: 0,
        }
    }

    pub fn find(&self, name: &str) -> Option<Slot> {
        self.slots.find(name)
    }

    /// The slot of `name`. Slots are given out in order.
    pub fn slot(&mut self, name: &str) -> Slot {
        self.find(name).unwrap_or_else(|| {
            let slot = Slot(self.named.len());
            let permanent = N::PROFILE.permanent.iter().find(|(known, _)| *known == name);
            self.scalars.push(permanent.map_or_else(Scalar::default, |&(_, value)| Scalar {
                value: N::from_int(value),
                exists: true,
                position: u32::MAX,
            }));
            self.named.push(Named { name: name.to_owned(), ..Named::default() });
            self.slots.add(name, slot);
            slot
        })
    }

    #[inline]
    pub fn exists(&self, Slot(slot): Slot, index: usize) -> bool {
        match index {
            0 => self.scalars[slot].exists,
            _ => self.named[slot].existing.get(index / 64).is_some_and(|bits| bits >> (index % 64) & 1 == 1),
        }
    }

    #[cold]
    fn create(&mut self, Slot(slot): Slot, index: usize, memory: &mut Memory) -> Result<(), Cause> {
        let existing = &mut self.named[slot].existing;
        let words = existing.len().max(index / 64 + 1);
        // The list of creations doubles as it grows, so each counts twice.
        memory.resize(8 * existing.len(), 8 * words + 2 * size_of::<(u32, u32)>())?;
        existing.resize(words, 0);
        existing[index / 64] |= 1 << (index % 64);
        if index == 0 {
            self.scalars[slot] = Scalar { exists: true, position: self.created.len() as u32, ..self.scalars[slot] };
        }
        self.created.push((slot as u32, index as u32));
        Ok(())
    }

    /// A number, without creating it.
    #[inline]
    pub fn peek(&self, Slot(slot): Slot, index: usize) -> N {
        match &self.named[slot].numbers {
            _ if index == 0 => self.scalars[slot].value,
            Some(numbers) => numbers[index as i32],
            None => N::ZERO,
        }
    }

    /// A string, without creating it.
    pub fn peek_text(&self, Slot(slot): Slot, index: usize) -> &str {
        match &self.named[slot].texts {
            _ if index == 0 => &self.named[slot].text,
            Some(texts) => &texts[index as i32],
            None => "",
        }
    }

    /// Every variable that exists, oldest first.
    pub fn all(&self) -> impl Iterator<Item = (&str, Slot, usize)> {
        self.created
            .iter()
            .map(|&(slot, index)| (self.named[slot as usize].name.as_str(), Slot(slot as usize), index as usize))
    }

    fn erase(&mut self) {
        if N::PROFILE.control.counter_outlives_erase {
            let values: Vec<_> = self.all().map(|(_, slot, index)| self.peek(slot, index)).collect();
            self.freed.splice(..values.len().min(self.freed.len()), values);
            self.erasures += 1;
        }
        for (scalar, named) in self.scalars.iter_mut().zip(&mut self.named) {
            if !N::PROFILE.permanent.iter().any(|(name, _)| *name == named.name) {
                *scalar = Scalar::default();
            }
            *named = Named { name: std::mem::take(&mut named.name), ..Named::default() };
        }
        self.created = Vec::new();
    }
}

/// The array in `place`, made if need be.
#[inline]
fn made<'a, N: Dialect, T: Default>(
    place: &'a mut Option<Array<N, T>>,
    memory: &mut Memory,
) -> Result<&'a mut Array<N, T>, Cause> {
    if place.is_none() {
        memory.resize(0, Array::<N, T>::BYTES)?;
    }
    Ok(place.get_or_insert_default())
}

impl<N: Dialect> Machine<N> {
    /// The index that some subscripts name.
    #[inline(always)]
    pub(crate) fn index(subscript: impl Subscript) -> usize {
        subscript.pack(N::PROFILE.index_bits)
    }

    #[inline]
    pub(crate) fn create(&mut self, slot: Slot, index: usize) -> Result<(), Halt> {
        if self.variables.exists(slot, index) { Ok(()) } else { self.create_new(slot, index) }
    }

    #[cold]
    #[inline(never)]
    fn create_new(&mut self, slot: Slot, index: usize) -> Result<(), Halt> {
        Ok(self.variables.create(slot, index, &mut self.core.memory)?)
    }

    /// Names a variable, which in most dialects creates it.
    #[inline]
    pub fn mention(&mut self, slot: Slot, subscript: impl Subscript) -> Result<(), Halt> {
        if N::PROFILE.mention_creates { self.create(slot, Self::index(subscript)) } else { Ok(()) }
    }

    /// Reads a variable.
    #[inline(always)]
    pub fn get(&mut self, slot: Slot, subscript: impl Subscript) -> Result<N, Halt> {
        self.mention(slot, subscript)?;
        Ok(match Self::index(subscript) {
            0 => self.variables.scalars[slot.0].value,
            index => self.variables.peek(slot, index),
        })
    }

    /// Writes a variable. FOCAL-10 does not create one to hold 0.
    #[inline(always)]
    pub fn set(&mut self, slot: Slot, subscript: impl Subscript, value: N) -> Result<(), Halt> {
        if !N::PROFILE.mention_creates && !self.variables.exists(slot, Self::index(subscript)) && value.sign().is_eq() {
            return Ok(());
        }
        self.store(slot, subscript, value)
    }

    /// Writes a variable, and creates it whatever the value.
    #[inline(always)]
    pub(crate) fn store(&mut self, slot: Slot, subscript: impl Subscript, value: N) -> Result<(), Halt> {
        let index = Self::index(subscript);
        self.create(slot, index)?;
        if index == 0 {
            self.variables.scalars[slot.0].value = value;
            return Ok(());
        }
        let numbers = made(&mut self.variables.named[slot.0].numbers, &mut self.core.memory)?;
        *numbers.element(subscript, &mut self.core)? = value;
        Ok(())
    }

    /// Reads a string variable.
    pub fn get_text(&self, slot: Slot, subscript: impl Subscript) -> String {
        self.variables.peek_text(slot, Self::index(subscript)).to_owned()
    }

    /// Writes a string variable.
    pub fn set_text(&mut self, slot: Slot, subscript: impl Subscript, value: &str) -> Result<(), Halt> {
        let (variable, core) = self.text_variable(slot, Self::index(subscript))?;
        core.assign(variable, value)
    }

    /// Adds to the end of a string variable.
    pub fn append_text(&mut self, slot: Slot, subscript: impl Subscript, value: &str) -> Result<(), Halt> {
        let (variable, core) = self.text_variable(slot, Self::index(subscript))?;
        core.append(variable, value)
    }

    fn text_variable(&mut self, slot: Slot, index: usize) -> Result<(&mut String, &mut super::Core), Halt> {
        self.create(slot, index)?;
        let named = &mut self.variables.named[slot.0];
        let variable = match index {
            0 => &mut named.text,
            _ => made(&mut named.texts, &mut self.core.memory)?.element(index as i32, &mut self.core)?,
        };
        Ok((variable, &mut self.core))
    }

    /// ERASE with no argument, for the variables in the table.
    pub fn erase_variables(&mut self) {
        self.variables.erase();
        self.memory = Memory::default();
        self.text.layout.move_variables();
    }
}
