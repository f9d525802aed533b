//! Devices that live in memory. Clones share their state, so a host gives one away and keeps one to look at.

use std::collections::{BTreeMap, VecDeque};
use std::{io, mem};

use super::shared::Shared;
use super::{Converter, Port, Storage, Terminal};

/// A teletype whose keys come from a string and whose paper is a string. Clones share both.
///
/// ```
/// use focal_rt::device::{MemoryTerminal, Terminal};
///
/// let terminal = MemoryTerminal::new("Y");
/// let mut device = terminal.clone();
/// device.print("READY?")?;
/// assert_eq!(device.key()?, Some('Y'));
/// assert_eq!(terminal.paper(), "READY?");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct MemoryTerminal {
    keys: Shared<VecDeque<char>>,
    paper: Shared<String>,
}

impl MemoryTerminal {
    /// A terminal on which exactly `keys` will be struck; `\n` is RETURN.
    pub fn new(keys: &str) -> Self {
        MemoryTerminal { keys: Shared::new(keys.chars().collect()), paper: Shared::default() }
    }

    /// Adds `keys` after those not yet read.
    pub fn type_keys(&self, keys: &str) {
        self.keys.lock().extend(keys.chars());
    }

    /// Everything printed so far.
    pub fn paper(&self) -> String {
        self.paper.lock().clone()
    }

    /// Tears off everything printed so far.
    pub fn take_paper(&self) -> String {
        mem::take(&mut self.paper.lock())
    }
}

impl Terminal for MemoryTerminal {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.paper.lock().push_str(text);
        Ok(())
    }

    fn key(&mut self) -> io::Result<Option<char>> {
        Ok(self.keys.lock().pop_front())
    }

    fn key_waiting(&mut self) -> bool {
        !self.keys.lock().is_empty()
    }
}

/// A converter that gives the samples fed to it. Clones share them.
///
/// A channel holds its last sample for ever, as a steady voltage would, and one never fed reads 0.
#[derive(Clone, Debug, Default)]
pub struct MemoryConverter(Shared<BTreeMap<i32, Channel>>);

#[derive(Debug, Default)]
struct Channel {
    coming: VecDeque<f64>,
    level: f64,
}

impl MemoryConverter {
    /// A converter with 0 on every channel.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds `samples` after those that `channel` has not yet given.
    pub fn feed(&self, channel: i32, samples: impl IntoIterator<Item = f64>) {
        self.0.lock().entry(channel).or_default().coming.extend(samples);
    }
}

impl Converter for MemoryConverter {
    fn sample(&mut self, channel: i32) -> io::Result<f64> {
        Ok(self.0.lock().get_mut(&channel).map_or(0.0, |channel| {
            channel.level = channel.coming.pop_front().unwrap_or(channel.level);
            channel.level
        }))
    }
}

/// Files that never reach a disk. Clones share them, and names match in either case.
#[derive(Clone, Debug, Default)]
pub struct MemoryStorage(Shared<BTreeMap<String, Vec<u8>>>);

impl MemoryStorage {
    /// Storage with no files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds or replaces a file.
    pub fn insert(&self, name: &str, content: impl Into<Vec<u8>>) {
        self.0.lock().insert(name.to_uppercase(), content.into());
    }

    /// The content of a file, if there is one.
    pub fn get(&self, name: &str) -> Option<Vec<u8>> {
        self.0.lock().get(&name.to_uppercase()).cloned()
    }
}

impl Storage for MemoryStorage {
    fn read(&mut self, name: &str) -> io::Result<Option<Vec<u8>>> {
        Ok(self.get(name))
    }

    fn write(&mut self, name: &str, content: &[u8]) -> io::Result<()> {
        self.insert(name, content);
        Ok(())
    }

    fn delete(&mut self, name: &str) -> io::Result<bool> {
        Ok(self.0.lock().remove(&name.to_uppercase()).is_some())
    }

    fn names(&mut self) -> io::Result<Vec<String>> {
        Ok(self.0.lock().keys().cloned().collect())
    }
}

/// A parallel port whose other end is the host. Clones share the lines.
#[derive(Clone, Debug, Default)]
pub struct MemoryPort {
    input: Shared<u16>,
    output: Shared<u16>,
}

impl MemoryPort {
    /// A port with every line at 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the lines that the program reads.
    pub fn set_input(&self, word: u16) {
        *self.input.lock() = word;
    }

    /// The lines as the program last set them.
    pub fn last_output(&self) -> u16 {
        *self.output.lock()
    }
}

impl Port for MemoryPort {
    fn input(&mut self) -> u16 {
        *self.input.lock()
    }

    fn output(&mut self, word: u16) {
        *self.output.lock() = word;
    }
}

#[cfg(test)]
mod tests;
