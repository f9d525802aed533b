//! Typing, modifying, listing and saving lines in FOCAL-10.

use super::files::spellings;
use super::keyboard::{BACKSPACE, ESCAPE, EXIT, Ending, KILL, QUIT, RETYPE, Typing, silent_character};
use super::system::{date, time_of_day};
use crate::interpreter::Editor;
use crate::machine::{Core, RUBOUT, with_extension};
use crate::{Cause, Halt, Line};

pub(super) const FOCAL10: Editor = Editor {
    read_command,
    modify,
    list,
    save,
    fetch,
    heading: "C-FOCAL\tv5J(345)-1",
    traced_heading: "",
    edits_while_running: true,
    storing_erases_variables: false,
    refuses_to_erase_zero: false,
};

fn read_command(core: &mut Core) -> Result<String, Halt> {
    if core.console.channels.reader().is_none()
        && let Some(line) = core.edited_command()?
    {
        return Ok(line);
    }
    let mut typing = Typing::new("*");
    match typing.read(core, Cause::LineTooLong, |_, _| false)? {
        Ending::EndOfFile if typing.text.is_empty() => Err(Halt::exit()),
        _ => Ok(typing.text),
    }
}

fn list(core: &mut Core, scope: Line, with_heading: bool) -> String {
    const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    // The original compares the first group with a stray 7.
    let (mut listing, mut previous) = (String::new(), 7);
    if with_heading {
        let now = core.console.devices.clock.now();
        let ((year, month, day), minutes) = (date(now), time_of_day(now).as_secs() / 60);
        let (time, month) = (minutes / 60 * 100 + minutes % 60, MONTHS[month]);
        (listing, previous) = (format!("{}\t{time:04}\t{}-{month}-{:02}\n", FOCAL10.heading, day + 1, year % 100), 0);
    }
    for (line, text) in core.text.lines(scope) {
        let space = if std::mem::replace(&mut previous, line.group() % 32) == line.group() % 32 { "" } else { "\n" };
        listing += &format!("{space}{line}\t{text}\n");
    }
    listing
}

fn save(core: &mut Core, name: &str, listing: String) -> Result<(), Halt> {
    let name = with_extension(name, "FCL");
    if let Some(old) = core.read_file(std::slice::from_ref(&name))? {
        let stem = name.split('.').next().unwrap_or_default();
        core.with_storage(|storage| storage.write(&format!("{stem}.BAK"), &old))?;
    }
    core.with_storage(|storage| storage.write(&name, listing.replace('\n', "\r\n").as_bytes()))
}

fn fetch(core: &mut Core, name: &str) -> Result<Option<Vec<u8>>, Halt> {
    let bytes = core.read_file(&spellings(name))?;
    if bytes.is_none() {
        core.site.column = None;
        core.warn(Cause::FileNotFound)?;
    }
    Ok(bytes)
}

/// What MODIFY does next.
enum Move {
    /// Copies the old text through this character.
    Search(char),
    KeepRest,
    DropRest,
}

fn next_key(core: &mut Core) -> Result<char, Halt> {
    let character = silent_character(core)?.unwrap_or('\n');
    if character == '\r' {
        silent_character(core)?;
    }
    Ok(character)
}

fn ask_for_search(core: &mut Core) -> Result<Move, Halt> {
    core.console.show("\x07")?;
    Ok(match next_key(core)? {
        '\n' => Move::KeepRest,
        '\r' => Move::DropRest,
        sought => Move::Search(sought),
    })
}

/// Takes insertions and rubouts until a key moves on.
fn insert(core: &mut Core, typing: &mut Typing, sought: char) -> Result<Move, Halt> {
    loop {
        let key = next_key(core)?;
        if !matches!(key, RUBOUT | BACKSPACE | EXIT) && std::mem::take(&mut typing.is_rubbing_out) {
            core.console.show("\\")?;
        }
        let is_echoed = match key {
            RUBOUT => typing.text.is_empty() && !typing.is_rubbing_out && !core.console.interactive,
            ESCAPE | KILL => !core.console.interactive,
            _ => !matches!(key, '\n' | '\r' | '\x0c' | '\x07' | RETYPE | QUIT | EXIT),
        };
        if is_echoed {
            core.console.show(key.encode_utf8(&mut [0; 4]))?;
        }
        match key {
            '\n' => return Ok(Move::KeepRest),
            '\r' | ESCAPE => return Ok(Move::DropRest),
            '\x0c' => return Ok(Move::Search(sought)),
            '\x07' => return ask_for_search(core),
            RUBOUT => typing.rub_out(core)?,
            KILL => typing.kill(core)?,
            BACKSPACE => typing.back_up(core)?,
            RETYPE => typing.retype(core)?,
            QUIT => return Err(Halt::quit()),
            EXIT => return Err(Halt::exit()),
            _ => typing.push(key, Cause::LineTooLong)?,
        }
    }
}

fn modify(core: &mut Core, old: &str) -> Result<Option<String>, Halt> {
    let (mut typing, mut rest) = (Typing::new(""), old);
    let mut next = ask_for_search(core)?;
    loop {
        let (length, found) = match next {
            Move::Search(sought) => {
                rest.find(sought).map_or((rest.len(), None), |at| (at + sought.len_utf8(), Some(sought)))
            }
            Move::KeepRest => (rest.len(), None),
            Move::DropRest => (0, None),
        };
        let (copied, left) = rest.split_at(length);
        typing.text.push_str(copied);
        core.console.show(copied)?;
        rest = left;
        match found {
            Some(sought) => next = insert(core, &mut typing, sought)?,
            None => return core.console.show("\n").map(|()| Some(typing.text)),
        }
    }
}
