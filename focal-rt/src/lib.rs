//! The runtime of transpiled FOCAL programs.

mod cause;
pub mod device;
pub mod number;

pub use cause::Cause;
