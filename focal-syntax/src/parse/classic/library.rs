//! LIBRARY in its three forms, OPEN and PASS.

use super::expression::expression;
use super::target::line_target;
use super::{command_word, edit, finish, go_on, skip_spaces};
use crate::MistakeKind;
use crate::ast::{Argument, Column, Direction, Edit, FileCommand, FileName, HostCommand, Statement, Text};
use crate::parse::scanner::take;
use crate::parse::{Parser, Rest, Step, token};

/// The word after the command's own: its first letter, and its column.
fn second_word(parser: &mut Parser) -> (Option<char>, Column) {
    skip_spaces(parser);
    let column = parser.scanner.column();
    (command_word(parser).chars().next(), column)
}

/// FOCAL-69's LIBRARY: a word, then any number of expressions and quoted texts.
pub(super) fn hosted(parser: &mut Parser) -> Step<Rest> {
    parser.push(Statement::QuitUnlessHosted);
    skip_spaces(parser);
    let column = parser.scanner.column();
    let word = if parser.scanner.is(char::is_alphabetic) { command_word(parser) } else { String::new() };
    let mut arguments = Vec::new();
    loop {
        parser.scanner.skip_while(|c| " ,".contains(c));
        let argument = match parser.scanner.current() {
            None | Some(';') => break,
            Some(c) if parser.grammar.is_ender(c) => Err(parser.mistake(MistakeKind::MissingOperand)),
            Some('"') => {
                let read = parser.fetched();
                let text = Text::Literal(parser.scanner.quoted());
                parser.scanner.pass_quote_unseen(false);
                Ok(Argument::Text(read.into_iter().fold(text, |text, read| Text::Traced(Box::new(text), read))))
            }
            Some(_) => expression(parser).map(|value| Argument::Number(parser.traced(value))),
        };
        match argument {
            Ok(argument) => arguments.push(argument),
            Err(broken) => return Err(broken.after(arguments)),
        }
    }
    parser.statements.push(Statement::HostLibrary(Box::new(HostCommand { word, arguments, column })));
    Ok(Rest::Read)
}

/// A FOCAL-71 file name, and whether echo is asked for.
fn disk_name(parser: &mut Parser) -> Step<(FileName, bool)> {
    skip_spaces(parser);
    let start = parser.scanner.column();
    let (device, name) = take!(parser.scanner, token::file_name(2)).unwrap_or_default();
    if name.starts_with('.') || parser.scanner.current() == Some('.') {
        return Err(parser.mistake_since(start, MistakeKind::BadFileName));
    }
    let file = match device.as_deref() {
        None | Some("DSK" | "SYS") => FileName::Stored(name),
        Some("TTY") => FileName::Terminal,
        Some(_) => return Err(parser.mistake_since(start, MistakeKind::UnknownDevice)),
    };
    Ok((file, asks_for_echo(parser)))
}

fn asks_for_echo(parser: &mut Parser) -> bool {
    let mark = parser.scanner.mark();
    skip_spaces(parser);
    if parser.scanner.eat(',') && second_word(parser).0 == Some('E') {
        return true;
    }
    parser.scanner.rewind(mark);
    false
}

fn direction(letter: Option<char>) -> Option<Direction> {
    match letter {
        Some('I') => Some(Direction::Input),
        Some('O') => Some(Direction::Output),
        _ => None,
    }
}

/// FOCAL-71's OPEN.
pub(super) fn open(parser: &mut Parser) -> Step<Rest> {
    let (letter, column) = second_word(parser);
    let command = match (letter, direction(letter)) {
        (_, Some(direction)) => {
            let (file, echo) = disk_name(parser)?;
            FileCommand::Open(direction, file, echo)
        }
        (Some('R'), _) => match direction(second_word(parser).0) {
            Some(direction) => FileCommand::Restore(direction, asks_for_echo(parser)),
            None => return Err(parser.mistake_since(column, MistakeKind::BadRestore)),
        },
        (Some('C'), _) => FileCommand::Close,
        _ => return Err(parser.mistake_since(column, MistakeKind::UnknownFileCommand)),
    };
    go_on(parser, Statement::File(command, column))
}

/// FOCAL-71's LIBRARY.
pub(super) fn disk(parser: &mut Parser, start: Column) -> Step<Rest> {
    let (letter, column) = second_word(parser);
    let letter = match letter {
        Some('E') => return finish(parser, Statement::Exit),
        Some(letter @ ('C' | 'D' | 'G' | 'L' | 'R' | 'S')) => letter,
        _ => return Err(parser.mistake_since(column, MistakeKind::UnknownLibraryCommand)),
    };
    let (file, _) = disk_name(parser)?;
    let name = match &file {
        FileName::Stored(name) => name.clone(),
        FileName::Terminal | FileName::Nothing => String::new(),
    };
    match letter {
        'D' => go_on(parser, Statement::File(FileCommand::Delete(name), column)),
        'L' => go_on(parser, Statement::File(FileCommand::List(Some(name).filter(|name| !name.is_empty())), column)),
        'S' if name.is_empty() => Err(parser.mistake(MistakeKind::MissingFileName)),
        'S' => go_on(parser, edit(parser, start, Edit::Save(file, None))),
        'C' => {
            parser.push(edit(parser, start, Edit::Load(file)));
            finish(parser, Statement::Quit)
        }
        'R' => {
            let target = line_target(parser)?;
            finish(parser, edit(parser, start, Edit::Run(file, target)))
        }
        _ => {
            let target = line_target(parser)?;
            go_on(parser, edit(parser, start, Edit::Gosub(file, target)))
        }
    }
}

/// The BK's LIBRARY.
pub(super) fn tape(parser: &mut Parser, start: Column) -> Step<Rest> {
    let (letter, column) = second_word(parser);
    let Some(letter @ ('F' | 'G' | 'I' | 'M' | 'O' | 'R' | 'S')) = letter else {
        return Err(parser.mistake_since(column, MistakeKind::UnknownLibraryCommand));
    };
    skip_spaces(parser);
    let name_start = parser.scanner.column();
    let is_letter = |c: char| c.is_ascii_alphanumeric() || ('А'..='я').contains(&c);
    let name = take!(parser.scanner, token::run(is_letter)).unwrap_or_default();
    let moves_motor = matches!(letter, 'M' | 'R');
    if name.chars().count() > 15 || (name.is_empty() && !moves_motor) || parser.scanner.is(|c| c != ';') {
        return Err(parser.mistake_since(name_start, MistakeKind::BadFileName));
    }
    let statement = match letter {
        'F' => Statement::File(FileCommand::Skip(name), column),
        'I' => Statement::File(FileCommand::LoadVariables(name), column),
        'O' => Statement::File(FileCommand::SaveVariables(name), column),
        'S' => edit(parser, start, Edit::Save(FileName::Stored(name), None)),
        'G' => {
            parser.push(edit(parser, start, Edit::Load(FileName::Stored(name))));
            parser.push(Statement::EraseVariables);
            return finish(parser, Statement::Quit);
        }
        _ => return Ok(Rest::Read),
    };
    go_on(parser, statement)
}

/// The BK's PASS: to the monitor, or to a test ROM that is not fitted.
pub(super) fn pass(parser: &mut Parser) -> Step<Rest> {
    match second_word(parser) {
        (Some('M'), _) => finish(parser, Statement::Exit),
        (Some('T'), column) => Err(parser.mistake_since(column, MistakeKind::UnknownDevice)),
        (_, column) => Err(parser.mistake_since(column, MistakeKind::UnknownCommand)),
    }
}
