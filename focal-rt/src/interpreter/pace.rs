//! How long a BK-0010 takes over some commands. What they print or draw is timed by the screen.

use focal_syntax::ast::{Expr, Operator, Statement, Target};
use focal_syntax::{Function, Node};

/// The microseconds that the BK needs for `statements`, up to the first IF or FOR and including it.
///
/// The figures are instruction counts of the ROM, at the 120,000 instructions a second of a typical mix.
pub fn original_time(statements: &[Statement]) -> u32 {
    if statements.is_empty() {
        return EMPTY_PASS;
    }
    let branch = statements.iter().position(|statement| matches!(statement, Statement::If(..) | Statement::For(_)));
    let (segment, rest) = statements.split_at(branch.map_or(statements.len(), |last| last + 1));
    let time = START + segment.iter().map(control_time).chain(Node::walk_all(segment).map(time_of)).sum::<u32>();
    match segment.last() {
        // The nothing that follows this IF will be taken for an empty pass.
        Some(Statement::If(_, arms)) if rest.is_empty() => {
            time - by_chance(arms, |arm| if arm.is_empty() { EMPTY_PASS } else { 0 })
        }
        _ => time,
    }
}

/// A pass of `FOR I=1,500;`, with which games wait.
const EMPTY_PASS: u32 = 3350;
/// Starting a line, or another pass of a loop.
const START: u32 = 1000;
/// The ROM converts a number afresh each time that it reads one.
const DIGIT: u32 = 4500;
const FRACTION_DIGIT: u32 = 7200;

fn control_time(statement: &Statement) -> u32 {
    match statement {
        Statement::Goto(target) | Statement::Do(target) => reading_time(target) + search_time(target),
        Statement::Format(target) => reading_time(target),
        Statement::If(_, arms) => by_chance(arms, |arm| arm.iter().map(control_time).sum()),
        _ => 0,
    }
}

/// The time of an IF's arms, on average. A value is less often zero than either sign.
fn by_chance(arms: &[Vec<Statement>; 3], time: impl Fn(&[Statement]) -> u32) -> u32 {
    arms.iter().zip([2, 1, 2]).map(|(arm, fifths)| time(arm) * fifths / 5).sum()
}

fn reading_time(target: &Target) -> u32 {
    let Target::Fixed(line, span) = target else { return 2000 };
    let whole = line.group.checked_ilog10().map_or(0, |power| power + 1);
    let fraction = if line.step == 0 { 0 } else { (span.len() as u32).saturating_sub(whole + 1).clamp(1, 3) };
    1500 + DIGIT * whole + FRACTION_DIGIT * fraction
}

/// The search passes over each earlier line, of which the group's number gives an idea.
fn search_time(target: &Target) -> u32 {
    match target {
        Target::Fixed(line, _) => 500 * u32::from(line.group.min(14)),
        Target::Computed(..) => 5000,
    }
}

fn time_of(node: Node) -> u32 {
    match node {
        Node::Statement(Statement::Type(..)) => 48_000,
        Node::Statement(Statement::If(..) | Statement::For(_)) => 2500,
        Node::Statement(Statement::Goto(_)) => 0,
        Node::Statement(_) => 700,
        Node::Place(place) => 1900 + 3800 * place.subscripts.len() as u32,
        Node::Expr(Expr::Literal(text, _)) => {
            let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
            DIGIT * whole.len() as u32 + FRACTION_DIGIT * fraction.len() as u32
        }
        Node::Expr(Expr::Integer(_)) => 1500,
        Node::Expr(Expr::Negate(..)) => 2000,
        Node::Expr(Expr::Chain(first, links)) => {
            bracket_time(first)
                + links.iter().map(|link| operator_time(link.operator) + bracket_time(&link.operand)).sum::<u32>()
        }
        Node::Expr(Expr::Call(function, ..)) => function_time(function),
        Node::Expr(Expr::Subroutine(call)) => 5000 + reading_time(&call.target) + search_time(&call.target),
        Node::Expr(_) | Node::Text(_) => 0,
    }
}

/// Only an operand's brackets were written. The parser adds others, which merely normalise.
fn bracket_time(operand: &Expr) -> u32 {
    if matches!(operand, Expr::Bracket(_)) { 3000 } else { 0 }
}

fn operator_time(operator: Operator) -> u32 {
    match operator {
        Operator::Add | Operator::Subtract => 1400,
        Operator::Multiply => 3200,
        Operator::Divide | Operator::Power => 4700,
    }
}

fn function_time(function: &Function) -> u32 {
    match function {
        Function::Character => 5000,
        Function::Integer | Function::Bus | Function::Port => 7400,
        Function::Cursor => 12_700,
        Function::Point | Function::Vector => 15_000,
        Function::Root => 26_800,
        Function::Sine | Function::Cosine => 44_000,
        Function::Logarithm | Function::CommonLogarithm | Function::Exponential => 39_000,
        Function::Tangent => 92_000,
        Function::ArcSine | Function::ArcCosine | Function::ArcTangent => 173_000,
        _ => 4700,
    }
}

#[cfg(test)]
mod tests;
