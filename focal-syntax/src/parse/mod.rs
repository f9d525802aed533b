//! From a line's text to its statements.
//!
//! Chumsky parsers in [`token`] read the words. The grammar above them is recursive descent that never
//! backtracks, because what a mistake means depends on exactly how far the original's scanner had got.

mod classic;
mod operators;
mod scanner;
mod stored;
mod ten;
mod token;

use crate::ast::{Argument, Expr, Span, Statement};
use crate::grammar::{Family, Grammar};
use crate::{Dialect, Mistake, MistakeKind, Trap, TrapKind, limits};
use scanner::Scanner;

pub use stored::numbered_line;

/// How to read a line.
#[derive(Clone, Copy, Debug)]
pub struct Reading<'a> {
    /// The dialect.
    pub dialect: Dialect,
    /// Whether the tree also says what the trace shows.
    pub traced: bool,
    /// The names of the host's own functions, in upper case.
    pub host_functions: &'a [String],
}

impl Reading<'_> {
    /// Without the trace, and with only the dialect's functions.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, traced: false, host_functions: &[] }
    }
}

/// What a line does.
#[derive(Clone, Debug, Default)]
pub struct Parsed {
    /// Its effects, in order.
    pub statements: Vec<Statement>,
    /// What its author may not have meant.
    pub traps: Vec<Trap>,
    /// Whether the scanner can meet a `?` that flips the trace.
    pub flips_trace: bool,
}

/// Parses the text of a line, without its number.
pub fn parse(text: &str, reading: Reading<'_>) -> Parsed {
    let grammar = Grammar::of(reading.dialect);
    let mut parser = Parser::new(Scanner::new(text, grammar), reading);
    let length = parser.scanner.length();
    let outcome = match grammar.family {
        _ if length > limits::LINE_CHARACTERS => {
            Err(Broken::new(MistakeKind::LineTooLong, limits::LINE_CHARACTERS..length))
        }
        Family::Classic => classic::line(&mut parser),
        Family::Ten => ten::line(&mut parser),
    };
    if let Err(broken) = outcome {
        parser.push_broken(*broken);
    }
    Parsed { statements: parser.statements, traps: parser.traps, flips_trace: parser.scanner.has_flipped() }
}

/// A mistake, with the values that are worked out before it is met.
struct Broken {
    evaluated: Vec<Argument>,
    mistake: Mistake,
}

type Step<T> = Result<T, Box<Broken>>;

impl Broken {
    fn new(kind: MistakeKind, span: Span) -> Box<Self> {
        Box::new(Self { evaluated: Vec::new(), mistake: Mistake { kind, span } })
    }

    /// Puts `values` ahead of those already noted.
    fn after<T: Into<Argument>>(mut self: Box<Self>, values: impl IntoIterator<Item = T>) -> Box<Self> {
        self.evaluated.splice(..0, values.into_iter().map(Into::into));
        self
    }
}

impl From<Expr> for Argument {
    fn from(value: Expr) -> Self {
        Self::Number(value)
    }
}

/// Whether the rest of the line can be reached after a command.
#[derive(PartialEq)]
enum Rest {
    Read,
    Unread,
}

struct Parser<'a> {
    scanner: Scanner,
    grammar: &'static Grammar,
    reading: Reading<'a>,
    statements: Vec<Statement>,
    traps: Vec<Trap>,
    open_brackets: usize,
    open_loops: usize,
    /// The comparison that FOCAL-10 had to pass before it could finish the left side.
    passed_relation: Option<[bool; 3]>,
}

impl<'a> Parser<'a> {
    fn new(scanner: Scanner, reading: Reading<'a>) -> Self {
        let grammar = Grammar::of(reading.dialect);
        Self {
            scanner,
            grammar,
            reading,
            statements: Vec::new(),
            traps: Vec::new(),
            open_brackets: 0,
            open_loops: 0,
            passed_relation: None,
        }
    }

    /// What the scanner has read since this was last asked, if the trace is wanted.
    fn fetched(&mut self) -> Option<String> {
        Some(self.scanner.fetched()).filter(|text| self.reading.traced && !text.is_empty())
    }

    fn push_trace(&mut self) {
        let text = self.fetched();
        self.statements.extend(text.map(Statement::Trace));
    }

    /// Adds a statement that takes effect once the scanner is where it is now.
    fn push(&mut self, statement: Statement) {
        self.push_trace();
        self.statements.push(statement);
    }

    /// Brings the trace up to date once `value` is known.
    fn traced(&mut self, value: Expr) -> Expr {
        match self.fetched() {
            Some(text) => Expr::Traced(Box::new(value), text),
            None => value,
        }
    }

    fn push_broken(&mut self, broken: Broken) {
        self.statements.extend(broken.evaluated.into_iter().map(|value| match value {
            Argument::Number(value) => Statement::Discard(value),
            Argument::Text(value) => Statement::DiscardText(value),
        }));
        self.push(Statement::Mistake(broken.mistake));
    }

    /// A mistake at the current character.
    fn mistake(&self, kind: MistakeKind) -> Box<Broken> {
        let column = self.scanner.column();
        Broken::new(kind, column..column + 1)
    }

    /// A mistake in everything read since `start`.
    fn mistake_since(&self, start: usize, kind: MistakeKind) -> Box<Broken> {
        Broken::new(kind, start..self.scanner.column())
    }

    fn trap(&mut self, kind: TrapKind, span: Span) {
        self.traps.push(Trap { kind, span });
    }

    /// Parses one way on from an IF, leaving the scanner where it was. If the arm goes on with the line,
    /// the place where it does is given as well.
    fn arm(&mut self, parse: impl FnOnce(&mut Self) -> Step<Rest>) -> (Vec<Statement>, Option<scanner::Mark>) {
        let start = self.scanner.mark();
        let before = std::mem::take(&mut self.statements);
        let resumption = match parse(self) {
            Ok(Rest::Read) => {
                self.push_trace();
                Some(self.scanner.mark())
            }
            Ok(Rest::Unread) => None,
            Err(broken) => {
                self.push_broken(*broken);
                None
            }
        };
        self.scanner.rewind(start);
        (std::mem::replace(&mut self.statements, before), resumption)
    }

    /// Adds an arithmetic IF. `arm` reads the way on that skips so many targets.
    fn push_if(&mut self, value: Expr, arm: impl Fn(&mut Self, usize) -> Step<Rest>) -> Rest {
        let value = self.traced(value);
        let mut resumption = None;
        let arms = [0, 1, 2].map(|skipped| {
            let (statements, end) = self.arm(|parser| arm(parser, skipped));
            resumption = resumption.or(end);
            statements
        });
        self.statements.push(Statement::If(value, Box::new(arms)));
        // Every arm that goes on with the line has stopped at the same character.
        resumption.map_or(Rest::Unread, |mark| {
            self.scanner.rewind(mark);
            Rest::Read
        })
    }

    /// Runs `parse` inside one more bracket.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        if self.open_brackets == limits::NESTED_BRACKETS {
            return Err(self.mistake(MistakeKind::TooManyBrackets));
        }
        self.open_brackets += 1;
        let inside = parse(self);
        self.open_brackets -= 1;
        inside
    }

    fn open_loop(&mut self, counter: &Span) -> Step<()> {
        self.open_loops += 1;
        if self.open_loops > limits::LOOPS_ON_A_LINE {
            return Err(Broken::new(MistakeKind::TooManyLoops, counter.clone()));
        }
        Ok(())
    }

    fn is_host_function(&self, name: &str) -> bool {
        self.reading.host_functions.iter().any(|known| known == name)
    }
}
