//! What a program can do, so that it pays only for that.

mod calls;
mod dynamic;
mod integers;
mod lint;
mod range;
mod reach;
mod storage;

pub use calls::{Call, Scope, calls_in};
pub use dynamic::Dynamics;
pub use integers::{Integers, unbracketed};
pub use lint::{beyond_limits, lint};
pub use reach::{Edge, Reach, entries, goes_on};
pub use storage::{Storage, Variable};

use crate::script::Script;

/// The facts that need no more than the lines themselves.
pub struct Facts {
    pub reach: Reach,
    pub dynamics: Dynamics,
    pub storage: Storage,
}

impl Facts {
    pub fn of(script: &Script, reach: Reach) -> Self {
        let dynamics = Dynamics::of(script, &reach);
        Self { storage: Storage::of(script, &reach, &dynamics), dynamics, reach }
    }
}
