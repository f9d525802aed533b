//! FOCAL-69 and its descendants: FOCAL-68, FOCAL-71 and the BK.

mod call;
mod expression;
mod items;
mod library;
mod target;

pub(super) use target::{key_number, literal_number, rounded_number, within_reach};

use super::operators::closing_bracket;
use super::scanner::take;
use super::{Broken, Parser, Rest, Step, token};
use crate::ast::{Edit, Expr, Heading, Loop, Statement, Target};
use crate::grammar::Command;
use crate::{LineNumber, MistakeKind, TrapKind};
use expression::{expression, place};
use target::line_target;

pub(super) fn line(parser: &mut Parser) -> Step<()> {
    let grammar = parser.grammar;
    if parser.scanner.is(|c| grammar.starts_line_number(c)) {
        parser.statements.push(Statement::Retype);
    }
    loop {
        parser.scanner.skip_while(|c| " ,;".contains(c) || (grammar.skips_delimiters && grammar.is_delimiter(c)));
        let Some(letter) = parser.scanner.current() else {
            parser.push_trace();
            return Ok(());
        };
        let start = parser.scanner.column();
        if grammar.skips_delimiters && grammar.command(letter).is_none() {
            return Err(parser.mistake(MistakeKind::UnknownCommand));
        }
        let word = command_word(parser);
        let Some(kind) = grammar.command(letter) else {
            return Err(parser.mistake_since(start, MistakeKind::UnknownCommand));
        };
        let takes_argument = !matches!(kind, Command::Comment | Command::Quit | Command::Return);
        if takes_argument && word.chars().skip(1).any(|c| !c.is_alphabetic()) {
            parser.trap(TrapKind::SwallowedArgument, start..parser.scanner.column());
        }
        if command(parser, kind, start)? == Rest::Unread {
            return Ok(());
        }
    }
}

fn command_word(parser: &mut Parser) -> String {
    let word = if parser.grammar.skips_delimiters {
        take!(parser.scanner, token::word(parser.grammar))
    } else {
        take!(parser.scanner, token::command_word())
    };
    word.unwrap_or_default()
}

fn skip_spaces(parser: &mut Parser) {
    parser.scanner.skip_while(|c| c == ' ');
}

/// Skips spaces, and in FOCAL-68 zeros as well.
fn skip_filler(parser: &mut Parser) {
    let skips_zeros = parser.grammar.skips_zeros;
    parser.scanner.skip_while(|c| c == ' ' || (skips_zeros && c == '0'));
}

/// Adds a statement after which the line is not read.
fn finish(parser: &mut Parser, statement: Statement) -> Step<Rest> {
    parser.push(statement);
    Ok(Rest::Unread)
}

fn go_on(parser: &mut Parser, statement: Statement) -> Step<Rest> {
    parser.push(statement);
    Ok(Rest::Read)
}

fn edit(parser: &Parser, start: usize, edit: Edit) -> Statement {
    Statement::Edit(edit, start..parser.scanner.column())
}

fn command(parser: &mut Parser, kind: Command, start: usize) -> Step<Rest> {
    match kind {
        Command::Ask => items::items(parser, items::ask),
        Command::Type => items::items(parser, items::type_number),
        Command::Set => set(parser),
        Command::If => branch(parser),
        Command::Goto => jump(parser),
        Command::Do => {
            let target = line_target(parser)?;
            go_on(parser, Statement::Do(target))
        }
        Command::Execute => {
            let value = expression(parser)?;
            parser.statements.push(Statement::Discard(value));
            Ok(Rest::Read)
        }
        Command::Comment => finish(parser, Statement::EndLine),
        Command::Return => finish(parser, Statement::Return),
        Command::Quit => finish(parser, Statement::Quit),
        Command::Kill => Ok(Rest::Read),
        Command::Vacant => go_on(parser, Statement::Vacant),
        Command::SwitchReader => go_on(parser, Statement::SwitchReader),
        Command::Help => finish(parser, Statement::Help),
        Command::Write => {
            let target = line_target(parser)?;
            parser.push(edit(parser, start, Edit::Write(target, Heading::IfAll)));
            Ok(rest_after_listing(parser))
        }
        Command::Modify => {
            let target = line_target(parser)?;
            parser.push(edit(parser, start, Edit::Modify(target)));
            stop_after_editing(parser, parser.grammar.editing_erases_variables)
        }
        Command::Erase => erase(parser, start, false),
        Command::EraseOrText => erase(parser, start, true),
        Command::Pass => library::pass(parser),
        Command::Open => library::open(parser),
        Command::HostLibrary => library::hosted(parser),
        Command::DiskLibrary => library::disk(parser, start),
        Command::TapeLibrary => library::tape(parser, start),
        Command::Unavailable => Err(parser.mistake_since(start, MistakeKind::UnavailableCommand)),
    }
}

fn rest_after_listing(parser: &Parser) -> Rest {
    if parser.grammar.listing_ends_line { Rest::Unread } else { Rest::Read }
}

fn stop_after_editing(parser: &mut Parser, erases_variables: bool) -> Step<Rest> {
    parser.statements.extend(erases_variables.then_some(Statement::EraseVariables));
    finish(parser, Statement::Quit)
}

fn jump(parser: &mut Parser) -> Step<Rest> {
    let target = line_target(parser)?;
    finish(parser, Statement::Goto(target))
}

fn erase(parser: &mut Parser, start: usize, has_text_form: bool) -> Step<Rest> {
    skip_spaces(parser);
    let erases_variables = parser.grammar.editing_erases_variables || has_text_form;
    let (what, erases_variables) = match parser.scanner.current() {
        Some(c) if !parser.grammar.is_delimiter(c) => match c {
            'A' => (Edit::EraseAll, erases_variables),
            'T' if has_text_form => (Edit::EraseAll, false),
            'F' if has_text_form => return Err(parser.mistake(MistakeKind::BadLineNumber)),
            c if has_text_form || c.is_ascii_digit() || c == '.' => {
                (Edit::Erase(line_target(parser)?), erases_variables)
            }
            _ => return Err(parser.mistake(MistakeKind::BadErase)),
        },
        _ => {
            parser.push(Statement::EraseVariables);
            return Ok(rest_after_listing(parser));
        }
    };
    parser.push(edit(parser, start, what));
    stop_after_editing(parser, erases_variables)
}

/// SET and FOR, which are one command.
fn set(parser: &mut Parser) -> Step<Rest> {
    skip_spaces(parser);
    let counter = place(parser)?;
    let found = || [Expr::Variable(counter.clone())];
    skip_filler(parser);
    if !parser.scanner.eat('=') {
        return Err(parser.mistake(MistakeKind::MissingEquals).after(found()));
    }
    let first = expression(parser).map_err(|broken| broken.after(found()))?;
    let bounds = match parser.scanner.current() {
        None | Some(';') => {
            parser.statements.push(Statement::Set(counter, first));
            return Ok(Rest::Read);
        }
        Some(',') => parser.open_loop(&counter.span).and_then(|()| bounds(parser)),
        Some(_) => Err(parser.mistake(MistakeKind::ExcessBracket)),
    };
    match bounds {
        Ok((step, limit)) => {
            parser.statements.push(Statement::For(Box::new(Loop { counter, first, step, limit, closing_trace: None })));
            Ok(Rest::Read)
        }
        Err(broken) => {
            parser.statements.push(Statement::Set(counter, first));
            Err(broken)
        }
    }
}

/// The step and limit of a loop, and the one character after them.
fn bounds(parser: &mut Parser) -> Step<(Option<Expr>, Expr)> {
    parser.scanner.advance();
    let second = expression(parser)?;
    let (step, limit) = match parser.scanner.current() {
        Some(';') => (None, second),
        Some(',') => {
            parser.scanner.advance();
            let third = match expression(parser) {
                Ok(third) => third,
                Err(broken) => return Err(broken.after([second])),
            };
            if parser.scanner.current().is_none() {
                return Err(parser.mistake(MistakeKind::SteppedLoopWithoutBody).after([second, third]));
            }
            (Some(second), third)
        }
        None => return Err(parser.mistake(parser.grammar.bodiless_loop).after([second])),
        Some(_) => return Err(parser.mistake(MistakeKind::BadLoopEnd).after([second])),
    };
    let limit = parser.traced(limit);
    parser.scanner.advance();
    Ok((step, limit))
}

fn branch(parser: &mut Parser) -> Step<Rest> {
    skip_spaces(parser);
    let opening = parser.scanner.current();
    let round_only = parser.grammar.round_if;
    if round_only && opening != Some('(') {
        return Err(parser.mistake(if opening.is_none() {
            MistakeKind::EmptyIf
        } else {
            MistakeKind::IfWithoutBracket
        }));
    }
    let start = parser.scanner.column();
    parser.scanner.advance();
    let value = expression(parser)?;
    match opening.and_then(closing_bracket) {
        Some(closing) if round_only || parser.scanner.current() == Some(closing) => parser.scanner.advance(),
        Some(_) => return Err(parser.mistake(MistakeKind::MismatchedBrackets).after([value])),
        None => return Err(Broken::new(MistakeKind::IfWithoutBracket, start..start + 1).after([value])),
    }
    Ok(parser.push_if(value, arm))
}

fn arm(parser: &mut Parser, skipped_targets: usize) -> Step<Rest> {
    let grammar = parser.grammar;
    let resumes = |c: char| c == ';' || (grammar.skips_delimiters && (c == '=' || !c.is_ascii()));
    for _ in 0..skipped_targets {
        parser.scanner.skip_while(|c| c != ',' && !resumes(c));
        if !parser.scanner.eat(',') {
            return Ok(Rest::Read);
        }
    }
    skip_spaces(parser);
    let column = parser.scanner.column();
    if !parser.scanner.is(|c| !",;".contains(c)) {
        parser.trap(TrapKind::EmptyTarget, column..column + 1);
        return finish(parser, Statement::Goto(Target::Fixed(LineNumber::ZERO, column..column + 1)));
    }
    jump(parser)
}
