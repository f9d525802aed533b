//! Shows the BK's screen on a terminal: its text, and its points as Braille patterns.
//!
//! The page starts at the line where the program was started and grows downward, and every move is relative.
//! So a short program does not wipe the terminal, rows that scroll away stay in its history, and the last
//! screen is still there afterwards.

use std::fmt::Write;
use std::time::Duration;

use super::tty;
use crate::device::bk::{COLUMNS, Cell, Display, ROWS, Style};
use crate::device::picture::Colour;
use crate::device::shared::Shared;
use crate::device::{MemoryScreen, Screen, print_now};

/// Plain text and a visible cursor.
pub(super) const RESET: &str = "\x1b[0m\x1b[?25h";

#[derive(Clone)]
pub(super) struct BkView {
    screen: MemoryScreen,
    /// `None` once the terminal has been handed back for good.
    canvas: Shared<Option<Canvas>>,
}

impl BkView {
    pub fn new(screen: &MemoryScreen) -> Self {
        BkView { screen: screen.clone(), canvas: Shared::new(Some(Canvas::new(tty::size()))) }
    }

    pub fn close(&self) {
        if let Some(mut canvas) = self.canvas.lock().take() {
            let _ = print_now(&canvas.leave());
        }
    }

    #[cfg(unix)]
    pub fn suspend(&self) {
        self.send(|canvas| {
            canvas.suspended = true;
            canvas.leave()
        });
    }

    /// Draws the page afresh, below whatever the shell has printed.
    #[cfg(unix)]
    pub fn resume(&self) {
        self.send(|canvas| {
            if canvas.suspended {
                *canvas = Canvas::new(tty::size());
            }
            canvas.paint(&self.screen.display.lock())
        });
    }

    fn refresh(&self) {
        self.send(|canvas| canvas.paint(&self.screen.display.lock()));
    }

    fn send(&self, codes: impl FnOnce(&mut Canvas) -> String) {
        if let Some(canvas) = &mut *self.canvas.lock() {
            // A terminal that has gone is noticed by its hang-up signal, or when a key is wanted.
            let _ = print_now(&codes(canvas));
        }
    }
}

/// The screen, with each change shown at once. Dropping it moves the cursor below the text.
pub(super) struct ViewedScreen(BkView);

impl ViewedScreen {
    pub fn new(view: BkView) -> Self {
        ViewedScreen(view)
    }
}

impl Screen for ViewedScreen {
    fn put(&mut self, code: u8) {
        self.0.screen.put(code);
        self.0.refresh();
    }

    fn move_cursor(&mut self, column: i16, row: i16) {
        self.0.screen.move_cursor(column, row);
        self.0.refresh();
    }

    fn point(&mut self, x: i16, y: i16, lit: bool) {
        self.0.screen.point(x, y, lit);
        self.0.refresh();
    }

    fn line(&mut self, x: i16, y: i16, lit: bool) {
        self.0.screen.line(x, y, lit);
        self.0.refresh();
    }

    fn take_original_time(&mut self) -> Duration {
        self.0.screen.take_original_time()
    }

    fn make_legible(&mut self) {
        self.0.screen.make_legible();
    }

    /// The page is left on the terminal as it is, and a blank one starts below the message.
    fn make_way(&mut self) {
        self.0.send(|canvas| std::mem::replace(canvas, Canvas::new(tty::size())).leave());
        self.0.screen.display.lock().clear();
    }
}

impl Drop for ViewedScreen {
    fn drop(&mut self) {
        self.0.close();
    }
}

/// What the terminal shows now.
struct Canvas {
    cells: Vec<[Cell; COLUMNS]>,
    /// How many rows the page has grown to.
    rows: usize,
    rows_scrolled: Option<usize>,
    /// Row and column. The column is unknown once the last one is filled.
    cursor: (usize, Option<usize>),
    cursor_shown: bool,
    style: Style,
    /// The terminal's columns and rows.
    size: (usize, usize),
    suspended: bool,
    codes: String,
}

impl Canvas {
    fn new(size: (usize, usize)) -> Self {
        Canvas {
            cells: vec![[Cell::BLANK; COLUMNS]; ROWS],
            rows: 1,
            rows_scrolled: None,
            cursor: (0, Some(0)),
            cursor_shown: true,
            style: Style::PLAIN,
            size,
            suspended: false,
            codes: String::new(),
        }
    }

    /// The codes that make the terminal match `display`.
    fn paint(&mut self, display: &Display) -> String {
        if self.suspended {
            return String::new();
        }
        let page = &display.page;
        match self.rows_scrolled.replace(page.rows_scrolled) {
            None => self.codes += "\x1b[J",
            Some(before) => (0..page.rows_scrolled.wrapping_sub(before).min(ROWS)).for_each(|_| self.scroll()),
        }
        if self.cursor_shown != display.shows_cursor() {
            self.cursor_shown ^= true;
            self.codes += if self.cursor_shown { "\x1b[?25h" } else { "\x1b[?25l" };
        }
        for (row, cells) in page.cells.iter().enumerate() {
            if self.cells[row] != *cells {
                self.paint_row(row, cells);
            }
        }
        // Between changes the terminal is left plain, for the sake of messages from elsewhere.
        self.set_style(Style::PLAIN);
        let (row, column) = display.cursor();
        self.go_to(row, column);
        std::mem::take(&mut self.codes)
    }

    fn paint_row(&mut self, row: usize, cells: &[Cell; COLUMNS]) {
        for (column, cell) in cells.iter().enumerate() {
            if looks(self.cells[row][column]) != looks(*cell) && self.go_to(row, column) {
                self.set_style(cell.style);
                self.codes.push(looks(*cell).0);
                self.cursor.1 = Some(column + 1).filter(|&next| next < self.size.0);
            }
        }
        self.cells[row] = *cells;
    }

    fn scroll(&mut self) {
        self.go_to(ROWS - 1, 0);
        self.codes.push('\n');
        self.cells.copy_within(1.., 0);
        self.cells[ROWS - 1] = [Cell::BLANK; COLUMNS];
    }

    /// Moves the cursor, unless a small terminal has no such place.
    fn go_to(&mut self, row: usize, column: usize) -> bool {
        if column >= self.size.0 || row + self.size.1 < self.rows {
            return false;
        }
        let (from_row, mut from_column) = self.cursor;
        if row > from_row {
            // Unlike a move, a new line makes room at the bottom, which it fills with the present colour.
            self.set_style(Style::PLAIN);
            self.codes.extend((from_row..row).map(|_| '\n'));
            self.rows = self.rows.max(row + 1);
            from_column = Some(0);
        } else if row < from_row {
            let _ = write!(self.codes, "\x1b[{}A", from_row - row);
        }
        if from_column != Some(column) {
            let _ = write!(self.codes, "\x1b[{}G", column + 1);
        }
        self.cursor = (row, Some(column));
        true
    }

    fn set_style(&mut self, style: Style) {
        if attributes(style) != attributes(self.style) {
            let (ink, paper, underline) = attributes(style);
            let _ = write!(self.codes, "\x1b[0{ink}{paper}{underline}m");
        }
        self.style = style;
    }

    /// The codes that leave the cursor on a fresh line below the text.
    fn leave(&mut self) -> String {
        if self.rows_scrolled.is_some() {
            let in_use = |cells: &[Cell; COLUMNS]| cells.iter().any(|&cell| looks(cell) != looks(Cell::BLANK));
            let below = self.cells.iter().rposition(in_use).map_or(0, |last| last + 1);
            self.go_to(below, 0);
            self.codes += RESET;
        }
        std::mem::take(&mut self.codes)
    }
}

/// Pieces of an ANSI code, for the ink, the paper and the underline.
type Attributes = (&'static str, &'static str, &'static str);

/// Black paper and white ink are the terminal's own colours, whatever those are.
fn attributes(style: Style) -> Attributes {
    let (ink, paper) = (style.colour(style.ink), style.colour(style.paper));
    let ink_code = match ink {
        Colour::Red => ";91",
        Colour::Green => ";92",
        Colour::Blue => ";94",
        Colour::Black if paper == Colour::Black => ";8",
        Colour::Black if style.wide => ";30",
        Colour::Black | Colour::White => "",
    };
    let paper_code = match paper {
        Colour::Red => ";101",
        Colour::Green => ";102",
        Colour::Blue => ";104",
        Colour::White => ";7",
        Colour::Black => "",
    };
    (ink_code, paper_code, if style.underlined { ";4" } else { "" })
}

/// What can be seen of a cell: text hides points, and a plain space has no ink.
fn looks(cell: Cell) -> (char, Attributes) {
    const BRAILLE: u32 = 0x2800;
    match attributes(cell.style) {
        attributes if cell.character == ' ' && cell.dots != 0 => {
            (char::from_u32(BRAILLE + u32::from(cell.dots)).unwrap_or(' '), attributes)
        }
        (_, paper, "") if cell.character == ' ' => (' ', ("", paper, "")),
        attributes => (cell.character, attributes),
    }
}

#[cfg(test)]
mod tests;
