//! The file that keeps an FNEW array. Every later release must read this format, which docs/embedding.md gives.

use super::fnew::ELEMENTS;
use crate::Value;
use std::collections::BTreeMap;
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

const HEADING: &str = "focal2rs fnew 1";
/// Records beyond two for each element that a file may gather before it is written afresh.
const SPARE_RECORDS: usize = 4096;
/// More than a full array with all its spare records takes.
const MOST_BYTES: u64 = 64 << 20;

pub(super) type Values = BTreeMap<u32, Value>;

/// A file that gets a line for each store, so that a killed run loses nothing.
#[derive(Debug)]
pub(super) struct Journal {
    path: PathBuf,
    file: File,
    records: usize,
    /// Where the last whole line ends.
    length: u64,
}

fn record(index: u32, value: &Value) -> String {
    format!("{index}\t{}\n", value.to_record())
}

fn element(record: &str) -> Option<(u32, Value)> {
    let (index, value) = record.split_once('\t')?;
    Some((index.parse().ok().filter(|&index| index < ELEMENTS)?, Value::from_record(value)?))
}

fn named(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot use {} for FNEW: {error}", path.display()))
}

fn damaged(why: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, why.into())
}

fn open_locked(path: &Path) -> io::Result<File> {
    let file = OpenOptions::new().read(true).append(true).create(true).open(path)?;
    if !file.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => Err(io::Error::new(io::ErrorKind::ResourceBusy, "another run is using it")),
        Err(TryLockError::Error(error)) => Err(error),
    }
}

impl Journal {
    pub fn open(path: &Path) -> io::Result<(Self, Values)> {
        Self::read(path).map_err(|error| named(path, error))
    }

    fn read(path: &Path) -> io::Result<(Self, Values)> {
        let (mut file, mut bytes) = (open_locked(path)?, Vec::new());
        if file.metadata()?.len() > MOST_BYTES {
            return Err(damaged("it is larger than 64 MiB"));
        }
        if file.read_to_end(&mut bytes)? == 0 {
            bytes = format!("{HEADING}\n").into_bytes();
            file.write_all(&bytes)?;
        }
        // A line without its end was cut short by a full disk.
        let length = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let text = String::from_utf8_lossy(&bytes[..length]);
        if text.lines().next() != Some(HEADING) {
            return Err(damaged(format!("it does not start with `{HEADING}`")));
        }
        let values = (1..)
            .zip(text.lines())
            .skip(1)
            .map(|(number, line)| element(line).ok_or_else(|| damaged(format!("line {number} is not an element"))));
        let values = values.collect::<io::Result<_>>()?;
        if length < bytes.len() {
            file.set_len(length as u64)?;
        }
        let records = text.lines().count() - 1;
        Ok((Self { path: fs::canonicalize(path)?, file, records, length: length as u64 }, values))
    }

    /// Records a store that `values` does not hold yet. After an error the file still says what `values` does.
    pub fn note(&mut self, index: u32, value: &Value, values: &Values) -> io::Result<()> {
        let compacted = if self.records >= 2 * values.len() + SPARE_RECORDS { self.rewrite(values) } else { Ok(()) };
        compacted.and_then(|()| self.append(&record(index, value))).map_err(|error| named(&self.path, error))
    }

    fn append(&mut self, record: &str) -> io::Result<()> {
        // Part of a line would run into the next record.
        self.file.write_all(record.as_bytes()).inspect_err(|_| drop(self.file.set_len(self.length)))?;
        self.records += 1;
        self.length += record.len() as u64;
        Ok(())
    }

    fn rewrite(&mut self, values: &Values) -> io::Result<()> {
        let records: String = values.iter().map(|(&index, value)| record(index, value)).collect();
        let text = format!("{HEADING}\n{records}");
        let mut draft = self.path.clone().into_os_string();
        draft.push(format!(".{}.tmp", std::process::id()));
        let mut file = open_locked(draft.as_ref())?;
        let mut replace = || {
            file.set_permissions(self.file.metadata()?.permissions())?;
            if file.metadata()?.len() > 0 {
                file.set_len(0)?;
            }
            file.write_all(text.as_bytes())?;
            file.sync_all()?;
            fs::rename(&draft, &self.path)
        };
        replace().inspect_err(|_| drop(fs::remove_file(&draft)))?;
        (self.file, self.records, self.length) = (file, values.len(), text.len() as u64);
        Ok(())
    }
}
