//! The place where the host's terminal plugs in.

use crate::device::Terminal;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{io, mem};

/// Stands for whichever terminal is plugged in. The BK's bus taps the terminal that it was built with, so the
/// machine keeps this one for life. Clones are the same socket.
#[derive(Clone)]
pub(super) struct Socket(Arc<Mutex<Box<dyn Terminal>>>);

impl Socket {
    pub fn new(terminal: Box<dyn Terminal>) -> Self {
        Self(Arc::new(Mutex::new(terminal)))
    }

    /// Gives back the terminal that was there.
    pub fn plug(&self, terminal: Box<dyn Terminal>) -> Box<dyn Terminal> {
        mem::replace(&mut self.terminal(), terminal)
    }

    fn terminal(&self) -> MutexGuard<'_, Box<dyn Terminal>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Terminal for Socket {
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.terminal().print(text)
    }

    fn key(&mut self) -> io::Result<Option<char>> {
        self.terminal().key()
    }

    fn key_waiting(&mut self) -> bool {
        self.terminal().key_waiting()
    }

    fn is_interactive(&self) -> bool {
        self.terminal().is_interactive()
    }

    fn shows_keys(&self) -> bool {
        self.terminal().shows_keys()
    }

    fn rub_out(&mut self) -> io::Result<()> {
        self.terminal().rub_out()
    }

    fn command(&mut self, prompt: &str) -> Option<io::Result<Option<String>>> {
        self.terminal().command(prompt)
    }
}
