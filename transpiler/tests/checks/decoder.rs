//! The decoder gives spans that can be quoted, and a listing that is the same program.

use super::Input;
use focal_syntax::{LineNumber, Source, decode, decode_commands, decode_library};
use std::collections::BTreeMap;

pub fn decoder(input: Input) {
    let source = decode(input.file, input.dialect);
    assert_quotable(&source);
    if !source.is_refused() && (source.tape_end.is_some() || is_verbatim(&source)) {
        assert_listing_is_faithful(&source);
    }
    let as_loaded = if input.switch(1) { decode_commands } else { decode_library };
    assert_quotable(&as_loaded(input.file, source.dialect));
}

/// Tidying guesses from a character's neighbours, so a line that it has changed may change again.
fn is_verbatim(source: &Source) -> bool {
    source.lines.iter().all(|line| source.text[line.locate(&(0..usize::MAX))] == line.text)
}

pub(super) fn assert_quotable(source: &Source) {
    let of_characters = source
        .lines
        .iter()
        .flat_map(|line| (0..=line.text.chars().count()).map(|column| line.locate(&(column..column + 1))));
    for span in source.diagnostics.iter().filter_map(|diagnostic| diagnostic.span.clone()).chain(of_characters) {
        assert!(source.text.get(span.clone()).is_some(), "{span:?} is no part of {:?}", source.text);
    }
}

pub(super) fn assert_listing_is_faithful(source: &Source) {
    let listing = source.listing();
    let again = decode(listing.as_bytes(), Some(source.dialect));
    assert!(!again.is_refused(), "{listing:?} is refused: {:?}", again.diagnostics);
    // Spaces at the end of a text file's line are kept or not by the habits of the whole file.
    let is_spare = |c: char| source.tape_end.is_none() && c.is_whitespace();
    let lines = |source| stored(source).into_iter().map(|(number, text)| (number, text.trim_end_matches(is_spare)));
    assert_eq!(Vec::from_iter(lines(&again)), Vec::from_iter(lines(source)), "the lines of {listing:?} differ");
    assert_eq!(commands(&again), commands(source), "the commands of {listing:?} differ");
}

pub(super) fn stored(source: &Source) -> BTreeMap<LineNumber, &str> {
    source.lines.iter().filter_map(|line| Some((line.number?, line.text.as_str()))).collect()
}

/// An ERASE that has come to stand first is left out as needless.
fn commands(source: &Source) -> Vec<&str> {
    source.commands().map(|command| command.text.trim()).skip_while(|text| text.starts_with(['E', 'e'])).collect()
}
