//! A tape image is refused, or else survives both listing and saving.

use super::Input;
use super::decoder::{assert_listing_is_faithful, assert_quotable, stored};
use focal_syntax::{decode, tape_image};

const LOAD_ADDRESS: u16 = 0o1752;
const LINE_END: u8 = 142;

pub fn tape(input: Input) {
    let image = if input.switch(1) { linked(input.file) } else { input.file.to_vec() };
    let source = decode(&image, input.dialect);
    assert_quotable(&source);
    if source.tape_end.is_some() {
        assert_listing_is_faithful(&source);
        let lines: Vec<_> = stored(&source).into_iter().collect();
        let saved = decode(&tape_image(&lines), input.dialect);
        assert_eq!(stored(&saved), stored(&source), "saving changes the lines");
    }
}

/// An image with sound links and keys around any text, since a mutation that moves a line breaks the links.
fn linked(text: &[u8]) -> Vec<u8> {
    let lines: Vec<_> = [&b"C"[..]].into_iter().chain(text.split(|&code| code == b'\n').take(200)).collect();
    let mut memory = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let after_link = usize::from(LOAD_ADDRESS) + memory.len() + 2;
        let link = if index + 1 == lines.len() { after_link.wrapping_neg() } else { line.len() + 3 };
        let key = if index == 0 { 0 } else { 256 + index };
        memory.extend([link, key].into_iter().flat_map(|word| (word as u16).to_le_bytes()));
        memory.extend(line.iter().chain(&[LINE_END]));
    }
    [&LOAD_ADDRESS.to_le_bytes()[..], &(memory.len() as u16).to_le_bytes(), &memory].concat()
}
