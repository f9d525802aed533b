//! Programs as values in a Rust program.

mod fnew;
#[cfg(feature = "interpreter")]
mod interpreted;
mod journal;
mod program;
mod runner;
mod socket;
mod stoppable;

pub use fnew::FnewArray;
pub use program::Program;
pub use stoppable::{StopHandle, Stoppable};
