//! The bound on a run's strings and variables.

use crate::Cause;

const MOST_BYTES: usize = 128 << 20;

/// The bytes that strings and array elements take.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    used: usize,
}

impl Memory {
    /// Whether `bytes` more would fit.
    pub fn admit(&self, bytes: usize) -> Result<(), Cause> {
        if self.used.saturating_add(bytes) > MOST_BYTES { Err(Cause::OutOfMemory) } else { Ok(()) }
    }

    #[cfg(feature = "interpreter")]
    pub fn release(&mut self, bytes: usize) {
        self.used = self.used.saturating_sub(bytes);
    }

    /// Accounts for something of `old` bytes that becomes `new` bytes.
    pub fn resize(&mut self, old: usize, new: usize) -> Result<(), Cause> {
        self.admit(new.saturating_sub(old))?;
        self.used = self.used.saturating_sub(old) + new;
        Ok(())
    }
}
