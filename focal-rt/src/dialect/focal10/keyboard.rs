//! Keys under TOPS-10, and the line editing that FOCAL adds.

use crate::dialect::Answer;
use crate::machine::{Core, LINE_FEED, LONGEST_LINE, RETURN, RUBOUT};
use crate::{Cause, Halt};

pub(super) const ESCAPE: char = '\x1b';
pub(super) const KILL: char = '\x15';
pub(super) const BACKSPACE: char = '\x08';
pub(super) const RETYPE: char = '\x12';
pub(super) const QUIT: char = '\x10';
pub(super) const EXIT: char = '\x1a';

/// The next character of the selected input, without echo, or `None` at the end of a file.
/// RETURN arrives as `\r` and then `\n`.
pub(super) fn silent_character(core: &mut Core) -> Result<Option<char>, Halt> {
    let console = &mut core.console;
    let key = match console.channels.reader() {
        Some(reader) => reader.key(),
        None if console.owed_key.is_some() => console.owed_key.take(),
        None => {
            let key = console.struck_key()?;
            console.owed_key = (key == RETURN).then_some(LINE_FEED);
            Some(key)
        }
    };
    match key {
        Some('\x03') => Err(Cause::Interrupted.into()),
        Some(RETURN) => Ok(Some('\r')),
        Some(LINE_FEED) => Ok(Some('\n')),
        key => Ok(key),
    }
}

/// The same, with the monitor's echo.
pub(super) fn character(core: &mut Core) -> Result<Option<char>, Halt> {
    let is_struck = core.console.owed_key.is_none() && core.console.channels.reader().is_none();
    let character = silent_character(core)?;
    let echo = match character.filter(|_| is_struck) {
        None | Some(KILL | RUBOUT) => return Ok(character),
        Some('\r') => "\n".to_owned(),
        Some(ESCAPE) => "$".to_owned(),
        Some(EXIT) => return core.console.show_echo("^Z\n").and(Err(Halt::exit())),
        Some(control @ ('\0'..='\x06' | '\x0e'..='\x1f')) => format!("^{}", char::from(control as u8 + b'@')),
        Some(shown) => shown.into(),
    };
    core.console.show_echo(&echo).map(|()| character)
}

/// How a line of input ended.
#[derive(PartialEq)]
pub(super) enum Ending {
    Done,
    Escape,
    EndOfFile,
}

/// Text being typed after a cue.
pub(super) struct Typing {
    pub text: String,
    cue: &'static str,
    /// Whether a `\` has opened a run of rubouts, during which the monitor does not echo.
    pub is_rubbing_out: bool,
}

impl Typing {
    pub fn new(cue: &'static str) -> Self {
        Self { text: String::new(), cue, is_rubbing_out: false }
    }

    pub fn push(&mut self, character: char, too_long: Cause) -> Result<(), Halt> {
        if self.text.len() >= LONGEST_LINE && self.text.chars().count() >= LONGEST_LINE {
            return Err(too_long.into());
        }
        self.text.push(character);
        Ok(())
    }

    pub fn kill(&mut self, core: &mut Core) -> Result<(), Halt> {
        self.text.clear();
        core.console.show(&format!("^U\n{}", self.cue))
    }

    pub fn back_up(&mut self, core: &mut Core) -> Result<(), Halt> {
        if self.text.pop().is_none() { self.kill(core) } else { Ok(()) }
    }

    pub fn retype(&self, core: &mut Core) -> Result<(), Halt> {
        core.console.show(&format!("\n{}{}", self.cue, self.text))
    }

    pub fn rub_out(&mut self, core: &mut Core) -> Result<(), Halt> {
        match self.text.pop() {
            None if core.console.interactive => Ok(()),
            Some(_) if core.console.rub_out()? => Ok(()),
            Some(removed) => {
                let opening = if std::mem::replace(&mut self.is_rubbing_out, true) { "" } else { "\\" };
                core.console.show(&format!("{opening}{removed}"))
            }
            None => {
                if std::mem::take(&mut self.is_rubbing_out) {
                    core.console.show("\\\x7f")?;
                }
                self.kill(core)
            }
        }
    }

    fn next(&mut self, core: &mut Core) -> Result<Option<char>, Halt> {
        if !self.is_rubbing_out {
            return character(core);
        }
        let character = silent_character(core)?;
        if let Some(other) = character.filter(|&character| !matches!(character, RUBOUT | BACKSPACE | EXIT)) {
            self.is_rubbing_out = false;
            core.console.show(&format!("\\{other}"))?;
        }
        Ok(character)
    }

    /// Prints the cue and reads to a line feed, or to a character for which `ends` holds.
    pub fn read(&mut self, core: &mut Core, too_long: Cause, ends: fn(&str, char) -> bool) -> Result<Ending, Halt> {
        let is_typed = core.console.channels.reader().is_none();
        core.prompt(self.cue)?;
        loop {
            match self.next(core)? {
                None => return Ok(Ending::EndOfFile),
                Some('\n') => return Ok(Ending::Done),
                Some(ESCAPE) => return Ok(Ending::Escape),
                Some('\r' | '\0') => {}
                Some(RUBOUT) if is_typed => self.rub_out(core)?,
                Some(KILL) if is_typed => self.kill(core)?,
                Some(BACKSPACE) if is_typed => self.back_up(core)?,
                Some(RETYPE) if is_typed => self.retype(core)?,
                Some(QUIT) if is_typed => return Err(Halt::quit()),
                Some(EXIT) if is_typed => return Err(Halt::exit()),
                Some(character) if ends(&self.text, character) => return Ok(Ending::Done),
                Some(character) => self.push(character, too_long)?,
            }
        }
    }
}

fn answer(core: &mut Core, ends: fn(&str, char) -> bool) -> Result<Option<String>, Halt> {
    let mut typing = Typing::new(core.cue());
    let ending = typing.read(core, Cause::AnswerTooLong, ends)?;
    Ok((ending != Ending::Escape).then_some(typing.text))
}

pub(super) fn number(core: &mut Core) -> Result<Answer, Halt> {
    let typed = answer(core, |text, character| {
        character == ',' || (character <= ' ' && text.chars().any(|before| before > ' '))
    })?;
    Ok(typed
        .map_or(Answer::Keep, |text| Answer::Text(text.trim_start_matches(|blank| blank <= ' ').to_ascii_uppercase())))
}

impl Core {
    /// Asks for a string. `None` leaves the variable as it was.
    pub fn ask_text(&mut self) -> Result<Option<String>, Halt> {
        answer(self, |_, _| false).map_err(|halt| self.fail(halt))
    }
}
