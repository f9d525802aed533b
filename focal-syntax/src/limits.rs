//! The largest texts that are accepted.

/// Bytes in a source file.
pub const SOURCE_BYTES: usize = 4 << 20;
/// Commands with no line number in a source file.
pub const COMMANDS: usize = 250_000;
/// Characters in a line.
pub const LINE_CHARACTERS: usize = 4096;
/// Brackets open at once.
pub const NESTED_BRACKETS: usize = 200;
/// FOR loops on one line.
pub const LOOPS_ON_A_LINE: usize = 64;
