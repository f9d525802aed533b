//! WRITE, MODIFY, ERASE and storing a line: the commands on the program's own text.

use crate::dialect::Dialect;
use crate::machine::{Core, Machine};
use crate::{Cause, Halt, Line};

/// Something made of a text or a name, which may come to nothing.
type Lookup<T> = fn(&mut Core, &str) -> Result<Option<T>, Halt>;

/// How a dialect has its text typed, changed, listed and filed.
pub(crate) struct Editor {
    pub heading: &'static str,
    /// What the trace shows of the heading.
    pub traced_heading: &'static str,
    /// Prompts for a line and reads it.
    pub read_command: fn(&mut Core) -> Result<String, Halt>,
    /// Edits a text. `None` leaves it as it was.
    pub modify: Lookup<String>,
    /// The listing of a line, a group or everything, with or without the heading.
    pub list: fn(&mut Core, Line, bool) -> String,
    /// Files the program under a name, given its listing.
    pub save: fn(&mut Core, &str, String) -> Result<(), Halt>,
    /// The saved program of a name. `None` means that a warning has said it is missing.
    pub fetch: Lookup<Vec<u8>>,
    /// Whether a program goes on after changing its text. It then also saves its variables with it, and
    /// deletes a line that is stored empty.
    pub edits_while_running: bool,
    pub storing_erases_variables: bool,
    /// Whether ERASE 0 is an error, and not just a way to erase nothing.
    pub refuses_to_erase_zero: bool,
}

impl Core {
    /// WRITE.
    pub fn write(&mut self, scope: Line, with_heading: bool) -> Result<(), Halt> {
        let listing = (self.profile.editor.list)(self, scope, with_heading && scope == Line::ZERO);
        self.print(&listing)
    }

    /// A command from the terminal's own line editor, if it has one.
    pub(crate) fn edited_command(&mut self) -> Result<Option<String>, Halt> {
        if !self.console.interactive {
            return Ok(None);
        }
        self.console.finish()?;
        let Some(typed) = self.console.devices.terminal.command("*") else { return Ok(None) };
        self.console.column = 0;
        if matches!(typed, Ok(None)) {
            self.console.show("\n")?;
        }
        self.console.devices.interrupt.store(false, std::sync::atomic::Ordering::Relaxed);
        typed.map_err(Halt::of_terminal)?.map(Some).ok_or_else(|| Cause::OutOfInput.into())
    }
}

impl<N: Dialect> Machine<N> {
    /// MODIFY.
    pub fn modify(&mut self, line: Line) -> Result<(), Halt> {
        let old =
            self.text.get(line).map(|entry| entry.text.clone()).ok_or_else(|| self.fail(Cause::NoSuchLineToModify))?;
        if let Some(new) = (N::PROFILE.editor.modify)(self, &old).map_err(|halt| self.fail(halt))? {
            self.store_line(line, &new);
        }
        Ok(())
    }

    /// ERASE of a line or a group.
    pub fn erase_lines(&mut self, scope: Line) -> Result<(), Halt> {
        if scope == Line::ZERO {
            return if N::PROFILE.editor.refuses_to_erase_zero { Err(self.fail(Cause::BadErase)) } else { Ok(()) };
        }
        let doomed: Vec<_> = self.text.lines(scope).map(|(line, _)| line).collect();
        doomed.into_iter().for_each(|line| self.text.remove(line));
        Ok(())
    }

    /// ERASE of all the text.
    pub fn erase_text(&mut self) {
        self.text = self.text.emptied();
        self.interpreter.text_may_trace = false;
    }

    /// Stores a line, in place of any with its number.
    pub fn store_line(&mut self, line: Line, text: &str) {
        if text.is_empty() && N::PROFILE.editor.edits_while_running {
            return self.text.remove(line);
        }
        self.interpreter.version += 1;
        self.interpreter.text_may_trace |= self.flips_trace(text);
        let version = self.interpreter.version;
        self.text.store(line, text.to_owned().into(), version);
    }
}
