//! A modern keyboard standing in for the BK's.

use std::io;

use super::keys::Key;
use super::queue::KeyQueue;
use crate::device::bk::Keyboard;
use crate::device::shared::Shared;
use crate::koi8;

/// The keys of a US keyboard, and the letters that a Russian one has in their places.
const LATIN_PLACES: &str = "qwertyuiop[]asdfghjkl;'zxcvbnm,./QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>?";
const RUSSIAN_PLACES: &str = "йцукенгшщзхъфывапролджэячсмитьбю.ЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮ,";

/// Clones share the keys, so that the terminal can read them and the bus can poll them.
#[derive(Clone)]
pub(super) struct BkKeys {
    queue: KeyQueue,
    state: Shared<State>,
}

#[derive(Default)]
struct State {
    russian: bool,
    /// The BK starts in capitals, and its programs expect them.
    small_letters: bool,
    last: u8,
    /// Polling has seen the last key, but the program has not read it.
    waiting: bool,
    /// Polling has seen Ctrl-D.
    ended: bool,
}

impl BkKeys {
    pub fn new(queue: KeyQueue) -> Self {
        BkKeys { queue, state: Shared::default() }
    }

    pub fn next(&self) -> io::Result<Option<char>> {
        loop {
            let mut state = self.state.lock();
            if std::mem::take(&mut state.waiting) {
                return Ok(Some(koi8::to_char(state.last)));
            }
            if std::mem::take(&mut state.ended) {
                return Ok(None);
            }
            drop(state);
            let key = self.queue.next()?;
            self.state.lock().strike(key);
        }
    }

    pub fn has_key(&self) -> bool {
        let mut state = self.state.lock();
        while !state.waiting && !state.ended {
            let Some(key) = self.queue.next_if_waiting() else {
                return false;
            };
            state.strike(key);
        }
        true
    }

    /// The last code, and whether it waits. The BK keeps one key only, so a game that polls never falls
    /// behind the player, and leaves no pile of arrows for its next question.
    fn poll(&self) -> (u8, bool) {
        let mut state = self.state.lock();
        while let Some(key) = self.queue.next_if_waiting() {
            state.strike(key);
        }
        (state.last, state.waiting)
    }
}

impl State {
    fn strike(&mut self, key: Key) {
        match key {
            Key::F2 => self.russian ^= true,
            Key::F3 => self.small_letters ^= true,
            Key::EndOfInput => self.ended = true,
            _ => {
                if let Some(code) = self.code(key) {
                    (self.last, self.waiting) = (code, true);
                }
            }
        }
    }

    fn code(&self, key: Key) -> Option<u8> {
        Some(match key {
            // The key КТ, with which programs give up.
            Key::Char('\x1b') => 3,
            Key::Left => 8,
            Key::LineFeed => 10,
            Key::F4 => 18,
            Key::Char('\t') => 20,
            Key::Delete => 22,
            Key::Insert => 23,
            Key::Backspace => 24,
            Key::Right => 25,
            Key::Up => 26,
            Key::Down => 27,
            // The diagonal arrows, which these keys are the corners of on a numeric pad.
            Key::Home => 28,
            Key::PageUp => 29,
            Key::PageDown => 30,
            Key::End => 31,
            Key::Char(character) => return koi8::from_char(self.letter(character)),
            _ => return None,
        })
    }

    fn letter(&self, typed: char) -> char {
        let place = LATIN_PLACES.find(typed).filter(|_| self.russian);
        let letter = match place.and_then(|place| RUSSIAN_PLACES.chars().nth(place)).unwrap_or(typed) {
            'ё' => 'е',
            'Ё' => 'Е',
            letter => letter,
        };
        match letter {
            'a'..='z' | 'а'..='я' if !self.small_letters => letter.to_uppercase().next().unwrap_or(letter),
            _ => letter,
        }
    }
}

impl Keyboard for BkKeys {
    fn last_code(&mut self) -> u8 {
        self.poll().0
    }

    fn buffered_code(&mut self) -> u8 {
        self.poll().0
    }

    fn is_waiting(&mut self) -> bool {
        self.poll().1
    }

    fn take(&mut self) {
        self.state.lock().waiting = false;
    }

    fn is_held(&mut self) -> bool {
        self.queue.is_key_held()
    }
}

#[cfg(test)]
mod tests;
