//! BK tape images.

use crate::{assert_refused, listed, programs, stored};
use focal_syntax::{Dialect, LineNumber, decode, tape_image};

fn sample() -> Vec<u8> {
    programs("tests/forms/bk").into_iter().find(|(path, _)| path.ends_with("tape-image.bin")).unwrap().1
}

#[test]
fn a_saved_image_is_the_one_that_the_rom_writes() {
    let source = decode(&sample(), None);
    assert_eq!(tape_image(&Vec::from_iter(stored(&source))), sample());
    assert_eq!(source.tape_end, Some(0o1752 + 102));
    assert_eq!(decode(&sample()[4..], None).tape_end, source.tape_end);
}

#[test]
fn an_image_is_never_tidied_and_its_listing_is_exact() {
    let texts = ["t \"\x0c\r\n\0\x1a\x7f\u{9c}@♥ ", "s a=Т↑2;С ТОМ", " ?T\tX ", "", "2.1 НА ДВОРЕ", "C @ \x07"];
    let lines: Vec<_> = (1..).map(|step| LineNumber::new(1, step)).zip(texts).collect();
    let source = decode(&tape_image(&lines), None);
    assert_eq!(Vec::from_iter(stored(&source)), lines);
    let listing = source.listing();
    assert!(!listing.contains(|c: char| c.is_control() && c != '\n'));
    assert_eq!(Vec::from_iter(stored(&decode(listing.as_bytes(), None))), lines);
}

#[test]
fn every_key_survives_an_image_and_its_listing() {
    for group in [1, 31, 64, 127] {
        let lines: Vec<_> = (1..256).map(|low| (LineNumber::from_bk_key(group << 8 | low), "Q")).collect();
        let listing = listed(tape_image(&lines), None);
        assert_eq!(Vec::from_iter(stored(&decode(listing.as_bytes(), Some(Dialect::Bk)))), lines);
    }
}

#[test]
fn a_program_too_large_for_an_image_is_still_saved() {
    let text = "C".repeat(1000);
    let lines: Vec<_> = (1..100).map(|step| (LineNumber::new(1, step), text.as_str())).collect();
    assert_eq!(Vec::from_iter(stored(&decode(&tape_image(&lines), Some(Dialect::Bk)))), lines);
}

#[test]
fn a_truncated_image_is_refused() {
    let image = sample();
    for length in 2..image.len() - 1 {
        assert_refused(&image[..length], "truncated");
    }
    assert_refused(&image[4..60], "truncated");
}

#[test]
fn links_that_loop_are_refused() {
    let mut image = sample();
    image[26..28].copy_from_slice(&(-24_i16).to_le_bytes());
    assert_refused(image, "loop");
}

#[test]
fn machine_code_is_refused() {
    let code = [0xc0, 0x15, 0x0c, 0x00, 0x0e, 0x88, 0x87, 0x00];
    assert_refused([&[0, 2, 110, 0], &code[..], &sample()[4..]].concat(), "machine code");
    assert_refused([&[0, 2, 8, 0], &code[..]].concat(), "machine code");
}
