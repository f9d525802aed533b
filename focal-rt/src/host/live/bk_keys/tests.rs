use std::iter;
use std::sync::Arc;

use super::*;

fn after(keys: impl IntoIterator<Item = Key>) -> BkKeys {
    let queue = KeyQueue::new(Arc::default());
    queue.strike(keys);
    queue.end();
    BkKeys::new(queue)
}

fn read_all(keys: &BkKeys) -> String {
    iter::from_fn(|| keys.next().unwrap()).collect()
}

#[test]
fn editing_keys_have_the_bks_codes() {
    let keys = after([Key::Left, Key::Right, Key::Up, Key::Down, Key::Backspace, Key::Char('\n')]);
    assert_eq!(read_all(&keys), "\x08\x19\x1a\x1b\x18\n");
    assert_eq!(read_all(&after([Key::F4, Key::Home, Key::PageUp, Key::PageDown, Key::End])), "\x12\x1c\x1d\x1e\x1f");
}

#[test]
fn letters_are_latin_capitals_until_switched() {
    let [l, f, yo, euro] = ['l', 'f', 'ё', '€'].map(Key::Char);
    assert_eq!(read_all(&after([l, yo, euro, Key::F2, l, Key::F3, f, Key::F2, f])), "LЕДаf");
    assert_eq!(LATIN_PLACES.len(), RUSSIAN_PLACES.chars().count());
}

#[test]
fn polling_keeps_only_the_newest_key() {
    let mut keys = after([Key::Left, Key::Left, Key::Up]);
    assert!(keys.is_waiting() && keys.is_held());
    assert_eq!(read_all(&keys), "\x1a");
    assert_eq!((keys.last_code(), keys.is_waiting()), (26, false));
}
