//! The words of the language, as chumsky parsers.

use crate::grammar::Grammar;
use chumsky::prelude::*;

/// A parser of one word, over a line's characters.
pub(super) trait Token<'s, T>: Parser<'s, &'s [char], T> + Clone {}

impl<'s, T, P: Parser<'s, &'s [char], T> + Clone> Token<'s, T> for P {}

/// Any number of characters that pass `test`.
pub(super) fn run<'s>(test: impl Fn(char) -> bool + Clone) -> impl Token<'s, String> {
    any().filter(move |&c| test(c)).repeated().collect()
}

fn spelling<'s, T>(token: impl Token<'s, T>) -> impl Token<'s, String> {
    token.to_slice().map(|characters: &[char]| characters.iter().collect())
}

fn digit<'s>() -> impl Token<'s, char> {
    any().filter(char::is_ascii_digit)
}

/// The word of a command, which runs to a space, a comma or a semicolon.
pub(super) fn command_word<'s>() -> impl Token<'s, String> {
    run(|c| !" ,;".contains(c))
}

/// A name in the classic dialects, which runs to a delimiter.
pub(super) fn word<'s>(grammar: &'static Grammar) -> impl Token<'s, String> {
    run(|c| !grammar.is_delimiter(c))
}

/// A name in FOCAL-10.
pub(super) fn identifier<'s>() -> impl Token<'s, String> {
    let letter = any().filter(char::is_ascii_alphabetic);
    spelling(letter.then(run(|c| c.is_ascii_alphanumeric())).then(just('$').or_not()))
}

/// A run of the dialect's digits after an optional sign, as in an exponent or a group number.
pub(super) fn signed_digits<'s>(grammar: &'static Grammar) -> impl Token<'s, String> {
    let spaces = run(|c| c == ' ' && !grammar.any_digit);
    spelling(one_of("+-").or_not().then(spaces).then(run(|c| grammar.is_digit(c))))
}

fn mantissa<'s>(grammar: &'static Grammar) -> impl Token<'s, ()> {
    let digits = run(|c| grammar.is_digit(c));
    digits.clone().then(just('.').then(digits).or_not()).ignored()
}

/// A literal in the classic dialects.
pub(super) fn literal<'s>(grammar: &'static Grammar) -> impl Token<'s, String> {
    spelling(mantissa(grammar).then(just('E').then(signed_digits(grammar)).or_not()))
}

/// A literal in FOCAL-10, whose exponent is another literal. It may be empty.
pub(super) fn tower_literal<'s>(grammar: &'static Grammar) -> impl Token<'s, String> {
    let signed = one_of("+-").or_not().then(mantissa(grammar));
    spelling(signed.clone().then(just('E').then(signed).repeated()))
}

/// Decimal digits, and those after an optional point.
pub(super) fn decimal<'s>() -> impl Token<'s, (String, String)> {
    let digits = run(|c| c.is_ascii_digit());
    digits.clone().then(just('.').ignore_then(digits).or_not().map(Option::unwrap_or_default))
}

/// At most two digits of a step, in hundredths, and how many there were.
pub(super) fn step<'s>() -> impl Token<'s, (u16, usize)> {
    digit().repeated().at_most(2).collect::<String>().map(|digits| {
        let hundredths = digits.bytes().zip([10, 1]).map(|(digit, worth)| u16::from(digit - b'0') * worth).sum();
        (hundredths, digits.len())
    })
}

/// A group and step in FOCAL-10. A group too large for any line stops at 1000.
pub(super) fn group_and_step<'s>() -> impl Token<'s, (u16, u16)> {
    let group = run(|c| c.is_ascii_digit())
        .map(|digits| digits.bytes().fold(0, |group, digit| (group * 10 + u16::from(digit - b'0')).min(1000)));
    group.then(just('.').ignore_then(step()).or_not().map(|step| step.map_or(0, |(hundredths, _)| hundredths)))
}

/// `[device:]name[.extension]`, with the name cut to six characters and the extension to `extension_length`.
pub(super) fn file_name<'s>(extension_length: usize) -> impl Token<'s, (Option<String>, String)> {
    let part = |length: usize| {
        run(|c| c.is_ascii_alphanumeric()).map(move |part| part.chars().take(length).collect::<String>())
    };
    let name = part(6).then(just('.').ignore_then(part(extension_length)).or_not());
    let joined =
        name.map(|(name, extension)| extension.map_or(name.clone(), |extension| format!("{name}.{extension}")));
    part(6).then_ignore(just(':')).or_not().then(joined)
}

/// A comparison of FOCAL-10: whether it holds when the left side is less, equal and greater.
pub(super) fn relation<'s>() -> impl Token<'s, [bool; 3]> {
    let named = |[first, second]: [char; 2], holds: [bool; 3]| just(['.', first, second, '.']).to(holds);
    choice((
        just('=').to([false, true, false]),
        just('#').to([true, false, true]),
        named(['E', 'Q'], [false, true, false]),
        named(['N', 'E'], [true, false, true]),
        named(['L', 'T'], [true, false, false]),
        named(['L', 'E'], [true, true, false]),
        named(['G', 'T'], [false, false, true]),
        named(['G', 'E'], [false, true, true]),
    ))
}
