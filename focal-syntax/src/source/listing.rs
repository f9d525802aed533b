//! A program as clean text that decodes to the same program.

use super::row::Row;
use super::tidy::{Zone, tidy};
use super::{Source, bk_code, decode, shape};
use crate::line_number::bk_key;
use crate::{Dialect, LineNumber};
use std::collections::BTreeMap;

/// How often a line is tried with more escapes, before everything in doubt is escaped.
const MOST_PASSES: usize = 8;

impl Source {
    /// The program as UTF-8 text: its lines in order, without those that were replaced, and then its commands.
    ///
    /// The dialect's heading comes first if nothing else would tell the dialect, or that this is FOCAL.
    /// In a BK program, a control code or a character that would be tidied away is written as its code, as in `‹12›`.
    pub fn listing(&self) -> String {
        let lines = self.lines.iter().filter_map(|line| Some((line.number?, line.text.as_str())));
        let mut listing = of_lines(&lines.collect(), self.dialect);
        let commands: String =
            self.commands().map(|command| spelt(&command.text, self.dialect, false) + "\n").collect();
        if looks_wrapped(&listing, &commands, self.dialect) {
            listing.push('\n');
        }
        listing += &commands;
        let bare = decode(listing.as_bytes(), None);
        let is_recognised = !bare.is_refused();
        let heading = match self.dialect {
            _ if listing.is_empty() => return listing,
            dialect if is_recognised && [bare.dialect, Dialect::Focal69FourWord].contains(&dialect) => return listing,
            Dialect::Focal68 => "C-FOCAL., 1968",
            Dialect::Focal69 | Dialect::Focal69FourWord => "C-FOCAL,1969",
            Dialect::Focal71 => "C-PS/8 FOCAL, 1971",
            Dialect::Focal10 => "C-FOCAL\tv5J(345)-1",
            Dialect::Bk => "C:  ФОКАЛ-БК0010",
        };
        format!("{heading}\n{listing}")
    }
}

/// Whether the first command would be taken for the rest of the last line, with no blank line between them.
fn looks_wrapped(lines: &str, commands: &str, dialect: Dialect) -> bool {
    let Some((line, command)) = lines.lines().next_back().zip(commands.lines().next()) else { return false };
    let first_text = |text: &str| decode(text.as_bytes(), Some(dialect)).lines.into_iter().next().map(|line| line.text);
    first_text(&format!("{line}\n{command}")) != first_text(&format!("{line}\n\n{command}"))
}

pub fn of_lines(lines: &BTreeMap<LineNumber, &str>, dialect: Dialect) -> String {
    let line = |(&number, text): (&LineNumber, &&str)| {
        let number = if dialect == Dialect::Bk { bk_number(number) } else { number.to_string() };
        // FOCAL-68 keeps the space as part of the text.
        let gap = if dialect == Dialect::Focal68 { "" } else { " " };
        // A blank line keeps this from being taken for the rest of the one before.
        let blank = if gap.is_empty() && shape::may_follow_value(text) { "\n" } else { "" };
        format!("{blank}{number}{gap}{}\n", spelt(text, dialect, true))
    };
    lines.iter().map(line).collect()
}

/// Only a tape image can hold text that the decoder would change, so only the BK needs escapes.
/// Only stored lines decide whether a file is folded to capitals.
fn spelt(text: &str, dialect: Dialect, is_stored: bool) -> String {
    if dialect != Dialect::Bk {
        return text.to_owned();
    }
    let characters: Vec<char> = text.chars().collect();
    let mut escaped = vec![false; characters.len()];
    if let Some(last) = characters.len().checked_sub(1) {
        escaped[0] = " ?".contains(characters[0]);
        escaped[last] |= characters[last] == ' ';
    }
    // An escape can change what the rest of the line is taken for, so look again.
    for _ in 0..MOST_PASSES {
        let (written, starts) = with_escapes(&characters, &escaped);
        let tidied = tidy(&Row::new(&written, 0), dialect);
        let mut is_settled = true;
        for ((start, &character), escaped) in starts.iter().zip(&characters).zip(&mut escaped) {
            let is_kept = tidied.row.cells.binary_search_by_key(start, |cell| cell.origin).is_ok_and(|at| {
                let invites_folding = is_stored && tidied.zones[at] == Zone::Command && character.is_lowercase();
                tidied.row.cells[at].character == character && !invites_folding
            });
            *escaped |= !is_kept;
            is_settled &= is_kept;
        }
        if is_settled {
            return written;
        }
    }
    for (c, escaped) in characters.iter().zip(&mut escaped) {
        *escaped |= !c.is_ascii() || c.is_lowercase();
    }
    with_escapes(&characters, &escaped).0
}

/// The text, and the offset in it of each character.
fn with_escapes(characters: &[char], escaped: &[bool]) -> (String, Vec<usize>) {
    let mut written = String::new();
    let mut starts = Vec::with_capacity(characters.len());
    for (&character, &escaped) in characters.iter().zip(escaped) {
        starts.push(written.len());
        bk_code::spell(character, escaped, &mut written);
    }
    (written, starts)
}

/// The inverse of [`LineNumber::from_bk_key`].
pub fn key(number: LineNumber) -> u16 {
    number.group << 8 | (u32::from(number.step) * 256 / 1000) as u16
}

/// A decimal that the BK turns into this line's key.
pub fn bk_number(number: LineNumber) -> String {
    let usual = number.to_string();
    if usual.split_once('.').and_then(|(whole, fraction)| bk_key(whole, fraction)) == Some(key(number)) {
        return usual;
    }
    // The middle of the key's range is out of reach of the ROM's rounding.
    format!("{:06.3}", (f64::from(key(number)) + 0.5) / 256.0)
}
