use super::Key::*;
use super::*;

fn decode(reads: &[&[u8]]) -> Vec<Key> {
    let mut decoder = Decoder::default();
    reads.iter().flat_map(|bytes| decoder.decode(bytes)).collect()
}

#[test]
fn control_bytes_are_the_teletypes_keys() {
    let keys = [LineFeed, Char('\n'), Backspace, EndOfInput, Char('\x07'), Char('\x1b')];
    assert_eq!(decode(&[b"\n\r\n\x7f\x04\x07\x1b"]), keys);
}

#[test]
fn sequences_are_named_keys_or_nothing() {
    assert_eq!(decode(&[b"\x1b[A\x1bOD\x1b[1;5C\x1b[3~\x1b[24~\x1bOQ\x1b[[C"]), [Up, Left, Right, Delete, F2, F3]);
    assert_eq!(decode(&[b"\x1bOK"]), [Char('\x1b'), Char('O'), Char('K')]);
}

#[test]
fn a_key_may_be_cut_between_reads() {
    assert_eq!(decode(&[b"\xD0", b"\xAF\x1b[", b"1", b"~\xFF"]), [Char('Я'), Home, Char('\u{fffd}')]);
}
