//! FOCAL inside Rust. Both macros transpile at build time, and give a `focal_rt::Program`, so the crate that
//! uses them depends on `focal-rt` as well.
//!
//! ```
//! let mut program = focal_macro::focal! { 01.10 TYPE "HELLO",! };
//! program.run()?;
//! # Ok::<(), focal_rt::Error>(())
//! ```
//!
//! # Options
//!
//! Options go before the program, or after one that is a string or a file, with commas between.
//!
//! | Option | Meaning |
//! |---|---|
//! | `dialect = "focal10"` | `focal68`, `focal69`, `focal69-4word`, `focal71`, `focal10` or `bk` |
//! | `float = "native"` | `f64` in place of the original's arithmetic, which is `"authentic"` |
//! | `functions = [FGAIN, FMAX]` | functions that the host will supply, beyond the dialect's FNEW, FCOM and FX |
//! | `stoppable` | gives a `focal_rt::Stoppable`, whose runs can be bounded and stopped |
//! | `historic` | accepts mistakes and missing targets, which then are errors only if a run reaches them |
//!
//! The dialect is `focal69` unless one is given, or an included file plainly is another. Without `historic`, a line
//! that would have to be skipped, joined to another or renumbered is an error too.

mod expand;
mod options;
mod spelling;

use proc_macro::TokenStream;

/// A FOCAL program, written as it stands or in a string. See the [crate] for its options.
///
/// As it stands, it keeps its spacing and its line ends:
///
/// ```
/// let mut program = focal_macro::focal! {
///     float = "native",
///     01.10 SET S=0;FOR I=1,N;DO 2
///     01.20 QUIT
///     02.10 SET S=S+I^2
/// };
/// program.set("N", 10.0)?.run()?;
/// assert_eq!(program.get("S")?, 385.0);
/// # Ok::<(), focal_rt::Error>(())
/// ```
///
/// Rust's tokenizer sees it first. It refuses a quote or `#` straight after a name (`C DON'T`, `X"A"`, `A#`), an open
/// quote or bracket, `#"`, `##`, an `E` with no exponent (`1E`, `0END`), most backslashes, and symbols such as `№`
/// outside quotes. It also takes `//` and `/*` for comments. A raw string takes anything:
///
/// ```
/// let mut program = focal_macro::focal!(r#"
///     01.10 C DON'T CLOSE THE QUOTE
///     01.20 TYPE "OPEN
/// "#);
/// assert_eq!(program.run_with("")?, "OPEN");
/// # Ok::<(), focal_rt::Error>(())
/// ```
///
/// The caller may be in edition 2021 or 2024. Only 2021 takes `#"` and `##`:
///
/// ```edition2021
/// # #![deny(warnings)]
/// # #![forbid(unsafe_code)]
/// let mut program = focal_macro::focal! { 01.10 FOR I=1,2;TYPE "A",#"B" };
/// assert_eq!(program.run_with("")?, "A\rBA\rB");
/// # Ok::<(), focal_rt::Error>(())
/// ```
#[proc_macro]
pub fn focal(input: TokenStream) -> TokenStream {
    expand::inline(input.into()).unwrap_or_else(expand::report).into()
}

/// A FOCAL program from a listing in any saved form, or a BK tape image. See the [crate] for its options.
///
/// The path is relative to the file that holds the call, as for `include_str!`, or else to the crate's
/// `Cargo.toml`. The crate is built again when the file changes.
///
/// ```
/// let mut lander = focal_macro::include_focal!("../examples/lander.fcl", float = "native");
/// let paper = lander.run_with(&"0\n".repeat(20))?;
/// assert!(paper.contains("CRATER"));
/// # Ok::<(), focal_rt::Error>(())
/// ```
#[proc_macro]
pub fn include_focal(input: TokenStream) -> TokenStream {
    expand::included(input.into()).unwrap_or_else(expand::report).into()
}
