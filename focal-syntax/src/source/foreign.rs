//! Naming what a file is, when it is not FOCAL.

use super::characters::is_fill;
use super::{shape, tape};
use crate::{Diagnostic, Severity};

const UNPACK: &str = "unpack it, and give the listing or tape image inside";
const SAVE_AS_TEXT: &str = "copy the listing into a plain text file";
const GIVE_LISTING: &str = "give a FOCAL listing, whose lines start with numbers such as `1.10`, or a BK tape image";

/// How a kind of file starts, what it is, and the remedy.
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"%PDF-", "a PDF document", SAVE_AS_TEXT),
    (b"%!PS", "a PostScript document", SAVE_AS_TEXT),
    (b"{\\rtf", "an RTF document", SAVE_AS_TEXT),
    (b"\xd0\xcf\x11\xe0", "a Microsoft Office document", SAVE_AS_TEXT),
    (b"PK\x03\x04", "a zip archive or an office document", UNPACK),
    (b"PK\x05\x06", "an empty zip archive", GIVE_LISTING),
    (b"\x1f\x8b", "a gzip archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", "a RAR archive", UNPACK),
    (b"\x89PNG", "a PNG image", SAVE_AS_TEXT),
    (b"\xff\xd8\xff", "a JPEG image", SAVE_AS_TEXT),
    (b"GIF8", "a GIF image", SAVE_AS_TEXT),
    (b"RIFF", "a sound or video recording", "convert a recorded BK tape to a `.bin` image first"),
    (b"\x7fELF", "a binary executable", GIVE_LISTING),
    (b"version https://git-lfs", "a Git LFS pointer", "fetch the real file with `git lfs pull`"),
];

const HTML_TAGS: &[&str] = &["<!doctype", "<html", "<?xml", "<head", "<body", "<pre", "<meta", "<div", "<p>", "<code"];
const BASIC_WORDS: &[&str] =
    &["PRINT", "REM", "LET", "INPUT", "NEXT", "GOSUB", "DIM", "END", "THEN", "DATA", "CLS", "POKE"];

fn refusal(what: &str, remedy: &str) -> Diagnostic {
    Diagnostic::new(Severity::Error, format!("the file is {what}, not a FOCAL program")).with_remedy(remedy)
}

/// The refusal of a file that says what it is.
pub fn by_signature(bytes: &[u8]) -> Option<Diagnostic> {
    if bytes.get(257..262) == Some(b"ustar") && bytes.contains(&0) {
        return Some(refusal("a tar archive", UNPACK));
    }
    SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start)).map(|(_, what, remedy)| refusal(what, remedy))
}

/// The refusal of a file whose `text` is plainly no listing.
pub fn by_content(bytes: &[u8], text: &str) -> Option<Diagnostic> {
    let is_blank = |c: char| c.is_whitespace() || is_fill(c) || c == '\x1a';
    let rows = || text.lines().map(|row| row.trim_matches(is_blank)).filter(|row| !row.is_empty());
    let Some(first) = rows().next() else {
        let what = if bytes.is_empty() { "the file is empty" } else { "the file is empty, but for blanks or padding" };
        return Some(Diagnostic::new(Severity::Error, what).with_remedy(GIVE_LISTING));
    };
    if shape::heading(first).is_some() {
        return None;
    }
    let numbered = rows().filter(|row| shape::split_number(row.trim_start_matches(['*', '>', ' '])).is_some()).count();
    let controls = text.chars().filter(|&c| (c.is_control() && !is_blank(c) && c != '\x1b') || c == '\u{fffd}').count();
    // A BK program's strings can be full of control codes.
    if controls * 25 > text.chars().filter(|&c| !is_fill(c)).count() && numbered * 2 < rows().count() {
        let is_for_bk = tape::is_machine_code(bytes);
        return Some(if is_for_bk { tape::machine_code() } else { refusal("binary data", GIVE_LISTING) });
    }
    let first = first.to_ascii_lowercase();
    if HTML_TAGS.iter().any(|tag| first.starts_with(tag)) {
        return Some(refusal("an HTML or XML page", SAVE_AS_TEXT));
    }
    let with_word = |words: &[&str]| rows().filter(|row| is_integer_line_with(row, words)).count();
    if with_word(BASIC_WORDS) > numbered {
        return Some(refusal("BASIC", GIVE_LISTING));
    }
    (with_word(&["LBL", "XEQ", "STO", "RCL"]) > numbered)
        .then(|| refusal("for the HP-41 calculator, whose language shares only the name", GIVE_LISTING))
}

fn is_integer_line_with(row: &str, words: &[&str]) -> bool {
    let text = row.trim_start_matches(|c: char| c.is_ascii_digit());
    let mut found = text.split('"').next().unwrap_or(text).split(|c: char| !c.is_ascii_alphabetic());
    text.len() < row.len()
        && !text.starts_with(['.', ','])
        && found.any(|found| words.iter().any(|word| word.eq_ignore_ascii_case(found)))
}

/// The refusal of text with no program in it.
pub fn no_program() -> Diagnostic {
    refusal("text with few or no numbered commands in it", GIVE_LISTING)
}
