//! Typing, modifying and listing lines on a PDP-8.

use super::keyboard::{TAPE, echo, key};
use crate::interpreter::Editor;
use crate::machine::{Core, LINE_FEED, LONGEST_LINE, RETURN, RUBOUT};
use crate::{Cause, Halt, Line};

pub(in crate::dialect) const FOCAL69: Editor = Editor {
    heading: "C-FOCAL,1969",
    read_command,
    modify,
    list: |core, scope, _| list(core, scope, " "),
    traced_heading: "C-FOCAL,",
    save: |core, _, _| Err(core.fail(Cause::UnavailableCommand)),
    fetch: |core, _| Err(core.fail(Cause::UnavailableCommand)),
    edits_while_running: false,
    storing_erases_variables: true,
    refuses_to_erase_zero: false,
};

pub(super) const FOCAL68: Editor = Editor {
    heading: "C-FOCAL., 1968",
    traced_heading: "C-FOCAL.,",
    list: |core, scope, _| list(core, scope, ""),
    ..FOCAL69
};

const FORM_FEED: char = '\x0c';
const BELL: char = '\x07';

fn list(core: &mut Core, scope: Line, gap: &str) -> String {
    let mut listing = String::new();
    let mut group = scope.group();
    if scope == Line::ZERO {
        listing = format!("{}\n", core.profile.editor.heading);
    }
    for (line, text) in core.text.lines(scope) {
        let space = if std::mem::replace(&mut group, line.group()) == line.group() { "" } else { "\n" };
        listing += &format!("{space}{line}{gap}{text}\n");
    }
    listing
}

/// Deals with a key that means the same at the prompt and in MODIFY.
fn edit(core: &mut Core, line: &mut String, key: char) -> Result<(), Halt> {
    match key {
        RUBOUT => {
            if line.pop().is_some() && !core.console.rub_out()? {
                echo(core, '\\')?;
            }
        }
        '_' => line.clear(),
        '@' | '\0' | LINE_FEED => {}
        _ if line.len() >= LONGEST_LINE => return Err(Cause::LineTooLong.into()),
        _ => line.push(key),
    }
    echo(core, key)
}

fn read_command(core: &mut Core) -> Result<String, Halt> {
    // Else the tape would run out after the prompt was left unprinted, which at a terminal looks like a hang.
    if core.console.interactive && core.console.channels.input == TAPE && !core.has_unread_commands() {
        core.console.channels.input = 0;
    }
    let channels = &core.console.channels;
    let from_keyboard = channels.input == 0;
    if from_keyboard
        && channels.output == 0
        && let Some(line) = core.edited_command()?
    {
        return Ok(line.replace('@', ""));
    }
    if from_keyboard && core.console.channels.echo_input { core.print("*") } else { echo(core, '*') }?;
    let mut line = String::new();
    loop {
        match key(core)? {
            RETURN => return echo(core, RETURN).map(|()| line),
            '\x1a' if !from_keyboard => return Ok(line),
            key => edit(core, &mut line, key)?,
        }
    }
}

fn modify(core: &mut Core, old: &str) -> Result<Option<String>, Halt> {
    let mut rest = old.chars();
    let mut line = String::new();
    let mut sought = Some(key(core)?);
    loop {
        let mut found = false;
        while !found && let Some(character) = rest.next() {
            line.push(character);
            core.print(character.encode_utf8(&mut [0; 4]))?;
            found = Some(character) == sought;
        }
        if !found {
            return core.print("\n").map(|()| Some(line));
        }
        loop {
            match key(core)? {
                RETURN => return echo(core, RETURN).map(|()| Some(line)),
                LINE_FEED => sought = None,
                FORM_FEED => echo(core, FORM_FEED)?,
                BELL => {
                    echo(core, BELL)?;
                    sought = Some(key(core)?);
                }
                key => {
                    edit(core, &mut line, key)?;
                    continue;
                }
            }
            break;
        }
    }
}
