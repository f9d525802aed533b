//! The monitor's graphics mode, in which the cursor codes steer a point that may draw as it goes.

use super::display::{Display, ROW, direction};
use super::effort;
use super::page::COLUMNS;
use super::video::ROW_LINES;

const LINE_BITS: usize = COLUMNS * 8;
const ROW_HEIGHT: isize = ROW_LINES as isize;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Turtle {
    /// In bits from the left, whatever the width of a point.
    x: usize,
    y: usize,
    /// Lines below the top of the text cursor, which follows every step but not a jump.
    depth: isize,
    /// Whether the points that it leaves are lit or cleared, if either.
    pub trail: Option<bool>,
    /// How many steps the next cursor code takes, as typed in digits.
    count: u16,
}

impl Turtle {
    pub fn jump(&mut self, x: usize, y: usize) {
        (self.x, self.y) = (x % LINE_BITS, y);
    }

    pub fn home(&mut self) {
        (self.x, self.y, self.depth) = (0, 0, 0);
    }

    /// Moves to the start of a wide point.
    pub fn align(&mut self) {
        self.x = self.x.next_multiple_of(2) % LINE_BITS;
    }

    fn toggle_trail(&mut self, lit: bool) {
        self.trail = (self.trail != Some(lit)).then_some(lit);
    }
}

impl Display {
    pub(super) fn toggle_graphics(&mut self) {
        if self.turtle.take().is_some() {
            self.place -= self.place % self.style.width();
        } else {
            let (row, column) = self.cursor();
            self.turtle = Some(Turtle { x: column * 8, y: row * ROW_LINES, ..Turtle::default() });
        }
    }

    pub(super) fn put_graphic(&mut self, code: u8) {
        let Some(turtle) = &mut self.turtle else {
            return;
        };
        let count = std::mem::take(&mut turtle.count);
        match code {
            b'0'..=b'9' => turtle.count = count.wrapping_mul(10).wrapping_add(u16::from(code - b'0')),
            150 => turtle.toggle_trail(true),
            151 => turtle.toggle_trail(false),
            12 => self.clear(),
            18 => self.home(),
            128..160 => self.switch_mode(code),
            _ => {
                if let Some(direction) = direction(code) {
                    (0..count.max(1)).for_each(|_| self.step(direction));
                }
            }
        }
    }

    fn step(&mut self, (across, down): (isize, isize)) {
        let Some(mut turtle) = self.turtle else {
            return;
        };
        self.spend(effort::STEP);
        if let Some(lit) = turtle.trail {
            self.page.plot(turtle.x, turtle.y, lit, self.style);
        }

        let x = turtle.x.wrapping_add_signed(across * self.style.width().cast_signed()) % LINE_BITS;
        let column = self.cursor().1;
        let new_column = (column + COLUMNS + x / 8 - turtle.x / 8) % COLUMNS;
        let mut places = new_column.cast_signed() - column.cast_signed();
        let mut y = turtle.y.cast_signed() + down;
        turtle.depth += down;
        if !(0..ROW_HEIGHT).contains(&turtle.depth) {
            turtle.depth -= down * ROW_HEIGHT;
            places += down * ROW;
            let end = self.page.video.rows().cast_signed() * ROW;
            if !(0..end).contains(&(self.place.cast_signed() + places)) {
                // The page is about to scroll, and takes the point with it.
                y -= down * ROW_HEIGHT;
            }
        }
        self.advance(places);
        turtle.jump(x, y.rem_euclid(self.page.video.height().cast_signed()).cast_unsigned());
        self.turtle = Some(turtle);
    }
}
