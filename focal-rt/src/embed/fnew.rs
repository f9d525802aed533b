//! The FNEW array, in memory or in a file.

use crate::{HostError, Value};
use std::collections::BTreeMap;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const HEADING: &str = "focal2rs fnew 1";
const ELEMENTS: u32 = 1 << 18;
/// Records beyond the latest of each element that a file may gather before it is written afresh.
const SPARE_RECORDS: usize = 4096;

/// An array outside the symbol table: `FNEW(J)` reads element J, and `FNEW(J,Z)` sets it to Z and gives Z.
///
/// ERASE does not touch it. J runs from 0 to 262,143, and loses its fraction. Clones share their elements, so
/// one array can serve several programs and the host.
#[derive(Clone, Debug, Default)]
pub struct FnewArray(Arc<Mutex<Elements>>);

#[derive(Debug, Default)]
struct Elements {
    values: BTreeMap<u32, Value>,
    journal: Option<Journal>,
}

/// A file that gets a line for each store, so that a killed run loses nothing.
#[derive(Debug)]
struct Journal {
    path: PathBuf,
    file: File,
    records: usize,
}

fn record(index: u32, value: &Value) -> String {
    format!("{index}\t{}\n", value.to_record())
}

fn named(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot use {} for FNEW: {error}", path.display()))
}

fn open_locked(path: &Path) -> io::Result<File> {
    let file = OpenOptions::new().read(true).append(true).create(true).open(path)?;
    if !file.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    file.try_lock().map_err(|_| io::Error::other("another run is using it"))?;
    Ok(file)
}

impl Journal {
    fn open(path: &Path) -> io::Result<(Self, BTreeMap<u32, Value>)> {
        let damaged = |why: String| io::Error::new(io::ErrorKind::InvalidData, why);
        let (mut file, mut bytes) = (open_locked(path)?, Vec::new());
        (&file).take(64 << 20).read_to_end(&mut bytes)?;
        if bytes.is_empty() {
            bytes = format!("{HEADING}\n").into_bytes();
            file.write_all(&bytes)?;
        }
        // A line without its end was cut short by a full disk.
        let whole = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let text = String::from_utf8_lossy(&bytes[..whole]);
        if text.lines().next() != Some(HEADING) {
            return Err(damaged(format!("it does not start with `{HEADING}`")));
        }
        let element = |line: &str| {
            line.split_once('\t').and_then(|(index, value)| Some((index.parse().ok()?, Value::from_record(value)?)))
        };
        let lines = text.lines().enumerate().skip(1);
        let values = lines.map(|(number, line)| {
            element(line).ok_or_else(|| damaged(format!("line {} is not an element", number + 1)))
        });
        let values = values.collect::<io::Result<_>>()?;
        if whole < bytes.len() {
            file.set_len(whole as u64)?;
        }
        Ok((Self { path: fs::canonicalize(path)?, file, records: text.lines().count() - 1 }, values))
    }

    fn note(&mut self, index: u32, values: &BTreeMap<u32, Value>) -> io::Result<()> {
        self.file.write_all(record(index, &values[&index]).as_bytes())?;
        self.records += 1;
        if self.records > 2 * values.len() + SPARE_RECORDS { self.rewrite(values) } else { Ok(()) }
    }

    fn rewrite(&mut self, values: &BTreeMap<u32, Value>) -> io::Result<()> {
        let fresh = self.path.with_extension(format!("{}.tmp", std::process::id()));
        let mut file = open_locked(&fresh)?;
        let records: String = values.iter().map(|(&index, value)| record(index, value)).collect();
        let written = file.set_len(0).and_then(|()| file.write_all(format!("{HEADING}\n{records}").as_bytes()));
        let replaced = written.and_then(|()| file.sync_all()).and_then(|()| fs::rename(&fresh, &self.path));
        replaced.inspect_err(|_| drop(fs::remove_file(&fresh)))?;
        (self.file, self.records) = (file, values.len());
        Ok(())
    }
}

impl FnewArray {
    /// An array of zeros in memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// The array kept in a file, which is made if it is missing. Each store reaches the file at once.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let (journal, values) = Journal::open(path.as_ref()).map_err(|error| named(path.as_ref(), error))?;
        Ok(Self(Arc::new(Mutex::new(Elements { values, journal: Some(journal) }))))
    }

    /// An element.
    pub fn get(&self, index: u32) -> f64 {
        self.lock().values.get(&index).and_then(|value| value.number().ok()).unwrap_or_default()
    }

    /// Sets an element.
    pub fn set(&self, index: u32, value: f64) -> Result<(), HostError> {
        self.call(&[f64::from(index).into(), value.into()]).map(drop)
    }

    /// FNEW itself.
    pub(crate) fn call(&self, arguments: &[Value]) -> Result<Value, HostError> {
        let ([subscript] | [subscript, _]) = arguments else { return Err("FNEW takes one argument, or two".into()) };
        let subscript = subscript.number()?;
        if !(subscript > -1.0 && subscript < f64::from(ELEMENTS)) {
            return Err(format!("FNEW has no element {subscript}; they run from 0 to {}", ELEMENTS - 1).into());
        }
        let index = subscript as u32;
        let Elements { values, journal } = &mut *self.lock();
        if let Some(value) = arguments.get(1) {
            if value.number()?.is_nan() {
                return Err("FNEW cannot hold NaN".into());
            }
            values.insert(index, value.clone());
            if let Some(journal) = journal {
                journal.note(index, values).map_err(|error| named(&journal.path, error))?;
            }
        }
        Ok(values.get(&index).cloned().unwrap_or(0.0.into()))
    }

    fn lock(&self) -> MutexGuard<'_, Elements> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
