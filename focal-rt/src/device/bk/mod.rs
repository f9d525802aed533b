//! The Elektronika BK-0010's screen, and the address space through which programs reach it and the keyboard.

mod bus;
mod display;
mod effort;
mod font;
mod keyboard;
mod page;
mod pen;
mod timer;
mod turtle;
mod video;

use std::mem;
use std::time::Duration;

use super::shared::Shared;
use super::{Devices, MemoryTerminal, Picture, Screen};
use bus::MemoryBus;
pub(crate) use display::Display;
#[cfg(feature = "terminal")]
pub(crate) use keyboard::Keyboard;
use keyboard::KeysRead;
#[cfg(feature = "terminal")]
pub(crate) use page::{COLUMNS, Cell, ROWS, Style};

/// The BK-0010's screen in memory: 24 rows of 64 characters over 512 by 256 points. Clones share it.
///
/// ```
/// use focal_rt::device::{MemoryScreen, Screen};
///
/// let mut screen = MemoryScreen::new();
/// screen.move_cursor(2, 1);
/// screen.put(b'A');
/// screen.point(300, 100, true);
/// assert_eq!(screen.text(), "\n  A\n");
/// assert!(screen.picture().is_lit(300, 116));
/// ```
#[derive(Clone, Debug, Default)]
pub struct MemoryScreen {
    pub(crate) display: Shared<Display>,
}

impl MemoryScreen {
    /// A blank screen with the cursor at the top left.
    pub fn new() -> Self {
        Self::default()
    }

    /// The characters, a line for each row, without the spaces and the rows that only trail.
    /// A character of the 32-column mode takes two places.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for row in &self.display.lock().page.cells {
            text += row.iter().map(|cell| cell.character).collect::<String>().trim_end();
            text.push('\n');
        }
        let length = text.trim_end().len();
        text.truncate(length + usize::from(length > 0));
        text
    }

    /// The screen without its cursor, 512 by 256. Point (x, y) is pixel (x, y + 16).
    pub fn picture(&self) -> Picture {
        self.display.lock().page.picture(|_, _| false)
    }
}

impl Screen for MemoryScreen {
    fn put(&mut self, code: u8) {
        self.display.lock().put(code);
    }

    fn move_cursor(&mut self, column: i16, row: i16) {
        self.display.lock().move_cursor(column, row);
    }

    fn point(&mut self, x: i16, y: i16, lit: bool) {
        self.display.lock().point(x, y, lit);
    }

    fn line(&mut self, x: i16, y: i16, lit: bool) {
        self.display.lock().line(x, y, lit);
    }

    fn take_original_time(&mut self) -> Duration {
        Duration::from_micros(mem::take(&mut self.display.lock().busy).into())
    }

    fn make_legible(&mut self) {
        self.display.lock().make_legible();
    }
}

impl Devices {
    /// Fits `screen`, and a bus that has its video memory and remembers the last key read from the present
    /// terminal. Nothing on that bus depends on the time, so runs repeat.
    pub(crate) fn fit_screen(&mut self, screen: &MemoryScreen) {
        let terminal = mem::replace(&mut self.terminal, Box::new(MemoryTerminal::default()));
        let (keyboard, terminal) = KeysRead::tap(terminal);
        self.terminal = terminal;
        self.screen = Some(Box::new(screen.clone()));
        self.bus = Some(Box::new(MemoryBus::new(screen, Box::new(keyboard))));
    }

    /// Fits a bus that sees keys as they are struck, and whose timer runs.
    #[cfg(feature = "terminal")]
    pub(crate) fn fit_live_bus(&mut self, screen: &MemoryScreen, keyboard: Box<dyn Keyboard>) {
        let clock = Box::new(super::SystemClock::new());
        self.bus = Some(Box::new(MemoryBus::new(screen, keyboard).with_clock(clock)));
    }
}
