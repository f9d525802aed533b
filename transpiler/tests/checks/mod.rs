//! What must hold whatever the bytes. Each check panics if it does not.
//!
//! The fuzzers in `fuzz/` and the seeded tests in `mangled.rs` both call these.

mod decoder;
mod input;
mod interpreter;
mod parser;
mod tape;
mod transpiler;

pub use decoder::decoder;
pub use input::Input;
pub use interpreter::interpreter;
pub use parser::parser;
pub use tape::tape;
pub use transpiler::transpiler;
