//! FOCAL-10.

mod expression;
mod items;
mod library;
mod operand;

use super::scanner::take;
use super::stored::stored_number;
use super::{Broken, Parser, Rest, Step, token};
use crate::ast::{Column, Edit, Expr, Heading, Loop, Place, Statement, Target};
use crate::{LineNumber, MistakeKind};
use expression::{Value, any_value, condition, number, text};

pub(super) fn line(parser: &mut Parser) -> Step<()> {
    loop {
        skip_blanks(parser);
        let rest = match parser.scanner.current() {
            None => {
                parser.push_trace();
                parser.statements.extend(end_of_run(parser));
                Rest::Unread
            }
            Some(';') => {
                parser.scanner.advance();
                Rest::Read
            }
            Some('0'..='9' | '.') => store(parser)?,
            Some(letter @ 'A'..='Z') => repeated_command(parser, letter)?,
            Some(_) => return Err(unexpected(parser)),
        };
        if rest == Rest::Unread {
            return Ok(());
        }
    }
}

fn skip_blanks(parser: &mut Parser) {
    parser.scanner.skip_while(|c| c <= ' ');
}

/// Passes the current character and the blanks after it.
fn pass(parser: &mut Parser) {
    parser.scanner.advance();
    skip_blanks(parser);
}

/// Passes the current character if it is `wanted`, and the blanks after it.
fn eat(parser: &mut Parser, wanted: char) -> bool {
    parser.scanner.eat(wanted) && {
        skip_blanks(parser);
        true
    }
}

fn skip_word(parser: &mut Parser) {
    parser.scanner.skip_while(|c| c.is_ascii_alphabetic());
    skip_blanks(parser);
}

fn unexpected(parser: &Parser) -> Box<Broken> {
    parser.mistake(MistakeKind::UnexpectedCharacter)
}

/// Passes the rest of the line without regard to quotes, so that every `?` in it flips the trace.
fn pass_rest(parser: &mut Parser) {
    parser.scanner.skip_while(|_| true);
    parser.push_trace();
}

fn end_line(parser: &mut Parser, last: Statement) -> Rest {
    pass_rest(parser);
    parser.statements.extend(end_of_run(parser).into_iter().chain([last]));
    Rest::Unread
}

/// The trace shows a new line each time a run of a line ends.
fn end_of_run(parser: &Parser) -> Option<Statement> {
    parser.reading.traced.then(|| Statement::Trace("\n".into()))
}

fn store(parser: &mut Parser) -> Step<Rest> {
    let start = parser.scanner.column();
    parser.push_trace();
    let number = stored_number(parser)?;
    let text = parser.scanner.rest_from(parser.scanner.end_of_previous());
    let span = start..parser.scanner.column();
    parser
        .statements
        .push(Statement::Edit(Edit::Store(number, text.trim_start_matches(|c| c <= ' ').to_owned()), span));
    parser.statements.extend(end_of_run(parser));
    Ok(Rest::Unread)
}

/// A command starts again after each comma at which it stops.
fn repeated_command(parser: &mut Parser, letter: char) -> Step<Rest> {
    let start = parser.scanner.column();
    if !"ACDEFGILMOQRSTWX".contains(letter) {
        return Err(parser.mistake(MistakeKind::UnknownCommand));
    }
    skip_word(parser);
    loop {
        if parser.reading.traced {
            parser.push(Statement::WordPassed);
        }
        let loops_before = parser.open_loops;
        if command(parser, letter, start)? == Rest::Unread {
            return Ok(Rest::Unread);
        }
        // A loop's body needs no `;` before it.
        if parser.open_loops > loops_before {
            return Ok(Rest::Read);
        }
        skip_blanks(parser);
        if !eat(parser, ',') {
            return if parser.scanner.is(|c| c != ';') { Err(unexpected(parser)) } else { Ok(Rest::Read) };
        }
    }
}

fn command(parser: &mut Parser, letter: char, start: Column) -> Step<Rest> {
    let edit = |parser: &Parser, edit| Statement::Edit(edit, start..parser.scanner.column());
    let statement = match letter {
        'A' => return items::ask(parser),
        'T' => return items::type_out(parser),
        'S' | 'F' => return set(parser, letter == 'F'),
        'I' => return branch(parser),
        'G' => return go(parser),
        'L' => return library::libra(parser, start),
        'O' => return library::operate(parser),
        'C' => return Ok(end_line(parser, Statement::EndLine)),
        'R' => return Ok(end_line(parser, Statement::Return)),
        'Q' => {
            parser.push(Statement::Quit);
            return Ok(Rest::Unread);
        }
        'X' => {
            let value = any_value(parser)?;
            parser.statements.push(match value {
                Value::Text(value) => Statement::DiscardText(value),
                value => Statement::Discard(value.into_number()),
            });
            return Ok(Rest::Read);
        }
        'D' => Statement::Do(lines(parser).0),
        'W' => {
            let (target, heading) = lines(parser);
            edit(parser, Edit::Write(target, heading))
        }
        'M' => {
            let target = line_number(parser);
            edit(parser, Edit::Modify(target))
        }
        _ if !parser.scanner.is(|c| c.is_ascii_digit() || c == '.' || c == 'A') => Statement::EraseVariables,
        _ => match lines(parser).0 {
            Target::Fixed(LineNumber::ZERO, _) => edit(parser, Edit::EraseAll),
            target => edit(parser, Edit::Erase(target)),
        },
    };
    parser.push(statement);
    Ok(Rest::Read)
}

/// A line number. Errors about it are reported after it.
fn line_number(parser: &mut Parser) -> Target {
    let start = parser.scanner.column();
    let (group, step) = take!(parser.scanner, token::group_and_step()).unwrap_or_default();
    Target::Fixed(LineNumber::new(group, step), start..parser.scanner.column())
}

/// A line, a group, `ALL` or nothing. Only the last two list the heading.
fn lines(parser: &mut Parser) -> (Target, Heading) {
    if parser.scanner.is(|c| c.is_ascii_digit() || c == '.') {
        return (line_number(parser), Heading::Omitted);
    }
    let start = parser.scanner.column();
    if parser.scanner.current() == Some('A') {
        skip_word(parser);
    }
    (Target::Fixed(LineNumber::ZERO, start..parser.scanner.column()), Heading::IfAll)
}

fn go(parser: &mut Parser) -> Step<Rest> {
    let column = parser.scanner.column();
    match parser.scanner.current() {
        None | Some(';') => {
            pass_rest(parser);
            parser.statements.push(Statement::Do(Target::Fixed(LineNumber::ZERO, column..column)));
            parser.statements.extend(end_of_run(parser));
            return Ok(Rest::Unread);
        }
        Some('T') => skip_word(parser),
        Some(_) => {}
    }
    jump(parser)
}

fn jump(parser: &mut Parser) -> Step<Rest> {
    match line_number(parser) {
        Target::Fixed(LineNumber { step: 0, .. }, _) => Err(parser.mistake(MistakeKind::NoSuchLine)),
        target => {
            parser.push(Statement::Goto(target));
            Ok(Rest::Unread)
        }
    }
}

fn set(parser: &mut Parser, may_loop: bool) -> Step<Rest> {
    let variable = operand::variable(parser)?;
    let is_text = variable.name.ends_with('$');
    if (is_text && may_loop) || !eat(parser, '=') {
        return Err(unexpected(parser).after(variable.subscripts));
    }
    let after_subscripts = |broken: Box<Broken>| broken.after(variable.subscripts.clone());
    if is_text {
        let value = text(parser).map_err(after_subscripts)?;
        parser.statements.push(Statement::SetText(variable, value));
        return Ok(Rest::Read);
    }
    let first = number(parser).map_err(after_subscripts)?;
    if may_loop && eat(parser, ',') {
        return count(parser, variable, first);
    }
    parser.statements.push(Statement::Set(variable, first));
    Ok(Rest::Read)
}

fn count(parser: &mut Parser, counter: Place, first: Expr) -> Step<Rest> {
    let bounds = parser.open_loop(&counter.span).and_then(|()| number(parser)).and_then(|second| {
        if !eat(parser, ',') {
            return Ok((None, second));
        }
        match number(parser) {
            Ok(third) => Ok((Some(second), third)),
            Err(broken) => Err(broken.after([second])),
        }
    });
    match bounds {
        Ok((step, limit)) => {
            let limit = parser.traced(limit);
            let closing_trace = parser.reading.traced.then(|| "\n".into());
            parser.statements.push(Statement::For(Box::new(Loop { counter, first, step, limit, closing_trace })));
            Ok(Rest::Read)
        }
        Err(broken) => {
            parser.statements.push(Statement::Set(counter, first));
            Err(broken)
        }
    }
}

fn branch(parser: &mut Parser) -> Step<Rest> {
    match condition(parser)? {
        Value::Comparison(comparison) => {
            let (otherwise, _) = parser.arm(|parser| Ok(end_line(parser, Statement::EndLine)));
            parser.statements.push(Statement::Unless(comparison, otherwise));
            Ok(Rest::Read)
        }
        Value::Number(value) => Ok(parser.push_if(value, arm)),
        value @ Value::Text(_) => Err(unexpected(parser).after(value.into_arguments())),
    }
}

fn arm(parser: &mut Parser, skipped_targets: usize) -> Step<Rest> {
    for _ in 0..skipped_targets {
        parser.scanner.skip_while(|c| c.is_ascii_digit() || c == '.');
        skip_blanks(parser);
        if !eat(parser, ',') {
            return Ok(Rest::Read);
        }
    }
    jump(parser)
}
