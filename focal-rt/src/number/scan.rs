//! Taking the parts of a number from the front of its text.

/// Takes `character`, if it comes next.
pub fn take(rest: &mut &[u8], character: u8) -> bool {
    rest.strip_prefix(&[character]).map(|after| *rest = after).is_some()
}

/// Takes an optional sign, and says whether it was a minus.
pub fn take_sign(rest: &mut &[u8]) -> bool {
    !take(rest, b'+') && take(rest, b'-')
}

/// Takes the longest run of wanted characters.
pub fn take_while<'a>(rest: &mut &'a [u8], wanted: impl Fn(u8) -> bool) -> &'a [u8] {
    let run;
    (run, *rest) = rest.split_at(rest.iter().take_while(|&&character| wanted(character)).count());
    run
}
