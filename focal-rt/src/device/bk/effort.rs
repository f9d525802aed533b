//! How long the BK's monitor takes to draw. Games use bells, flashes and clearing as their pauses.
//!
//! The figures are microseconds: instruction counts of the ROM, at 120,000 instructions a second.

use super::display::Display;
use super::page::COLUMNS;

pub(super) const SCROLL: u32 = 15_500;
/// A step of the point in the graphics mode.
pub(super) const STEP: u32 = 315;
/// A line's step along its longer axis, and along its shorter.
pub(super) const LINE_STEPS: (u32, u32) = (570, 200);

/// Taking any code.
const DISPATCH: u32 = 800;
const WHOLE_PAGE: u32 = 257_000;
/// Taking the cursor off the screen and putting it back.
const CURSOR: u32 = 1150;

impl Display {
    /// Adds to the time that the original would have taken.
    pub(super) fn spend(&mut self, microseconds: u32) {
        self.busy = self.busy.saturating_add(microseconds);
    }

    /// The time for `code`, apart from the scrolling and the steps that it leads to.
    pub(super) fn effort(&self, code: u8) -> u32 {
        let (row, column) = self.cursor();
        let rows = self.page.video.rows();
        let (rows_below, columns_left) = ((rows - 1 - row) as u32, (COLUMNS - column) as u32);
        let cursor = if self.modes.cursor_hidden { 0 } else { CURSOR };
        let work = match code {
            12 | 157 => WHOLE_PAGE * rows as u32 / 24,
            // The page is cleared in its new size, and the status lines are redrawn.
            140 if self.page.video.shrunk => WHOLE_PAGE + 40_000,
            140 => WHOLE_PAGE / 6 + 40_000,
            154 | 155 => 1500,
            0..32 | 149 if self.turtle.is_some() => 200 + 2 * cursor,
            _ if self.turtle.is_some() => 0,
            7 => 32_000,
            19 | 20 => 6300 + 3050 * rows_below,
            22 | 23 => 1500 + 330 * columns_left,
            153 => 830 * columns_left,
            8 | 10 | 18..32 => 650 + cursor,
            b' ' if self.style.wide => 1800 + cursor / 2,
            32..128 | 160.. if self.style.wide => 3250 + cursor / 2,
            32..128 | 160.. => 750 + cursor / 2,
            _ => 200,
        };
        DISPATCH + work
    }
}
