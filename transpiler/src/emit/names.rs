//! Rust names for FOCAL's things.

use crate::analysis::Scope;
use crate::script::{command_index, is_command};
use focal_syntax::LineNumber;
use proc_macro2::Ident;
use quote::format_ident;

/// The keywords that are short enough to be a variable's name.
const KEYWORDS: [&str; 16] =
    ["as", "do", "fn", "if", "in", "box", "dyn", "for", "gen", "let", "mod", "mut", "pub", "ref", "try", "use"];

/// `2_10` for line 02.10.
pub fn digits(line: LineNumber) -> String {
    if is_command(line) {
        return format!("0_{}", command_index(line) + 1);
    }
    line.to_string().replace('.', "_").split_off(usize::from(line.group < 10))
}

pub fn method(scope: Scope) -> Ident {
    match scope {
        Scope::All => format_ident!("go"),
        Scope::Command(line) | Scope::Driven(line) if is_command(line) => {
            format_ident!("command_{}", command_index(line) + 1)
        }
        Scope::Group(LineNumber { group, step: 0 }) => format_ident!("group_{group}"),
        Scope::Group(from) => format_ident!("group_from_{}", digits(from)),
        Scope::Line(line) | Scope::Command(line) => format_ident!("do_{}", digits(line)),
        Scope::Driven(line) => format_ident!("line_{}", digits(line)),
    }
}

/// A variable's name in snake case. Each character is spelt apart, so no two names meet.
pub fn stem(name: &str) -> String {
    let spell = |c: char| match c {
        'A'..='Z' | '0'..='9' => c.to_ascii_lowercase().to_string(),
        'a'..='z' => format!("_small{c}_"),
        '$' => "_text_".to_owned(),
        '&' => "_ampersand_".to_owned(),
        '!' => "_bang_".to_owned(),
        '#' => "_hash_".to_owned(),
        '"' => "_quote_".to_owned(),
        _ => format!("_char{}_", u32::from(c)),
    };
    name.chars().map(spell).collect::<String>().replace("__", "_").trim_matches('_').to_owned()
}

pub fn field(name: &str) -> Ident {
    let stem = stem(name);
    format_ident!("{stem}{}", if KEYWORDS.contains(&stem.as_str()) { "_" } else { "" })
}

/// The constant that holds a variable's slot.
pub fn slot(name: &str) -> Ident {
    format_ident!("VAR_{}", stem(name).to_ascii_uppercase())
}

/// Text as it can safely stand in a comment: on one line, with nothing invisible or that changes direction.
pub fn harmless(text: &str) -> String {
    let show = |c: char| match c {
        '\'' | '"' | '\\' => c.to_string(),
        '\t' => " ".to_owned(),
        _ => c.escape_debug().to_string(),
    };
    text.chars().map(show).collect()
}
