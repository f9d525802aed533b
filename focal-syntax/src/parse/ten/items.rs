//! The items of TYPE and ASK.

use super::expression::{Value, any_value, traced_text};
use super::operand::variable;
use super::{eat, pass, skip_blanks};
use crate::LineNumber;
use crate::ast::{Detail, Direction, Statement, Target};
use crate::parse::scanner::take;
use crate::parse::{Parser, Rest, Step, token};

pub(super) fn type_out(parser: &mut Parser) -> Step<Rest> {
    loop {
        match parser.scanner.current() {
            _ if shared_item(parser, Direction::Output) => {}
            Some('%') => format(parser),
            Some('$') => {
                parser.scanner.advance();
                let detail = if parser.scanner.eat('$') { Detail::Words } else { Detail::Values };
                skip_blanks(parser);
                parser.push(Statement::Symbols(detail));
            }
            Some(c) if c.is_ascii_alphanumeric() || "\".+-*^([<".contains(c) => {
                let statement = match any_value(parser)? {
                    Value::Text(value) => Statement::TypeText(traced_text(parser, value)),
                    value => Statement::Type(parser.traced(value.into_number()), parser.scanner.column()),
                };
                parser.statements.push(statement);
            }
            _ => return Ok(Rest::Read),
        }
    }
}

pub(super) fn ask(parser: &mut Parser) -> Step<Rest> {
    loop {
        match parser.scanner.current() {
            _ if shared_item(parser, Direction::Input) => {}
            Some('"') => print_quoted(parser, Direction::Input, ""),
            Some('A'..='Z') => {
                let mut place = variable(parser)?;
                match place.subscripts.pop() {
                    Some(last) => place.subscripts.push(parser.traced(last)),
                    None => parser.push_trace(),
                }
                let ask = if place.name.ends_with('$') { Statement::AskText } else { Statement::Ask };
                parser.statements.push(ask(place));
            }
            _ => return Ok(Rest::Read),
        }
    }
}

/// Reads an item that both commands have, if one is next.
fn shared_item(parser: &mut Parser, direction: Direction) -> bool {
    let text = match parser.scanner.current() {
        Some('!') => "\n",
        Some('#') => "\r",
        Some('\'') => {
            print_quoted(parser, direction, "\"");
            return true;
        }
        Some('/') => {
            parser.scanner.advance();
            let (channel, _) = take!(parser.scanner, token::group_and_step()).unwrap_or_default();
            parser.push(Statement::Select(direction, channel, parser.scanner.column()));
            skip_blanks(parser);
            return true;
        }
        _ => return false,
    };
    pass(parser);
    parser.push(match (direction, text) {
        (Direction::Input, _) => Statement::Prompt(text.to_owned()),
        (Direction::Output, "\n") => Statement::NewLine,
        (Direction::Output, _) => Statement::CarriageReturn,
    });
    true
}

fn print_quoted(parser: &mut Parser, direction: Direction, prefix: &str) {
    let text = if prefix.is_empty() {
        parser.push_trace();
        parser.scanner.quoted()
    } else {
        parser.scanner.advance();
        parser.push_trace();
        format!("{prefix}{}", parser.scanner.quoted_from(parser.scanner.column()))
    };
    parser.statements.push(if direction == Direction::Input {
        Statement::Prompt(text)
    } else {
        Statement::Print(text)
    });
    eat(parser, '"');
}

fn format(parser: &mut Parser) {
    let start = parser.scanner.column();
    parser.scanner.advance();
    let exponential = parser.scanner.eat('E');
    let (width, decimals) = take!(parser.scanner, token::group_and_step()).unwrap_or_default();
    let column = parser.scanner.column();
    parser.push(match (width > 99 || width < decimals, exponential) {
        (false, false) => Statement::Format(Target::Fixed(LineNumber::new(width, decimals), start..column)),
        (false, true) if width > decimals => Statement::ExponentialFormat(width as u8, decimals as u8),
        _ => Statement::BadFormat(column),
    });
    skip_blanks(parser);
}
