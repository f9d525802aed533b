//! Keys on the BK, and the typing of an answer.

use crate::dialect::Answer;
use crate::machine::{Core, RETURN, RUBOUT};
use crate::{Cause, Halt};

pub(super) const RESTART: char = '\x03';
/// The key that steps back and blanks.
pub(super) const BACK: char = '\x18';
const MOST_KEYS: usize = 23;

pub(super) fn is_delimiter(character: char) -> bool {
    " +-/*^([<)]>,;=".contains(character) || !character.is_ascii()
}

pub(super) fn echo(core: &mut Core, key: char) -> Result<(), Halt> {
    core.console.show_echo(key.encode_utf8(&mut [0; 4]))
}

pub(super) fn answer(core: &mut Core) -> Result<Answer, Halt> {
    core.print(core.cue())?;
    let (mut typed, mut keys, mut has_word) = (String::new(), 0, false);
    loop {
        let key = core.console.struck_key()?;
        if key == BACK && core.console.interactive {
            if typed.pop().is_some() {
                keys -= 1;
                has_word = typed.chars().any(|character| !is_delimiter(character));
                echo(core, BACK)?;
            }
            continue;
        }
        if key != RUBOUT && key != RESTART {
            echo(core, key)?;
        }
        match key {
            RETURN | ',' | ';' => return Ok(Answer::Text(typed)),
            _ if keys == MOST_KEYS => return Err(Cause::AnswerTooLong.into()),
            RESTART => return Err(Cause::Restarted.into()),
            '@' => return Ok(Answer::Keep),
            ' ' if has_word => return Ok(Answer::Text(typed)),
            ' ' | '=' => {}
            '_' => {
                typed.clear();
                core.print("\n")?;
            }
            RUBOUT if typed.pop().is_some() => core.print("\\")?,
            RUBOUT => {}
            _ => typed.push(key),
        }
        keys += 1;
        has_word |= !is_delimiter(key);
    }
}
