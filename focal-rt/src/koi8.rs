//! The BK-0010's character set: ASCII, its own pseudo-graphics, and KOI8-R's letters.

const FIRST_UPPER: u8 = 160;

/// Codes 160 to 255.
#[rustfmt::skip]
const UPPER: [char; 96] = [
    'π', '┴', '♥', '┐', '╡', '├', '└', '═', '╤', '♠', '┌', '┬', '╨', '↓', '┼', '║',
    '┤', '←', '╬', '↑', '♣', '─', '╫', '│', '♦', '┘', '╪', '╥', '╧', '╞', '→', '▓',
    'ю', 'а', 'б', 'ц', 'д', 'е', 'ф', 'г', 'х', 'и', 'й', 'к', 'л', 'м', 'н', 'о',
    'п', 'я', 'р', 'с', 'т', 'у', 'ж', 'в', 'ь', 'ы', 'з', 'ш', 'э', 'щ', 'ч', 'ъ',
    'Ю', 'А', 'Б', 'Ц', 'Д', 'Е', 'Ф', 'Г', 'Х', 'И', 'Й', 'К', 'Л', 'М', 'Н', 'О',
    'П', 'Я', 'Р', 'С', 'Т', 'У', 'Ж', 'В', 'Ь', 'Ы', 'З', 'Ш', 'Э', 'Щ', 'Ч', 'Ъ',
];

/// The character of `code`. A control code is the code point of the same number.
pub(crate) fn to_char(code: u8) -> char {
    match code.checked_sub(FIRST_UPPER) {
        Some(index) => UPPER[usize::from(index)],
        None => char::from(code),
    }
}

/// The code of `character`, if the BK has it.
pub(crate) fn from_char(character: char) -> Option<u8> {
    match u8::try_from(character) {
        Ok(code) if code < FIRST_UPPER => Some(code),
        _ => (FIRST_UPPER..=u8::MAX).find(|&code| to_char(code) == character),
    }
}

#[cfg(test)]
mod tests;
