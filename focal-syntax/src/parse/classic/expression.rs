//! Expressions and variables.

use super::{call, skip_filler};
use crate::ast::{Expr, Operator, Place};
use crate::parse::operators::{Pending, closing_bracket, operator};
use crate::parse::scanner::take;
use crate::parse::{Parser, Step, token};
use crate::{MistakeKind, TrapKind};

/// Each operator has a rank of its own.
fn rank(operator: Operator) -> u8 {
    match operator {
        Operator::Add => 1,
        Operator::Subtract => 2,
        Operator::Divide => 3,
        Operator::Multiply => 4,
        Operator::Power => 5,
    }
}

/// Reads an expression, and stops on the character that ends it.
pub(super) fn expression(parser: &mut Parser) -> Step<Expr> {
    let mut pending = Pending::new(rank);
    match operations(parser, &mut pending) {
        Ok(value @ (Expr::Chain(..) | Expr::Negate(..) | Expr::Literal(..))) if parser.grammar.normalises_results => {
            Ok(Expr::Bracket(Box::new(value)))
        }
        Ok(value) => Ok(value),
        Err(broken) => Err(broken.after(pending.into_operands())),
    }
}

fn at_end(parser: &Parser) -> bool {
    parser.scanner.current().is_none_or(|c| parser.grammar.is_ender(c))
}

fn operations(parser: &mut Parser, pending: &mut Pending) -> Step<Expr> {
    skip_filler(parser);
    if at_end(parser) {
        return Ok(Expr::Integer(0));
    }
    let column = parser.scanner.column();
    if parser.scanner.eat('-') {
        pending.push(None, Operator::Subtract, column);
    } else {
        parser.scanner.eat('+');
    }
    loop {
        let value = operand(parser)?;
        skip_filler(parser);
        let column = parser.scanner.column();
        let Some(next) = parser.scanner.current().and_then(operator) else {
            let kind = match parser.scanner.current().and_then(closing_bracket) {
                Some(_) => MistakeKind::MissingOperatorBeforeBracket,
                None if at_end(parser) || parser.grammar.operator_is_optional => {
                    return Ok(pending.reduce(parser, value, None, None));
                }
                None => MistakeKind::MissingOperator,
            };
            return Err(parser.mistake(kind).after([value]));
        };
        let value = pending.reduce(parser, value, Some(next), None);
        if let (Some((Operator::Divide, slash)), Operator::Multiply) = (pending.last(), next) {
            parser.trap(TrapKind::ProductUnderDivision, slash..column + 1);
        }
        pending.push(Some(value), next, column);
        parser.scanner.advance();
    }
}

fn operand(parser: &mut Parser) -> Step<Expr> {
    skip_filler(parser);
    let column = parser.scanner.column();
    match parser.scanner.current() {
        Some('0'..='9' | '.') => {
            let text = take!(parser.scanner, token::literal(parser.grammar)).unwrap_or_default();
            // A short literal cannot fail, so the trace need not be up to date before it.
            let can_fail = text.len() > 7 || text.contains('E');
            let literal = Expr::Literal(text, column);
            Ok(match can_fail.then(|| parser.fetched()).flatten() {
                Some(read) => Expr::Sequence(vec![Expr::Traced(Box::new(Expr::Integer(0)), read), literal]),
                None => literal,
            })
        }
        Some('F') => call::call(parser),
        Some(c) if closing_bracket(c).is_some() => {
            let mut inside = bracketed(parser, 1)?;
            Ok(match inside.swap_remove(0) {
                normalised @ Expr::Bracket(_) if parser.grammar.normalises_results => normalised,
                value => Expr::Bracket(Box::new(value)),
            })
        }
        Some(c) if !parser.grammar.is_delimiter(c) => place(parser).map(Expr::Variable),
        _ => Err(parser.mistake(MistakeKind::MissingOperand)),
    }
}

/// One to `most` expressions, in the bracket that the current character opens.
fn bracketed(parser: &mut Parser, most: usize) -> Step<Vec<Expr>> {
    let closing = parser.scanner.current().and_then(closing_bracket);
    let mut values = Vec::new();
    while values.is_empty() || (values.len() < most && parser.scanner.current() == Some(',')) {
        match next_expression(parser) {
            Ok(value) => values.push(value),
            Err(broken) => return Err(broken.after(values)),
        }
    }
    match close(parser, closing) {
        Ok(()) => Ok(values),
        Err(broken) => Err(broken.after(values)),
    }
}

/// The expression after the current character, which is an opening bracket or a comma within it.
pub(super) fn next_expression(parser: &mut Parser) -> Step<Expr> {
    parser.nested(|parser| {
        parser.scanner.advance();
        expression(parser)
    })
}

pub(super) fn close(parser: &mut Parser, closing: Option<char>) -> Step<()> {
    if closing.is_some_and(|closing| parser.scanner.eat(closing)) {
        Ok(())
    } else {
        Err(parser.mistake(MistakeKind::MismatchedBrackets))
    }
}

/// A variable, where nothing else will do.
pub(super) fn place(parser: &mut Parser) -> Step<Place> {
    match parser.scanner.current() {
        Some('0'..='9' | '.' | 'F') => return Err(parser.mistake(MistakeKind::NotAVariable)),
        Some(c) if !parser.grammar.is_delimiter(c) => {}
        _ => return Err(parser.mistake(MistakeKind::MissingVariable)),
    }
    let start = parser.scanner.column();
    let spelling = take!(parser.scanner, token::word(parser.grammar)).unwrap_or_default();
    let span = start..parser.scanner.end_of_previous();
    if spelling.chars().skip(1).any(|c| "!\"#%".contains(c)) {
        parser.trap(TrapKind::PunctuationInName, span.clone());
    }
    let has_subscripts = parser.scanner.current().and_then(closing_bracket).is_some();
    let subscripts = if has_subscripts { bracketed(parser, parser.grammar.most_subscripts)? } else { Vec::new() };
    Ok(Place { name: spelling.chars().take(2).collect(), subscripts, span })
}
