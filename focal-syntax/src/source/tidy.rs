//! Undoing what editors and keyboards did to a line, outside its strings and comments.

use super::bk_code;
use super::characters::{is_cyrillic, is_invisible, is_quote, latin_twin, plain_mark};
use super::row::{Cell, Row};
use crate::Dialect;
use std::ops::Range;

const QUOTES: &str = "read typographic quotes as plain ones";
const SPACES: &str = "read typographic spaces as plain ones";
const MARKS: &str = "read typographic signs as their plain forms, such as `-`, `*` and `^`";
const TWINS: &str = "read Cyrillic letters outside strings and comments as the Latin ones they look like";
const INVISIBLE: &str = "dropped invisible characters outside strings and comments";
const LEADER: &str = "dropped `@`, as the original does, even in strings";

/// What a character is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Zone {
    /// The letter that picks a command.
    Command,
    /// Any other code, with the quotes that close strings.
    Code,
    /// A string, with its opening quote.
    Quoted,
    /// A comment, after its first letter.
    Comment,
    /// Written as an escape, and so meant exactly.
    Escaped,
}

/// A tidied line.
pub struct Tidy {
    pub row: Row,
    /// The zone of each character.
    pub zones: Vec<Zone>,
    /// Each kind of change that was made, and the first place.
    pub changes: Vec<(&'static str, Range<usize>)>,
    /// Whether the line ends inside a string.
    pub is_open: bool,
}

impl Tidy {
    /// The characters in some zones.
    pub fn within(&self, zones: &[Zone]) -> impl Iterator<Item = Cell> {
        self.row.cells.iter().zip(&self.zones).filter(|(_, zone)| zones.contains(zone)).map(|(cell, _)| *cell)
    }

    /// The commands alone: strings are emptied, and a comment is cut to its first letter.
    pub fn skeleton(&self) -> String {
        let cells = self.row.cells.iter().zip(&self.zones);
        let kept = cells.filter(|(cell, zone)| match zone {
            Zone::Quoted => cell.character == '"',
            zone => **zone != Zone::Comment,
        });
        kept.map(|(cell, _)| cell.character).collect()
    }

    /// Puts code into capitals.
    pub fn fold_case(&mut self) {
        for (cell, zone) in self.row.cells.iter_mut().zip(&self.zones) {
            if matches!(zone, Zone::Command | Zone::Code) {
                cell.character.make_ascii_uppercase();
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    BeforeCommand,
    /// In a command with this first letter, after so many gaps between words.
    Command(char, usize),
    /// In a string with this opening quote, and whether a typographic quotation is open inside it.
    Quoted(char, bool),
    Comment,
}

struct Tidier<'a> {
    cells: &'a [Cell],
    dialect: Dialect,
    state: State,
    /// How many quotes of any kind lie ahead.
    quotes_left: usize,
    /// The column after the latest run of Cyrillic letters and spaces.
    phrase_end: usize,
    /// Whether that run has a letter that no Latin one looks like.
    is_russian: bool,
    tidy: Tidy,
}

/// Tidies a line, which may start with a prompt and a number.
pub fn tidy(row: &Row, dialect: Dialect) -> Tidy {
    let cells = &row.cells[..];
    let tidy = Tidy {
        row: Row { cells: Vec::with_capacity(cells.len()), end: row.end },
        zones: Vec::with_capacity(cells.len()),
        changes: Vec::new(),
        is_open: false,
    };
    let quotes_left = cells.iter().filter(|cell| is_quote(cell.character)).count();
    let mut tidier =
        Tidier { cells, dialect, state: State::BeforeCommand, quotes_left, phrase_end: 0, is_russian: false, tidy };
    let mut column = 0;
    while column < cells.len() {
        column += tidier.read(column);
    }
    Tidy { is_open: matches!(tidier.state, State::Quoted(..)), ..tidier.tidy }
}

impl Tidier<'_> {
    fn from(&self, column: usize) -> impl Iterator<Item = char> {
        self.cells[column..].iter().map(|cell| cell.character)
    }

    /// Deals with the character or escape at `column`, and gives its length.
    fn read(&mut self, column: usize) -> usize {
        let Cell { character, origin } = self.cells[column];
        if let Some(length) = self.colour_code(column) {
            self.record(INVISIBLE, column);
            return length;
        }
        let escape = if self.dialect == Dialect::Bk { bk_code::escape(self.from(column)) } else { None };
        let (kept, length) = match escape {
            Some((character, length)) => (Some(character), length),
            None => (self.plain(column), 1),
        };
        self.quotes_left -= usize::from(is_quote(character));
        if let Some(kept) = kept {
            let zone = self.advance(kept, character);
            self.tidy.row.cells.push(Cell { character: kept, origin });
            self.tidy.zones.push(if escape.is_some() { Zone::Escaped } else { zone });
        }
        length
    }

    /// What the character at `column` stands for, if anything.
    fn plain(&mut self, column: usize) -> Option<char> {
        let character = self.cells[column].character;
        let (change, replacement) = match (self.state, character) {
            (_, '@') if self.dialect != Dialect::Focal10 => (LEADER, None),
            (State::Quoted(opening, nested), _) if character != '"' && self.closes(column, opening, nested) => {
                (QUOTES, Some('"'))
            }
            (State::Quoted(..) | State::Comment, _) | (_, ' '..='~') => return Some(character),
            (_, '\t') => return Some(if self.dialect == Dialect::Focal10 { '\t' } else { ' ' }),
            _ if is_invisible(character) => (INVISIBLE, None),
            _ if is_cyrillic(character) => match self.twin(column) {
                Some(latin) => (TWINS, Some(latin)),
                None => return Some(character),
            },
            _ => match plain_mark(character) {
                Some('"') => (QUOTES, Some('"')),
                Some(' ') => (SPACES, Some(' ')),
                Some(mark) => (MARKS, Some(mark)),
                None => return Some(character),
            },
        };
        self.record(change, column);
        replacement
    }

    fn record(&mut self, change: &'static str, column: usize) {
        let Cell { character, origin } = self.cells[column];
        if self.tidy.changes.iter().all(|(known, _)| *known != change) {
            self.tidy.changes.push((change, origin..origin + character.len_utf8()));
        }
    }

    /// The length of a terminal's colour code, which a captured session may hold.
    fn colour_code(&self, column: usize) -> Option<usize> {
        if matches!(self.state, State::Quoted(..)) || !self.from(column).take(2).eq(['\x1b', '[']) {
            return None;
        }
        let digits = self.from(column + 2).take_while(|&c| c.is_ascii_digit() || c == ';').count();
        (self.from(column + 2 + digits).next() == Some('m')).then_some(digits + 3)
    }

    /// Whether a typographic quote ends the string that `opening` began.
    fn closes(&self, column: usize, opening: char, nested: bool) -> bool {
        let character = self.cells[column].character;
        let is_angled = |c: char| "«»".contains(c);
        match opening {
            _ if !is_quote(character) => false,
            // Some editors curl only one of a pair. Otherwise it is the user's own.
            '"' | '\'' => {
                let next = self.from(column + 1).find(|&c| c != ' ');
                character == '”' && !nested && self.quotes_left % 2 == 1 && next.is_none_or(|c| ",;!#".contains(c))
            }
            // An editor picks a quote's direction by the space before it, so either direction may close.
            _ => is_angled(opening) == is_angled(character),
        }
    }

    /// The Latin letter that the Cyrillic one at `column` stands for, unless it is part of a Russian phrase.
    fn twin(&mut self, column: usize) -> Option<char> {
        if column >= self.phrase_end {
            let phrase = || self.from(column).take_while(|&c| is_cyrillic(c) || c == ' ');
            let (length, is_russian) = (phrase().count(), phrase().any(|c| c != ' ' && latin_twin(c).is_none()));
            (self.phrase_end, self.is_russian) = (column + length, is_russian);
        }
        let is_beside = |at: usize| self.cells.get(at).is_some_and(|cell| is_cyrillic(cell.character));
        let stands_alone = !is_beside(column.wrapping_sub(1)) && !is_beside(column + 1);
        let starts_phrase =
            !matches!(&self.tidy.row.cells[..], [.., word, gap] if is_cyrillic(word.character) && gap.character == ' ');
        let is_code = match self.state {
            // The BK's file names may be Russian.
            State::Command('L', 2..) if self.dialect == Dialect::Bk => false,
            State::BeforeCommand | State::Command('L', _) if stands_alone && starts_phrase => true,
            _ => !self.is_russian,
        };
        latin_twin(self.cells[column].character).filter(|_| is_code)
    }

    /// Moves past `kept`, which was written as `written`, and gives its zone.
    fn advance(&mut self, kept: char, written: char) -> Zone {
        let follows_space = self.tidy.row.cells.last().is_some_and(|cell| cell.character == ' ');
        let letter = kept.to_ascii_uppercase();
        let zone;
        (self.state, zone) = match (self.state, kept) {
            (State::Comment, _) => (State::Comment, Zone::Comment),
            (State::Quoted(..), '"') => (State::Command('T', 0), Zone::Code),
            (State::Quoted(opening, nested), _) => {
                (State::Quoted(opening, "“„".contains(kept) || (nested && kept != '”')), Zone::Quoted)
            }
            (_, '"') => (State::Quoted(if is_quote(written) { written } else { '"' }, false), Zone::Quoted),
            (_, '\'') if self.dialect == Dialect::Focal10 => (State::Quoted('\'', false), Zone::Quoted),
            (_, ';') => (State::BeforeCommand, Zone::Code),
            (State::BeforeCommand, 'C' | 'c') => (State::Comment, Zone::Command),
            (State::BeforeCommand, _) if kept.is_ascii_alphabetic() => (State::Command(letter, 0), Zone::Command),
            (State::Command(letter, gaps), ' ') if !follows_space => (State::Command(letter, gaps + 1), Zone::Code),
            (state, _) => (state, Zone::Code),
        };
        zone
    }
}
