//! OPERATE and its channels.

use crate::machine::{Channel, Core, Reader, Stream, with_extension};
use crate::{Cause, Halt};

/// The names under which a file is looked for.
pub(super) fn spellings(name: &str) -> [String; 2] {
    [with_extension(name, "FCL"), name.trim_end_matches('.').to_owned()]
}

impl Core {
    /// OPERATE INPUT.
    pub fn operate_input(&mut self, stream: Stream, channel: u8) -> Result<(), Halt> {
        let channel = usize::from(channel % 16);
        self.close_channel(channel)?;
        let bytes = match stream {
            Stream::File(name) => self.read_file(&spellings(name))?,
            Stream::Nothing => Some(Vec::new()),
            Stream::Terminal => None,
        };
        let channels = &mut self.console.channels;
        channels.input = if bytes.is_some() { channel } else { 0 };
        match bytes {
            Some(bytes) => channels.open[channel] = Channel::Reading(Reader::new(&bytes)),
            None if stream == Stream::Terminal => {}
            None => self.warn(Cause::FileNotFound)?,
        }
        Ok(())
    }

    /// OPERATE OUTPUT.
    pub fn operate_output(&mut self, stream: Stream, channel: u8) -> Result<(), Halt> {
        let channel = usize::from(channel % 16);
        self.close_channel(channel)?;
        let channels = &mut self.console.channels;
        (channels.output, channels.open[channel]) = match stream {
            Stream::File(name) => (channel, Channel::Writing(Some(with_extension(name, "LST")), String::new())),
            Stream::Nothing => (channel, Channel::Writing(None, String::new())),
            Stream::Terminal => (0, Channel::Closed),
        };
        Ok(())
    }

    /// `ASK /channel`.
    pub fn select_input(&mut self, channel: u16) -> Result<(), Halt> {
        let channels = &mut self.console.channels;
        match channels.open.get(usize::from(channel)) {
            Some(Channel::Reading(_)) => {}
            _ if channel == 0 => {}
            _ => return self.warn(Cause::ChannelNotOpen),
        }
        channels.input = channel.into();
        Ok(())
    }

    /// `TYPE /channel`.
    pub fn select_output(&mut self, channel: u16) -> Result<(), Halt> {
        let channels = &mut self.console.channels;
        match channels.open.get(usize::from(channel)) {
            Some(Channel::Writing(..)) => {}
            _ if channel == 0 => {}
            _ => return self.warn(Cause::ChannelNotOpen),
        }
        channels.output = channel.into();
        Ok(())
    }
}

pub(super) fn delete(core: &mut Core, name: &str) -> Result<(), Halt> {
    let found = core.with_storage(|storage| storage.delete(&with_extension(name, "FCL")))?;
    if found { Ok(()) } else { core.warn(Cause::FileNotFound) }
}
