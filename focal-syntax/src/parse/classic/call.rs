//! Calls of functions.

use super::expression::{close, next_expression, place};
use super::target::as_key;
use crate::ast::{Argument, Column, Expr, Subroutine};
use crate::function::Meaning;
use crate::parse::operators::closing_bracket;
use crate::parse::scanner::take;
use crate::parse::{Broken, Parser, Step, token};
use crate::{Function, MistakeKind, Node};

pub(super) fn call(parser: &mut Parser) -> Step<Expr> {
    let start = parser.scanner.column();
    let name = take!(parser.scanner, token::word(parser.grammar)).unwrap_or_default();
    let name_span = start..parser.scanner.column();
    let closing = parser.scanner.current().and_then(closing_bracket);
    // The BK takes any delimiter for the opening bracket, and finds out only when nothing closes it.
    if closing.is_none() && !parser.grammar.skips_delimiters {
        return Err(Broken::new(MistakeKind::FunctionWithoutBracket, name_span));
    }
    let first = next_expression(parser)?;
    let known = parser.grammar.function(&name);
    let value = match known {
        _ if parser.is_host_function(&name) => host_call(parser, name, first, start)?,
        Some((slot, Meaning::Slot)) => host_call(parser, (*slot).to_owned(), first, start)?,
        Some((_, Meaning::Subroutine)) => subroutine(parser, first, name_span.end + 1)?,
        Some((_, Meaning::BuiltIn(Function::Character, _))) => characters(parser, first, start)?,
        Some((_, Meaning::BuiltIn(function, count))) => built_in(parser, function, *count, first, start)?,
        Some((_, Meaning::CharacterText)) | None => {
            return Err(Broken::new(MistakeKind::UnknownFunction, name_span).after([first]));
        }
    };
    match close(parser, closing) {
        Ok(()) => Ok(value),
        Err(broken) => Err(broken.after([value])),
    }
}

fn has_more(parser: &Parser) -> bool {
    parser.scanner.current() == Some(',')
}

fn built_in(parser: &mut Parser, function: &Function, count: usize, first: Expr, column: Column) -> Step<Expr> {
    let takes_address = matches!(function, Function::Bus | Function::Port);
    let mut arguments = vec![first];
    while arguments.len() < count {
        let next = match arguments.len() {
            1 if takes_address && has_more(parser) => address(parser),
            _ if has_more(parser) => next_expression(parser),
            // FX and FP work with what they are given.
            _ if takes_address => break,
            _ => Err(parser.mistake(MistakeKind::MissingArgument)),
        };
        match next {
            Ok(argument) => arguments.push(argument),
            Err(broken) => return Err(broken.after(arguments)),
        }
    }
    if takes_address && arguments.len() == 1 {
        arguments.push(Expr::Integer(0));
    }
    let last = arguments.pop().map(|last| parser.traced(last));
    arguments.extend(last);
    Ok(Expr::Call(function.clone(), arguments, column))
}

/// The octal digits or the one variable that FX and FP take.
fn address(parser: &mut Parser) -> Step<Expr> {
    parser.scanner.advance();
    let grammar = parser.grammar;
    if parser.scanner.is(|c| !c.is_ascii_digit() && !grammar.is_delimiter(c)) {
        return parser.nested(place).map(Expr::Variable);
    }
    let digits = take!(parser.scanner, token::run(|c| c.is_digit(8))).unwrap_or_default();
    if parser.scanner.is(|c| !grammar.is_delimiter(c)) {
        return Err(parser.mistake(MistakeKind::NotAVariable));
    }
    let word = digits.bytes().fold(0_i16, |word, digit| word << 3 | i16::from(digit - b'0'));
    Ok(Expr::Integer(word.into()))
}

/// The BK's FCHR deals with each argument before it reads the next.
fn characters(parser: &mut Parser, first: Expr, column: Column) -> Step<Expr> {
    let mut calls = vec![Expr::Call(Function::Character, vec![parser.traced(first)], column)];
    while has_more(parser) {
        match next_expression(parser) {
            Ok(code) => calls.push(Expr::Call(Function::Character, vec![parser.traced(code)], column)),
            Err(broken) => return Err(broken.after(calls)),
        }
    }
    Ok(if calls.len() == 1 { calls.swap_remove(0) } else { Expr::Sequence(calls) })
}

fn host_call(parser: &mut Parser, name: String, first: Expr, column: Column) -> Step<Expr> {
    let mut arguments = vec![Argument::Number(parser.traced(first))];
    while has_more(parser) {
        match next_expression(parser) {
            Ok(argument) => arguments.push(Argument::Number(parser.traced(argument))),
            Err(broken) => return Err(broken.after(arguments)),
        }
    }
    Ok(Expr::HostCall(name, arguments, column))
}

fn subroutine(parser: &mut Parser, line: Expr, start: Column) -> Step<Expr> {
    let span = start..parser.scanner.column();
    let target = as_key(line.clone(), span);
    let argument = if has_more(parser) {
        next_expression(parser).map_err(|broken| broken.after([line]))?
    } else {
        Expr::Integer(0)
    };
    let holds = |test: fn(&Expr) -> bool| {
        Node::Expr(&argument).walk().any(|node| matches!(node, Node::Expr(expr) if test(expr)))
    };
    let runs_on = holds(|expr| matches!(expr, Expr::Literal(..)));
    let target_is_replaced = holds(|expr| matches!(expr, Expr::Subroutine(_)));
    Ok(Expr::Subroutine(Box::new(Subroutine {
        target,
        argument: parser.traced(argument),
        runs_on,
        target_is_replaced,
    })))
}
