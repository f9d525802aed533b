//! Transpiles FOCAL to Rust that a person can read, and that prints what the original machine printed.
//!
//! The pipeline is the list of modules: `script` parses each line, `analysis` finds out what the program
//! needs, `graph` lowers it to blocks, `structure` nests those into loops and branches, and `emit` writes Rust.
//!
//! In a build script, depend on this crate with `default-features = false` and call [`Transpiler::module`]:
//!
//! ```
//! let output = focal2rs::Transpiler::new().name("hello.fcl").module("01.10 TYPE \"HELLO\",!");
//! for diagnostic in output.diagnostics() {
//!     println!("cargo::warning={}", diagnostic.summary());
//! }
//! let rust = output.rust().expect("the file was refused");
//! assert!(rust.contains("pub fn program() -> Program"));
//! ```

mod analysis;
mod arithmetic;
mod diagnostic;
mod emit;
mod graph;
mod script;
mod settings;
mod structure;
#[doc(hidden)]
pub mod toolchain;
mod transpiler;

pub use diagnostic::{Diagnostic, Severity};
pub use focal_rt::{Dialect, Float};
pub use transpiler::{Output, Transpiler};
