//! Programs as values in a Rust program.

mod fnew;
#[cfg(feature = "interpreter")]
mod interpreted;
mod program;
mod runner;
mod stoppable;

pub use fnew::FnewArray;
pub use program::Program;
pub use stoppable::{StopHandle, Stoppable};
