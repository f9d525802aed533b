//! The FNEW array, in memory or in a file.

use super::journal::{Journal, Values};
use crate::{HostError, Value};
use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(super) const ELEMENTS: u32 = 1 << 18;

/// An array outside the symbol table: `FNEW(J)` reads element J, and `FNEW(J,Z)` sets it to Z and gives Z.
///
/// ERASE does not touch it. J runs from 0 to 262,143, and loses its fraction. Clones share their elements, so
/// one array can serve several programs and the host.
///
/// ```
/// # fn share(program: &mut focal_rt::Program) -> Result<(), Box<dyn std::error::Error>> {
/// let array = focal_rt::FnewArray::new();
/// array.set(1, 0.5)?;
/// program.fnew(array.clone()).run()?;
/// println!("FNEW(2) is now {}", array.get(2));
/// # Ok(()) }
/// ```
#[derive(Clone, Debug, Default)]
pub struct FnewArray(Arc<Mutex<Elements>>);

#[derive(Debug, Default)]
struct Elements {
    values: Values,
    journal: Option<Journal>,
}

fn refusal(why: impl Into<HostError>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, why)
}

fn index_of(subscript: f64) -> io::Result<u32> {
    if subscript > -1.0 && subscript < f64::from(ELEMENTS) {
        Ok(subscript as u32)
    } else {
        Err(refusal(format!("FNEW has no element {subscript}; they run from 0 to {}", ELEMENTS - 1)))
    }
}

impl FnewArray {
    /// An array of zeros in memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// The array kept in a file, which is made if it is missing. Each store reaches the file at once.
    ///
    /// The file is locked until the last clone is dropped.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let (journal, values) = Journal::open(path.as_ref())?;
        Ok(Self(Arc::new(Mutex::new(Elements { values, journal: Some(journal) }))))
    }

    /// An element, or 0 if it has not been set.
    pub fn get(&self, index: u32) -> f64 {
        self.load(index).number().unwrap_or_default()
    }

    /// Sets an element. This fails for an index beyond the last, for NaN, and if the file cannot be written.
    pub fn set(&self, index: u32, value: impl Into<f64>) -> io::Result<()> {
        self.store(index_of(index.into())?, Value::from(value.into()))
    }

    /// FNEW itself.
    pub(crate) fn call(&self, arguments: &[Value]) -> Result<Value, HostError> {
        match arguments {
            [subscript] => Ok(self.load(index_of(subscript.number()?)?)),
            [subscript, value] => {
                self.store(index_of(subscript.number()?)?, value.clone())?;
                Ok(value.clone())
            }
            _ => Err("FNEW takes one argument, or two".into()),
        }
    }

    fn load(&self, index: u32) -> Value {
        self.lock().values.get(&index).cloned().unwrap_or(0.into())
    }

    fn store(&self, index: u32, value: Value) -> io::Result<()> {
        if value.number().map_err(refusal)?.is_nan() {
            return Err(refusal("FNEW cannot hold NaN"));
        }
        let Elements { values, journal } = &mut *self.lock();
        if let Some(journal) = journal {
            journal.note(index, &value, values)?;
        }
        values.insert(index, value);
        Ok(())
    }

    fn lock(&self) -> MutexGuard<'_, Elements> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
