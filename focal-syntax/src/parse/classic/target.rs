//! Line numbers, as targets and as formats.

use super::expression::{expression, place};
use super::{skip_filler, skip_spaces};
use crate::ast::{Column, Expr, Span, Target};
use crate::grammar::Numbering;
use crate::line_number::bk_key;
use crate::parse::scanner::take;
use crate::parse::{Parser, Step, token};
use crate::{LineNumber, MistakeKind};

/// Whatever is written like a line number. An `A` stands for everything, and is left unread.
pub(super) fn target(parser: &mut Parser) -> Step<Target> {
    skip_spaces(parser);
    let start = parser.scanner.column();
    let grammar = parser.grammar;
    let number = match (&grammar.line_numbers, parser.scanner.current()) {
        (_, None | Some('A')) => LineNumber::ZERO,
        (Numbering::Key, Some(c)) if grammar.is_delimiter(c) => LineNumber::ZERO,
        (Numbering::Key, Some('0'..='9')) => key_number(parser)?,
        (Numbering::Key, _) => {
            let variable = Expr::Variable(place(parser)?);
            return Ok(Target::Computed(parser.traced(variable), start..parser.scanner.column()));
        }
        (Numbering::Expression, _) => {
            let value = expression(parser)?;
            let span = start..parser.scanner.column();
            return Ok(match plain_number(&value) {
                Some(number) => Target::Fixed(number, span),
                None => Target::Computed(parser.traced(value), span),
            });
        }
        _ => literal_number(parser)?,
    };
    Ok(Target::Fixed(number, start..parser.scanner.column()))
}

/// A target that is looked up in the program.
pub(super) fn line_target(parser: &mut Parser) -> Step<Target> {
    let target = target(parser)?;
    if let (Numbering::Early, Target::Fixed(number, span)) = (&parser.grammar.line_numbers, &target) {
        within_reach(*number, parser, span.start)?;
    }
    Ok(target)
}

/// FOCAL-68 reads groups up to 31, but cannot look up those above 15.
pub(in crate::parse) fn within_reach(number: LineNumber, parser: &Parser, start: Column) -> Step<LineNumber> {
    if number.group > 15 { Err(parser.mistake_since(start, MistakeKind::GroupOutOfReach)) } else { Ok(number) }
}

/// The line that a FOCAL-71 expression names, if rounding plays no part in it.
fn plain_number(value: &Expr) -> Option<LineNumber> {
    match value {
        Expr::Integer(0) => Some(LineNumber::ZERO),
        Expr::Literal(text, _) => {
            let (group, step) = text.split_once('.').unwrap_or((text, ""));
            let step: u16 = format!("{step:0<2}").parse().ok().filter(|_| step.len() <= 2)?;
            let group: u16 = group.parse().ok().filter(|&group| group < 32 && (group > 0 || step == 0))?;
            Some(LineNumber::new(group, step))
        }
        _ => None,
    }
}

/// The number of a line that FOCAL-71 stores, rounded to hundredths.
pub(in crate::parse) fn rounded_number(parser: &mut Parser) -> Step<LineNumber> {
    let start = parser.scanner.column();
    let (whole, fraction) = take!(parser.scanner, token::decimal()).unwrap_or_default();
    let thousandths: u16 = format!("{fraction:0<3.3}").parse().unwrap_or_default();
    let step = (thousandths + 5) / 10;
    match format!("0{whole}").parse::<u16>() {
        Ok(0) if step > 0 => Err(parser.mistake_since(start, MistakeKind::GroupZero)),
        Ok(group @ ..32) if step < 100 => Ok(LineNumber::new(group, step)),
        Ok(..32) => Err(parser.mistake_since(start, MistakeKind::LineWithoutStep)),
        _ => Err(parser.mistake_since(start, MistakeKind::GroupTooLarge)),
    }
}

/// A line number of FOCAL-69 or FOCAL-68, whose group is read like any integer: letters count.
pub(in crate::parse) fn literal_number(parser: &mut Parser) -> Step<LineNumber> {
    let start = parser.scanner.column();
    let early = parser.grammar.line_numbers == Numbering::Early;
    skip_filler(parser);
    let digits = take!(parser.scanner, token::signed_digits(parser.grammar)).unwrap_or_default();
    let digits = digits.trim_start_matches(['+', '-', ' ']);
    let worth = |c: char| c as u32 % if early || c.is_ascii_digit() { 16 } else { 32 };
    let group = digits.chars().fold(0, |group, c| (group * 10 + worth(c)).min(1000)) as u16;
    if early && digits.chars().count() > 2 {
        return Err(parser.mistake_since(start, MistakeKind::TooManyDigits));
    }
    if group >= if early { 64 } else { 32 } {
        return Err(parser.mistake_since(start, MistakeKind::GroupTooLarge));
    }
    parser.scanner.eat('.');
    let (step, step_digits) = take!(parser.scanner, token::step()).unwrap_or_default();
    match (parser.scanner.current(), step_digits) {
        (Some('.'), 0) => Err(parser.mistake(MistakeKind::TwoPoints)),
        (Some('.'), 1) => Err(parser.mistake(MistakeKind::PointAfterStep)),
        (Some('.'), _) if !early => Err(parser.mistake(MistakeKind::PointAfterStep)),
        (Some('.' | '0'..='9'), _) => Err(parser.mistake(MistakeKind::LongStep)),
        _ if group == 0 && step > 0 && !early => Err(parser.mistake_since(start, MistakeKind::GroupZero)),
        _ => Ok(LineNumber::new(group % 32, step)),
    }
}

fn key_line(whole: &str, fraction: &str) -> Option<LineNumber> {
    bk_key(whole, fraction).filter(|key| !(1..256).contains(key)).map(LineNumber::from_bk_key)
}

/// A BK line number written in digits.
pub(in crate::parse) fn key_number(parser: &mut Parser) -> Step<LineNumber> {
    let start = parser.scanner.column();
    let (whole, fraction) = take!(parser.scanner, token::decimal()).unwrap_or_default();
    key_line(&whole, &fraction).ok_or_else(|| parser.mistake_since(start, MistakeKind::BadLineNumber))
}

/// The first argument of FSBR as a target.
pub(super) fn as_key(value: Expr, span: Span) -> Target {
    if let Expr::Bracket(inner) = &value
        && let Expr::Literal(text, _) = &**inner
        && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        && let (whole, fraction) = text.split_once('.').unwrap_or((text, ""))
        && let Some(number) = key_line(whole, fraction)
    {
        return Target::Fixed(number, span);
    }
    Target::Computed(value, span)
}
