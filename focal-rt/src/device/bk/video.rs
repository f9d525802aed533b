//! The BK's video memory: 256 lines of 64 bytes, scrolled by moving the line at which the picture starts.

pub(super) const LINE_BYTES: usize = 64;
pub(super) const LINES: usize = 256;
/// Lines in a row of text.
pub(super) const ROW_LINES: usize = 10;
/// The lines above the page, where the original showed its modes. They stay blank here.
pub(super) const STATUS_LINES: usize = 16;

/// The scroll register's value when line 0 of memory is at the top.
const UNSCROLLED: u16 = 0o330;
/// Without this bit of the scroll register only a quarter of the picture shows.
const FULL_PICTURE: u16 = 0o1000;
const QUARTER: usize = LINES / 4;

pub(super) type Line = [u8; LINE_BYTES];

#[derive(Debug)]
pub(super) struct Video {
    pub memory: Vec<Line>,
    pub scroll: u16,
    /// Code 140 has given all but the last quarter of the memory to the program.
    pub shrunk: bool,
    /// The line of memory at the top of the page.
    top: usize,
}

impl Video {
    pub fn new() -> Self {
        Video {
            memory: vec![[0; LINE_BYTES]; LINES],
            scroll: FULL_PICTURE | UNSCROLLED,
            shrunk: false,
            top: STATUS_LINES,
        }
    }

    /// Rows of text on the page.
    pub fn rows(&self) -> usize {
        if self.shrunk { 4 } else { 24 }
    }

    /// Lines on the page.
    pub fn height(&self) -> usize {
        self.rows() * ROW_LINES
    }

    /// The line of memory that holds line `y` of the page.
    pub fn index(&self, y: usize) -> usize {
        (self.top + y) % LINES
    }

    pub fn line(&mut self, y: usize) -> &mut Line {
        let index = self.index(y);
        &mut self.memory[index]
    }

    pub fn copy_row(&mut self, from: usize, to: usize) {
        for line in 0..ROW_LINES {
            *self.line(to * ROW_LINES + line) = *self.line(from * ROW_LINES + line);
        }
    }

    /// Moves the full page up a row, or down, without copying it. The row that comes in is left as it was.
    pub fn roll(&mut self, up: bool) {
        let lines = if up { ROW_LINES } else { LINES - ROW_LINES };
        self.top = (self.top + lines) % LINES;
        self.scroll = (self.scroll & !0xFF) | (self.scroll.wrapping_add(lines as u16) & 0xFF);
        self.clear_status();
    }

    pub fn toggle_size(&mut self) {
        self.shrunk = !self.shrunk;
        (self.top, self.scroll) = if self.shrunk {
            (LINES - QUARTER + STATUS_LINES, UNSCROLLED - QUARTER as u16)
        } else {
            (STATUS_LINES, FULL_PICTURE | UNSCROLLED)
        };
        self.clear_status();
        if self.shrunk {
            // A rule closes the small page.
            self.memory[LINES - QUARTER..].fill([0; LINE_BYTES]);
            self.memory[LINES - 1].fill(0xFF);
        }
    }

    fn clear_status(&mut self) {
        for y in LINES - STATUS_LINES..LINES {
            self.line(y).fill(0);
        }
    }

    /// Each line that shows below the status lines: its place in the picture, and in memory.
    pub fn shown(&self) -> impl Iterator<Item = (usize, usize)> {
        let first = usize::from(self.scroll.wrapping_sub(UNSCROLLED));
        let end = if self.scroll & FULL_PICTURE == 0 { QUARTER } else { LINES };
        (STATUS_LINES..end).map(move |y| (y, (first + y) % LINES))
    }
}
