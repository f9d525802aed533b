//! What the dialects' grammars choose differently, as data.

use crate::function::{self, Meaning, Names};
use crate::{Dialect, MistakeKind};

/// The choices of one dialect.
#[derive(Debug)]
pub(crate) struct Grammar {
    pub family: Family,
    /// Each command, by its first letter.
    pub commands: &'static [(char, Command)],
    pub functions: Names,
    pub function_key: fn(&str) -> u64,
    pub line_numbers: Numbering,
    pub folds_case: bool,
    /// Whether a `0` is skipped wherever a space is, before an operand or an operator.
    pub skips_zeros: bool,
    /// Whether every character that ends no word counts as a digit, or only letters do.
    pub any_digit: bool,
    /// Whether an expression simply ends where an operator is missing.
    pub operator_is_optional: bool,
    /// Whether every character beyond ASCII is a delimiter, and delimiters are skipped between commands and items.
    pub skips_delimiters: bool,
    /// Whether every finished expression is normalised, as a bracketed one is.
    pub normalises_results: bool,
    /// Whether `+ - *` can fail, so that the trace must be up to date before each.
    pub all_operators_fault: bool,
    pub most_subscripts: usize,
    /// Whether IF takes only `(`, and any character for its `)`.
    pub round_if: bool,
    /// Whether TYPE and ASK have the `:` item.
    pub tabs: bool,
    /// Whether the character after a closing quote goes unseen by the trace.
    pub quote_hides_next: bool,
    /// Whether MODIFY and ERASE of text also forget the variables.
    pub editing_erases_variables: bool,
    /// Whether WRITE and a bare ERASE end the line.
    pub listing_ends_line: bool,
    /// The mistake in `FOR v=a,limit` with nothing after it.
    pub bodiless_loop: MistakeKind,
}

/// Which of the two scanners reads the dialect.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// FOCAL-69 and its descendants, where words run to a delimiter.
    Classic,
    /// FOCAL-10, which has tokens.
    Ten,
}

/// How a line number is written.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Numbering {
    /// Groups 0 to 15, read with FOCAL-68's digits.
    Early,
    /// Groups 1 to 31.
    Literal,
    /// Groups 1 to 31, and any expression as a target.
    Expression,
    /// A number or one variable, made into a key in 256ths.
    Key,
    /// Groups 1 to 99.
    Ten,
}

/// A command of the classic family.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Command {
    Ask,
    Comment,
    Do,
    Erase,
    /// The BK's ERASE, which also has ERASE TEXT.
    EraseOrText,
    Goto,
    Help,
    If,
    Kill,
    Modify,
    Pass,
    Quit,
    Return,
    Set,
    Type,
    Vacant,
    Write,
    Execute,
    SwitchReader,
    Open,
    HostLibrary,
    DiskLibrary,
    TapeLibrary,
    Unavailable,
}

const EVERYWHERE: &[(char, Command)] = &[
    ('A', Command::Ask),
    ('C', Command::Comment),
    ('D', Command::Do),
    ('E', Command::Erase),
    ('F', Command::Set),
    ('G', Command::Goto),
    ('I', Command::If),
    ('M', Command::Modify),
    ('Q', Command::Quit),
    ('R', Command::Return),
    ('S', Command::Set),
    ('T', Command::Type),
    ('W', Command::Write),
];

const FOCAL69: Grammar = Grammar {
    family: Family::Classic,
    commands: &[('L', Command::HostLibrary), ('*', Command::SwitchReader)],
    functions: function::FOCAL69,
    function_key: |name| name.chars().skip(1).fold(0, |hash, c| (2 * hash + (c as u64 | 128)) % 4096),
    line_numbers: Numbering::Literal,
    folds_case: true,
    skips_zeros: false,
    any_digit: false,
    operator_is_optional: false,
    skips_delimiters: false,
    normalises_results: false,
    all_operators_fault: false,
    most_subscripts: 1,
    round_if: false,
    tabs: false,
    quote_hides_next: true,
    editing_erases_variables: true,
    listing_ends_line: true,
    bodiless_loop: MistakeKind::LoopWithoutBody,
};

const FOCAL68: Grammar = Grammar {
    commands: &[('L', Command::Unavailable), ('*', Command::Quit)],
    functions: function::FOCAL68,
    line_numbers: Numbering::Early,
    skips_zeros: true,
    any_digit: true,
    round_if: true,
    ..FOCAL69
};

const FOCAL71: Grammar = Grammar {
    commands: &[('L', Command::DiskLibrary), ('O', Command::Open)],
    functions: function::FOCAL71,
    line_numbers: Numbering::Expression,
    operator_is_optional: true,
    tabs: true,
    editing_erases_variables: false,
    ..FOCAL69
};

const BK: Grammar = Grammar {
    commands: &[
        ('E', Command::EraseOrText),
        ('H', Command::Help),
        ('K', Command::Kill),
        ('L', Command::TapeLibrary),
        ('P', Command::Pass),
        ('V', Command::Vacant),
        ('X', Command::Execute),
    ],
    functions: function::BK,
    function_key: |name| name.chars().fold(0, |hash, c| ((hash << 2 | hash >> 15) + c as u64) & 0xffff),
    line_numbers: Numbering::Key,
    folds_case: false,
    any_digit: true,
    skips_delimiters: true,
    normalises_results: true,
    all_operators_fault: true,
    most_subscripts: 2,
    quote_hides_next: false,
    editing_erases_variables: false,
    listing_ends_line: false,
    bodiless_loop: MistakeKind::BadLoopEnd,
    ..FOCAL69
};

const FOCAL10: Grammar = Grammar {
    family: Family::Ten,
    commands: &[],
    functions: function::FOCAL10,
    function_key: |name| name.bytes().take(6).fold(0, |key, byte| key << 8 | u64::from(byte)),
    line_numbers: Numbering::Ten,
    all_operators_fault: true,
    most_subscripts: usize::MAX,
    quote_hides_next: false,
    ..FOCAL69
};

impl Grammar {
    pub fn of(dialect: Dialect) -> &'static Self {
        match dialect {
            Dialect::Focal68 => &FOCAL68,
            Dialect::Focal69 | Dialect::Focal69FourWord => &FOCAL69,
            Dialect::Focal71 => &FOCAL71,
            Dialect::Focal10 => &FOCAL10,
            Dialect::Bk => &BK,
        }
    }

    pub fn command(&self, letter: char) -> Option<Command> {
        self.commands.iter().chain(EVERYWHERE).find(|(initial, _)| *initial == letter).map(|&(_, command)| command)
    }

    /// The originals keep only a key of each name, so some misspellings find a function too.
    pub fn function(&self, name: &str) -> Option<&'static (&'static str, Meaning)> {
        let key = (self.function_key)(name);
        function::EVERYWHERE.iter().chain(self.functions).find(|(known, _)| (self.function_key)(known) == key)
    }

    /// Whether a typed line that starts with `c` is to be stored.
    pub fn starts_line_number(&self, c: char) -> bool {
        c.is_ascii_digit() || (c == '.' && !matches!(self.line_numbers, Numbering::Early | Numbering::Key))
    }

    /// Whether `c` ends a word.
    pub fn is_delimiter(&self, c: char) -> bool {
        " +-/*^([<)]>,;=".contains(c) || (self.skips_delimiters && !c.is_ascii())
    }

    /// Whether `c` ends an expression.
    pub fn is_ender(&self, c: char) -> bool {
        ")]>,;=".contains(c) || (self.skips_delimiters && !c.is_ascii())
    }

    /// Whether `c` can stand in a run of digits.
    pub fn is_digit(&self, c: char) -> bool {
        c != 'E' && if self.any_digit { c != '.' && !self.is_delimiter(c) } else { c.is_ascii_alphanumeric() }
    }
}
