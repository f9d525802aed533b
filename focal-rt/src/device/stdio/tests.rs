use std::io::Cursor;
use std::iter;

use super::*;

fn keys(bytes: &[u8], ends_last_line: bool) -> String {
    let mut keys = TextKeys::new(Box::new(Cursor::new(bytes.to_vec())), ends_last_line);
    iter::from_fn(|| keys.next_key().unwrap()).collect()
}

#[test]
fn every_line_end_is_one_return() {
    assert_eq!(keys(b"A\r\nB\rC\n\n\r\r\n", true), "A\nB\nC\n\n\n\n");
}

#[test]
fn an_unfinished_last_line_is_ended() {
    assert_eq!(keys(b"21", true), "21\n");
    assert_eq!(keys(b"21", false), "21");
    assert_eq!(keys(b"new\x1b", true), "new\x1b");
    assert_eq!(keys(b"", true), "");
}

#[test]
fn a_byte_order_mark_is_not_a_key() {
    assert_eq!(keys("\u{feff}ДА\n".as_bytes(), true), "ДА\n");
}

#[test]
fn any_bytes_decode_as_the_standard_library_decodes_them() {
    let mut random = fastrand::Rng::with_seed(1);
    let alphabet = b"A\x80\x90\xA0\xC0\xD0\xE0\xE2\xED\xF0\xF4\xFF";
    for _ in 0..2000 {
        let bytes: Vec<u8> = (0..8).map(|_| alphabet[random.usize(..alphabet.len())]).collect();
        assert_eq!(keys(&bytes, false), String::from_utf8_lossy(&bytes));
    }
}
