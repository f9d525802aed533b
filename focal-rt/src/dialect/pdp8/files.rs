//! FOCAL-71's data files: one for input and one for output.

use crate::machine::{Channel, Core, Reader, Stream, with_extension};
use crate::{Cause, Halt};

pub(super) const INPUT_FILE: usize = 3;
const OUTPUT_FILE: usize = 2;

impl Core {
    /// OPEN INPUT.
    pub fn open_input(&mut self, stream: Stream, echo: bool) -> Result<(), Halt> {
        self.console.channels.input = match stream {
            Stream::File(name) => {
                let name = with_extension(name, "FD");
                let bytes = if name.starts_with('.') { None } else { self.read_file(std::slice::from_ref(&name))? };
                let bytes = bytes.ok_or_else(|| self.missing_file(Cause::FileNotFound, &name))?;
                self.console.channels.open[INPUT_FILE] = Channel::Reading(Reader::new(&bytes));
                INPUT_FILE
            }
            Stream::Terminal | Stream::Nothing => 0,
        };
        self.console.channels.echo_input = echo;
        Ok(())
    }

    /// OPEN OUTPUT.
    pub fn open_output(&mut self, stream: Stream, echo: bool) -> Result<(), Halt> {
        match stream {
            Stream::File("") => Err(self.fail(Cause::CannotCreateFile)),
            Stream::File(name) => {
                self.close_output()?;
                self.console.channels.open[OUTPUT_FILE] =
                    Channel::Writing(Some(with_extension(name, "FD")), String::new());
                self.restore_output(echo)
            }
            Stream::Terminal | Stream::Nothing => {
                self.console.channels.output = 0;
                Ok(())
            }
        }
    }

    /// OPEN RESTORE INPUT.
    pub fn restore_input(&mut self, echo: bool) -> Result<(), Halt> {
        let channels = &mut self.console.channels;
        if !matches!(&channels.open[INPUT_FILE], Channel::Reading(reader) if !reader.exhausted) {
            return Err(self.fail(Cause::NoInputFile));
        }
        (channels.input, channels.echo_input) = (INPUT_FILE, echo);
        Ok(())
    }

    /// OPEN RESTORE OUTPUT.
    pub fn restore_output(&mut self, echo: bool) -> Result<(), Halt> {
        let channels = &mut self.console.channels;
        if !matches!(channels.open[OUTPUT_FILE], Channel::Writing(..)) {
            return Err(self.fail(Cause::NoOutputFile));
        }
        (channels.output, channels.echo_output) = (OUTPUT_FILE, echo);
        Ok(())
    }

    /// OUTPUT CLOSE.
    pub fn close_output(&mut self) -> Result<(), Halt> {
        self.close_channel(OUTPUT_FILE)
    }

    /// LIBRARY LIST: programs and data files, from the one named on, with their sizes in blocks.
    pub fn list_files(&mut self, first: Option<&str>) -> Result<(), Halt> {
        let first = first.map(|name| with_extension(name, "FC"));
        let names = self.with_storage(|storage| storage.names())?;
        for name in names.into_iter().skip_while(|name| first.as_ref().is_some_and(|first| first != name)) {
            let Some((stem, extension @ ("FC" | "FD"))) = name.split_once('.').filter(|(stem, _)| stem.len() <= 6)
            else {
                continue;
            };
            let bytes = self.read_file(std::slice::from_ref(&name))?.unwrap_or_default();
            let text = String::from_utf8_lossy(&bytes);
            let blocks =
                if extension == "FC" { program_blocks(&text) } else { Reader::new(&bytes).rest().len() / 384 + 1 };
            self.print(&format!("{stem:6}.{extension}{blocks:4}\n"))?;
        }
        Ok(())
    }
}

/// The blocks that a program's memory image would take.
fn program_blocks(listing: &str) -> usize {
    let numbered = listing.lines().map(str::trim_start).filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    let texts = numbered.map(|line| line.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').trim_start());
    (276 + texts.map(|text| 2 + (text.len() + 3) / 2).sum::<usize>()) / 256
}

pub(super) fn delete(core: &mut Core, name: &str) -> Result<(), Halt> {
    core.close_output()?;
    core.text.is_saved = false;
    let name = with_extension(name, "FC");
    let found = !name.starts_with('.') && core.with_storage(|storage| storage.delete(&name))?;
    if found { Ok(()) } else { Err(core.missing_file(Cause::NothingToDelete, &name)) }
}
