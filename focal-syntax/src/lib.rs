//! The one grammar of focal2rs: bytes to text, text to lines, and each line to a syntax tree.
//!
//! The originals read a program only as they ran it, so [`parse`] never fails. A mistake becomes a
//! statement that raises the dialect's error once everything before it has had its effect.
//!
//! This crate serves `focal-rt` and `focal2rs`, which pin its exact version. It makes no promise of a
//! stable interface to other users.

pub mod ast;
mod diagnostic;
mod dialect;
mod function;
mod grammar;
pub mod limits;
mod line_number;
mod mistake;
mod parse;
mod source;
mod visit;

pub use diagnostic::{Diagnostic, Severity};
pub use dialect::Dialect;
pub use function::Function;
pub use line_number::LineNumber;
pub use mistake::{Mistake, MistakeKind, Trap, TrapKind};
pub use parse::{Parsed, Reading, numbered_line, parse};
pub use source::{Source, SourceLine, decode, decode_commands, decode_library, listing, tape_image};
pub use visit::Node;
