//! A fuzzer's bytes as a file, and the choices that go with it.

use focal2rs::{Dialect, Float};

/// What stands between a file and its keys. No encoding makes this of a listing.
const BEFORE_KEYS: &[u8] = b"\x01\x02";

/// One case for a check.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// `None` lets the file choose.
    pub dialect: Option<Dialect>,
    /// The lowest bit chooses the arithmetic, and the others are each check's own.
    pub switches: u8,
    pub file: &'a [u8],
    pub keys: &'a [u8],
}

impl<'a> Input<'a> {
    /// Reads a digit for the dialect, a byte of switches, the file, and perhaps [`BEFORE_KEYS`] and keys.
    #[allow(dead_code, reason = "only the fuzzers start from bytes")]
    pub fn new(bytes: &'a [u8]) -> Self {
        let (&[dialect, switches], rest) = bytes.split_first_chunk().unwrap_or((&[0, 0], &[]));
        let (file, keys) = match rest.windows(BEFORE_KEYS.len()).position(|window| window == BEFORE_KEYS) {
            Some(at) => (&rest[..at], &rest[at + BEFORE_KEYS.len()..]),
            None => (rest, &[][..]),
        };
        Self { dialect: Dialect::ALL.get(usize::from(dialect % 8)).copied(), switches, file, keys }
    }

    pub(super) fn switch(&self, bit: u8) -> bool {
        self.switches >> bit & 1 == 1
    }

    pub(super) fn float(&self) -> Float {
        if self.switch(0) { Float::Native } else { Float::Authentic }
    }
}
