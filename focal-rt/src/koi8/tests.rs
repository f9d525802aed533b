use super::{from_char, to_char};

#[test]
fn every_code_has_a_character_of_its_own() {
    for code in 0..=u8::MAX {
        assert_eq!(from_char(to_char(code)), Some(code));
    }
}

#[test]
fn letters_are_those_of_koi8_r() {
    assert_eq!([0xE6, 0xCF, 0xCB, 0xC1, 0xCC].map(to_char), ['Ф', 'о', 'к', 'а', 'л']);
}

#[test]
fn other_characters_have_no_code() {
    assert_eq!(['Ё', 'é', '\u{a0}', '€'].map(from_char), [None; 4]);
}
