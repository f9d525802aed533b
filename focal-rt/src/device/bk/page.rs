//! The BK's page, kept twice: as points in video memory, and as characters for a terminal.

use std::ops::Range;

use super::font;
use super::video::{LINE_BYTES, LINES, ROW_LINES, Video};
use crate::device::picture::{Colour, Picture};

pub(crate) const COLUMNS: usize = LINE_BYTES;
pub(crate) const ROWS: usize = 24;

/// How characters and points are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    /// A colour, as the byte of video memory that is filled with it.
    pub ink: u8,
    pub paper: u8,
    pub underlined: bool,
    /// In the 32-column mode, where two bits make a point of one of four colours.
    pub wide: bool,
}

impl Style {
    pub const PLAIN: Style = Style { ink: 0xFF, paper: 0, underlined: false, wide: false };

    /// Bytes across a character, and bits in a point.
    pub fn width(self) -> usize {
        if self.wide { 2 } else { 1 }
    }

    pub fn inverse(self) -> Style {
        Style { ink: self.paper, paper: self.ink, ..self }
    }

    /// The colour of the point in the lowest bits of `bits`.
    pub fn colour(self, bits: u8) -> Colour {
        if self.wide {
            [Colour::Black, Colour::Blue, Colour::Green, Colour::Red][usize::from(bits & 3)]
        } else {
            [Colour::Black, Colour::White][usize::from(bits & 1)]
        }
    }

    /// A byte with ink where `points` has ones.
    fn paint(self, points: u8) -> u8 {
        (self.ink & points) | (self.paper & !points)
    }
}

/// One of the 64 places in a row. A wide character takes two.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cell {
    pub character: char,
    pub style: Style,
    /// The points drawn here, coarsely: a bit for each dot of a Braille pattern.
    pub dots: u8,
}

impl Cell {
    pub const BLANK: Cell = Cell { character: ' ', style: Style::PLAIN, dots: 0 };
}

/// The lines of a cell that each row of Braille dots stands for, and the bits of its left and right dots.
const DOT_ROWS: [(Range<usize>, [u8; 2]); 4] =
    [(0..3, [0x01, 0x08]), (3..5, [0x02, 0x10]), (5..8, [0x04, 0x20]), (8..10, [0x40, 0x80])];

#[derive(Debug)]
pub(crate) struct Page {
    pub(super) video: Video,
    pub cells: Vec<[Cell; COLUMNS]>,
    /// Something has been drawn that `cells` shows only roughly.
    pub has_graphics: bool,
    /// How many rows have left by the top, wrapping.
    pub rows_scrolled: usize,
}

impl Page {
    pub fn new() -> Self {
        Page { video: Video::new(), cells: vec![[Cell::BLANK; COLUMNS]; ROWS], has_graphics: false, rows_scrolled: 0 }
    }

    pub fn draw(&mut self, row: usize, column: usize, code: u8, style: Style, inverse: bool) {
        let (character, shape) = *font::glyph(code);
        let shown = if inverse { style.inverse() } else { style };
        for (y, points) in (row * ROW_LINES..).zip(shape) {
            let line = self.video.line(y);
            if style.wide {
                line[column] = shown.paint(doubled(points));
                line[column + 1] = shown.paint(doubled(points >> 4));
            } else {
                line[column] = shown.paint(points);
            }
        }
        if style.underlined {
            self.video.line((row + 1) * ROW_LINES - 1)[column..][..style.width()].fill(style.ink);
        }
        self.cells[row][column] = Cell { character, style: shown, dots: 0 };
        if style.wide {
            self.cells[row][column + 1] = Cell { character: right_half(character), style: shown, dots: 0 };
        }
    }

    pub fn blank(&mut self, row: usize, columns: Range<usize>, style: Style) {
        for line in 0..ROW_LINES {
            self.video.line(row * ROW_LINES + line)[columns.clone()].fill(style.paper);
        }
        self.cells[row][columns].fill(Cell { style: Style { underlined: false, ..style }, ..Cell::BLANK });
    }

    pub fn clear(&mut self, style: Style) {
        self.cells.fill([Cell::BLANK; COLUMNS]);
        for row in 0..self.video.rows() {
            self.blank(row, 0..COLUMNS, style);
        }
    }

    /// Copies `columns` of a row so that they start at column `to`.
    pub fn slide(&mut self, row: usize, columns: Range<usize>, to: usize) {
        for line in 0..ROW_LINES {
            self.video.line(row * ROW_LINES + line).copy_within(columns.clone(), to);
        }
        self.cells[row].copy_within(columns, to);
    }

    pub fn delete_row(&mut self, row: usize, style: Style) {
        let last = self.video.rows() - 1;
        (row..last).for_each(|to| self.video.copy_row(to + 1, to));
        self.cells.copy_within(row + 1..=last, row);
        self.blank(last, 0..COLUMNS, style);
    }

    pub fn insert_row(&mut self, row: usize, style: Style) {
        let last = self.video.rows() - 1;
        (row..last).rev().for_each(|from| self.video.copy_row(from, from + 1));
        self.cells.copy_within(row..last, row + 1);
        self.blank(row, 0..COLUMNS, style);
    }

    pub fn scroll_up(&mut self, style: Style) {
        if self.video.shrunk {
            return self.delete_row(0, style);
        }
        self.video.roll(true);
        self.cells.copy_within(1.., 0);
        self.blank(ROWS - 1, 0..COLUMNS, style);
        self.rows_scrolled = self.rows_scrolled.wrapping_add(1);
    }

    pub fn scroll_down(&mut self, style: Style) {
        if self.video.shrunk {
            return self.insert_row(0, style);
        }
        self.video.roll(false);
        self.cells.copy_within(..ROWS - 1, 1);
        self.blank(0, 0..COLUMNS, style);
    }

    /// Exchanges the two colours of `style` all over the page.
    pub fn invert(&mut self, style: Style) {
        let difference = style.ink ^ style.paper;
        for y in 0..self.video.height() {
            self.video.line(y).iter_mut().for_each(|byte| *byte ^= difference);
        }
        for cell in self.cells[..self.video.rows()].as_flattened_mut() {
            cell.style.ink ^= difference;
            cell.style.paper ^= difference;
        }
    }

    /// Sets the point whose first bit is number `x` of line `y`, if there is one.
    pub fn plot(&mut self, x: usize, y: usize, lit: bool, style: Style) {
        if x >= COLUMNS * 8 || y >= self.video.height() {
            return;
        }
        let mask = (if style.wide { 3 } else { 1 }) << (x % 8);
        let byte = &mut self.video.line(y)[x / 8];
        *byte = (*byte & !mask) | (if lit { style.ink } else { style.paper } & mask);
        self.has_graphics |= lit;
        let (row, column) = (y / ROW_LINES, x / 8);
        let cell = &mut self.cells[row][column];
        cell.style.wide = style.wide;
        if lit && cell.character == ' ' && style.ink != cell.style.paper {
            cell.style.ink = style.ink;
        }
        self.find_dots(row, column);
    }

    /// Writes two bytes of video memory.
    pub(super) fn poke(&mut self, offset: usize, bytes: [u8; 2]) {
        let (index, column) = (offset / LINE_BYTES, offset % LINE_BYTES);
        self.video.memory[index][column..][..2].copy_from_slice(&bytes);
        let row = self.row_of(index);
        if row < self.video.rows() {
            self.has_graphics |= bytes != [0; 2];
            (column..column + 2).for_each(|column| self.find_dots(row, column));
        }
    }

    /// The row of text that holds a line of memory, or one beyond the page.
    fn row_of(&self, index: usize) -> usize {
        (index + LINES - self.video.index(0)) % LINES / ROW_LINES
    }

    fn find_dots(&mut self, row: usize, column: usize) {
        let cell = &mut self.cells[row][column];
        cell.dots = 0;
        for (lines, [left, right]) in DOT_ROWS {
            for line in lines {
                let inked = self.video.line(row * ROW_LINES + line)[column] ^ cell.style.paper;
                cell.dots |= if inked & 0x0F != 0 { left } else { 0 } | if inked & 0xF0 != 0 { right } else { 0 };
            }
        }
    }

    /// The BK fed a colour and a monochrome socket from the same bits, and its programs mix text meant for
    /// each. So every cell is shown as suits the mode in which it was last drawn.
    pub fn picture(&self, inverted: impl Fn(usize, usize) -> bool) -> Picture {
        let mut picture = Picture::black(COLUMNS * 8, LINES);
        for (y, index) in self.video.shown() {
            let row = self.row_of(index);
            for (column, &byte) in self.video.memory[index].iter().enumerate() {
                let style = self.cells.get(row).map_or(Style::PLAIN, |cells| cells[column].style);
                let byte = if inverted(row, column) { !byte } else { byte };
                for bit in 0..8 {
                    let colour = style.colour(byte >> (bit - bit % style.width()));
                    picture.set(column * 8 + bit, y, byte >> bit & 1 != 0, colour);
                }
            }
        }
        picture
    }
}

/// The low four points, each two bits wide.
fn doubled(points: u8) -> u8 {
    ((points & 1) | (points & 2) << 1 | (points & 4) << 2 | (points & 8) << 3) * 3
}

/// What a terminal shows beside a wide character, so that lines and walls stay unbroken.
fn right_half(character: char) -> char {
    match character {
        '─' | '┴' | '├' | '└' | '┌' | '┬' | '╨' | '┼' | '╫' | '╥' => '─',
        '═' | '╤' | '╬' | '╪' | '╧' | '╞' => '═',
        '▓' | '█' | '_' => character,
        _ => ' ',
    }
}
