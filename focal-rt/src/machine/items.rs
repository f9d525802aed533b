//! The items of TYPE and ASK, and the trace.

use super::{Core, Listed, Machine};
use crate::dialect::{Answer, Dialect};
use crate::number::{Fault, Format};
use crate::{Cause, Halt, Line};

impl Core {
    /// Prints quoted text or a string.
    pub fn print(&mut self, text: &str) -> Result<(), Halt> {
        self.console.print(text)
    }

    /// Prints a string that was worked out, in which a line feed or a carriage return stands for itself.
    pub fn type_text(&mut self, text: &str) -> Result<(), Halt> {
        if text.contains('\n') { text.chars().try_for_each(|code| self.console.put(code)) } else { self.print(text) }
    }

    /// `#`.
    pub fn carriage_return(&mut self) -> Result<(), Halt> {
        self.console.print(self.profile.carriage_return)
    }

    /// What FOCAL-10's ASK prints: only on the terminal, and only while input comes from there.
    pub fn prompt(&mut self, text: &str) -> Result<(), Halt> {
        if self.console.channels.reader().is_some() { Ok(()) } else { self.console.show(text) }
    }

    /// `%width.decimals`.
    #[inline]
    pub fn format(&mut self, width: u8, decimals: u8) {
        self.format = Format { width, decimals, ..self.format };
    }

    /// A format that was worked out like a line number.
    pub fn format_like(&mut self, line: Line) {
        self.format(line.group() as u8, (line.step() / 10) as u8);
    }

    /// `%Ewidth.decimals`.
    pub fn exponential_format(&mut self, width: u8, decimals: u8) {
        self.format.exponential = (width, decimals);
    }

    /// Shows characters that the scanner has read while the trace is on. Each `?` flips it.
    pub fn trace(&mut self, read: &str) -> Result<(), Halt> {
        if self.trace_is_silenced && read != "\n" {
            return Ok(());
        }
        for (flips, part) in read.split('?').enumerate() {
            self.tracing ^= flips > 0;
            if self.tracing && self.profile.traces_on_terminal {
                self.console.show(part)?;
            } else if self.tracing {
                self.console.print(part)?;
            }
        }
        Ok(())
    }

    /// Gives back `value`, once the trace has seen what was read with it.
    pub fn traced<T>(&mut self, value: T, read: &str) -> Result<T, Halt> {
        self.trace(read).map(|()| value)
    }

    pub(crate) fn set_plain(&mut self, plain: bool) {
        self.switches = self.switches & !(Self::NO_COLON | Self::NO_EQUALS)
            | if plain { Self::NO_COLON | Self::NO_EQUALS } else { 0 };
    }

    pub(crate) fn number_prefix(&self) -> &'static str {
        let prefix = self.profile.number_prefix;
        if self.switches & Self::NO_EQUALS == 0 { prefix } else { prefix.trim_start_matches('=') }
    }

    /// What ASK prints before it reads.
    pub(crate) fn cue(&self) -> &'static str {
        let cue = self.profile.cue;
        if self.switches & Self::NO_COLON == 0 { cue } else { cue.trim_end_matches(':') }
    }
}

impl<N: Dialect> Machine<N> {
    /// Prints a number in the current format.
    #[inline(never)]
    pub fn type_number(&mut self, value: N) -> Result<(), Halt> {
        let mut digits = std::mem::take(&mut self.scratch);
        digits.clear();
        let prefix = self.number_prefix();
        digits.push_str(prefix);
        let printed = value.print(self.format, &mut digits);
        let warnings = self.check(printed)?;
        if warnings == Default::default() {
            self.print(&digits)?;
        } else {
            self.print(prefix)?;
            self.warn_all(warnings)?;
            self.print(&digits[prefix.len()..])?;
        }
        self.scratch = digits;
        Ok(())
    }

    /// FOCAL-71's `:`: spaces up to a column, counted from 1.
    pub fn tab(&mut self, column: N) -> Result<(), Halt> {
        let rounded = column.try_add(N::from_f64(0.5));
        let rounded = self.settle(rounded)?;
        let word = (self.word(rounded)? << 20) >> 20;
        let spaces = usize::try_from(word - 1).unwrap_or(0).saturating_sub(self.console.column);
        self.print(&" ".repeat(spaces))
    }

    /// Asks for a number. `None` leaves the variable as it was.
    #[inline(never)]
    pub fn ask(&mut self) -> Result<Option<N>, Halt> {
        self.text.layout.mark = 0;
        let fits = |text: &str| !matches!(N::read(text), Err(Fault::Fatal(Cause::TooManyDigits)));
        match (N::PROFILE.read_answer)(self, fits).map_err(|halt| self.fail(halt))? {
            Answer::Keep => Ok(None),
            Answer::Text(text) => N::evaluate_answer(self, &text).map(Some),
        }
    }

    /// `$`, or with `words` FOCAL-10's `$$`.
    pub fn list_variables(&mut self, words: bool) -> Result<(), Halt> {
        let listing = self.listed_variables(words)?;
        self.print(&listing)
    }

    pub(crate) fn listed_variables(&mut self, words: bool) -> Result<String, Halt> {
        let format = self.format;
        let listed = self.variables.all().map(|(name, slot, index)| {
            let mut value = self.variables.peek_text(slot, index).to_owned();
            let number = self.variables.peek(slot, index);
            if !N::PROFILE.is_text(name) {
                number.print_listed(format, &mut value)?;
            }
            Ok(Listed { name, index, value, bits: number.to_bits() })
        });
        let listed = listed.collect::<Result<Vec<_>, Cause>>().map_err(|cause| self.core.fail(cause))?;
        Ok((N::PROFILE.list_variables)(&mut self.core, listed, words))
    }
}
