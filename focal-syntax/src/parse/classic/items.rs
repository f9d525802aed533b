//! The items of TYPE and ASK.

use super::expression::{expression, place};
use super::target::target;
use crate::MistakeKind;
use crate::ast::{Detail, Statement};
use crate::parse::{Parser, Rest, Step};

/// Reads items to the end of the command. `value` reads those that TYPE and ASK do not share.
pub(super) fn items(parser: &mut Parser, value: fn(&mut Parser) -> Step<()>) -> Step<Rest> {
    let grammar = parser.grammar;
    loop {
        match parser.scanner.current() {
            None | Some(';') => return Ok(Rest::Read),
            Some(' ' | ',') => parser.scanner.advance(),
            Some(c) if grammar.skips_delimiters && (c == '<' || grammar.is_ender(c)) => parser.scanner.advance(),
            Some('"') => {
                parser.push_trace();
                let text = parser.scanner.quoted();
                parser.statements.push(Statement::Print(text));
                parser.scanner.pass_quote_unseen(grammar.quote_hides_next);
            }
            Some(mark @ ('!' | '#')) => {
                parser.push(if mark == '!' { Statement::NewLine } else { Statement::CarriageReturn });
                parser.scanner.advance();
            }
            Some('%') => {
                parser.scanner.advance();
                let format = target(parser)?;
                parser.statements.push(Statement::Format(format));
            }
            Some(':') if grammar.tabs => {
                parser.scanner.advance();
                let column = expression(parser)?;
                let column = parser.traced(column);
                parser.statements.push(Statement::Tab(column));
            }
            Some('$') => {
                parser.push(Statement::Symbols(Detail::Values));
                return Ok(Rest::Unread);
            }
            Some(_) => value(parser)?,
        }
    }
}

pub(super) fn type_number(parser: &mut Parser) -> Step<()> {
    // The original would print zeros for ever here.
    match parser.scanner.current() {
        Some(')' | ']' | '>') => return Err(parser.mistake(MistakeKind::MismatchedBrackets)),
        Some('=') => return Err(parser.mistake(MistakeKind::MissingOperand)),
        _ => {}
    }
    let column = parser.scanner.column();
    let value = expression(parser)?;
    let value = parser.traced(value);
    parser.statements.push(Statement::Type(value, column));
    Ok(())
}

pub(super) fn ask(parser: &mut Parser) -> Step<()> {
    let mut variable = place(parser)?;
    // The subscripts come before the prompt, and so does the trace of what follows them.
    match variable.subscripts.pop() {
        Some(last) => variable.subscripts.push(parser.traced(last)),
        None => parser.push_trace(),
    }
    parser.statements.push(Statement::Ask(variable));
    Ok(())
}
