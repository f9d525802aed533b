//! Expressions, whose first operand fixes their type.

use super::operand::operand;
use super::{pass, skip_blanks, unexpected};
use crate::ast::{Argument, Comparison, Expr, Operator, Sides, Text};
use crate::parse::operators::{Pending, operator};
use crate::parse::scanner::take;
use crate::parse::{Parser, Step, token};

/// An expression of any type.
pub(super) enum Value {
    Number(Expr),
    Text(Text),
    Comparison(Box<Comparison>),
}

impl Value {
    /// For a value that was asked to be a number.
    pub fn into_number(self) -> Expr {
        match self {
            Self::Number(value) => value,
            Self::Text(_) | Self::Comparison(_) => Expr::Integer(0),
        }
    }

    /// For a value that was asked to be a string.
    fn into_text(self) -> Text {
        match self {
            Self::Text(value) => value,
            Self::Number(_) | Self::Comparison(_) => Text::Literal(String::new()),
        }
    }

    /// What is evaluated in it.
    pub fn into_arguments(self) -> Vec<Argument> {
        match self {
            Self::Number(value) => vec![Argument::Number(value)],
            Self::Text(value) => vec![Argument::Text(value)],
            Self::Comparison(comparison) => match comparison.sides {
                Sides::Numbers(left, right) => vec![Argument::Number(left), Argument::Number(right)],
                Sides::Texts(left, right) => vec![Argument::Text(left), Argument::Text(right)],
            },
        }
    }
}

/// What an operand may be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Number,
    Text,
    Either,
    /// Either type, or in brackets a comparison.
    Condition,
}

/// Where an operand stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    First,
    AfterOperator,
}

pub(super) fn number(parser: &mut Parser) -> Step<Expr> {
    side(parser, Wanted::Number, Position::First).map(Value::into_number)
}

pub(super) fn text(parser: &mut Parser) -> Step<Text> {
    side(parser, Wanted::Text, Position::First).map(Value::into_text)
}

pub(super) fn any_value(parser: &mut Parser) -> Step<Value> {
    side(parser, Wanted::Either, Position::First)
}

pub(super) fn value(parser: &mut Parser, wanted: Wanted) -> Step<Value> {
    if wanted == Wanted::Condition { condition(parser) } else { side(parser, wanted, Position::First) }
}

/// The expression of an IF, where comparisons are operators too.
pub(super) fn condition(parser: &mut Parser) -> Step<Value> {
    let left = side(parser, Wanted::Condition, Position::First)?;
    let wanted = match left {
        Value::Number(_) => Wanted::Number,
        Value::Text(_) => Wanted::Text,
        Value::Comparison(_) => return Ok(left),
    };
    let Some(holds) = parser.passed_relation.take().or_else(|| relation(parser)) else { return Ok(left) };
    let right = match side(parser, wanted, Position::AfterOperator) {
        Ok(right) => right,
        Err(broken) => return Err(broken.after(left.into_arguments())),
    };
    let sides = match (left, right) {
        // The original loses the character of FCHR$ here.
        (Value::Text(left), Value::Text(Text::Character(_))) => {
            Sides::Texts(left, traced_text(parser, Text::Literal(String::new())))
        }
        (Value::Text(left), right) => Sides::Texts(left, traced_text(parser, right.into_text())),
        (left, right) => Sides::Numbers(left.into_number(), parser.traced(right.into_number())),
    };
    Ok(Value::Comparison(Box::new(Comparison { holds, sides })))
}

/// A comparison's operator, which must be in upper case.
fn relation(parser: &mut Parser) -> Option<[bool; 3]> {
    if parser.scanner.has_lower_case_within(4) && parser.scanner.current() == Some('.') {
        return None;
    }
    take!(parser.scanner, token::relation()).inspect(|_| skip_blanks(parser))
}

pub(super) fn traced_text(parser: &mut Parser, value: Text) -> Text {
    match parser.fetched() {
        Some(read) => Text::Traced(Box::new(value), read),
        None => value,
    }
}

/// An expression up to a comparison or its end.
fn side(parser: &mut Parser, wanted: Wanted, position: Position) -> Step<Value> {
    match operand(parser, wanted, position)? {
        Value::Number(first) => {
            let mut pending = Pending::new(rank);
            arithmetic(parser, first, &mut pending, wanted)
                .map(Value::Number)
                .map_err(|broken| broken.after(pending.into_operands()))
        }
        Value::Text(first) => joined(parser, first).map(Value::Text),
        comparison if parser.scanner.current().and_then(operator).is_some() => {
            Err(unexpected(parser).after(comparison.into_arguments()))
        }
        comparison => Ok(comparison),
    }
}

fn rank(operator: Operator) -> u8 {
    match operator {
        Operator::Add | Operator::Subtract => 1,
        Operator::Multiply => 2,
        Operator::Divide => 3,
        Operator::Power => 4,
    }
}

fn arithmetic(parser: &mut Parser, mut value: Expr, pending: &mut Pending, wanted: Wanted) -> Step<Expr> {
    loop {
        let mut next = parser.scanner.current().and_then(operator);
        if next.is_some() {
            parser.scanner.advance();
            if next == Some(Operator::Multiply) && parser.scanner.eat('*') {
                next = Some(Operator::Power);
            }
            skip_blanks(parser);
        } else if wanted == Wanted::Condition {
            parser.passed_relation = relation(parser);
        }
        // An operator is done, and warns, only once the next one has been passed.
        let column = parser.scanner.column();
        value = pending.reduce(parser, value, next, Some(column));
        let Some(next) = next else { return Ok(value) };
        pending.push(Some(value), next, column);
        value = operand(parser, Wanted::Number, Position::AfterOperator)?.into_number();
    }
}

fn joined(parser: &mut Parser, first: Text) -> Step<Text> {
    let column = parser.scanner.column();
    let mut parts = vec![first];
    while parser.scanner.current() == Some('+') {
        pass(parser);
        match operand(parser, Wanted::Text, Position::AfterOperator) {
            Ok(part) => parts.push(part.into_text()),
            Err(broken) => return Err(broken.after(parts.into_iter().map(Argument::Text))),
        }
    }
    Ok(if parts.len() == 1 { parts.swap_remove(0) } else { Text::Join(parts, column) })
}
