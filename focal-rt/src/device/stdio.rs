//! The teletype on standard input and output.

use std::fmt;
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};

use super::Terminal;

/// The process's standard input and output, with no buffering of output.
///
/// Input is UTF-8, in which a bad sequence reads as U+FFFD. CR LF, CR and LF are each one RETURN, and a last
/// line without any still gets one. A terminal gives its keys a line at a time, and shows them itself.
pub struct Stdio {
    keys: TextKeys,
    shows_keys: bool,
    watched: bool,
}

impl Stdio {
    /// Reads nothing until a key is wanted.
    pub fn new() -> Self {
        Self::with_keys(TextKeys::new(Box::new(io::stdin()), true))
    }

    pub(crate) fn with_keys(keys: TextKeys) -> Self {
        let watched = io::stdout().is_terminal();
        // Keys shown on a terminal are not on paper that goes elsewhere.
        Stdio { keys, shows_keys: watched && io::stdin().is_terminal(), watched }
    }
}

impl Default for Stdio {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Stdio {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Stdio").finish_non_exhaustive()
    }
}

impl Terminal for Stdio {
    fn print(&mut self, text: &str) -> io::Result<()> {
        // A terminal takes some of the BK's codes for the start of a command, and swallows what follows.
        let upper_controls = '\u{80}'..='\u{9f}';
        if self.watched {
            return print_now(&text.replace(|character| upper_controls.contains(&character), ""));
        }
        print_now(text)
    }

    fn key(&mut self) -> io::Result<Option<char>> {
        self.keys.next_key()
    }

    fn key_waiting(&mut self) -> bool {
        self.keys.key_waiting()
    }

    fn is_interactive(&self) -> bool {
        self.watched
    }

    fn shows_keys(&self) -> bool {
        self.shows_keys
    }
}

pub(crate) fn print_now(text: &str) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes())?;
    stdout.flush()
}

/// Turns a stream of text into keys.
pub(crate) struct TextKeys {
    input: BufReader<Box<dyn Read + Send>>,
    ends_last_line: bool,
    previous: char,
}

impl TextKeys {
    /// `ends_last_line` adds a RETURN that the text lacks, which is wrong for programs that read single keys.
    pub fn new(input: Box<dyn Read + Send>, ends_last_line: bool) -> Self {
        TextKeys { input: BufReader::new(input), ends_last_line, previous: '\n' }
    }

    pub fn next_key(&mut self) -> io::Result<Option<char>> {
        loop {
            let character = match read_char(&mut self.input)? {
                Some(character) => character,
                // ESCAPE and LINE FEED end an answer by themselves.
                None if self.ends_last_line && !self.previous.is_control() => '\n',
                None => return Ok(None),
            };
            match (std::mem::replace(&mut self.previous, character), character) {
                ('\r', '\n') | (_, '\u{feff}') => {}
                (_, '\r') => return Ok(Some('\n')),
                _ => return Ok(Some(character)),
            }
        }
    }

    pub fn key_waiting(&self) -> bool {
        !matches!((self.previous, self.input.buffer()), (_, []) | ('\r', [b'\n']))
    }
}

/// Reads one UTF-8 character, and no byte beyond it.
pub(crate) fn read_char(input: &mut impl BufRead) -> io::Result<Option<char>> {
    let mut bytes = [0; 4];
    let mut length = 0;
    while let Some(&byte) = input.fill_buf()?.first() {
        bytes[length] = byte;
        match str::from_utf8(&bytes[..=length]) {
            Ok(text) => {
                input.consume(1);
                return Ok(text.chars().next());
            }
            Err(error) if error.error_len().is_none() => input.consume(1),
            Err(_) => {
                // A byte that cuts a sequence short may begin the next character.
                input.consume(usize::from(length == 0));
                return Ok(Some(char::REPLACEMENT_CHARACTER));
            }
        }
        length += 1;
    }
    Ok((length > 0).then_some(char::REPLACEMENT_CHARACTER))
}

#[cfg(test)]
mod tests;
