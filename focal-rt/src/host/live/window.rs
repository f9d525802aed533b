//! `--window`: the BK's screen or the scope, on the main thread as some systems demand.

use std::io::{self, IsTerminal};
use std::mem;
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
const IDLE_FRAMES: usize = 25;
const SCOPE_SIDE: usize = 768;
/// A BK's pixel is half as tall again as it is wide.
const SCREEN_PIXEL: (usize, usize) = (2, 3);

pub(super) struct Window {
    window: minifb::Window,
    surface: Surface,
    /// The program's keys, if it takes them from the window.
    keys: KeyQueue,
    /// A digest of what `pixels` were made from.
    shown: Option<u64>,
    pixels: Vec<u32>,
    frames: usize,
}

impl Window {
    pub fn open(surface: &Surface, program_keys: &KeyQueue) -> io::Result<Window> {
        let (width, height) = size(surface);
        let keys = match surface {
            Surface::Screen(_) => program_keys.clone(),
            Surface::Scope(_) => KeyQueue::new(program_keys.interrupt.clone()),
        };
        let options =
            WindowOptions { resize: true, scale_mode: ScaleMode::AspectRatioStretch, ..WindowOptions::default() };
        let mut window = minifb::Window::new("FOCAL", width, height, options).map_err(|error| {
            io::Error::other(format!("cannot open a window; without a display, use --screen FILE ({error})"))
        })?;
        window.set_target_fps(FRAMES_A_SECOND);
        window.set_input_callback(Box::new(Typist(keys.clone())));
        Ok(Window { window, surface: surface.clone(), keys, shown: None, pixels: Vec::new(), frames: 0 })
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
        // Making a picture costs many times more than finding that it would be the same.
        let digest = Some(digest(&self.surface));
        let has_changed = mem::replace(&mut self.shown, digest) != digest;
        if has_changed {
            self.pixels = pixels(&self.surface);
        }
        self.frames += 1;
        if has_changed || self.frames.is_multiple_of(IDLE_FRAMES) {
            let (width, height) = size(&self.surface);
            if self.window.update_with_buffer(&self.pixels, width, height).is_err() {
                return false;
            }
        } else {
            self.window.update();
        }
        self.keys.set_key_down(self.window.get_keys().into_iter().any(|key| !is_modifier(key)));
        self.window.is_open()
    }
}

fn size(surface: &Surface) -> (usize, usize) {
    match surface {
        Surface::Screen(_) => (512 * SCREEN_PIXEL.0, 256 * SCREEN_PIXEL.1),
        Surface::Scope(_) => (SCOPE_SIDE, SCOPE_SIDE),
    }
}

/// A number that changes when the picture does.
fn digest(surface: &Surface) -> u64 {
    match surface {
        Surface::Screen(screen) => screen.display.lock().digest(),
        Surface::Scope(scope) => scope.count(),
    }
}

fn pixels(surface: &Surface) -> Vec<u32> {
    match surface {
        Surface::Scope(scope) => enlarged(&scope.picture_with_side(SCOPE_SIDE), (1, 1)),
        Surface::Screen(screen) => {
            let picture = screen.display.lock().picture_with_cursor();
            enlarged(&picture, SCREEN_PIXEL)
        }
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
