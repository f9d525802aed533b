//! Open files, and which of them input and output are switched to.

use crate::device::Storage;
use crate::{Cause, Error, Halt};

const LARGEST_FILE: usize = 64 << 20;

/// Where characters come from or go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream<'a> {
    /// `TTY:`.
    Terminal,
    /// `NUL:`.
    Nothing,
    /// A stored file, by its name with or without an extension.
    File(&'a str),
}

/// A file being read, as keys: each line ends in RETURN and LINE FEED.
#[derive(Debug, Default)]
pub(crate) struct Reader {
    keys: String,
    position: usize,
    /// Whether the end has been reported.
    pub exhausted: bool,
}

impl Reader {
    pub fn new(bytes: &[u8]) -> Self {
        let text = String::from_utf8_lossy(bytes);
        let text = text.trim_start_matches('\u{feff}').replace('\0', "");
        Self { keys: text.replace("\r\n", "\n").replace('\n', "\n\x0b"), ..Self::default() }
    }

    pub fn key(&mut self) -> Option<char> {
        let key = self.rest().chars().next()?;
        self.position += key.len_utf8();
        Some(key)
    }

    pub fn rest(&self) -> &str {
        &self.keys[self.position..]
    }
}

#[derive(Debug, Default)]
pub(crate) enum Channel {
    #[default]
    Closed,
    Reading(Reader),
    /// A file appears, under its name, only when it is closed. `NUL:` has no name.
    Writing(Option<String>, String),
}

/// Channel 0 is the terminal.
#[derive(Debug)]
pub(crate) struct Channels {
    pub open: [Channel; 16],
    pub input: usize,
    pub output: usize,
    /// FOCAL-71: whether input is echoed, and whether output to a file is also shown.
    pub echo_input: bool,
    pub echo_output: bool,
}

impl Default for Channels {
    fn default() -> Self {
        Self { open: Default::default(), input: 0, output: 0, echo_input: true, echo_output: false }
    }
}

impl Channels {
    /// Writes to the selected file, if there is one, and says whether the terminal gets the text.
    #[inline]
    pub fn write(&mut self, text: &str) -> Result<bool, Cause> {
        if self.output == 0 { Ok(true) } else { self.append(&text.replace('\n', "\r\n")) }
    }

    pub fn write_code(&mut self, code: char) -> Result<bool, Cause> {
        self.append(code.encode_utf8(&mut [0; 4]))
    }

    fn append(&mut self, text: &str) -> Result<bool, Cause> {
        match &mut self.open[self.output] {
            Channel::Writing(None, _) => {}
            Channel::Writing(_, content) if content.len() + text.len() > LARGEST_FILE => {
                return Err(Cause::FileTooLarge);
            }
            Channel::Writing(_, content) => content.push_str(text),
            _ => return Ok(true),
        }
        Ok(self.echo_output)
    }

    /// The selected input file, unless input comes from the keyboard.
    pub fn reader(&mut self) -> Option<&mut Reader> {
        match &mut self.open[self.input] {
            Channel::Reading(reader) => Some(reader),
            _ => None,
        }
    }

    /// Closes a channel, which is then no longer selected.
    pub fn close(&mut self, channel: usize, storage: &mut dyn Storage) -> Result<(), Halt> {
        for selected in [&mut self.input, &mut self.output] {
            *selected = if *selected == channel { 0 } else { *selected };
        }
        match std::mem::take(&mut self.open[channel]) {
            Channel::Writing(Some(name), content) => storage.write(&name, content.as_bytes()).map_err(storage_failure),
            _ => Ok(()),
        }
    }

    /// Closes every channel, even after one has failed.
    pub fn close_all(&mut self, storage: &mut dyn Storage) -> Result<(), Halt> {
        let outcomes: Vec<_> = (0..self.open.len()).map(|channel| self.close(channel, storage)).collect();
        outcomes.into_iter().collect()
    }

    pub fn unclosed_files(&self) -> impl Iterator<Item = &str> {
        self.open.iter().filter_map(|channel| match channel {
            Channel::Writing(name, _) => name.as_deref(),
            _ => None,
        })
    }

    pub fn select_terminal(&mut self) {
        (self.input, self.output, self.echo_input) = (0, 0, true);
    }
}

fn storage_failure(error: std::io::Error) -> Halt {
    Error::new(Cause::StorageFailed).because(error).into()
}

impl super::Core {
    /// The first of these files that exists.
    pub(crate) fn read_file(&mut self, names: &[String]) -> Result<Option<Vec<u8>>, Halt> {
        for name in names {
            match self.console.devices.storage.read(name) {
                Ok(None) => {}
                found => return found.map_err(|error| self.fail(storage_failure(error))),
            }
        }
        Ok(None)
    }

    /// Does something with the storage device, whose failure is an error here.
    pub(crate) fn with_storage<T>(
        &mut self,
        act: impl FnOnce(&mut dyn Storage) -> std::io::Result<T>,
    ) -> Result<T, Halt> {
        act(&mut *self.console.devices.storage).map_err(|error| self.fail(storage_failure(error)))
    }

    pub(crate) fn close_channel(&mut self, channel: usize) -> Result<(), Halt> {
        let console = &mut self.console;
        console.channels.close(channel, &mut *console.devices.storage).map_err(|halt| self.fail(halt))
    }

    /// An error about a file that names it.
    pub(crate) fn missing_file(&self, cause: Cause, name: &str) -> Halt {
        self.fail(Error::new(cause).because(name))
    }

    /// Whether input is switched to a file or a tape with something left in it, which the prompt would obey.
    pub(crate) fn has_unread_commands(&mut self) -> bool {
        self.console.channels.reader().is_some_and(|reader| !reader.rest().trim().is_empty())
    }

    /// LIBRARY DELETE.
    pub fn delete_file(&mut self, name: &str) -> Result<(), Halt> {
        (self.profile.delete_file)(self, name)
    }
}

/// `name`, with `extension` unless it has one. A name that ends in a point asks for none.
pub(crate) fn with_extension(name: &str, extension: &str) -> String {
    if name.contains('.') { name.trim_end_matches('.').to_owned() } else { format!("{name}.{extension}") }
}
