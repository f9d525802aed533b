//! How long a BK-0010 takes over some commands.

use focal_syntax::ast::{Expr, Operator, Statement};
use focal_syntax::{Function, Node};

/// The microseconds that the BK needs for `statements`, up to the first IF or FOR and including it.
///
/// The figures are instruction counts of the ROM, at the 120,000 instructions a second of a typical mix.
pub fn original_time(statements: &[Statement]) -> u32 {
    let branch = statements.iter().position(|statement| matches!(statement, Statement::If(..) | Statement::For(_)));
    let segment = &statements[..branch.map_or(statements.len(), |last| last + 1)];
    PASS + Node::walk_all(segment).map(time_of).sum::<u32>()
}

/// Starting a line, or another pass of a loop.
const PASS: u32 = 2000;

fn time_of(node: Node) -> u32 {
    match node {
        Node::Statement(Statement::Type(..)) => 20_000,
        Node::Statement(Statement::Goto(_)) => 2000,
        Node::Statement(Statement::Do(_)) => 6000,
        Node::Statement(_) | Node::Place(_) => 900,
        Node::Expr(Expr::Literal(text, _)) => 2500 * text.len() as u32,
        Node::Expr(Expr::Chain(_, links)) => links.iter().map(|link| operator_time(link.operator)).sum(),
        Node::Expr(Expr::Call(function, ..)) => function_time(function),
        Node::Expr(Expr::Subroutine(_)) => 6000,
        Node::Expr(_) | Node::Text(_) => 0,
    }
}

fn operator_time(operator: Operator) -> u32 {
    match operator {
        Operator::Add | Operator::Subtract => 1200,
        Operator::Multiply => 2500,
        Operator::Divide => 3500,
        Operator::Power => 5000,
    }
}

fn function_time(function: &Function) -> u32 {
    match function {
        Function::Sine | Function::Cosine | Function::Logarithm | Function::CommonLogarithm | Function::Exponential => 30_000,
        Function::Root => 15_000,
        Function::Tangent | Function::ArcSine | Function::ArcCosine | Function::ArcTangent => 80_000,
        _ => 2000,
    }
}
