//! Line editing and history at the prompt.
//!
//! It reads the same keys as ASK and draws on the same paper. So a pasted session loses nothing between one
//! command and the next, and the prompt may stand in any column.

use std::io;

use super::keys::Key;
use super::paper::Paper;
use super::queue::KeyQueue;
use crate::device::print_now;

const HISTORY: usize = 1000;

/// Reads one command, or gives `None` at the end of input.
pub(super) fn read(
    prompt: &str,
    keys: &KeyQueue,
    paper: &mut Paper,
    history: &mut Vec<String>,
) -> io::Result<Option<String>> {
    print_now(&paper.print(prompt))?;
    let start = paper.column();
    let mut line = Line::new(history);
    let mut shown = Vec::new();
    let outcome = loop {
        match keys.next() {
            Ok(Key::Char('\n') | Key::LineFeed) => break Ok(true),
            Ok(Key::EndOfInput) if line.text.is_empty() || keys.has_ended() => break Ok(false),
            Ok(key) => line.edit(key),
            Err(error) => break Err(error),
        }
        print_now(&redraw(paper, start, &shown, &line))?;
        shown.clone_from(&line.text);
    };
    let command: String = line.text.iter().collect();
    if !outcome? {
        return Ok(None);
    }
    print_now(&paper.print("\n"))?;
    remember(history, &command);
    Ok(Some(command))
}

/// Sends only what has changed, so that plain typing is plain echo.
fn redraw(paper: &mut Paper, start: usize, shown: &[char], line: &Line) -> String {
    let kept = shown.iter().zip(&line.text).take_while(|(old, new)| old == new).count();
    let mut codes = String::new();
    if kept < shown.len() {
        codes += &paper.erase_from(start + kept);
    }
    // One character must take one column.
    codes += &paper.print(&line.text[kept..].iter().collect::<String>().replace('\t', " "));
    if paper.column() != start + line.cursor {
        codes += &paper.move_to(start + line.cursor);
    }
    codes
}

fn remember(history: &mut Vec<String>, command: &str) {
    if !command.trim().is_empty() && history.last().is_none_or(|last| last != command) {
        history.push(command.into());
        history.drain(..history.len().saturating_sub(HISTORY));
    }
}

struct Line<'a> {
    text: Vec<char>,
    cursor: usize,
    history: &'a [String],
    /// Which command of the history this is; one past its end for the new one.
    entry: usize,
    /// The new command, while an old one shows.
    draft: Vec<char>,
}

impl<'a> Line<'a> {
    fn new(history: &'a [String]) -> Self {
        Line { text: Vec::new(), cursor: 0, history, entry: history.len(), draft: Vec::new() }
    }

    /// The control keys are readline's: A, E, B, F, K, U, W, P and N.
    fn edit(&mut self, key: Key) {
        let (cursor, end) = (self.cursor, self.text.len());
        match key {
            Key::Home | Key::Char('\x01') => self.cursor = 0,
            Key::End | Key::Char('\x05') => self.cursor = end,
            Key::Left | Key::Char('\x02') => self.cursor = cursor.saturating_sub(1),
            Key::Right | Key::Char('\x06') => self.cursor = end.min(cursor + 1),
            Key::Backspace => self.remove(cursor.saturating_sub(1), cursor),
            Key::Delete | Key::EndOfInput => self.remove(cursor, end.min(cursor + 1)),
            Key::Char('\x0b') => self.remove(cursor, end),
            Key::Char('\x15') => self.remove(0, cursor),
            Key::Char('\x17') => self.remove(self.word_start(), cursor),
            Key::Up | Key::Char('\x10') if self.entry > 0 => self.recall(self.entry - 1),
            Key::Down | Key::Char('\x0e') if self.entry < self.history.len() => self.recall(self.entry + 1),
            Key::Char(character) if character == '\t' || !character.is_control() => {
                self.text.insert(cursor, character);
                self.cursor += 1;
            }
            _ => {}
        }
    }

    fn remove(&mut self, from: usize, to: usize) {
        self.text.drain(from..to);
        self.cursor = from;
    }

    fn word_start(&self) -> usize {
        let before = &self.text[..self.cursor];
        let last_letter = before.iter().rposition(|character| !character.is_whitespace()).unwrap_or(0);
        before[..last_letter].iter().rposition(|character| character.is_whitespace()).map_or(0, |space| space + 1)
    }

    fn recall(&mut self, entry: usize) {
        if self.entry == self.history.len() {
            self.draft.clone_from(&self.text);
        }
        self.text = self.history.get(entry).map_or_else(|| self.draft.clone(), |command| command.chars().collect());
        (self.entry, self.cursor) = (entry, self.text.len());
    }
}

#[cfg(test)]
mod tests;
