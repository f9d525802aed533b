//! BK tape images: a program's text as it lay in memory, as a linked list of lines.

use super::{Source, SourceLine, bk_code, listing};
use crate::{Diagnostic, Dialect, LineNumber, Severity, limits};
use std::collections::{BTreeMap, HashSet};

const LOAD_ADDRESS: u16 = 0o1752;
const HEADER: usize = 4;
/// Some copiers keep the tape's 16-character file name after the header.
const HEADER_WITH_NAME: usize = 20;
const LINK_AND_KEY: usize = 4;
/// The key and text of the built-in first line, `C:  ФОКАЛ-БК0010`.
const FIRST_LINE: &[u8] = b"\0\0C:  \xe6\xef\xeb\xe1\xec-\xe2\xeb0010";
/// What the codes from 128 on stand for.
const DELIMITERS: &[u8; 16] = b" +-/*^([<)]>,;\n=";
const LINE_END: u8 = 142;
const MOST_BYTES: usize = (u16::MAX - LOAD_ADDRESS) as usize;

/// Reads `bytes` if they are a tape image, sound or not.
pub fn read(bytes: &[u8]) -> Option<Source> {
    let has_header = word(bytes, 0) == Some(LOAD_ADDRESS);
    let start = [HEADER, 0, HEADER_WITH_NAME].into_iter().find(|&at| bytes.get(at..).is_some_and(starts_text));
    let outcome = match start {
        Some(0) => program(bytes, None),
        Some(start) => program(&bytes[start..], word(bytes, 2)),
        None if bytes.windows(FIRST_LINE.len()).any(|window| window == FIRST_LINE) => Err(machine_code()),
        None if has_header && word(bytes, HEADER + 2).is_some_and(|key| key != 0) => Err(machine_code()),
        None if has_header => program(bytes.get(HEADER..).unwrap_or_default(), word(bytes, 2)),
        None => return None,
    };
    Some(outcome.unwrap_or_else(|error| Source { dialect: Dialect::Bk, ..Source::refused(error) }))
}

/// Whether a file that is not text has the header of a BK program that FOCAL did not save.
pub fn is_machine_code(bytes: &[u8]) -> bool {
    let fits = |length: u16| bytes.len().checked_sub(HEADER + usize::from(length)).is_some_and(|spare| spare <= 2);
    word(bytes, 0).is_some_and(|address| address % 2 == 0 && address < 0o100000) && word(bytes, 2).is_some_and(fits)
}

pub fn machine_code() -> Diagnostic {
    Diagnostic::new(Severity::Error, "this BK tape image needs machine code, which focal2rs cannot run")
        .with_remedy("run it in a BK emulator, or save its FOCAL text alone with `LIBRARY SAVE`")
}

fn damaged(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Error, message).with_remedy("copy the file again, in binary mode, or find another copy")
}

fn word(bytes: &[u8], at: usize) -> Option<u16> {
    bytes.get(at..)?.first_chunk().copied().map(u16::from_le_bytes)
}

/// Whether `memory` starts with a link and a comment with key 0, whose words some authors changed.
fn starts_text(memory: &[u8]) -> bool {
    let Some(line @ [0, 0, b'C', text @ ..]) = memory.get(2..) else { return false };
    let is_ended = text.iter().take(80).take_while(|&&code| code != 0).any(|&code| code == LINE_END);
    word(memory, 0).is_some_and(|link| link != 0) && (is_ended || line.starts_with(&FIRST_LINE[..7]))
}

fn program(memory: &[u8], stated_length: Option<u16>) -> Result<Source, Diagnostic> {
    let memory = &memory[..memory.len().min(MOST_BYTES)];
    let mut source = Source { dialect: Dialect::Bk, ..Source::default() };
    let mut length = 0;
    for line in linked_lines(memory, stated_length)? {
        length = length.max(line.end.next_multiple_of(2));
        if line.key != 0 {
            add_line(&mut source, &line)?;
        }
    }
    if source.lines.is_empty() {
        source.diagnostics.push(Diagnostic::new(Severity::Error, "the tape image is empty: it holds no program lines"));
    }
    if !source.lines.is_sorted_by(|before, after| before.number < after.number) {
        let message =
            "the lines of the tape image are linked out of order; they will run in the order of their numbers";
        source.diagnostics.push(Diagnostic::new(Severity::Warning, message));
    }
    source.tape_end = Some(LOAD_ADDRESS.saturating_add(stated_length.unwrap_or(length as u16)));
    Ok(source)
}

struct TapeLine<'a> {
    key: u16,
    codes: &'a [u8],
    /// The offset in memory after its line end.
    end: usize,
}

fn linked_lines(memory: &[u8], stated_length: Option<u16>) -> Result<Vec<TapeLine<'_>>, Diagnostic> {
    let cut_short = || match stated_length.map(usize::from) {
        Some(stated) if stated > memory.len() => {
            damaged(format!("the tape image is truncated: it has {} of its {stated} bytes", memory.len()))
        }
        _ => damaged("the tape image is truncated or damaged: a line lies beyond its end"),
    };
    let mut lines = Vec::new();
    let mut visited = HashSet::new();
    let mut used = 0;
    let mut address = LOAD_ADDRESS;
    while address != 0 {
        if !visited.insert(address) {
            return Err(damaged("the tape image is damaged: the links between its lines form a loop"));
        }
        let at = usize::from(address.wrapping_sub(LOAD_ADDRESS));
        let (link, key) = word(memory, at).zip(word(memory, at + 2)).ok_or_else(cut_short)?;
        let rest = &memory[at + LINK_AND_KEY..];
        let codes = &rest[..rest.iter().position(|&code| code == LINE_END).ok_or_else(cut_short)?];
        lines.push(TapeLine { key, codes, end: at + LINK_AND_KEY + codes.len() + 1 });
        used += LINK_AND_KEY + codes.len();
        if used > memory.len() {
            return Err(damaged("the tape image is damaged: its lines overlap"));
        }
        address = address.wrapping_add(2).wrapping_add(link);
    }
    Ok(lines)
}

/// Adds a line to the program, and to the listing that diagnostics quote.
fn add_line(source: &mut Source, line: &TapeLine) -> Result<(), Diagnostic> {
    let number = LineNumber::from_bk_key(line.key);
    if !(1..128).contains(&number.group) || number.step == 0 {
        return Err(damaged(format!("the tape image is damaged: it has a line numbered {number}")));
    }
    if line.codes.len() > limits::LINE_CHARACTERS {
        return Err(damaged(format!("line {number} of the tape image is over the limit of 4,096 characters")));
    }
    let character = |&code: &u8| match code {
        128..144 => DELIMITERS[usize::from(code - 128)].into(),
        _ => bk_code::character(code),
    };
    let text: String = line.codes.iter().map(character).collect();
    source.text += &listing::bk_number(number);
    source.text.push(' ');
    let mut origins = Vec::with_capacity(line.codes.len() + 1);
    for character in text.chars() {
        origins.push(source.text.len());
        bk_code::spell(character, false, &mut source.text);
    }
    origins.push(source.text.len());
    source.text.push('\n');
    source.lines.push(SourceLine { number: Some(number), text, origins });
    Ok(())
}

/// The tape image that the BK's LIBRARY SAVE writes, with its header. A character that the BK lacks becomes `▓`.
///
/// A program too large for 16-bit addresses is written as a listing, which [`decode`](super::decode) reads as well.
pub fn tape_image(lines: &[(LineNumber, &str)]) -> Vec<u8> {
    let lines: BTreeMap<_, _> = lines.iter().copied().filter(|(number, _)| *number != LineNumber::ZERO).collect();
    let stored = lines.iter().map(|(&number, text)| {
        listing::key(number).to_le_bytes().into_iter().chain(text.chars().map(stored_code)).collect()
    });
    let mut memory = Vec::new();
    for (index, key_and_text) in [FIRST_LINE.to_vec()].into_iter().chain(stored).enumerate() {
        let after_link = usize::from(LOAD_ADDRESS) + memory.len() + 2;
        let size = (key_and_text.len() + 1).next_multiple_of(2);
        let link = if index == lines.len() { after_link.wrapping_neg() } else { size };
        memory.extend((link as u16).to_le_bytes());
        memory.extend(key_and_text);
        memory.push(LINE_END);
        memory.resize(memory.len().next_multiple_of(2), 0);
    }
    if memory.len() > MOST_BYTES {
        return listing::of_lines(&lines, Dialect::Bk).into_bytes();
    }
    [&LOAD_ADDRESS.to_le_bytes()[..], &(memory.len() as u16).to_le_bytes(), &memory].concat()
}

fn stored_code(character: char) -> u8 {
    const SHADED_BLOCK: u8 = 191;
    match DELIMITERS.iter().position(|&delimiter| delimiter != b'\n' && char::from(delimiter) == character) {
        Some(index) => 128 + index as u8,
        None => bk_code::code(character).unwrap_or(SHADED_BLOCK),
    }
}
