//! `--window`: the BK's screen or the scope, on the main thread as some systems demand.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering;
use std::thread::JoinHandle;
use std::time::Instant;

use minifb::{InputCallback, ScaleMode, WindowOptions};

use super::ending::{Ending, GRACE, INTERRUPTED};
use super::keys::Key;
use super::queue::KeyQueue;
use crate::device::Picture;
use crate::device::picture::PALETTE;
use crate::host::exhibit::Surface;
use crate::host::{report, runner};

const FRAMES_A_SECOND: usize = 50;
/// An unchanged picture is drawn again after this many frames, in case the window was covered.
const IDLE_FRAMES: usize = 12;
const SCOPE_SIDE: usize = 768;
/// A BK's pixel is half as tall again as it is wide.
const SCREEN_PIXEL: (usize, usize) = (2, 3);

pub(super) struct Window {
    window: minifb::Window,
    surface: Surface,
    /// The program's keys, if it takes them from the window.
    keys: KeyQueue,
    shown: Option<Picture>,
    frames: usize,
}

impl Window {
    pub fn open(surface: &Surface, program_keys: &KeyQueue) -> io::Result<Window> {
        let (keys, width, height) = match surface {
            Surface::Screen(_) => (program_keys.clone(), 512 * SCREEN_PIXEL.0, 256 * SCREEN_PIXEL.1),
            Surface::Scope(_) => (KeyQueue::new(program_keys.interrupt.clone()), SCOPE_SIDE, SCOPE_SIDE),
        };
        let options =
            WindowOptions { resize: true, scale_mode: ScaleMode::AspectRatioStretch, ..WindowOptions::default() };
        let mut window = minifb::Window::new("FOCAL", width, height, options).map_err(|error| {
            io::Error::other(format!("cannot open a window; without a display, use --screen FILE ({error})"))
        })?;
        window.set_target_fps(FRAMES_A_SECOND);
        window.set_input_callback(Box::new(Typist(keys.clone())));
        Ok(Window { window, surface: surface.clone(), keys, shown: None, frames: 0 })
    }

    /// Shows the run and then its last picture, until a key or the window's closing. Gives the exit status.
    pub fn show(&mut self, runner: JoinHandle<u8>, ending: &Ending) -> u8 {
        while !runner.is_finished() {
            if !self.next_frame() {
                ending.wind_up(|| runner.is_finished());
                return ending.finish(INTERRUPTED);
            }
        }
        let status = ending.finish(runner::status(runner));
        if status != INTERRUPTED {
            self.linger();
        }
        status
    }

    fn linger(&mut self) {
        self.window.set_title("FOCAL: finished, press any key");
        if io::stderr().is_terminal() {
            report("note", "the program has finished; press a key in its window to close it");
        }
        // A player may still be hammering the keys when the game ends.
        let ended = Instant::now();
        let keys = KeyQueue::new(self.keys.interrupt.clone());
        self.window.set_input_callback(Box::new(Typist(keys.clone())));
        while self.next_frame() && !keys.interrupt.load(Ordering::Relaxed) {
            if keys.next_if_waiting().is_some() && ended.elapsed() > GRACE {
                return;
            }
        }
    }

    /// Says whether the window is still open.
    fn next_frame(&mut self) -> bool {
        let (picture, pixel) = match &self.surface {
            Surface::Scope(scope) => (scope.picture_with_side(SCOPE_SIDE), (1, 1)),
            Surface::Screen(screen) => {
                let display = screen.display.lock();
                let (row, column) = display.cursor();
                let width = display.character_width();
                let under_cursor = |y, x| display.shows_cursor() && y == row && (column..column + width).contains(&x);
                (display.page.picture(under_cursor), SCREEN_PIXEL)
            }
        };
        self.frames += 1;
        if self.shown.as_ref() == Some(&picture) && !self.frames.is_multiple_of(IDLE_FRAMES) {
            self.window.update();
        } else {
            let (width, height) = (picture.width() * pixel.0, picture.height() * pixel.1);
            if self.window.update_with_buffer(&enlarged(&picture, pixel), width, height).is_err() {
                return false;
            }
            self.shown = Some(picture);
        }
        self.keys.set_key_down(self.window.get_keys().into_iter().any(|key| !is_modifier(key)));
        self.window.is_open()
    }
}

fn enlarged(picture: &Picture, (across, down): (usize, usize)) -> Vec<u32> {
    let palette = PALETTE.map(|[red, green, blue]| u32::from_be_bytes([0, red, green, blue]));
    let mut pixels = Vec::with_capacity(picture.colours().len() * across * down);
    for row in picture.colours().chunks(picture.width()) {
        let start = pixels.len();
        pixels.extend(row.iter().flat_map(|&colour| std::iter::repeat_n(palette[colour as usize], across)));
        let end = pixels.len();
        (1..down).for_each(|_| pixels.extend_from_within(start..end));
    }
    pixels
}

fn is_modifier(key: minifb::Key) -> bool {
    use minifb::Key::*;
    matches!(
        key,
        LeftShift | RightShift | LeftCtrl | RightCtrl | LeftAlt | RightAlt | LeftSuper | RightSuper | CapsLock
    )
}

struct Typist(KeyQueue);

impl InputCallback for Typist {
    fn add_char(&mut self, code: u32) {
        match char::from_u32(code) {
            Some('\x03') => drop(signal_hook::low_level::raise(signal_hook::consts::SIGINT)),
            Some('\x04') => self.0.strike([Key::EndOfInput]),
            // Only some systems report these as characters too.
            Some('\x08' | '\t' | '\n' | '\r' | '\x1b' | '\x7f') | None => {}
            Some(character) => self.0.strike([Key::Char(character)]),
        }
    }

    fn set_key_state(&mut self, key: minifb::Key, down: bool) {
        use minifb::Key as Physical;
        let key = match key {
            Physical::Enter | Physical::NumPadEnter => Key::Char('\n'),
            Physical::Tab => Key::Char('\t'),
            Physical::Escape => Key::Char('\x1b'),
            Physical::Backspace => Key::Backspace,
            Physical::Delete => Key::Delete,
            Physical::Insert => Key::Insert,
            Physical::Left => Key::Left,
            Physical::Right => Key::Right,
            Physical::Up => Key::Up,
            Physical::Down => Key::Down,
            Physical::Home => Key::Home,
            Physical::End => Key::End,
            Physical::PageUp => Key::PageUp,
            Physical::PageDown => Key::PageDown,
            Physical::F2 => Key::F2,
            Physical::F3 => Key::F3,
            Physical::F4 => Key::F4,
            _ => return,
        };
        if down {
            self.0.strike([key]);
        }
    }
}
