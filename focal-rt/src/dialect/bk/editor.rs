//! The BK's line editor, its listings and its saved programs.

use super::keyboard::{BACK, RESTART, echo};
use super::{printed_number, tape};
use crate::interpreter::Editor;
use crate::machine::{Core, LONGEST_LINE, RETURN};
use crate::{Cause, Halt, Line};

pub(super) const BK: Editor = Editor {
    heading: "C:  ФОКАЛ-БК0010",
    // The heading's spaces are not the scanner's, so its word runs on to the first Cyrillic letter.
    traced_heading: "C:  Ф",
    read_command: |core| {
        loop {
            core.print("*")?;
            if let Some(line) = edit(core, None)? {
                remember(core, &line);
                return Ok(line);
            }
        }
    },
    modify: |core, old| {
        core.print(&format!("\n{old}"))?;
        edit(core, Some(old))
    },
    list,
    save,
    fetch: |core, name| {
        let bytes = tape::find(core, name, &[".BIN", ".FCL"])?;
        core.print(&format!("{name:16}\n")).map(|()| Some(bytes))
    },
    storing_erases_variables: false,
    edits_while_running: false,
    refuses_to_erase_zero: true,
};

const LEFT: char = '\x08';
const RIGHT: char = '\x19';
const UP: char = '\x1a';
const DOWN: char = '\x1b';
/// The diagonal arrows that Home and End stand for.
const UP_LEFT: char = '\x1c';
const DOWN_LEFT: char = '\x1f';
const HISTORY: usize = 1000;

fn list(core: &mut Core, scope: Line, _: bool) -> String {
    let heading = (scope == Line::ZERO).then(|| format!("{}\n", BK.heading));
    heading
        .into_iter()
        .chain(core.text.lines(scope).map(|(line, text)| format!("{}{text}\n", printed_number(line))))
        .collect()
}

fn save(core: &mut Core, name: &str, _listing: String) -> Result<(), Halt> {
    let image = focal_syntax::tape_image(&core.text.numbered_lines().collect::<Vec<_>>());
    core.with_storage(|storage| storage.write(&format!("{name}.BIN"), &image))
}

fn remember(core: &mut Core, command: &str) {
    let history = &mut core.console.history;
    if core.console.interactive && !command.is_empty() && history.last().is_none_or(|last| last != command) {
        history.push(command.to_owned());
        history.drain(..history.len().saturating_sub(HISTORY));
    }
}

/// Shows `new` in place of `line`, and leaves the cursor at its end.
fn replace(core: &mut Core, line: &mut Vec<char>, cursor: usize, new: &str) -> Result<usize, Halt> {
    let end = cursor.max(length(line));
    (cursor..end).try_for_each(|_| echo(core, RIGHT))?;
    (0..end).try_for_each(|_| echo(core, BACK))?;
    *line = new.chars().collect();
    core.console.show_echo(new).map(|()| line.len())
}

/// Without the spaces that trail.
fn length(line: &[char]) -> usize {
    line.iter().rposition(|&character| character != ' ').map_or(0, |last| last + 1)
}

/// Edits `old`, with the cursor at its end, or takes a command. The answer `None` drops the line.
///
/// For a person at a terminal, keys that the ROM ignores recall commands and go to the line's ends.
fn edit(core: &mut Core, old: Option<&str>) -> Result<Option<String>, Halt> {
    let mut line: Vec<char> = old.unwrap_or_default().chars().collect();
    let mut cursor = line.len();
    let mut recalled = core.console.history.len();
    loop {
        let key = core.console.struck_key()?;
        if cursor >= LONGEST_LINE && key != RETURN {
            return Err(Cause::LineTooLong.into());
        }
        line.resize(line.len().max(cursor + 1), ' ');
        let (mut shown, mut times) = (key, 1);
        let is_live = core.console.interactive;
        match key {
            UP | DOWN if is_live && old.is_none() => {
                let history = &core.console.history;
                let wanted = if key == UP { recalled.saturating_sub(1) } else { history.len().min(recalled + 1) };
                if std::mem::replace(&mut recalled, wanted) != wanted {
                    let command = history.get(wanted).cloned().unwrap_or_default();
                    cursor = replace(core, &mut line, cursor, &command)?;
                }
                times = 0;
            }
            UP_LEFT if is_live => (shown, times, cursor) = (LEFT, cursor, 0),
            DOWN_LEFT if is_live => {
                (shown, times) = (RIGHT, length(&line).saturating_sub(cursor));
                cursor += times;
            }
            // No command starts with a colon but `:save` and `:load`, whose file names may have these.
            '_' | '@' if is_live && line[0] == ':' => {
                line[cursor] = key;
                cursor += 1;
            }
            RETURN => {
                let text = line.iter().collect::<String>().trim_end_matches(' ').to_owned();
                (cursor..text.chars().count()).try_for_each(|_| echo(core, RIGHT))?;
                return echo(core, RETURN).map(|()| Some(text));
            }
            '_' => return echo(core, RETURN).map(|()| None),
            '\x0c' if old.is_some() => times = 0,
            '\x0c' => return echo(core, key).map(|()| None),
            RESTART => return Err(Cause::Restarted.into()),
            '@' | '\0' | '\x12' | '\x1a'..='\x1f' | '\x7f' => times = 0,
            LEFT | BACK if cursor == 0 => times = 0,
            LEFT => cursor -= 1,
            BACK => {
                cursor -= 1;
                line[cursor] = ' ';
            }
            RIGHT => cursor += 1,
            '\x13' => (shown, times, cursor) = (LEFT, cursor, 0),
            '\x14' => (shown, times, cursor) = (RIGHT, 8, cursor + 8),
            '\x16' => _ = line.remove(cursor),
            '\x17' => line.insert(cursor, ' '),
            '\u{99}' => line.truncate(cursor),
            _ => {
                line[cursor] = key;
                cursor += 1;
            }
        }
        (0..times).try_for_each(|_| echo(core, shown))?;
    }
}
