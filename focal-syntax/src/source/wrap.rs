//! Joining a line that a printer, a mailer or a page wrapped.

use super::proofreader::Proofreader;
use super::row::{Cell, Row};
use super::shape;
use super::tidy::{Tidy, Zone, tidy};
use crate::Dialect;

/// The most characters and pieces that are joined into one line, since each join reads the whole again.
const LONGEST: usize = 1024;
pub const MOST_PIECES: usize = 8;

/// Terminals of these widths cut a line anywhere. Other wrapping replaces a space.
const TERMINAL_WIDTHS: [usize; 4] = [64, 72, 80, 132];

/// Characters that need no space beside them.
const SIGNS: [char; 7] = [',', ';', '+', '-', '*', '/', '='];

/// A line that may be the rest of the one before.
pub struct Tail<'a> {
    pub row: &'a Row,
    /// Its tidied text, without indentation.
    pub text: &'a str,
    /// The width of the line before, unless it was padded to that.
    pub after_width: Option<usize>,
}

/// The text of a numbered line with `tail` added, if the two surely belong together.
pub fn joined(head: &Row, tail: &Tail, reader: &Proofreader) -> Option<Row> {
    let is_line =
        shape::split_number(tail.text).is_some_and(|(_, after_number)| !shape::may_follow_value(after_number));
    if is_line || reader.is_spent() || head.cells.len() + tail.row.cells.len() > LONGEST {
        return None;
    }
    let tidied = tidy(head, Dialect::default());
    let is_cut = tail.after_width.is_some_and(|width| TERMINAL_WIDTHS.contains(&width));
    if !continues(&tidied, tail, is_cut, reader) {
        return None;
    }
    let is_spaced = is_cut || head.cells.last().is_some_and(|cell| cell.character == ' ');
    let is_at_sign = tidied.skeleton().ends_with(SIGNS) || tail.text.starts_with(SIGNS);
    let needs_space = !is_spaced && (tidied.is_open || !is_at_sign);
    [needs_space, !needs_space].into_iter().find_map(|with_space| {
        let space = with_space.then_some(Cell { character: ' ', origin: head.end });
        let rest = tail.row.cells.iter().skip_while(|cell| !is_cut && cell.character.is_whitespace());
        let whole = Row { cells: head.cells.iter().chain(&space).chain(rest).copied().collect(), end: tail.row.end };
        reader.passes(&tidy(&whole, Dialect::default()).row.text()).then_some(whole)
    })
}

fn continues(head: &Tidy, tail: &Tail, is_cut: bool, reader: &Proofreader) -> bool {
    let skeleton = head.skeleton();
    let code = skeleton.trim_end();
    let is_comment = head.zones.last() == Some(&Zone::Comment);
    if shape::split_number(tail.text).is_some() {
        return !head.is_open && !is_comment && wants_number(code);
    }
    let is_go = tail.text.split(' ').next().is_some_and(|word| word.eq_ignore_ascii_case("GO"));
    if is_go || shape::is_ruler(tail.text) {
        return false;
    }
    if is_comment || head.is_open {
        return is_cut || (head.is_open && tail.text.matches('"').count() % 2 == 1);
    }
    let is_unfinished = code.ends_with(['+', '-', '*', '/', '^', '=', '(']) || !reader.passes(&head.row.text());
    if shape::is_command(tail.text, reader) {
        return is_unfinished || is_cut || code.ends_with(';');
    }
    let is_piece = shape::is_like_code(tail.text) || !tail.text.trim_end().contains(' ');
    let wants_more = is_unfinished || is_cut || code.ends_with(',') || ends_with_word(code, &["T", "TYPE", "A", "ASK"]);
    tail.text.starts_with([',', ';', '"', '!', ')', '%', '+', '/', '^'])
        || (is_piece && wants_more)
        || (tail.text.starts_with(|c: char| c.is_ascii_digit()) && wants_number(code))
}

fn wants_number(code: &str) -> bool {
    let last_command = code.rsplit(';').next().unwrap_or(code).trim_start();
    code.ends_with([',', '+', '-', '*', '/', '^', '=', '(', '%'])
        || (last_command.starts_with(['I', 'i']) && code.ends_with(')'))
        || ends_with_word(code, &["G", "GOTO", "D", "DO"])
}

fn ends_with_word(code: &str, words: &[&str]) -> bool {
    let last_command = code.rsplit(';').next().unwrap_or(code).trim_start();
    words.iter().any(|word| word.eq_ignore_ascii_case(last_command))
}
