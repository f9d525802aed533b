//! Operands that wait for a tighter operator to be done first.

use super::Parser;
use crate::ast::{Column, Expr, Link, Operator};

/// An operator that still lacks its right operand.
struct Waiting {
    /// `None` for a leading minus.
    left: Option<Expr>,
    operator: Operator,
    column: Column,
}

/// The operators of one bracket level that wait, loosest first.
pub(super) struct Pending {
    waiting: Vec<Waiting>,
    rank: fn(Operator) -> u8,
}

impl Pending {
    pub fn new(rank: fn(Operator) -> u8) -> Self {
        Self { waiting: Vec::new(), rank }
    }

    pub fn push(&mut self, left: Option<Expr>, operator: Operator, column: Column) {
        self.waiting.push(Waiting { left, operator, column });
    }

    /// The operator that the next operand belongs to, and its column.
    pub fn last(&self) -> Option<(Operator, Column)> {
        self.waiting.last().map(|waiting| (waiting.operator, waiting.column))
    }

    /// Does each waiting operator that binds at least as tightly as `next`; with no `next`, all of them.
    /// Faults are reported at `column` if there is one, and otherwise at the operator.
    pub fn reduce(
        &mut self,
        parser: &mut Parser,
        mut operand: Expr,
        next: Option<Operator>,
        column: Option<Column>,
    ) -> Expr {
        let least = next.map_or(0, self.rank);
        while let Some(waiting) = self.waiting.pop_if(|waiting| (self.rank)(waiting.operator) >= least) {
            let Waiting { left, operator, .. } = waiting;
            let column = column.unwrap_or(waiting.column);
            if parser.grammar.all_operators_fault || matches!(operator, Operator::Divide | Operator::Power) {
                operand = parser.traced(operand);
            }
            operand = match left {
                None => Expr::Negate(Box::new(operand), column),
                Some(Expr::Chain(first, mut links)) => {
                    links.push(Link { operator, operand, column });
                    Expr::Chain(first, links)
                }
                Some(left) => Expr::Chain(Box::new(left), vec![Link { operator, operand, column }]),
            };
        }
        operand
    }

    /// The operands that have been evaluated already.
    pub fn into_operands(self) -> impl Iterator<Item = Expr> {
        self.waiting.into_iter().filter_map(|waiting| waiting.left)
    }
}

pub(super) fn operator(symbol: char) -> Option<Operator> {
    Some(match symbol {
        '+' => Operator::Add,
        '-' => Operator::Subtract,
        '*' => Operator::Multiply,
        '/' => Operator::Divide,
        '^' => Operator::Power,
        _ => return None,
    })
}

/// The bracket that closes `opening`, if that is a bracket.
pub(super) fn closing_bracket(opening: char) -> Option<char> {
    "([<".find(opening).and_then(|kind| ")]>".chars().nth(kind))
}
