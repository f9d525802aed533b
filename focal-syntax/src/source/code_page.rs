//! Telling the 8-bit encodings apart, by which reading looks most like FOCAL with Russian or Western text in it.

use super::bk_code;
use super::characters::{latin_twin, plain_mark};

/// The characters from 128 up. Four short tables spare every program that embeds the interpreter a large crate.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ\u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿\
        ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";
const WINDOWS_1251: &str = "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u{fffd}™љ›њќћџ\u{a0}ЎўЈ¤Ґ¦§Ё©Є«¬\u{ad}®Ї°±Ііґµ¶·ё№є»јЅѕї\
        АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя";
const DOS_866: &str = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
        └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\u{a0}";
const KOI8_R: &str = "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\u{a0}⌡°²·÷═║╒ё╓╔╕╖╗╘╙╚╛╜╝╞╟╠╡Ё╢╣╤╥╦╧╨╩╪╫╬©\
        юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ";

/// For each Russian letter from `а` to `я`, those that commonly follow it.
#[rustfmt::skip]
const FOLLOWERS: [&str; 32] = [
    "нтвлемрзскяпчдюбхжг", "орлуеыианщкс", "аоыеилнукствр", "ориалуне", "аеионурвскыял",
    "нтрлдсмкйчзгве", "еанидом", "ановмудиыре", "тнемсячврзкйилгхцда", "нстклд",
    "оаиулрстецв", "еьиоаяуюн", "еаиоыумн", "иоаыентуядс", "врдслмйтгбнкпежзчи",
    "роеиалу", "аоеиуынмтя", "тяоклпиасеувмчыьн", "оеаьсирвныук", "юсдкечмтпргжнлщбв",
    "оиауемрф", "оранси", "иеаыв", "еианкт", "еианлтукь",
    "еиау", "яе", "евйхмсчптшрдлк", "нсзшюткме", "кэтлмф",
    "щтчб", "теювщдмзхнсчл",
];

/// How many bytes beyond ASCII are enough to judge by.
const SAMPLE: usize = 4000;

/// Decodes with the likeliest code page, and gives its name.
pub fn decode(bytes: &[u8]) -> (String, &'static str) {
    let pages: [(&str, Vec<char>); 5] = [
        ("Windows-1252", WINDOWS_1252.chars().collect()),
        ("KOI-8", (128..=255).map(bk_code::character).collect()),
        ("Windows-1251", WINDOWS_1251.chars().collect()),
        ("DOS 866", DOS_866.chars().collect()),
        ("KOI8-R", KOI8_R.chars().collect()),
    ];
    // Of equals, the earliest wins.
    let (name, upper) = pages.iter().min_by_key(|(_, upper)| -score(bytes, upper)).unwrap_or(&pages[0]);
    (bytes.iter().map(|&byte| character(byte, upper)).collect(), name)
}

fn character(byte: u8, upper: &[char]) -> char {
    byte.checked_sub(128).map_or(byte.into(), |index| upper[usize::from(index)])
}

fn score(bytes: &[u8], upper: &[char]) -> i32 {
    let at = |index: usize| bytes.get(index).map_or('\n', |&byte| character(byte, upper));
    let mut quoted = false;
    let scores = bytes.iter().enumerate().filter_map(|(index, &byte)| {
        quoted = !b"\r\n".contains(&byte) && quoted != (byte == b'"');
        (!byte.is_ascii()).then(|| likelihood([at(index.wrapping_sub(1)), at(index), at(index + 1)], quoted))
    });
    scores.take(SAMPLE).sum()
}

/// How well the middle character suits its neighbours.
fn likelihood([before, c, after]: [char; 3], quoted: bool) -> i32 {
    let beside = |test: fn(char) -> bool| test(before) || test(after);
    let beside_latin = beside(|c| c.is_ascii_alphabetic());
    let beside_foreign = beside(|c| !c.is_ascii() && c.is_alphabetic());
    match c {
        'А'..='я' | 'Ё' | 'ё' if beside_latin || !(quoted || beside_foreign) => match latin_twin(c) {
            Some(_) if !quoted => 2 + i32::from(c.is_uppercase()),
            _ => -3,
        },
        'А'..='я' | 'Ё' | 'ё' => russian_likelihood(before, c),
        '\u{90}'..='\u{9f}' if quoted => 0,
        '×' | '÷' if !beside_foreign => 4,
        'À'..='ÿ' if beside_latin && !beside_foreign => 3,
        'À'..='ÿ' => -1,
        '°' | '£' | '©' | '№' | '…' | '±' if !beside_foreign => 2,
        '‘' | '’' if !beside_foreign => 3,
        '“' | '”' | '–' | '—' | '«' | '»' | '\u{a0}' if !beside_foreign && c != before && c != after => 4,
        '“' | '”' | '«' | '»' | '\u{a0}' => 1,
        'π' | '←'..='♦' if beside(|c| c.is_alphabetic() && c != 'π') => -2,
        '─' | '═' if c == before => 4,
        'π' | '←'..='♦' => 1 + i32::from(c == before),
        _ if plain_mark(c).is_some() => 0,
        _ => -4,
    }
}

fn russian_likelihood(before: char, letter: char) -> i32 {
    let small = |c: char| c.to_lowercase().next().map_or(c, |small| if small == 'ё' { 'е' } else { small });
    let is_among = |letters: &str| i32::from(letters.contains(small(letter)));
    let frequency = is_among("оеаинтсрвл") + is_among("оеаинтсрвлкмдпуяыьгзбч");
    match FOLLOWERS.get((small(before) as usize).wrapping_sub('а' as usize)) {
        // KOI-8's capitals are Windows-1251's small letters, and most words in programs start with a capital.
        None => frequency + i32::from(letter.is_uppercase()) - 6 * is_among("ъыьй"),
        Some(_) if before.is_lowercase() && letter.is_uppercase() => -4,
        Some(_) if before == letter => 0,
        Some(followers) => frequency + 4 * is_among(followers) - 2,
    }
}
