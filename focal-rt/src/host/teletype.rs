//! `--speed original` for the machines whose pace was their printer's.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{io, thread};

use crate::device::Terminal;

const CHARACTER_TIME: Duration = Duration::from_millis(100);

/// Slows a terminal to the ten characters a second of a Teletype Model 33.
pub(super) struct Teletype {
    terminal: Box<dyn Terminal>,
    interrupt: Arc<AtomicBool>,
    busy_until: Instant,
}

impl Teletype {
    pub fn new(terminal: Box<dyn Terminal>, interrupt: Arc<AtomicBool>) -> Self {
        Teletype { terminal, interrupt, busy_until: Instant::now() }
    }
}

impl Terminal for Teletype {
    fn print(&mut self, text: &str) -> io::Result<()> {
        for character in text.chars() {
            // The run itself looks seldom, or never, and would race on until then.
            if self.interrupt.swap(false, Ordering::Relaxed) {
                return Err(io::ErrorKind::Interrupted.into());
            }
            let now = Instant::now();
            thread::sleep(self.busy_until.saturating_duration_since(now));
            self.terminal.print(character.encode_utf8(&mut [0; 4]))?;
            // A new line was two characters, CR and LF.
            self.busy_until = self.busy_until.max(now) + CHARACTER_TIME * if character == '\n' { 2 } else { 1 };
        }
        Ok(())
    }

    fn key(&mut self) -> io::Result<Option<char>> {
        self.terminal.key()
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
