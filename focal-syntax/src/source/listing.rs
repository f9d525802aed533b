//! A program as clean text that decodes to the same program.

use super::{Source, bk_code};
use crate::line_number::bk_key;
use crate::{Dialect, LineNumber};
use std::collections::BTreeMap;

impl Source {
    /// The program as UTF-8 text: its lines in order, and then its commands.
    pub fn listing(&self) -> String {
        let lines = self.lines.iter().filter_map(|line| Some((line.number?, line.text.as_str())));
        of_lines(&lines.collect(), self.dialect)
    }
}

pub fn of_lines(lines: &BTreeMap<LineNumber, &str>, dialect: Dialect) -> String {
    let mut listing = String::new();
    for (&number, text) in lines {
        listing += &if dialect == Dialect::Bk { bk_number(number) } else { number.to_string() };
        listing.push(' ');
        text.chars().for_each(|c| bk_code::spell(c, false, &mut listing));
        listing.push('\n');
    }
    listing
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
