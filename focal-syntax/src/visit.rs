//! Walking a syntax tree.

use crate::ast::{Argument, Expr, Place, Sides, Statement, Target, Text};

/// Any part of a syntax tree.
#[derive(Clone, Copy, Debug)]
pub enum Node<'a> {
    /// A statement.
    Statement(&'a Statement),
    /// A numeric expression.
    Expr(&'a Expr),
    /// A string expression.
    Text(&'a Text),
    /// A variable, whether read or written.
    Place(&'a Place),
}

impl<'a> Node<'a> {
    /// This node and all below it, parents first and left to right.
    pub fn walk(self) -> impl Iterator<Item = Node<'a>> {
        Self::walk_each(std::iter::once(self))
    }

    fn walk_each(mut roots: impl Iterator<Item = Self>) -> impl Iterator<Item = Self> {
        let mut waiting = Vec::new();
        std::iter::from_fn(move || {
            let node = waiting.pop().or_else(|| roots.next())?;
            let first_child = waiting.len();
            node.push_children(&mut waiting);
            waiting[first_child..].reverse();
            Some(node)
        })
    }

    /// The nodes directly below this one, left to right.
    pub fn children(self) -> Vec<Self> {
        let mut children = Vec::new();
        self.push_children(&mut children);
        children
    }

    /// Every node of some statements.
    pub fn walk_all(statements: &'a [Statement]) -> impl Iterator<Item = Node<'a>> {
        Self::walk_each(statements.iter().map(Self::Statement))
    }

    fn push_children(self, to: &mut Vec<Self>) {
        match self {
            Self::Statement(statement) => Self::push_parts(statement, to),
            Self::Expr(expr) => match expr {
                Expr::Literal(..) | Expr::Integer(_) => {}
                Expr::Variable(place) => to.push(Self::Place(place)),
                Expr::Negate(inner, _) | Expr::Bracket(inner) | Expr::Traced(inner, _) => to.push(Self::Expr(inner)),
                Expr::Chain(first, links) => {
                    to.push(Self::Expr(first));
                    to.extend(links.iter().map(|link| Self::Expr(&link.operand)));
                }
                Expr::Call(_, parts, _) | Expr::Sequence(parts) => to.extend(parts.iter().map(Self::Expr)),
                Expr::HostCall(_, arguments, _) => to.extend(arguments.iter().map(Self::of_argument)),
                Expr::Subroutine(call) => {
                    to.extend(Self::of_target(&call.target));
                    to.push(Self::Expr(&call.argument));
                }
            },
            Self::Text(text) => match text {
                Text::Literal(_) => {}
                Text::Variable(place) => to.push(Self::Place(place)),
                Text::Character(code) => to.push(Self::Expr(code)),
                Text::Join(parts, _) => to.extend(parts.iter().map(Self::Text)),
                Text::Traced(inner, _) => to.push(Self::Text(inner)),
            },
            Self::Place(place) => to.extend(place.subscripts.iter().map(Self::Expr)),
        }
    }

    fn push_parts(statement: &'a Statement, to: &mut Vec<Self>) {
        match statement {
            Statement::Set(place, value) => to.extend([Self::Place(place), Self::Expr(value)]),
            Statement::SetText(place, value) => to.extend([Self::Place(place), Self::Text(value)]),
            Statement::For(head) => {
                to.extend([Self::Place(&head.counter), Self::Expr(&head.first)]);
                to.extend(head.step.iter().chain([&head.limit]).map(Self::Expr));
            }
            Statement::If(value, arms) => {
                to.push(Self::Expr(value));
                to.extend(arms.iter().flatten().map(Self::Statement));
            }
            Statement::Unless(comparison, otherwise) => {
                to.extend(match &comparison.sides {
                    Sides::Numbers(left, right) => [Self::Expr(left), Self::Expr(right)],
                    Sides::Texts(left, right) => [Self::Text(left), Self::Text(right)],
                });
                to.extend(otherwise.iter().map(Self::Statement));
            }
            Statement::Discard(value) | Statement::Type(value, _) | Statement::Tab(value) => to.push(Self::Expr(value)),
            Statement::DiscardText(value) | Statement::TypeText(value) => to.push(Self::Text(value)),
            Statement::Ask(place) | Statement::AskText(place) => to.push(Self::Place(place)),
            Statement::HostLibrary(command) => to.extend(command.arguments.iter().map(Self::of_argument)),
            Statement::Goto(target) | Statement::Do(target) | Statement::Format(target) => {
                to.extend(Self::of_target(target))
            }
            Statement::Edit(edit, _) => to.extend(edit.target().and_then(Self::of_target)),
            _ => {}
        }
    }

    fn of_argument(argument: &'a Argument) -> Self {
        match argument {
            Argument::Number(value) => Self::Expr(value),
            Argument::Text(value) => Self::Text(value),
        }
    }

    fn of_target(target: &'a Target) -> Option<Self> {
        match target {
            Target::Fixed(..) => None,
            Target::Computed(value, _) => Some(Self::Expr(value)),
        }
    }
}
