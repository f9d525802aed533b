//! The BK's KOI-8, and a spelling for the codes that a text file cannot hold.

const GRAPHICS_AND_LETTERS: &str =
    "π┴♥┐╡├└═╤♠┌┬╨↓┼║┤←╬↑♣─╫│♦┘╪╥╧╞→▓юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ";
const FIRST_GRAPHIC: u8 = 160;

/// The BK has neither bracket, so an escape such as `‹12›` is never program text.
pub const ESCAPE_OPEN: char = '‹';
const ESCAPE_CLOSE: char = '›';

/// The character with this code. Control codes are the code points of the same number.
pub fn character(code: u8) -> char {
    let upper = code.checked_sub(FIRST_GRAPHIC).and_then(|index| GRAPHICS_AND_LETTERS.chars().nth(index.into()));
    upper.unwrap_or(code.into())
}

/// The code of a character, if a program's text can hold it. There, 128 to 143 stand for delimiters.
pub fn code(character: char) -> Option<u8> {
    match u8::try_from(character) {
        Ok(code @ (0..128 | 144..FIRST_GRAPHIC)) => Some(code),
        _ => GRAPHICS_AND_LETTERS.chars().position(|known| known == character).map(|at| FIRST_GRAPHIC + at as u8),
    }
}

/// Writes a character, as an escape if it is a control code or `forced`.
pub fn spell(character: char, forced: bool, to: &mut String) {
    match (forced || character.is_control()).then(|| code(character)).flatten() {
        Some(code) => to.push_str(&format!("{ESCAPE_OPEN}{code}{ESCAPE_CLOSE}")),
        None => to.push(character),
    }
}

/// The character that an escape at the start of `text` stands for, and the length of the escape.
pub fn escape(mut text: impl Iterator<Item = char>) -> Option<(char, usize)> {
    text.next().filter(|&c| c == ESCAPE_OPEN)?;
    let ahead: String = text.take(4).collect();
    let (digits, _) = ahead.split_once(ESCAPE_CLOSE)?;
    Some((character(digits.parse().ok()?), digits.len() + 2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_code_of_program_text_has_its_own_character() {
        assert!((0..128).chain(144..=255).all(|byte| code(character(byte)) == Some(byte)));
    }
}
