//! The keyboard, as programs that poll it through the bus see it.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use crate::device::Terminal;
use crate::koi8;

/// The defaults are those of a keyboard on which nothing happens between reads.
pub(crate) trait Keyboard: Send {
    /// The code of the last key, with ENTER as 10.
    fn last_code(&mut self) -> u8;

    /// The same, if the key went through the monitor's buffer.
    fn buffered_code(&mut self) -> u8 {
        0
    }

    /// Whether the last key has yet to be read.
    fn is_waiting(&mut self) -> bool {
        false
    }

    /// Takes the last key, so that the program will not read it again.
    fn take(&mut self) {}

    /// Whether a key is down.
    fn is_held(&mut self) -> bool {
        false
    }
}

/// A keyboard that knows only of the keys that the program has read.
pub(super) struct KeysRead(Arc<AtomicU8>);

impl KeysRead {
    /// The keyboard, and the terminal to use in place of `terminal`.
    pub fn tap(terminal: Box<dyn Terminal>) -> (KeysRead, Box<dyn Terminal>) {
        let last = Arc::new(AtomicU8::new(0));
        (KeysRead(last.clone()), Box::new(Tapped { terminal, last }))
    }
}

impl Keyboard for KeysRead {
    fn last_code(&mut self) -> u8 {
        self.0.load(Ordering::Relaxed)
    }
}

struct Tapped {
    terminal: Box<dyn Terminal>,
    last: Arc<AtomicU8>,
}

impl Terminal for Tapped {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.terminal.print(text)
    }

    fn key(&mut self) -> io::Result<Option<char>> {
        let key = self.terminal.key()?;
        if let Some(code) = key.and_then(koi8::from_char) {
            self.last.store(code, Ordering::Relaxed);
        }
        Ok(key)
    }

    fn key_waiting(&mut self) -> bool {
        self.terminal.key_waiting()
    }

    fn is_interactive(&self) -> bool {
        self.terminal.is_interactive()
    }

    fn shows_keys(&self) -> bool {
        self.terminal.shows_keys()
    }

    fn rub_out(&mut self) -> io::Result<()> {
        self.terminal.rub_out()
    }

    fn command(&mut self, prompt: &str) -> Option<io::Result<Option<String>>> {
        self.terminal.command(prompt)
    }
}
