//! The runtime of transpiled FOCAL programs.

mod cause;
pub mod device;
pub mod host;
mod koi8;
pub mod number;

pub use cause::Cause;
