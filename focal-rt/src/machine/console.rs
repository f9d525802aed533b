//! The teletype: buffered paper, keys and their echo.

use super::channels::Channels;
use crate::device::{Devices, Terminal};
use crate::dialect::Profile;
use crate::{Cause, Halt, koi8};
use std::sync::atomic::Ordering;
use std::time::Duration;

/// The RETURN key.
pub(crate) const RETURN: char = '\n';
/// The LINE FEED key.
pub(crate) const LINE_FEED: char = '\x0b';
pub(crate) const RUBOUT: char = '\x7f';
/// Characters in a typed line or an answer.
pub(crate) const LONGEST_LINE: usize = 4096;

const BUFFER_BYTES: usize = 16 << 10;

/// Printing takes the machine's own codes: `\r` is a carriage return and `\n` a line feed. On the paper a
/// pair of them, or a line feed alone, is `\n`.
pub(crate) struct Console {
    profile: &'static Profile,
    pub devices: Devices,
    pub channels: Channels,
    /// Whether keys are echoed at all. `--no-echo` clears it.
    pub echoes: bool,
    /// Whether a person is watching.
    pub interactive: bool,
    /// FOCAL-71's count of characters since the last carriage return.
    pub column: usize,
    /// Whether the run keeps to a BK's pace.
    pub paced: bool,
    /// When the BK would have got as far as this run has.
    pub due: Duration,
    /// Whether the BK's code 140 has been printed an odd number of times.
    pub screen_is_shrunk: bool,
    /// The LINE FEED that FOCAL-10 sees after RETURN.
    pub owed_key: Option<char>,
    /// The commands typed at the BK's prompt, oldest first.
    #[cfg(feature = "interpreter")]
    pub history: Vec<String>,
    paper: String,
    /// A carriage return not yet on the paper, or a line feed that is, either of which may begin a pair.
    half_pair: Option<char>,
}

impl Console {
    pub fn new(profile: &'static Profile, devices: Devices) -> Self {
        Self {
            profile,
            interactive: devices.terminal.is_interactive(),
            devices,
            channels: Channels::default(),
            echoes: true,
            column: 0,
            paced: false,
            due: Duration::ZERO,
            screen_is_shrunk: false,
            owed_key: None,
            #[cfg(feature = "interpreter")]
            history: Vec::new(),
            paper: String::new(),
            half_pair: None,
        }
    }

    /// Fits another terminal, and gives back the old one.
    pub fn replace_terminal(&mut self, terminal: Box<dyn Terminal>) -> Box<dyn Terminal> {
        self.interactive = terminal.is_interactive();
        (self.half_pair, self.owed_key) = (None, None);
        std::mem::replace(&mut self.devices.terminal, terminal)
    }

    /// Prints on the selected channel. Here `\n` is a whole new line.
    pub fn print(&mut self, text: &str) -> Result<(), Halt> {
        if self.profile.counts_columns {
            let (before, last_line) = text.rsplit_once(['\n', '\r']).map_or((self.column, text), |(_, rest)| (0, rest));
            self.column = before + last_line.chars().filter(|&c| c >= ' ').count();
        }
        if self.channels.write(text)? { self.show(text) } else { Ok(()) }
    }

    /// Prints one code on the selected channel, without counting a column.
    pub fn put(&mut self, code: char) -> Result<(), Halt> {
        if self.channels.write_code(code)? {
            self.show_code(code);
        }
        self.flush_if_due()
    }

    /// Prints on the terminal, whatever is selected.
    pub fn show(&mut self, text: &str) -> Result<(), Halt> {
        let is_plain = self.half_pair.is_none() && self.devices.screen.is_none();
        if is_plain && !text.bytes().any(|byte| byte == b'\r' || byte == 0) {
            self.paper.push_str(text);
        } else {
            for code in text.chars() {
                if code == '\n' {
                    self.show_code('\r');
                }
                self.show_code(code);
            }
        }
        self.flush_if_due()
    }

    /// Prints an error's message, which a game may have left the screen unfit to show.
    pub fn show_error(&mut self, message: &str) -> Result<(), Halt> {
        if let Some(screen) = self.devices.screen.as_mut().filter(|_| self.interactive && !message.is_empty()) {
            screen.make_legible();
        }
        self.show(message)
    }

    fn show_code(&mut self, code: char) {
        if let Some(screen) = &mut self.devices.screen {
            screen.put(koi8::from_char(code).unwrap_or(b'?'));
            self.screen_is_shrunk ^= code == '\u{8c}';
            self.wait_for_screen();
        }
        if code == '\0' && !self.profile.prints_nul {
            return;
        }
        match (self.half_pair.take(), code) {
            (Some('\n'), '\r') if self.profile.feed_pairs_with_return => {}
            (Some('\r'), '\n') => self.paper.push('\n'),
            (before, _) => {
                self.paper.extend(before.filter(|&held| held == '\r'));
                self.paper.extend(Some(code).filter(|&code| code != '\r'));
                self.half_pair = Some(code).filter(|code| matches!(code, '\r' | '\n'));
            }
        }
    }

    fn flush_if_due(&mut self) -> Result<(), Halt> {
        if self.interactive || self.paper.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    /// Hands the paper to the terminal.
    pub fn flush(&mut self) -> Result<(), Halt> {
        if self.paper.is_empty() {
            return Ok(());
        }
        let printed = self.devices.terminal.print(&self.paper);
        self.paper.clear();
        printed.map_err(Halt::of_terminal)
    }

    /// The same, when nothing more will come to pair with a carriage return.
    pub fn finish(&mut self) -> Result<(), Halt> {
        self.paper.extend(self.half_pair.take_if(|held| *held == '\r'));
        self.flush()
    }

    /// Waits for a key on the keyboard.
    pub fn struck_key(&mut self) -> Result<char, Halt> {
        if self.interactive { self.finish() } else { self.flush() }?;
        match self.devices.terminal.key() {
            Ok(key) => key.ok_or_else(|| Cause::OutOfInput.into()),
            Err(error) => {
                self.devices.interrupt.store(false, Ordering::Relaxed);
                Err(Halt::of_terminal(error))
            }
        }
    }

    /// Whether a key that comes from the keyboard has to be shown.
    pub fn shows_keys(&self) -> bool {
        (self.echoes || self.interactive) && !self.devices.terminal.shows_keys()
    }

    /// Echoes what was struck, on the terminal.
    pub fn show_echo(&mut self, text: &str) -> Result<(), Halt> {
        if self.shows_keys() { self.show(text) } else { Ok(()) }
    }

    /// Takes the last character off a display, and says whether the terminal is one that can.
    pub fn rub_out(&mut self) -> Result<bool, Halt> {
        if self.interactive {
            self.flush()?;
            self.devices.terminal.rub_out().map_err(Halt::of_terminal)?;
            self.column = self.column.saturating_sub(1);
        }
        Ok(self.interactive)
    }
}
