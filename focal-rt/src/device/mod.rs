//! Everything a program touches outside itself, as traits that a host can implement.

pub(crate) mod bk;
mod clock;
mod folder;
mod memory;
pub(crate) mod picture;
#[cfg(feature = "png")]
mod png;
mod scope;
pub(crate) mod shared;
mod stdio;

use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

pub use bk::MemoryScreen;
pub use clock::{FixedClock, SystemClock};
pub use folder::Folder;
pub use memory::{MemoryConverter, MemoryPort, MemoryStorage, MemoryTerminal};
pub use picture::Picture;
pub use scope::MemoryScope;
pub use stdio::Stdio;
#[cfg(feature = "terminal")]
pub(crate) use stdio::read_char;
pub(crate) use stdio::{TextKeys, print_now};

/// The teletype: paper and keyboard.
pub trait Terminal: Send {
    /// Prints `text`, where `\n` is a new line and `\r` a carriage return alone.
    fn print(&mut self, text: &str) -> io::Result<()>;

    /// Waits for a key, or gives `None` at the end of input. `\n` is RETURN, `\x0b` is LINE FEED, and an
    /// error of kind [`Interrupted`](io::ErrorKind::Interrupted) is Ctrl-C. All output has been printed by then.
    fn key(&mut self) -> io::Result<Option<char>>;

    /// Whether `key` would return at once.
    fn key_waiting(&mut self) -> bool {
        false
    }

    /// Whether a person is watching: output is then printed piece by piece, and Backspace edits an answer.
    fn is_interactive(&self) -> bool {
        false
    }

    /// Whether the terminal shows keys by itself, so that they need no echo.
    fn shows_keys(&self) -> bool {
        false
    }

    /// Takes the last character off the display. Only an interactive terminal is asked to.
    fn rub_out(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Prints `prompt` and reads a whole command with the terminal's own line editor, which also echoes it.
    /// The default, `None`, leaves that to the dialect's editor. `Some(Ok(None))` is the end of input.
    fn command(&mut self, prompt: &str) -> Option<io::Result<Option<String>>> {
        let _ = prompt;
        None
    }
}

/// The point-plotting scope behind FDIS.
pub trait Scope: Send {
    /// Lights a point. Both coordinates are signed 12-bit words.
    fn plot(&mut self, x: i32, y: i32);
}

/// The analogue-to-digital converter behind FADC.
pub trait Converter: Send {
    /// Reads `channel`.
    fn sample(&mut self, channel: i32) -> io::Result<f64>;
}

/// The BK-0010's screen.
pub trait Screen: Send {
    /// Takes every code that the program prints or echoes, control codes included, in KOI-8.
    fn put(&mut self, code: u8);
    /// FK: moves the cursor.
    fn move_cursor(&mut self, column: i16, row: i16);
    /// FT: lights or clears a point and moves the pen there.
    fn point(&mut self, x: i16, y: i16, lit: bool);
    /// FV: draws or clears a line from the pen, which moves to its end.
    fn line(&mut self, x: i16, y: i16, lit: bool);

    /// How long the original would have taken over all that was drawn since the last call.
    fn take_original_time(&mut self) -> Duration {
        Duration::ZERO
    }

    /// Leaves the modes in which text cannot be read and goes below the text, since a person is about to be
    /// shown an error.
    fn make_legible(&mut self) {}

    /// Makes way for a message on standard error, if that shares a terminal with this screen.
    fn make_way(&mut self) {}
}

/// The BK-0010's address space, behind FX. Addresses are even.
pub trait Bus: Send {
    /// The word at `address`, or `None` if nothing answers there.
    fn read(&mut self, address: u16) -> Option<u16>;
    /// Writes a word, and says whether anything took it.
    fn write(&mut self, address: u16, word: u16) -> bool;
}

/// The BK-0010's parallel port, behind FP.
pub trait Port: Send {
    /// The sixteen input lines.
    fn input(&mut self) -> u16;
    /// Sets the sixteen output lines.
    fn output(&mut self, word: u16);
}

/// Where LIBRARY and OPERATE keep files. A name is letters and digits, perhaps with one point, in either case.
pub trait Storage: Send {
    /// The whole file, or `None` if there is none.
    fn read(&mut self, name: &str) -> io::Result<Option<Vec<u8>>>;
    /// Replaces the file in one step: after a failure the old one is still whole.
    fn write(&mut self, name: &str, content: &[u8]) -> io::Result<()>;
    /// Deletes the file, and says whether there was one.
    fn delete(&mut self, name: &str) -> io::Result<bool>;
    /// Every name, in upper case and sorted.
    fn names(&mut self) -> io::Result<Vec<String>>;
}

/// The date, the time and waiting.
pub trait Clock: Send {
    /// The time since 1970 began, by the clock on the wall.
    fn now(&mut self) -> Duration;
    /// The time since the clock was made.
    fn elapsed(&mut self) -> Duration;
    /// Waits.
    fn sleep(&mut self, time: Duration);
}

/// The devices of one machine. One that is `None` is not fitted.
pub(crate) struct Devices {
    pub terminal: Box<dyn Terminal>,
    pub storage: Box<dyn Storage>,
    pub clock: Box<dyn Clock>,
    pub scope: Option<Box<dyn Scope>>,
    pub converter: Option<Box<dyn Converter>>,
    pub screen: Option<Box<dyn Screen>>,
    pub bus: Option<Box<dyn Bus>>,
    pub port: Option<Box<dyn Port>>,
    /// The high-speed paper tape reader.
    pub tape: Option<Box<dyn io::Read + Send>>,
    /// Set from outside to ask the run to stop. The machine clears it when it does.
    pub interrupt: Arc<AtomicBool>,
}

impl Devices {
    /// What an embedded program starts with: nothing here reaches a file or the process's terminal.
    pub(crate) fn new(terminal: Box<dyn Terminal>, bk: bool) -> Devices {
        let mut devices = Devices {
            terminal,
            storage: Box::new(MemoryStorage::new()),
            clock: Box::new(SystemClock::new()),
            scope: None,
            converter: None,
            screen: None,
            bus: None,
            port: None,
            tape: None,
            interrupt: Arc::default(),
        };
        if bk {
            devices.fit_screen(&MemoryScreen::new());
            devices.port = Some(Box::new(MemoryPort::new()));
        }
        devices
    }
}

/// Adds what was being done to which file, since the system's errors name neither.
pub(crate) fn file_error(verb: &str, path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot {verb} {}: {error}", path.display()))
}
