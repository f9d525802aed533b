//! The end of a run, and errors in the original's words.

use super::Core;
use crate::dialect::Report;
use crate::error::{Site, Stop};
use crate::number::Warnings;
use crate::{Cause, Error, Halt, Line};

impl Core {
    /// Makes ready for a run that starts from the caller's place on the stack.
    pub(crate) fn start(&mut self) {
        self.watch.start();
        self.line = Line::TYPED;
        self.site = Site { line: Line::TYPED, column: None };
        (self.misnumbered, self.run_into) = (None, Line::NONE);
    }

    pub(crate) fn begin_command(&mut self, text: &str) {
        (self.command, self.line) = (text.to_owned(), Line::TYPED);
    }

    /// Goes back to the prompt's state after a run. The error, if there was one, now has its text and message.
    pub(crate) fn stop(&mut self, outcome: Result<(), Halt>) -> Stop {
        self.tracing &= self.profile.trace_survives_prompt;
        let mut error = match outcome.map_err(|halt| *halt.labelled(None).0) {
            Ok(()) => return Stop::Quit,
            Err(Stop::Error(error)) => error,
            Err(stop) => return stop,
        };
        self.tracing = false;
        self.error_count += 1;
        self.console.channels.select_terminal();
        let details = &mut *error.0;
        details.text = details.site.and_then(|site| self.text_of(site.line));
        details.code = (self.profile.code)(details.cause);
        if let Some(code) = details.code {
            let label = details.label.unwrap_or(Line::TYPED);
            details.message = (self.profile.message)(self, &self.report(code, label, details.site, true));
        }
        match if self.profile.error_closes_files { self.close_files() } else { Ok(()) } {
            Ok(()) => Stop::Error(error),
            Err(lost) => Stop::Error(lost),
        }
    }

    fn text_of(&self, line: Line) -> Option<String> {
        if line.is_stored() {
            self.text.get(line).map(|entry| entry.text.to_string())
        } else {
            Some(self.command.clone())
        }
    }

    fn report(&self, code: &'static str, label: Line, site: Option<Site>, fatal: bool) -> Report {
        Report { code, label, site, fatal, text: site.and_then(|site| self.text_of(site.line)) }
    }

    /// Closes every file, so that what was written is kept.
    pub(crate) fn close_files(&mut self) -> Result<(), Error> {
        let console = &mut self.console;
        let closed = console.channels.close_all(&mut *console.devices.storage);
        Halt::into_error(closed)
    }

    /// Hands over all that is still buffered.
    pub(crate) fn finish_paper(&mut self) -> Result<(), Error> {
        Halt::into_error(self.console.finish())
    }

    /// One of FOCAL-10's non-fatal errors.
    #[cold]
    pub fn warn(&mut self, cause: Cause) -> Result<(), Halt> {
        self.error_count += 1;
        match (self.profile.code)(cause) {
            Some(code) if self.switches & Self::NO_WARNINGS == 0 => {
                let message = (self.profile.message)(self, &self.report(code, self.site.line, Some(self.site), false));
                self.console.show(&message)
            }
            _ => Ok(()),
        }
    }

    #[cold]
    pub(crate) fn warn_at(&mut self, line: Line, column: usize, warnings: Warnings) -> Result<(), Halt> {
        self.site = Site { line, column: Some(column) };
        self.warn_all(warnings)
    }

    #[cold]
    pub(crate) fn warn_all(&mut self, warnings: Warnings) -> Result<(), Halt> {
        warnings.causes().try_for_each(|cause| self.warn(cause))
    }
}
