//! Moving the fields of a compiled program to the symbol table and back, for those who go by name.
//!
//! These are always inlined: a field whose address reached a call could not be kept in a register.

use super::{Named, Scalar};
use crate::dialect::Dialect;
use crate::machine::{Array, Machine};
use std::mem::swap;

/// An integer field that the run has not written. The program is known to write it before reading it.
pub const UNWRITTEN: i32 = i32::MIN;

/// A type in which a compiled program keeps a variable.
pub trait Field<N: Dialect> {
    /// Takes the value of the table's variable `name`.
    fn load(&mut self, name: &str, m: &mut Machine<N>);
    /// Leaves this value in the table's variable `name`. The field is meaningless until it is loaded again.
    fn save(&mut self, name: &str, m: &mut Machine<N>);
}

#[inline(never)]
fn entry<'a, N: Dialect>(name: &str, m: &'a mut Machine<N>) -> (&'a mut Scalar<N>, &'a mut Named<N>) {
    let slot = m.variables.slot(name).0;
    (&mut m.variables.scalars[slot], &mut m.variables.named[slot])
}

impl<N: Dialect> Field<N> for N {
    #[inline(always)]
    fn load(&mut self, name: &str, m: &mut Machine<N>) {
        *self = entry(name, m).0.value;
    }

    #[inline(always)]
    fn save(&mut self, name: &str, m: &mut Machine<N>) {
        entry(name, m).0.value = *self;
    }
}

impl<N: Dialect> Field<N> for i32 {
    #[inline(always)]
    fn load(&mut self, name: &str, m: &mut Machine<N>) {
        let value = entry(name, m).0.value;
        let (least, most) = N::PROPERTIES.integers;
        let integer = (value.to_f64() as i32).clamp(least, most);
        *self = if N::from_int(integer).to_bits() == value.to_bits() { integer } else { UNWRITTEN };
    }

    #[inline(always)]
    fn save(&mut self, name: &str, m: &mut Machine<N>) {
        if *self != UNWRITTEN {
            entry(name, m).0.value = N::from_int(*self);
        }
    }
}

impl<N: Dialect> Field<N> for String {
    #[inline(always)]
    fn load(&mut self, name: &str, m: &mut Machine<N>) {
        swap(self, &mut entry(name, m).1.text);
    }

    #[inline(always)]
    fn save(&mut self, name: &str, m: &mut Machine<N>) {
        self.load(name, m);
    }
}

impl<N: Dialect> Field<N> for Array<N> {
    #[inline(always)]
    fn load(&mut self, name: &str, m: &mut Machine<N>) {
        swap(self, entry(name, m).1.numbers.get_or_insert_default());
        self[0].load(name, m);
    }

    #[inline(always)]
    fn save(&mut self, name: &str, m: &mut Machine<N>) {
        self[0].save(name, m);
        swap(self, entry(name, m).1.numbers.get_or_insert_default());
    }
}

impl<N: Dialect> Field<N> for Array<N, String> {
    #[inline(always)]
    fn load(&mut self, name: &str, m: &mut Machine<N>) {
        swap(self, entry(name, m).1.texts.get_or_insert_default());
        self[0].load(name, m);
    }

    #[inline(always)]
    fn save(&mut self, name: &str, m: &mut Machine<N>) {
        self[0].save(name, m);
        swap(self, entry(name, m).1.texts.get_or_insert_default());
    }
}
