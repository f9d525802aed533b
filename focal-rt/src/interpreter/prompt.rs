//! Typed lines.

use super::Interpreter;
use super::statement::Translator;
use crate::cause::cause_of;
use crate::dialect::Dialect;
use crate::line::line_of;
use crate::machine::{Flow, Machine};
use crate::{Halt, Line};

impl<N: Dialect> Machine<N> {
    /// Stores a typed line if it has a number, and otherwise runs it.
    pub(super) fn obey(&mut self, typed: &str) -> Result<(), Halt> {
        let (number, start) = match focal_syntax::numbered_line(typed, self.syntax()) {
            None => return self.obey_command(typed, false),
            Some(Ok(numbered)) => numbered,
            Some(Err(mistake)) => {
                self.command = typed.to_owned();
                return Err(Halt::error(cause_of(mistake.kind), Line::TYPED, mistake.span.start));
            }
        };
        // A `?` that is dropped with the number lives long enough to trace the character after it.
        if typed.chars().take(start).filter(|&c| c == '?').count() % 2 == 1 && !N::PROFILE.traces_on_terminal {
            let after = typed.split_once('?').and_then(|(_, rest)| rest.chars().next());
            self.print(&after.map_or(String::new(), String::from))?;
        }
        self.trace_is_silenced = self.tracing && N::PROFILE.editor.edits_while_running;
        self.store_line(line_of(number), &typed.chars().skip(start).collect::<String>());
        self.interpreter.just_stored = N::PROFILE.editor.edits_while_running;
        if N::PROFILE.editor.storing_erases_variables {
            self.erase_variables();
        }
        Ok(())
    }

    /// Takes the text of a stored line for a typed one, and ends the run.
    pub(super) fn retype(&mut self, line: Line) -> Result<(), Halt> {
        let text = self.text.get(line).map(|entry| entry.text.to_string()).unwrap_or_default();
        self.obey(&text).and(Err(Halt::quit()))
    }

    /// Runs a command, and the program from wherever it jumps to.
    pub(super) fn obey_command(&mut self, typed: &str, is_called: bool) -> Result<(), Halt> {
        self.begin_command(typed);
        let text = if self.interpreter.just_stored && !typed.trim().is_empty() {
            self.interpreter.just_stored = false;
            with_stray_mark(typed)
        } else {
            typed.to_owned()
        };
        self.interpreter.command_may_trace |= self.flips_trace(&text);
        let statements = self.parse(&text, self.wants_trace()).statements;
        let code =
            Translator { m: self, line: Line::TYPED, version: 0, repeats_bodies: is_called }.segment(&statements);
        let flow = code.run(self).map_err(|halt| halt.blame(self.line))?.unwrap_or(Flow::End);
        self.carry_on(&mut Interpreter, flow)
    }

    /// Reads and obeys commands for as long as input is switched to a file or a tape that has any.
    pub fn obey_input(&mut self) -> Result<(), Halt> {
        while self.has_unread_commands() {
            let typed = (N::PROFILE.editor.read_command)(self)?;
            Halt::to_prompt(self.obey(&typed))?;
        }
        Ok(())
    }
}

/// Straight after storing a line, FOCAL-10 takes a `?` by the first word for just another character.
fn with_stray_mark(typed: &str) -> String {
    let rest = typed.trim_start().trim_start_matches(|c: char| c.is_ascii_alphabetic()).trim_start();
    if rest.starts_with('?') { typed.replacen('?', "&", 1) } else { typed.to_owned() }
}
