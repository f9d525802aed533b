//! What the BK's monitor program does with each code that is printed.

use super::effort;
use super::page::{COLUMNS, Page, Style};
use super::turtle::Turtle;

/// Red, green, blue and black, as codes 145 to 148 choose them.
const INKS: [u8; 4] = [0xFF, 0xAA, 0x55, 0x00];
/// The distance between a place and the one below it.
pub(super) const ROW: isize = COLUMNS as isize;

#[derive(Debug)]
pub(crate) struct Display {
    pub page: Page,
    /// The cursor, as a count of narrow characters from the top left.
    pub(super) place: usize,
    pub(super) style: Style,
    pub(super) modes: Modes,
    /// Present in the graphics mode.
    pub(super) turtle: Option<Turtle>,
    /// Where FT or FV last left off.
    pub(super) pen: (i16, i16),
    /// The microseconds that the original would have spent drawing.
    pub(super) busy: u32,
}

#[derive(Debug, Default)]
pub(super) struct Modes {
    pub inverse_text: bool,
    pub inverse_page: bool,
    pub cursor_hidden: bool,
    /// Codes below 18 are shown as well as obeyed.
    pub show_controls: bool,
    /// Editing codes are shown instead of obeyed.
    pub block_editing: bool,
}

impl Default for Display {
    fn default() -> Self {
        Display {
            page: Page::new(),
            place: 0,
            style: Style::PLAIN,
            modes: Modes::default(),
            turtle: None,
            pen: (0, 0),
            busy: 0,
        }
    }
}

/// The step across and down that a cursor code asks for.
pub(super) fn direction(code: u8) -> Option<(isize, isize)> {
    match code {
        8 => Some((-1, 0)),
        25 => Some((1, 0)),
        26 => Some((0, -1)),
        27 => Some((0, 1)),
        28 => Some((-1, -1)),
        29 => Some((1, -1)),
        30 => Some((1, 1)),
        31 => Some((-1, 1)),
        _ => None,
    }
}

impl Display {
    /// The cursor's row and column.
    pub fn cursor(&self) -> (usize, usize) {
        (self.place / COLUMNS, self.place % COLUMNS)
    }

    #[cfg(feature = "window")]
    pub fn picture_with_cursor(&self) -> crate::device::Picture {
        let (row, column) = self.cursor();
        let columns = column..column + self.style.width();
        self.page.picture(|y, x| self.shows_cursor() && y == row && columns.contains(&x))
    }

    /// A hash of the points and the cursor.
    #[cfg(feature = "window")]
    pub fn digest(&self) -> u64 {
        use std::hash::{DefaultHasher, Hash, Hasher};
        let (mut hasher, video) = (DefaultHasher::new(), &self.page.video);
        (video.memory.as_flattened(), video.scroll, self.shows_cursor(), self.place, self.style.wide).hash(&mut hasher);
        hasher.finish()
    }

    #[cfg(feature = "terminal")]
    pub fn shows_cursor(&self) -> bool {
        !self.modes.cursor_hidden && self.turtle.is_none()
    }

    pub fn put(&mut self, code: u8) {
        self.spend(self.effort(code));
        if self.turtle.is_some() {
            return self.put_graphic(code);
        }
        match code {
            32..128 | 160.. => self.print(code, false),
            130 | 132 | 140 => self.switch_mode(code),
            8 | 18..32 | 128..160 if self.modes.block_editing => self.show_control(code),
            8 | 18..32 => self.edit(code),
            128..160 => self.switch_mode(code),
            10 => self.new_line(),
            7 if !self.modes.block_editing => {}
            12 if !self.modes.block_editing => self.clear(),
            _ if self.modes.show_controls => self.show_control(code),
            _ => {}
        }
    }

    pub fn move_cursor(&mut self, column: i16, row: i16) {
        let x = usize::from(column.cast_unsigned()) * self.style.width();
        let wrap = |count: usize| isize::from(row).rem_euclid(count.cast_signed()).cast_unsigned();
        match &mut self.turtle {
            Some(turtle) => turtle.jump(x, wrap(self.page.video.height())),
            None => self.place = wrap(self.page.video.rows()) * COLUMNS + x % COLUMNS,
        }
    }

    pub(super) fn make_legible(&mut self) {
        if self.turtle.is_some() {
            self.toggle_graphics();
        }
        self.modes = Modes { inverse_page: self.modes.inverse_page, ..Modes::default() };
        self.style.underlined = false;
        if self.style.ink == self.style.paper {
            self.style.ink = !self.style.paper;
        }
        let rows = &self.page.cells[..self.page.video.rows()];
        let last_used = rows.iter().rposition(|cells| cells.iter().any(|cell| cell.character != ' ' || cell.dots != 0));
        self.place = self.place.max(last_used.unwrap_or(0) * COLUMNS);
    }

    fn print(&mut self, code: u8, inverse: bool) {
        let (row, column) = self.cursor();
        self.page.draw(row, column, code, self.style, inverse != self.modes.inverse_text);
        self.advance(self.style.width().cast_signed());
    }

    fn show_control(&mut self, code: u8) {
        match code {
            8 => self.print(17, false),
            16..32 => self.print(code, false),
            // The initials of the graphics modes: Г, З and С.
            149 => self.print(231, true),
            150 => self.print(250, true),
            151 => self.print(243, true),
            _ => self.print(code + 64, true),
        }
    }

    fn new_line(&mut self) {
        if self.modes.show_controls {
            self.show_control(10);
            if self.cursor().1 == 0 {
                return;
            }
        }
        self.start_next_row();
    }

    fn start_next_row(&mut self) {
        self.advance((COLUMNS - self.cursor().1).cast_signed());
    }

    /// Moves the cursor, and scrolls by one row if that takes it off the page.
    pub(super) fn advance(&mut self, places: isize) {
        let end = self.page.video.rows() * COLUMNS;
        let place = self.place.cast_signed() + places;
        let column = place.rem_euclid(ROW).cast_unsigned();
        if !(0..end.cast_signed()).contains(&place) {
            self.spend(effort::SCROLL);
        }
        self.place = if place < 0 {
            self.page.scroll_down(self.style);
            column
        } else if place.cast_unsigned() >= end {
            self.page.scroll_up(self.style);
            end - COLUMNS + column
        } else {
            place.cast_unsigned()
        };
    }

    pub(super) fn home(&mut self) {
        self.place = 0;
        if let Some(turtle) = &mut self.turtle {
            turtle.home();
        }
    }

    pub fn clear(&mut self) {
        self.page.clear(self.style);
        self.home();
    }

    fn edit(&mut self, code: u8) {
        let (row, column) = self.cursor();
        let width = self.style.width();
        match code {
            18 => self.home(),
            19 => self.page.delete_row(row, self.style),
            20 => self.page.insert_row(row, self.style),
            21 => self.start_next_row(),
            22 => {
                self.page.slide(row, column + width..COLUMNS, column);
                self.page.blank(row, COLUMNS - width..COLUMNS, self.style);
            }
            23 => {
                self.page.slide(row, column..COLUMNS - width, column + width);
                self.blank_at_cursor();
            }
            24 => {
                self.advance(-width.cast_signed());
                self.blank_at_cursor();
            }
            _ => {
                let (across, down) = direction(code).unwrap_or_default();
                self.advance(across * width.cast_signed() + down * ROW);
            }
        }
    }

    fn blank_at_cursor(&mut self) {
        let (row, column) = self.cursor();
        self.page.blank(row, column..column + self.style.width(), self.style);
    }

    pub(super) fn switch_mode(&mut self, code: u8) {
        match code {
            130 => self.modes.show_controls ^= true,
            132 => self.modes.block_editing ^= true,
            140 => {
                self.page.video.toggle_size();
                self.clear();
            }
            145..=148 if self.style.wide => {
                self.style.ink = INKS[usize::from(code - 145)];
                self.modes.inverse_page = false;
            }
            149 => self.toggle_graphics(),
            153 if self.turtle.is_none() => {
                let (row, column) = self.cursor();
                self.page.blank(row, column..COLUMNS, self.style);
            }
            154 => self.modes.cursor_hidden ^= true,
            155 => self.toggle_width(),
            156 => self.modes.inverse_text ^= true,
            157 => {
                self.page.invert(self.style);
                self.style = self.style.inverse();
                self.modes.inverse_page ^= true;
            }
            159 => self.style.underlined ^= true,
            _ => {}
        }
    }

    fn toggle_width(&mut self) {
        if self.style.wide {
            let plain = Style { underlined: self.style.underlined, ..Style::PLAIN };
            self.style = if self.modes.inverse_page { plain.inverse() } else { plain };
        } else {
            self.style.wide = true;
            self.advance((self.place % 2).cast_signed());
            if let Some(turtle) = &mut self.turtle {
                turtle.align();
            }
        }
    }
}

#[cfg(test)]
mod tests;
