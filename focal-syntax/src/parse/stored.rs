//! The number that starts a stored line.

use super::scanner::{Scanner, take};
use super::{Parser, Reading, Step, classic, token};
use crate::ast::Column;
use crate::grammar::{Grammar, Numbering};
use crate::{Dialect, LineNumber, Mistake, MistakeKind};

/// Splits a typed line into its number and the column where its text starts.
/// A line that does not start with a number is a command, and gives `None`.
pub fn numbered_line(line: &str, dialect: Dialect) -> Option<Result<(LineNumber, Column), Mistake>> {
    let grammar = Grammar::of(dialect);
    let mut parser = Parser::new(Scanner::new(line, grammar), Reading::new(dialect));
    parser.scanner.skip_while(|c| c == ' ' || c == '\t');
    if !parser.scanner.is(|c| grammar.starts_line_number(c)) {
        return None;
    }
    let number = match stored_number(&mut parser) {
        Ok(number) => number,
        Err(broken) => return Some(Err(broken.mistake)),
    };
    let end = parser.scanner.end_of_previous();
    let dropped = |c: &char| match grammar.line_numbers {
        Numbering::Early => false,
        Numbering::Key => " ?".contains(*c),
        Numbering::Ten => *c <= ' ',
        Numbering::Literal | Numbering::Expression => *c == ' ',
    };
    Some(Ok((number, end + line.chars().skip(end).take_while(dropped).count())))
}

pub(super) fn stored_number(parser: &mut Parser) -> Step<LineNumber> {
    let start = parser.scanner.column();
    let (number, without_step) = match parser.grammar.line_numbers {
        Numbering::Ten => {
            let (group, step) = take!(parser.scanner, token::group_and_step()).unwrap_or_default();
            if !(1..100).contains(&group) || step == 0 {
                return Err(parser.mistake(MistakeKind::BadLineNumber));
            }
            return Ok(LineNumber::new(group, step));
        }
        Numbering::Key => (classic::key_number(parser)?, MistakeKind::BadLineNumber),
        Numbering::Expression => (classic::rounded_number(parser)?, MistakeKind::LineWithoutStep),
        Numbering::Early => {
            (classic::within_reach(classic::literal_number(parser)?, parser, start)?, MistakeKind::LineWithoutStep)
        }
        Numbering::Literal => (classic::literal_number(parser)?, MistakeKind::LineWithoutStep),
    };
    if number.step == 0 { Err(parser.mistake_since(start, without_step)) } else { Ok(number) }
}
