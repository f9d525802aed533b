//! The runtime of FOCAL programs that focal2rs has transpiled: each original machine's arithmetic bit for
//! bit, its printing and reading, and its errors.
//!
//! To embed FOCAL, get a [`Program`] from `focal_macro::focal!`, fit it with [devices](device) and
//! functions of your own, and run it. Nothing here prints, exits or keeps global state behind the host's back.
//!
//! Without features this crate has no dependencies.
//!
//! | Feature | Adds |
//! |---|---|
//! | `interpreter` | lines that list, edit, load or trace the program, and `Program::interpreted` |
//! | `terminal` | single keys and the BK's screen on a real terminal, for programs with a `main` |
//! | `prompt` | line editing and history at the `*` prompt |
//! | `png` | pictures saved as PNG |
//! | `window` | `--window` |

mod cause;
#[doc(hidden)]
pub mod compiled;
pub mod device;
mod dialect;
mod embed;
mod error;
mod host;
#[cfg(feature = "interpreter")]
mod interpreter;
mod koi8;
mod line;
mod machine;
#[doc(hidden)]
pub mod number;
mod process;
#[cfg(feature = "interpreter")]
#[doc(hidden)]
pub mod toolchain;
mod value;

pub use cause::Cause;
pub use embed::{FnewArray, Program, StopHandle, Stoppable};
pub use error::{Error, HostError};
#[cfg(feature = "interpreter")]
pub use focal_syntax::Dialect;
#[cfg(feature = "interpreter")]
pub use interpreter::Float;
pub use line::Line;
pub use machine::Subscript;
pub use value::Value;

use error::Halt;

/// Stands around emitted code that needs the interpreter.
#[cfg(feature = "interpreter")]
#[doc(hidden)]
#[macro_export]
macro_rules! needs_interpreter {
    ($why:literal $(, $code:expr)?) => { $($code)? };
}

/// Stands around emitted code that needs the interpreter.
#[cfg(not(feature = "interpreter"))]
#[doc(hidden)]
#[macro_export]
macro_rules! needs_interpreter {
    ($why:literal $(, $code:expr)?) => {
        ::core::compile_error! { ::core::concat!($why, ": turn on the `interpreter` feature of `focal-rt` in Cargo.toml") }
    };
}
