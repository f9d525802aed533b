//! LIBRA and OPERATE.

use super::{eat, lines, skip_blanks, skip_word};
use crate::MistakeKind;
use crate::ast::{Column, Direction, Edit, FileCommand, FileName, Statement, Target};
use crate::parse::scanner::take;
use crate::parse::{Parser, Rest, Step, token};

/// The first letter of the second word, which must be one of `letters`.
fn second_word(parser: &mut Parser, letters: &str, otherwise: MistakeKind) -> Step<char> {
    let letter = parser.scanner.current().filter(|&c| letters.contains(c)).ok_or_else(|| parser.mistake(otherwise))?;
    skip_word(parser);
    Ok(letter)
}

/// A file, and its channel if one is given.
fn file(parser: &mut Parser) -> Step<(FileName, Option<u16>)> {
    let (device, name) = take!(parser.scanner, token::file_name(3)).unwrap_or_default();
    skip_blanks(parser);
    let mut channel = None;
    if parser.scanner.eat('/') {
        channel = take!(parser.scanner, token::group_and_step())
            .map(|(number, _)| number)
            .filter(|number| (2..16).contains(number));
        if channel.is_none() {
            return Err(parser.mistake(MistakeKind::BadChannel));
        }
    }
    let file = match device.as_deref() {
        None | Some("DSK") if name.is_empty() || name.starts_with('.') => FileName::Stored(format!("FOCAL{name}")),
        None | Some("DSK") => FileName::Stored(name),
        Some("TTY") => FileName::Terminal,
        Some("NUL") => FileName::Nothing,
        Some(_) => return Err(parser.mistake(MistakeKind::UnknownDevice)),
    };
    Ok((file, channel))
}

pub(super) fn operate(parser: &mut Parser) -> Step<Rest> {
    let (direction, usual_channel) = match second_word(parser, "IO", MistakeKind::UnknownFileCommand)? {
        'I' => (Direction::Input, 3),
        _ => (Direction::Output, 2),
    };
    let (file, channel) = file(parser)?;
    let command = FileCommand::Operate(direction, file, channel.unwrap_or(usual_channel));
    parser.push(Statement::File(command, parser.scanner.column()));
    Ok(Rest::Read)
}

pub(super) fn libra(parser: &mut Parser, start: Column) -> Step<Rest> {
    let letter = second_word(parser, "CDS", MistakeKind::UnknownLibraryCommand)?;
    let (file, _) = file(parser)?;
    skip_blanks(parser);
    let statement = match (letter, file) {
        ('C', file) => Statement::Edit(Edit::Obey(file), start..parser.scanner.column()),
        ('D', FileName::Stored(name)) => Statement::File(FileCommand::Delete(name), parser.scanner.column()),
        ('D', _) => return Ok(Rest::Read),
        (_, file) => {
            let mut list = Vec::new();
            while parser.scanner.is(|c| c != ';') && (list.is_empty() || eat(parser, ',')) {
                if let (Target::Fixed(number, _), heading) = lines(parser) {
                    list.push((number, heading));
                }
                skip_blanks(parser);
            }
            Statement::Edit(
                Edit::Save(file, Some(list).filter(|list| !list.is_empty())),
                start..parser.scanner.column(),
            )
        }
    };
    parser.push(statement);
    Ok(Rest::Read)
}
