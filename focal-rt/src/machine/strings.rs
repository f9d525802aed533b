//! FOCAL-10's strings.

use super::Core;
use crate::Halt;

/// A stored string ends at its first NUL.
fn stored(value: &str) -> &str {
    value.split('\0').next().unwrap_or_default()
}

impl Core {
    /// SET of a string.
    pub fn assign(&mut self, variable: &mut String, value: &str) -> Result<(), Halt> {
        let value = stored(value);
        self.memory.resize(variable.len(), value.len()).map_err(|cause| self.fail(cause))?;
        variable.clear();
        variable.shrink_to(2 * value.len() + 64);
        variable.push_str(value);
        Ok(())
    }

    /// `SET A$=A$+...`, without copying what is there.
    pub fn append(&mut self, variable: &mut String, value: &str) -> Result<(), Halt> {
        let value = stored(value);
        self.memory.resize(0, value.len()).map_err(|cause| self.fail(cause))?;
        variable.push_str(value);
        Ok(())
    }

    /// `left + right`, within the bound on a run's strings.
    pub fn join(&self, left: impl Into<String>, right: &str) -> Result<String, Halt> {
        let left = left.into();
        self.check(self.memory.admit(left.len() + right.len()))?;
        Ok(left + right)
    }
}
