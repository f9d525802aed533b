//! Operands: literals, variables, functions and brackets.

use super::expression::{Position, Value, Wanted, any_value, number, traced_text, value};
use super::{eat, pass, skip_blanks, unexpected};
use crate::MistakeKind;
use crate::ast::{Argument, Column, Expr, Place, Text};
use crate::function::Meaning;
use crate::parse::operators::closing_bracket;
use crate::parse::scanner::take;
use crate::parse::{Parser, Step, token};

pub(super) fn operand(parser: &mut Parser, wanted: Wanted, position: Position) -> Step<Value> {
    let negative = parser.scanner.current() == Some('-');
    if !negative && parser.scanner.current() != Some('+') {
        return unsigned(parser, wanted, position);
    }
    pass(parser);
    if wanted == Wanted::Text {
        return Err(unexpected(parser));
    }
    let value = unsigned(parser, Wanted::Number, position)?.into_number();
    Ok(Value::Number(if negative { Expr::Negate(Box::new(value), parser.scanner.column()) } else { value }))
}

fn unsigned(parser: &mut Parser, wanted: Wanted, position: Position) -> Step<Value> {
    match parser.scanner.current() {
        Some('"') => {
            let text = quoted(parser);
            check_type(parser, wanted, true).map(|()| Value::Text(text))
        }
        Some('A'..='Z') => named(parser, wanted),
        _ if at_opening_bracket(parser) => {
            let inside = parser.nested(|parser| {
                pass(parser);
                value(parser, wanted)
            })?;
            match close(parser) {
                Ok(()) => Ok(inside),
                Err(broken) => Err(broken.after(inside.into_arguments())),
            }
        }
        _ if position == Position::AfterOperator && !parser.scanner.is(|c| c.is_ascii_digit() || c == '.') => {
            Err(unexpected(parser))
        }
        _ => {
            let digits = take!(parser.scanner, token::tower_literal(parser.grammar)).unwrap_or_default();
            skip_blanks(parser);
            check_type(parser, wanted, false)?;
            Ok(Value::Number(Expr::Literal(digits, parser.scanner.column())))
        }
    }
}

/// Quoted text, of which the trace shows only the closing quote.
fn quoted(parser: &mut Parser) -> Text {
    let before = parser.fetched();
    let text = Text::Literal(parser.scanner.quoted());
    eat(parser, '"');
    match before {
        Some(read) => Text::Traced(Box::new(text), read),
        None => text,
    }
}

fn check_type(parser: &Parser, wanted: Wanted, is_text: bool) -> Step<()> {
    if wanted == if is_text { Wanted::Number } else { Wanted::Text } { Err(unexpected(parser)) } else { Ok(()) }
}

fn at_opening_bracket(parser: &Parser) -> bool {
    parser.scanner.current().and_then(closing_bracket).is_some()
}

/// Any closing bracket closes any opening one.
fn close(parser: &mut Parser) -> Step<()> {
    if !parser.scanner.is(|c| ")]>".contains(c)) {
        return Err(parser.mistake(MistakeKind::MismatchedBrackets));
    }
    pass(parser);
    Ok(())
}

/// A name as written, and where it starts and ends.
fn name(parser: &mut Parser) -> (String, Column, Column) {
    let start = parser.scanner.column();
    let spelling = take!(parser.scanner, token::identifier()).unwrap_or_default();
    let end = parser.scanner.end_of_previous();
    skip_blanks(parser);
    (spelling, start, end)
}

fn meaning(parser: &Parser, spelling: &str) -> Option<&'static Meaning> {
    if parser.is_host_function(spelling) {
        Some(&Meaning::Slot)
    } else {
        parser.grammar.function(spelling).map(|(_, meaning)| meaning)
    }
}

fn named(parser: &mut Parser, wanted: Wanted) -> Step<Value> {
    let (spelling, start, end) = name(parser);
    let meaning = meaning(parser, &spelling);
    let is_text = meaning.map_or(spelling.ends_with('$'), |meaning| matches!(meaning, Meaning::CharacterText));
    check_type(parser, wanted, is_text)?;
    match meaning {
        None if is_text => subscripted(parser, &spelling, start, end).map(|place| Value::Text(Text::Variable(place))),
        None => subscripted(parser, &spelling, start, end).map(|place| Value::Number(Expr::Variable(place))),
        Some(Meaning::BuiltIn(function, count)) => applied(parser, *count, |mut arguments, column| {
            arguments.resize(*count, Expr::Integer(0));
            Value::Number(Expr::Call(function.clone(), arguments, column))
        }),
        Some(Meaning::CharacterText) => applied(parser, 1, |mut arguments, _| {
            Value::Text(Text::Character(Box::new(arguments.pop().unwrap_or(Expr::Integer(0)))))
        }),
        Some(Meaning::Slot | Meaning::Subroutine) => host_call(parser, spelling),
    }
}

/// The variable of SET, FOR or ASK.
pub(super) fn variable(parser: &mut Parser) -> Step<Place> {
    if !parser.scanner.is(|c| c.is_ascii_alphabetic()) {
        return Err(parser.mistake(MistakeKind::MissingVariable));
    }
    let (spelling, start, end) = name(parser);
    if meaning(parser, &spelling).is_some() {
        return Err(parser.mistake(MistakeKind::NotAVariable));
    }
    subscripted(parser, &spelling, start, end)
}

fn subscripted(parser: &mut Parser, spelling: &str, start: Column, end: Column) -> Step<Place> {
    let stem = spelling.trim_end_matches('$');
    let name = format!("{stem:.3}{}", &spelling[stem.len()..]);
    let mut subscripts = Vec::new();
    if at_opening_bracket(parser) {
        subscripts = numbers(parser, parser.grammar.most_subscripts)?;
        if let Err(broken) = close(parser) {
            return Err(broken.after(subscripts));
        }
    }
    Ok(Place { name, subscripts, span: start..end })
}

/// One to `most` numbers after the opening bracket.
fn numbers(parser: &mut Parser, most: usize) -> Step<Vec<Expr>> {
    let mut values = Vec::new();
    while values.is_empty() || (values.len() < most && parser.scanner.current() == Some(',')) {
        let next = parser.nested(|parser| {
            pass(parser);
            number(parser)
        });
        match next {
            Ok(value) => values.push(value),
            Err(broken) => return Err(broken.after(values)),
        }
    }
    Ok(values)
}

/// A function is done at its closing bracket, before that is checked. Without brackets it has no arguments.
fn applied(parser: &mut Parser, most: usize, apply: impl FnOnce(Vec<Expr>, Column) -> Value) -> Step<Value> {
    let bracketed = at_opening_bracket(parser);
    let mut arguments = if bracketed { numbers(parser, most)? } else { Vec::new() };
    let last = arguments.pop().unwrap_or(Expr::Integer(0));
    arguments.push(parser.traced(last));
    let result = apply(arguments, parser.scanner.column());
    match if bracketed { close(parser) } else { Ok(()) } {
        Ok(()) => Ok(result),
        Err(broken) => Err(broken.after(result.into_arguments())),
    }
}

/// A call with any arguments. Without a host, anything but one number is an error after the first.
fn host_call(parser: &mut Parser, name: String) -> Step<Value> {
    let mut arguments = Vec::new();
    let mut column = parser.scanner.column();
    if at_opening_bracket(parser) {
        while arguments.is_empty() || parser.scanner.current() == Some(',') {
            let next = parser.nested(|parser| {
                pass(parser);
                any_value(parser)
            });
            if arguments.is_empty() {
                column = parser.scanner.column();
            }
            match next {
                Ok(Value::Text(value)) => arguments.push(Argument::Text(traced_text(parser, value))),
                Ok(value) => arguments.push(Argument::Number(parser.traced(value.into_number()))),
                Err(broken) => return Err(broken.after(arguments)),
            }
        }
        if let Err(broken) = close(parser) {
            return Err(broken.after(arguments));
        }
    }
    Ok(Value::Number(Expr::HostCall(name, arguments, column)))
}
