//! Characters that editors, web pages and Russian keyboards put in place of FOCAL's own.

const CYRILLIC_TWINS: &str = "АВЕКМНОРСТУХІЈЅавекмнорстухіјѕ";
const LATIN_TWINS: &str = "ABEKMHOPCTYXIJSabekmhopctyxijs";

pub fn is_cyrillic(c: char) -> bool {
    ('\u{400}'..='\u{4ff}').contains(&c)
}

/// The Latin letter that a Cyrillic one looks like.
pub fn latin_twin(c: char) -> Option<char> {
    CYRILLIC_TWINS.chars().zip(LATIN_TWINS.chars()).find(|&(twin, _)| twin == c).map(|(_, latin)| latin)
}

/// The ASCII character that a typographic one stands for.
pub fn plain_mark(c: char) -> Option<char> {
    Some(match c {
        '\0'..='\x7f' => return None,
        '“' | '”' | '„' | '‟' | '«' | '»' | '″' | '〝' | '〞' => '"',
        '‘' | '’' | '‚' | '′' => '\'',
        '‐'..='―' | '−' | '﹣' => '-',
        '×' | '∗' | '⋅' | '·' | '∙' | '✕' => '*',
        '÷' | '∕' | '⁄' => '/',
        '↑' | 'ˆ' | '∧' | '⌃' => '^',
        // A Greek question mark.
        '\u{37e}' => ';',
        '！'..='～' => char::from_u32(u32::from(c) - u32::from('！') + u32::from('!'))?,
        _ if c.is_whitespace() && !c.is_control() => ' ',
        _ => return None,
    })
}

pub fn is_quote(c: char) -> bool {
    c == '"' || (!c.is_ascii() && plain_mark(c) == Some('"'))
}

/// Whether `c` shows as nothing: a control code, or a hint about joining, hyphens or direction.
pub fn is_invisible(c: char) -> bool {
    (c.is_control() && c != '\t')
        || matches!(c, '\u{ad}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{fe0f}' | '\u{feff}')
}

/// Whether `c` is NUL or rubout, which only fill a tape.
pub fn is_fill(c: char) -> bool {
    c == '\0' || c == '\x7f'
}
