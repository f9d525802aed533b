//! The keys of a modern keyboard, and the bytes that a terminal sends for them.

use crate::device::read_char;

const ESCAPE: u8 = 0x1B;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    /// A character or a control code. `\n` is Enter.
    Char(char),
    /// Ctrl-J.
    LineFeed,
    Backspace,
    Delete,
    Insert,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    F2,
    F3,
    F4,
    /// Ctrl-D.
    EndOfInput,
}

/// Takes a stream of bytes apart into keys, wherever the reads happen to cut it.
#[derive(Default)]
pub(super) struct Decoder {
    unfinished: Vec<u8>,
    after_return: bool,
}

impl Decoder {
    /// The keys that `bytes` complete. An ESC with nothing behind it is the key of that name, as a terminal
    /// sends the bytes of any other key together.
    pub fn decode(&mut self, bytes: &[u8]) -> Vec<Key> {
        self.unfinished.extend(bytes);
        let mut keys = Vec::new();
        let mut rest = &self.unfinished[..];
        while let Some((key, length)) = first_key(rest) {
            // Pasted text may end its lines with CR LF.
            if !(self.after_return && rest[0] == b'\n') {
                keys.extend(key);
            }
            self.after_return = rest[0] == b'\r';
            rest = &rest[length..];
        }
        self.unfinished = rest.to_vec();
        keys
    }
}

/// The key, unless it has no meaning here, and its length. `None` if it has not all come yet.
fn first_key(bytes: &[u8]) -> Option<(Option<Key>, usize)> {
    let key = match *bytes {
        [] => return None,
        [ESCAPE, b'[', ref rest @ ..] => {
            let end = rest.iter().position(|byte| !matches!(byte, b'0'..=b'?' | b'['))?;
            return Some((named_key(&rest[..end], rest[end]), end + 3));
        }
        [ESCAPE, b'O', last @ (b'A'..=b'D' | b'F' | b'H' | b'P'..=b'S'), ..] => return Some((named_key(b"", last), 3)),
        [b'\r', ..] => Key::Char('\n'),
        [b'\n', ..] => Key::LineFeed,
        [0x04, ..] => Key::EndOfInput,
        [0x08 | 0x7F, ..] => Key::Backspace,
        _ => {
            let cut_short = |error: std::str::Utf8Error| error.valid_up_to() == 0 && error.error_len().is_none();
            if bytes.len() < 4 && str::from_utf8(bytes).is_err_and(cut_short) {
                return None;
            }
            let mut rest = bytes;
            let character = read_char(&mut rest).ok()??;
            return Some((Some(Key::Char(character)), bytes.len() - rest.len()));
        }
    };
    Some((Some(key), 1))
}

fn named_key(parameters: &[u8], last: u8) -> Option<Key> {
    // What follows a semicolon tells of Shift and Ctrl.
    let number = parameters.split(|&byte| byte == b';').next()?;
    Some(match (number, last) {
        // The Linux console's function keys.
        (b"[", b'B') => Key::F2,
        (b"[", b'C') => Key::F3,
        (b"[", b'D') => Key::F4,
        (b"[", _) => return None,
        (_, b'A') => Key::Up,
        (_, b'B') => Key::Down,
        (_, b'C') => Key::Right,
        (_, b'D') => Key::Left,
        (_, b'H') | (b"1" | b"7", b'~') => Key::Home,
        (_, b'F') | (b"4" | b"8", b'~') => Key::End,
        (_, b'Q') | (b"12", b'~') => Key::F2,
        (_, b'R') | (b"13", b'~') => Key::F3,
        (_, b'S') | (b"14", b'~') => Key::F4,
        (b"5", b'~') => Key::PageUp,
        (b"6", b'~') => Key::PageDown,
        (b"2", b'~') => Key::Insert,
        (b"3", b'~') => Key::Delete,
        _ => return None,
    })
}

#[cfg(test)]
mod tests;
