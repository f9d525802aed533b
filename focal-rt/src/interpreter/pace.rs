//! How long a BK-0010 takes over some commands.

use focal_syntax::ast::{Expr, Operator, Statement};
use focal_syntax::{Function, Node};

/// The microseconds that the BK needs for `statements`, up to the first IF or FOR and including it.
///
/// The figures are instruction counts of the ROM, at the 120,000 instructions a second of a typical mix.
pub fn original_time(statements: &[Statement]) -> u32 {
    let branch = statements.iter().position(|statement| matches!(statement, Statement::If(..) | Statement::For(_)));
    let segment = &statements[..branch.map_or(statements.len(), |last| last + 1)];
    let jump = if matches!(segment.last(), Some(Statement::Goto(_))) { SEARCH } else { 0 };
    PASS + jump + Node::walk_all(segment).map(time_of).sum::<u32>()
}

/// Starting a line, or another pass of a loop.
const PASS: u32 = 2000;
/// Reading a line number and searching for the line.
const SEARCH: u32 = 15_000;

fn time_of(node: Node) -> u32 {
    match node {
        Node::Statement(Statement::Type(..)) => 46_000,
        // Of an IF's three jumps only one is made.
        Node::Statement(Statement::If(_, arms)) if arms.iter().any(|arm| !arm.is_empty()) => SEARCH * 2 / 3,
        Node::Statement(Statement::Do(_)) | Node::Expr(Expr::Subroutine(_)) => SEARCH,
        Node::Statement(_) => 700,
        Node::Place(place) => 1900 + 4200 * place.subscripts.len() as u32,
        Node::Expr(Expr::Literal(text, _)) => 4500 * text.len() as u32,
        Node::Expr(Expr::Chain(_, links)) => links.iter().map(|link| operator_time(link.operator)).sum(),
        Node::Expr(Expr::Call(function, ..)) => function_time(function),
        Node::Expr(_) | Node::Text(_) => 0,
    }
}

fn operator_time(operator: Operator) -> u32 {
    match operator {
        Operator::Add | Operator::Subtract => 1400,
        Operator::Multiply => 3500,
        Operator::Divide | Operator::Power => 4800,
    }
}

fn function_time(function: &Function) -> u32 {
    match function {
        Function::Root => 26_000,
        Function::Sine | Function::Cosine => 46_000,
        Function::Logarithm | Function::CommonLogarithm | Function::Exponential => 40_000,
        Function::Tangent | Function::ArcSine | Function::ArcCosine | Function::ArcTangent => 175_000,
        Function::Cursor => 8000,
        Function::Point => 12_000,
        // A line of some forty points.
        Function::Vector => 42_000,
        _ => 5500,
    }
}
