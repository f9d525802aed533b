//! Keys on a PDP-8, and answers to ASK.

use super::files::INPUT_FILE;
use crate::dialect::{Answer, Fits};
use crate::machine::{Channel, Core, LINE_FEED, LONGEST_LINE, RETURN, RUBOUT, Reader};
use crate::{Cause, Error, Halt};
use std::io::Read;

/// The channel of the high-speed reader, which is never echoed.
pub(super) const TAPE: usize = 1;
const END_OF_FILE: char = '\x1a';

/// The next key from wherever input is switched to, without echo.
pub(super) fn key(core: &mut Core) -> Result<char, Halt> {
    let channels = &mut core.console.channels;
    let from_file = channels.input == INPUT_FILE;
    if let Some(reader) = channels.reader() {
        match reader.key() {
            Some(key) => return Ok(key),
            None if from_file && !std::mem::replace(&mut reader.exhausted, true) => return Ok(END_OF_FILE),
            None => channels.input = 0,
        }
        if from_file {
            core.console.show("?")?;
        }
    }
    match core.console.struck_key()? {
        key if key == '\x03' || key == core.profile.break_key => Err(Cause::Interrupted.into()),
        key => Ok(key),
    }
}

/// Echoes to wherever output goes, if input is being echoed.
pub(super) fn echo(core: &mut Core, key: char) -> Result<(), Halt> {
    let console = &mut core.console;
    let wanted = match console.channels.input {
        0 => console.shows_keys(),
        channel => channel != TAPE,
    };
    match key {
        _ if !console.channels.echo_input || key == LINE_FEED || key == RUBOUT => Ok(()),
        _ if wanted => console.print(key.encode_utf8(&mut [0; 4])),
        // A terminal that shows keys by itself has moved all the same.
        _ if console.devices.terminal.shows_keys() => {
            console.column = if key == RETURN { 0 } else { console.column + 1 };
            Ok(())
        }
        _ => Ok(()),
    }
}

pub(super) fn echoed_key(core: &mut Core) -> Result<char, Halt> {
    let key = key(core)?;
    echo(core, key).map(|()| key)
}

impl Core {
    /// `*`: switches input between the keyboard and the high-speed reader.
    pub fn switch_reader(&mut self) -> Result<(), Halt> {
        if let Some(tape) = self.console.devices.tape.take() {
            let mut frames = Vec::new();
            let read = tape.take(64 << 20).read_to_end(&mut frames);
            read.map_err(|error| self.fail(Error::new(Cause::StorageFailed).because(error)))?;
            // Parity, leader and rubouts are no characters. A tape may end its lines in CR alone.
            let mut codes: Vec<u8> =
                frames.iter().map(|frame| frame & 0x7f).filter(|code| !matches!(code, 0 | 0x7f)).collect();
            if !codes.contains(&b'\n') {
                codes.iter_mut().filter(|code| **code == b'\r').for_each(|code| *code = b'\n');
            }
            self.console.channels.open[TAPE] = Channel::Reading(Reader::new(&codes));
        }
        let channels = &mut self.console.channels;
        let is_loaded = matches!(channels.open[TAPE], Channel::Reading(_));
        channels.input = if channels.input == 0 && is_loaded { TAPE } else { 0 };
        Ok(())
    }
}

/// How a dialect reads a number from the keys.
pub(super) struct Answering {
    pub is_digit: fn(char) -> bool,
    pub ignored: &'static str,
    pub spaces_follow_signs: bool,
    pub alt_mode_keeps: bool,
}

pub(super) const FOCAL69: Answering = Answering {
    is_digit: |key| key != 'E' && key.is_ascii_alphanumeric(),
    ignored: "\x0b\x7f",
    spaces_follow_signs: true,
    alt_mode_keeps: true,
};

impl Answering {
    /// Whether `key` can come after `typed` in a number.
    fn accepts(&self, typed: &str, key: char) -> bool {
        let (part, in_exponent) =
            typed.split_once('E').map_or((typed.trim_start(), false), |(_, exponent)| (exponent, true));
        match key {
            '+' | '-' => part.is_empty(),
            ' ' if self.spaces_follow_signs => part.trim_start_matches(['+', '-', ' ']).is_empty(),
            ' ' => typed.trim_start().is_empty(),
            '.' => !in_exponent && !part.contains('.'),
            'E' => !in_exponent,
            _ => (self.is_digit)(key),
        }
    }
}

pub(super) fn answer(core: &mut Core, fits: Fits, answering: &Answering) -> Result<Answer, Halt> {
    core.print(core.cue())?;
    let mut typed = String::new();
    loop {
        match echoed_key(core)?.to_ascii_uppercase() {
            RUBOUT if core.console.channels.input == 0 && !typed.is_empty() && core.console.rub_out()? => {
                _ = typed.pop()
            }
            key if answering.ignored.contains(key) => {}
            '_' => typed.clear(),
            // Once an E has been read, the variable already holds the digits, without their point.
            '}' if answering.alt_mode_keeps => {
                return Ok(typed
                    .split_once('E')
                    .map_or(Answer::Keep, |(digits, _)| Answer::Text(digits.trim_start().replace('.', ""))));
            }
            key if answering.accepts(&typed, key) => typed.push(key),
            _ => return Ok(Answer::Text(typed.trim_start().to_owned())),
        }
        if typed.len() > LONGEST_LINE {
            return Err(Cause::AnswerTooLong.into());
        }
        if typed.len() > 6 && !fits(typed.trim_start()) {
            return Err(Cause::TooManyDigits.into());
        }
    }
}
