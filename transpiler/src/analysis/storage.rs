//! Where a program's variables live.

use super::{Dynamics, Edge, Reach};
use crate::script::{Line, Script};
use focal_syntax::ast::{Edit, Expr, FileCommand, Statement};
use focal_syntax::{LineNumber, Node};
use std::collections::BTreeMap;

/// Beyond these, a struct of fields would be slow to build and large to make.
const MOST_FIELDS: usize = 1000;
const MOST_ARRAYS: usize = 100;

/// What a name is used for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Variable {
    pub is_array: bool,
    pub is_text: bool,
}

/// The variables of the lines that are compiled.
pub struct Storage {
    pub variables: BTreeMap<String, Variable>,
    /// Whether they are in the runtime's symbol table, which knows which exist, and not in fields.
    pub is_tabled: bool,
}

impl Storage {
    pub fn of(script: &Script, reach: &Reach, dynamics: &Dynamics) -> Self {
        let is_compiled = |number: LineNumber| dynamics.is_mixed || reach.is_possible(number);
        let lines = || script.lines.iter().filter(|(number, _)| is_compiled(**number));
        let mut variables = BTreeMap::<String, Variable>::new();
        for node in lines().flat_map(|(_, line)| line.nodes()) {
            let (name, is_array) = match node {
                Node::Place(place) => (place.name.as_str(), !place.subscripts.is_empty()),
                Node::Expr(Expr::Subroutine(_)) => ("&", false),
                _ => continue,
            };
            let variable = variables.entry(name.to_owned()).or_default();
            *variable = Variable { is_array: variable.is_array || is_array, is_text: script.profile().is_text(name) };
        }
        let is_tabled = dynamics.is_mixed
            || lines().flat_map(|(_, line)| line.all_statements()).any(|statement| shows_table(statement, script))
            || script.profile().permanent.iter().any(|(name, _)| variables.contains_key(*name))
            || erases_in_a_loop(script, reach)
            || variables.len() > MOST_FIELDS
            || variables.values().filter(|variable| variable.is_array).count() > MOST_ARRAYS;
        Self { variables, is_tabled }
    }
}

fn shows_table(statement: &Statement, script: &Script) -> bool {
    match statement {
        Statement::Symbols(_) | Statement::File(FileCommand::SaveVariables(_) | FileCommand::LoadVariables(_), _) => {
            true
        }
        Statement::Edit(Edit::Save(_, None), _) => !script.profile().mention_creates,
        _ => false,
    }
}

/// Whether a loop's counter can be erased, after which only the symbol table knows what becomes of it.
fn erases_in_a_loop(script: &Script, reach: &Reach) -> bool {
    let erases = |statement: &Statement| *statement == Statement::EraseVariables;
    let erasers = script.lines.iter().filter(|(_, line)| line.all_statements().any(erases));
    let leading = reach.leading_to(erasers.map(|(&number, _)| number));
    script.lines.iter().any(|(&number, line): (_, &Line)| {
        let mut body = line.all_statements().skip_while(|statement| !matches!(statement, Statement::For(_))).peekable();
        let enters = |edge| reach.is_possible(number) && reach.enters(number, edge, &leading);
        body.peek().is_some() && (body.any(erases) || enters(Edge::Call) || enters(Edge::Jump))
    })
}
