//! What a line, read in one dialect, says about whether that is its dialect.

use crate::ast::{Edit, Expr, FileCommand, Place, Statement, Target, Text};
use crate::{Function, Node};
use std::collections::BTreeSet;

const LIBRARY_WORDS: &[&str] = &["CALL", "DELETE", "GET", "GOSUB", "INPUT", "OUTPUT", "RUN", "SAVE"];

/// Whether a line has a mistake, or makes sense only by accident. An IF may never choose its bad target.
pub fn is_faulty(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| matches!(statement, Statement::Mistake(_)))
        || Node::walk_all(statements).any(|node| match node {
            // The BK's FX, which FOCAL-69 knows only as an empty slot.
            Node::Expr(Expr::HostCall(name, arguments, _)) => name == "FX" && arguments.len() > 1,
            Node::Statement(Statement::HostLibrary(command)) => {
                let is_word = |word: &&str| command.word == **word || command.word == word[..1];
                LIBRARY_WORDS.iter().any(is_word) && !command.arguments.is_empty()
            }
            // Without strings, `S A$="HI"` copies a variable named `"H`. Without tabs, `:9` is a name.
            Node::Place(Place { name, .. }) => name.len() > 1 && name.starts_with(['"', ':']),
            Node::Expr(Expr::Variable(place)) | Node::Statement(Statement::Ask(place)) => place.name.ends_with('$'),
            _ => false,
        })
}

/// Something in a line that FOCAL-69 lacks, and that no slip of the finger would produce.
pub fn feature(statements: &[Statement]) -> Option<&'static str> {
    Node::walk_all(statements).find_map(|node| match node {
        Node::Expr(Expr::Subroutine(_)) => Some("FSBR"),
        Node::Expr(Expr::Call(function, ..)) => function_name(function),
        Node::Text(Text::Character(_)) => Some("FCHR$"),
        Node::Place(place) if place.name.ends_with('$') && has_strings(statements) => Some("string variables"),
        Node::Statement(statement) => match statement {
            Statement::Unless(..) => Some("a logical IF"),
            Statement::Tab(column) if *column != Expr::Integer(0) => Some("the `:` tab"),
            Statement::ExponentialFormat(..) => Some("the `%E` format"),
            Statement::File(FileCommand::Open(..) | FileCommand::Restore(..) | FileCommand::Close, _) => Some("OPEN"),
            Statement::File(FileCommand::Operate(..), _) => Some("OPERATE"),
            Statement::File(..)
            | Statement::Edit(Edit::Save(..) | Edit::Load(_) | Edit::Obey(_) | Edit::Run(..) | Edit::Gosub(..), _) => {
                Some("LIBRARY files")
            }
            _ => None,
        },
        _ => None,
    })
}

/// The names of the variables that a line gives values to.
pub fn assigned(statements: &[Statement]) -> impl Iterator<Item = &str> {
    statements.iter().filter_map(|statement| match statement {
        Statement::Set(place, _) | Statement::Ask(place) => Some(place.name.as_str()),
        Statement::For(head) => Some(head.counter.name.as_str()),
        _ => None,
    })
}

/// Whether a line goes where one of these variables says. Any other word in that place is just junk.
pub fn jumps_by(statements: &[Statement], variables: &BTreeSet<&str>) -> bool {
    let is_known = |node: Node| matches!(node, Node::Place(place) if variables.contains(place.name.as_str()));
    targets(statements)
        .any(|target| matches!(target, Target::Computed(value, _) if Node::Expr(value).walk().any(is_known)))
}

fn has_strings(statements: &[Statement]) -> bool {
    Node::walk_all(statements).any(|node| matches!(node, Node::Text(_) | Node::Statement(Statement::AskText(_))))
}

fn function_name(function: &Function) -> Option<&'static str> {
    Some(match function {
        Function::Tangent => "FTAN",
        Function::ArcSine => "FASIN",
        Function::ArcCosine => "FACOS",
        Function::SineOfDegrees => "FSIND",
        Function::CosineOfDegrees => "FCOSD",
        Function::CommonLogarithm => "FLOG10",
        Function::DisplayX => "FDXS",
        Function::CharacterIn => "FIN",
        Function::CharacterOut => "FOUT",
        Function::Character => "FCHR",
        Function::Switch => "the function FOCAL",
        Function::Hibernate => "FHIBER",
        Function::MonitorTable => "GETTAB",
        Function::Bus => "FX with a bus address",
        Function::Port => "FP",
        Function::Cursor => "FK",
        Function::Point => "FT",
        Function::Vector => "FV",
        Function::Clock => "FCLK",
        _ => return None,
    })
}

/// Where a line can send control, other than to the next line.
pub fn targets(statements: &[Statement]) -> impl Iterator<Item = &Target> {
    Node::walk_all(statements).filter_map(|node| match node {
        Node::Statement(Statement::Goto(target) | Statement::Do(target)) => Some(target),
        Node::Expr(Expr::Subroutine(call)) => Some(&call.target),
        _ => None,
    })
}

/// Whether the next line can follow. After a mistake it is taken to, since the mistake may be ours.
pub fn falls_through(statements: &[Statement]) -> bool {
    let leaves = |statement: &Statement| match statement {
        Statement::Goto(_) | Statement::Return | Statement::Quit | Statement::Exit => true,
        Statement::If(_, arms) => !arms.iter().any(|arm| falls_through(arm)),
        _ => false,
    };
    let may_be_skipped = |statement: &&Statement| matches!(statement, Statement::For(_) | Statement::Unless(..));
    !statements.iter().take_while(|statement| !may_be_skipped(statement)).any(leaves)
}
