//! Makes a video terminal behave as paper did.

use std::fmt::Write;

/// A longer line is taken for several.
const LONGEST_LINE: usize = 1 << 16;
const TAB: usize = 8;

/// The line being printed, which may have wrapped over several rows. Each method gives the codes to send.
pub(super) struct Paper {
    line: Vec<char>,
    column: usize,
    /// The last thing sent was a character. If that filled its row, the cursor has not yet left the row.
    just_printed: bool,
    width: fn() -> usize,
}

impl Paper {
    pub fn new(width: fn() -> usize) -> Self {
        Paper { line: Vec::new(), column: 0, just_printed: false, width }
    }

    #[cfg(feature = "prompt")]
    pub fn column(&self) -> usize {
        self.column
    }

    pub fn is_blank(&self) -> bool {
        self.line.is_empty()
    }

    pub fn print(&mut self, text: &str) -> String {
        let mut codes = String::new();
        for character in text.chars() {
            match character {
                '\n' => {
                    if self.column < self.line.len() {
                        codes += &self.move_to(self.line.len() - 1);
                    }
                    codes.push('\n');
                    self.start_line();
                }
                '\r' => codes += &self.move_to(0),
                '\x08' => codes += &self.move_to(self.column.saturating_sub(1)),
                '\t' => (self.column % TAB..TAB).for_each(|_| codes.push(self.strike(' '))),
                '\u{80}'..='\u{9f}' => {}
                _ if character.is_control() => codes.push(character),
                _ => codes.push(self.strike(character)),
            }
        }
        codes
    }

    pub fn rub_out(&mut self) -> String {
        self.erase_from(self.column.saturating_sub(1))
    }

    /// Blanks the line from `column` on, and leaves the cursor there.
    pub fn erase_from(&mut self, column: usize) -> String {
        self.line.truncate(column);
        self.move_to(column) + "\x1b[J"
    }

    pub fn move_to(&mut self, column: usize) -> String {
        let width = (self.width)();
        let from = self.column.saturating_sub(usize::from(self.just_printed)) / width;
        let to = column / width;
        let mut codes = "\n".repeat(to.saturating_sub(from)) + "\r";
        if from > to {
            let _ = write!(codes, "\x1b[{}A", from - to);
        }
        if !column.is_multiple_of(width) {
            let _ = write!(codes, "\x1b[{}C", column % width);
        }
        (self.column, self.just_printed) = (column, false);
        codes
    }

    /// What shows once `character` is struck: a space leaves what was there.
    fn strike(&mut self, character: char) -> char {
        if self.column >= LONGEST_LINE {
            self.start_line();
        }
        if self.column >= self.line.len() {
            self.line.resize(self.column + 1, ' ');
        }
        if character != ' ' {
            self.line[self.column] = character;
        }
        (self.column, self.just_printed) = (self.column + 1, true);
        self.line[self.column - 1]
    }

    fn start_line(&mut self) {
        self.line.clear();
        (self.column, self.just_printed) = (0, false);
    }
}

#[cfg(test)]
mod tests;
