//! The decoder gives spans that can be quoted, and a listing that is the same program.

use super::Input;
use focal_syntax::{LineNumber, Source, decode, decode_commands, decode_library};
use std::collections::BTreeMap;

pub fn decoder(input: Input) {
    let source = decode(input.file, input.dialect);
    assert_quotable(&source);
    if !source.is_refused() {
        assert_listing_is_faithful(&source);
    }
    let as_loaded = if input.switch(1) { decode_commands } else { decode_library };
    assert_quotable(&as_loaded(input.file, source.dialect));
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
    assert_eq!(stored(&again), stored(source), "the lines of {listing:?} differ");
    assert_eq!(commands(&again), commands(source), "the commands of {listing:?} differ");
}

pub(super) fn stored(source: &Source) -> BTreeMap<LineNumber, &str> {
    source.lines.iter().filter_map(|line| Some((line.number?, line.text.as_str()))).collect()
}

fn commands(source: &Source) -> Vec<&str> {
    source.commands().map(|command| command.text.trim()).collect()
}
