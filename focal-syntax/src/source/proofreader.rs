//! Asking the parser whether some text is sound, within a bound for the whole file.

use crate::ast::Statement;
use crate::{Dialect, Node, Reading, parse};
use std::cell::Cell;

/// Between them, these accept whatever any dialect does.
const WIDEST: [Dialect; 4] = [Dialect::Focal69, Dialect::Focal10, Dialect::Bk, Dialect::Focal71];

/// How many characters are parsed for one file. It is many times what any original could hold.
const ALLOWANCE: usize = 1 << 20;
/// What starting a line costs, in characters.
const OVERHEAD: usize = 16;

/// One line may be parsed dozens of times before its place is known, which a huge file cannot wait for.
#[derive(Default)]
pub struct Proofreader {
    spent: Cell<usize>,
}

impl Proofreader {
    /// Whether some dialect reads `text` without a mistake. Once the allowance is spent everything passes,
    /// so that a doubtful line is kept, and its mistake is reported like any other.
    pub fn passes(&self, text: &str) -> bool {
        if self.is_spent() {
            return true;
        }
        let text = text.to_ascii_uppercase();
        WIDEST.iter().any(|&dialect| {
            self.spent.set(self.spent.get() + text.len() + OVERHEAD);
            !has_mistake(&parse(&text, Reading::new(dialect)).statements)
        })
    }

    pub fn is_spent(&self) -> bool {
        self.spent.get() > ALLOWANCE
    }
}

fn has_mistake(statements: &[Statement]) -> bool {
    Node::walk_all(statements).any(|node| matches!(node, Node::Statement(Statement::Mistake(_))))
}
