//! What a tidied line looks like: a numbered line, a heading, a command or prose.

use super::proofreader::Proofreader;
use super::row::Row;
use super::tidy::tidy;
use crate::Dialect;

const COMMAND_WORDS: &[&str] = &[
    "ASK", "DO", "ERASE", "FOR", "GOTO", "IF", "LIBRARY", "MODIFY", "OPEN", "OPERATE", "OUTPUT", "QUIT", "RETURN",
    "SET", "TYPE", "WRITE", "XECUTE",
];
const FILE_WORDS: &[&str] =
    &["CALL", "CLOSE", "DELETE", "EXIT", "GET", "GOSUB", "INPUT", "LIST", "OUTPUT", "RESTORE", "RUN", "SAVE"];

/// Splits `2.10 text` after its number. A date or a version such as `1.2.3` has none.
pub fn split_number(line: &str) -> Option<(&str, &str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let step = line.strip_prefix(is_digit)?.trim_start_matches(is_digit).strip_prefix('.')?;
    let text = step.strip_prefix(is_digit)?.trim_start_matches(is_digit);
    let goes_on = text.strip_prefix('.').is_some_and(|rest| rest.starts_with(is_digit));
    (!goes_on).then(|| line.split_at(line.len() - text.len()))
}

/// Whether a number with this after it may be a value and no line: `1.2,1.3` can end an IF, but `1.2 T X` cannot.
pub fn may_follow_value(text: &str) -> bool {
    text.is_empty() || text.starts_with([',', ';', ')', '+', '-', '*', '/'])
}

/// The number meant by one such as `O1.1O`, `1,10` or `01. 10`, and how many characters that one has.
pub fn misread_number(line: &str, reader: &Proofreader) -> Option<(String, usize)> {
    let digit = |c: char| match c {
        '0'..='9' => Some(c),
        'O' | 'o' => Some('0'),
        'l' | 'I' | '|' => Some('1'),
        _ => None,
    };
    let digits = |text: &str| text.chars().map_while(digit).collect::<String>();
    let group = digits(line);
    let after_point = line[group.len()..].trim_start_matches(' ').strip_prefix(['.', ','])?.trim_start_matches(' ');
    let step = digits(after_point);
    let (written, text) = line.split_at(line.len() - after_point.len() + step.len());
    let number = group.clone() + "." + &step;
    let is_whole = (1..=3).contains(&group.len()) && (1..=2).contains(&step.len()) && text.starts_with(' ');
    (is_whole && number != written && is_program_text(text, reader)).then_some((number, written.len()))
}

/// The length of a first word that has a digit and stands where a line number would, before program text.
pub fn broken_number(line: &str, reader: &Proofreader) -> Option<usize> {
    let (word, text) = line.split_once(' ')?;
    let is_short = word.chars().count() <= 8 && !word.contains(['"', '=', ';', '(']);
    // After a year or a count, a word that starts with C is more likely prose than a comment.
    let is_code = || is_command(text, reader) || (word.contains('.') && is_program_text(text, reader));
    (is_short && word.contains(|c: char| c.is_ascii_digit()) && is_code()).then_some(word.chars().count())
}

/// The dialect whose WRITE starts a listing with this line.
pub fn heading(line: &str) -> Option<Dialect> {
    let rest = line.strip_prefix(['C', 'c'])?.strip_prefix(['-', ':'])?.trim_start().to_uppercase();
    if rest.starts_with("ФОКАЛ") {
        return Some(Dialect::Bk);
    }
    let (system, version) = rest.split_once("FOCAL")?;
    match version.trim_start_matches([' ', '\t', ',', '.']) {
        _ if system.starts_with("PS/8") => Some(Dialect::Focal71),
        version if version.starts_with("1968") => Some(Dialect::Focal68),
        version if version.starts_with("1969") => Some(Dialect::Focal69),
        version if version.starts_with('V') && version.contains('(') => Some(Dialect::Focal10),
        _ => None,
    }
}

fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches([' ', '\t', '?']);
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    (word, rest.trim_matches([' ', '\t', '?']))
}

fn abbreviates(word: &str, known: &[&str]) -> bool {
    !word.is_empty() && known.iter().any(|known| known.get(..word.len()).is_some_and(|k| k.eq_ignore_ascii_case(word)))
}

/// Whether the text after a line number is a comment or sound commands.
pub fn is_program_text(text: &str, reader: &Proofreader) -> bool {
    let (word, _) = split_word(text);
    abbreviates(word, &["COMMENT", "CONTINUE"]) || (abbreviates(word, COMMAND_WORDS) && reader.passes(text))
}

fn skeleton(text: &str) -> String {
    tidy(&Row::new(text, 0), Dialect::default()).skeleton()
}

/// Whether a line with no number is plainly a command.
///
/// Parsing alone cannot tell: `A game of chance` is a sound ASK, and `Do it` a computed DO.
pub fn is_command(line: &str, reader: &Proofreader) -> bool {
    if !abbreviates(split_word(line).0, COMMAND_WORDS) {
        return false;
    }
    let skeleton = skeleton(line);
    let (word, arguments) = split_word(skeleton.split(';').next().unwrap_or_default());
    let is_title_case = word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
    let (next_word, after_next) = split_word(arguments);
    let is_line = |text: &str| text.chars().all(|c| c.is_ascii_digit() || ".,".contains(c));
    let is_plain = match word.chars().next().map(|letter| letter.to_ascii_uppercase()) {
        Some('S' | 'F') => arguments.contains('='),
        Some('G' | 'D' | 'W' | 'E' | 'M') => {
            is_line(arguments) || (abbreviates(next_word, &["ALL", "TO", "TEXT"]) && is_line(after_next))
        }
        Some('Q' | 'R') => arguments.is_empty(),
        Some('T' | 'A') => !is_title_case && are_items(word, arguments),
        Some('I') => !is_title_case && !has_prose(arguments) && arguments.contains(['.', '=', ';']),
        Some('X') => arguments.contains('('),
        _ => !is_title_case && abbreviates(next_word, FILE_WORDS) && !has_prose(after_next),
    };
    is_plain && reader.passes(line)
}

/// Whether what follows TYPE or ASK is more like items than like the rest of a sentence.
fn are_items(command: &str, items: &str) -> bool {
    let changes_case = command.starts_with(char::is_uppercase) && items.contains(char::is_lowercase);
    let mut words = items.split(|c: char| !c.is_alphabetic());
    let has_only_names = words.all(|word| word.len() <= 2 || word.starts_with(['F', 'f']) && items.contains('('));
    !items.is_empty() && !changes_case && !has_prose(items) && (has_only_names || items.contains(['"', '%']))
}

/// Whether two words stand side by side, the first too long to be a command's letter.
fn has_prose(skeleton: &str) -> bool {
    let words: Vec<_> = skeleton.split_whitespace().collect();
    words.windows(2).any(|pair| {
        let last = pair[0].rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        last.len() > 1 && !abbreviates(last, COMMAND_WORDS) && pair[1].starts_with(char::is_alphabetic)
    })
}

/// Whether a line that is neither numbered nor a command could still be a piece of a program.
pub fn is_like_code(line: &str) -> bool {
    let has_substance = line.contains(|c: char| c.is_alphanumeric() || "\"!".contains(c));
    let has_signs =
        line.contains(['=', ';', '^']) || ["\"!", "\",", ",!", ",\""].iter().any(|mark| line.contains(mark));
    has_substance && has_signs && !line.contains("==") && !line.contains("://") && !has_prose(&skeleton(line))
}

/// Whether the line is a Markdown fence, or a rule such as `=====`.
pub fn is_ruler(line: &str) -> bool {
    let is_rule = line.trim().len() >= 3 && line.chars().all(|c| "=-_*#.+ ─═—".contains(c));
    is_rule || line.starts_with("```") || line.starts_with("~~~")
}

/// Whether the line is a comment with no number, such as `C BY ANN`.
pub fn is_comment(line: &str) -> bool {
    abbreviates(split_word(line).0, &["COMMENT"])
}

/// The first letter of a command, as a capital.
pub fn letter(command: &str) -> Option<char> {
    split_word(command).0.chars().next().map(|letter| letter.to_ascii_uppercase())
}

/// Whether a command starts the program, or a part of it.
pub fn is_run(command: &str) -> bool {
    matches!(letter(command), Some('G' | 'D'))
}
