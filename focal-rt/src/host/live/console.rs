//! The teletype, put together from whatever standard input and output turn out to be.

use std::io;

use super::bk_keys::BkKeys;
use super::keys::Key;
use super::paper::Paper;
use super::queue::KeyQueue;
use crate::device::{Terminal, TextKeys, print_now};

pub(super) enum Input {
    Text(TextKeys),
    Keys(KeyQueue),
    Bk(BkKeys),
}

pub(super) enum Output {
    /// A file, a pipe, or a terminal that takes no ANSI codes.
    Plain,
    Paper(Paper),
    /// The BK's screen is given the same text, and draws it.
    Drawn,
}

pub(super) struct Console {
    pub input: Input,
    pub output: Output,
    pub interactive: bool,
    #[cfg(feature = "prompt")]
    pub history: Vec<String>,
}

impl Terminal for Console {
    fn print(&mut self, text: &str) -> io::Result<()> {
        match &mut self.output {
            Output::Plain => print_now(text),
            Output::Paper(paper) => print_now(&paper.print(text)),
            Output::Drawn => Ok(()),
        }
    }

    fn key(&mut self) -> io::Result<Option<char>> {
        match &mut self.input {
            Input::Text(keys) => keys.next_key(),
            Input::Bk(keys) => keys.next(),
            Input::Keys(queue) => loop {
                if let Some(key) = teletype_key(queue.next()?) {
                    return Ok(key);
                }
            },
        }
    }

    fn key_waiting(&mut self) -> bool {
        match &self.input {
            Input::Text(keys) => keys.key_waiting(),
            Input::Bk(keys) => keys.has_key(),
            Input::Keys(queue) => queue.skip_to(|key| teletype_key(key).is_some()),
        }
    }

    fn is_interactive(&self) -> bool {
        self.interactive
    }

    fn rub_out(&mut self) -> io::Result<()> {
        match (&mut self.output, &self.input) {
            (Output::Paper(paper), _) => print_now(&paper.rub_out()),
            // On the BK that is code 24, which the screen obeys.
            (Output::Drawn, _) | (_, Input::Bk(_)) => Ok(()),
            (Output::Plain, _) => print_now("\x08 \x08"),
        }
    }

    #[cfg(feature = "prompt")]
    fn command(&mut self, prompt: &str) -> Option<io::Result<Option<String>>> {
        let (Input::Keys(queue), Output::Paper(paper)) = (&self.input, &mut self.output) else {
            return None;
        };
        Some(super::editor::read(prompt, queue, paper, &mut self.history))
    }
}

/// Whatever comes next, an error's explanation or the shell's prompt, starts a line of its own.
impl Drop for Console {
    fn drop(&mut self) {
        if let Output::Paper(paper) = &mut self.output
            && !paper.is_blank()
        {
            let _ = print_now(&paper.print("\n"));
        }
    }
}

/// What [`Terminal::key`] gives for `key`, if a teletype had the like.
fn teletype_key(key: Key) -> Option<Option<char>> {
    match key {
        Key::Char(character) => Some(Some(character)),
        Key::LineFeed => Some(Some('\x0b')),
        Key::Backspace => Some(Some('\x7f')),
        Key::EndOfInput => Some(None),
        _ => None,
    }
}
