//! From bytes to text whose lines all end in `\n`.

use super::characters::is_fill;
use super::code_page;
use super::report::Report;
use crate::{Diagnostic, Severity};

/// Blank tape and rubout, without and with the eighth bit.
const TAPE_FILL: [u8; 4] = [0, 0x80, 0x7f, 0xff];

pub fn text(bytes: &[u8], report: &mut Report) -> String {
    let text = wide_text(bytes, report).unwrap_or_else(|| narrow_text(bytes, report));
    with_plain_line_ends(text.strip_prefix('\u{feff}').unwrap_or(&text))
}

fn note(report: &mut Report, message: String) {
    report.add(Diagnostic::new(Severity::Note, message));
}

#[derive(Clone, Copy)]
struct Wide {
    name: &'static str,
    bytes: usize,
    big_endian: bool,
}

/// UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
const WIDE: [Wide; 4] = [
    Wide { name: "UTF-32LE", bytes: 4, big_endian: false },
    Wide { name: "UTF-32BE", bytes: 4, big_endian: true },
    Wide { name: "UTF-16LE", bytes: 2, big_endian: false },
    Wide { name: "UTF-16BE", bytes: 2, big_endian: true },
];

impl Wide {
    fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let push = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let unit = move |unit: &[u8]| {
            if self.big_endian { unit.iter().fold(0, push) } else { unit.iter().rev().fold(0, push) }
        };
        bytes.chunks_exact(self.bytes).map(unit)
    }

    /// Whether most units are Latin or Cyrillic characters. Two bytes of 8-bit text never make one.
    fn suits(self, bytes: &[u8]) -> bool {
        let sample = || self.units(bytes).filter(|&unit| unit != 0 && unit != 0x1a1a).take(4096);
        let likely = sample().filter(|unit| matches!(unit, 9..0x7f | 0x400..0x460)).count();
        likely >= 3 && likely * 3 > sample().count() * 2
    }

    fn decode(self, bytes: &[u8]) -> String {
        let replaced = |c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);
        if self.bytes == 4 {
            return self.units(bytes).map(char::from_u32).map(replaced).collect();
        }
        char::decode_utf16(self.units(bytes).map(|unit| unit as u16)).map(Result::ok).map(replaced).collect()
    }
}

fn wide_text(bytes: &[u8], report: &mut Report) -> Option<String> {
    if let Some(marked) = WIDE.iter().find(|wide| wide.units(bytes).next() == Some(0xfeff)) {
        return Some(marked.decode(bytes));
    }
    let guessed = WIDE.iter().find(|wide| wide.suits(bytes))?;
    note(report, format!("read the file as {}", guessed.name));
    Some(guessed.decode(bytes))
}

fn narrow_text(bytes: &[u8], report: &mut Report) -> String {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    if has_parity(bytes) {
        note(report, "read the file as a paper tape, without its parity bits, leader and rubouts".into());
        return bytes.iter().map(|byte| char::from(byte & 0x7f)).collect();
    }
    let bytes = without_leader(bytes, report);
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        broken += chunk.invalid().len();
    }
    if sound >= 4 * broken || bytes.starts_with("\u{feff}".as_bytes()) {
        if broken > 0 {
            let warning = Diagnostic::new(Severity::Warning, "some bytes are not UTF-8, and were read as `\u{fffd}`");
            report.add(warning.with_remedy("retype those characters"));
        }
        return String::from_utf8_lossy(&bytes).into_owned();
    }
    let (text, name) = code_page::decode(&bytes);
    note(report, format!("the file is not UTF-8; read it as {name}"));
    text
}

/// Whether the eighth bits are a paper tape's. No parity leaves both the point and the space of `1.1 T` intact.
fn has_parity(bytes: &[u8]) -> bool {
    let line_numbers = |mask: u8| {
        let is_end_of_number = |four: &[u8]| {
            let four = [0, 1, 2, 3].map(|at| four[at] & mask);
            matches!(four, [b'0'..=b'9', b'.', b'0'..=b'9', b' '] | [b'.', b'0'..=b'9', b'0'..=b'9', b' '])
        };
        bytes.windows(4).filter(|four| is_end_of_number(four)).count()
    };
    let punched = || bytes.iter().filter(|byte| !TAPE_FILL.contains(byte) && **byte != 0x1a);
    let rules: [fn(u8) -> bool; 3] =
        [|byte| byte >= 0x80, |byte| byte.count_ones() % 2 == 0, |byte| byte.count_ones() % 2 == 1];
    let follows = |rule: &fn(u8) -> bool| punched().filter(|&&byte| !rule(byte)).count() * 50 <= punched().count();
    let intact = line_numbers(0xff);
    line_numbers(0x7f) > 2 * intact || (intact == 0 && rules.iter().any(follows))
}

/// Makes NULs of the leader and rubouts between the lines of a tape whose eighth bits are otherwise its own.
fn without_leader(bytes: &[u8], report: &mut Report) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    let mut has_leader = false;
    for line in bytes.split_mut(|byte| b"\r\n".contains(byte)) {
        let fill = line.iter().take_while(|byte| TAPE_FILL.contains(byte)).count();
        // In a code page these bytes are letters, which would start a word.
        if fill >= 4 || line.get(fill).is_none_or(|next| next.is_ascii() && *next != b' ') {
            has_leader |= !line[..fill].is_ascii();
            line[..fill].fill(0);
        }
    }
    if has_leader {
        note(report, "skipped a paper tape's leader and rubouts".into());
    }
    bytes
}

fn with_plain_line_ends(text: &str) -> String {
    let first_end = text.find(['\r', '\n']).map_or("", |at| &text[at..]);
    let ends_with_lf_cr = first_end.starts_with("\n\r") && text.matches("\n\r").count() > text.matches("\r\n").count();
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((at, end)) =
        rest.char_indices().find(|(_, c)| matches!(c, '\r' | '\n' | '\u{85}' | '\u{2028}' | '\u{2029}'))
    {
        plain += &rest[..at];
        plain.push('\n');
        rest = &rest[at + end.len_utf8()..];
        rest = match end {
            // A slow carriage was given time with fill or a second CR.
            '\r' => {
                let after_fill = rest.strip_prefix('\r').unwrap_or(rest).trim_start_matches(is_fill);
                after_fill.strip_prefix('\n').unwrap_or(rest)
            }
            '\n' if ends_with_lf_cr => rest.strip_prefix('\r').unwrap_or(rest),
            _ => rest,
        };
    }
    plain + rest
}
