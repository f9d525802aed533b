//! From tokens to a page.

use super::names::harmless;
use crate::Float;
use crate::analysis::Facts;
use crate::script::Script;
use crate::settings::Form;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use std::collections::BTreeSet;

/// Stands for a comment, which tokens cannot hold. It is a statement, so it gets a line to itself.
pub fn comment(index: usize) -> TokenStream {
    let index = Literal::usize_unsuffixed(index);
    quote!(focal_line!(#index);)
}

/// `Ok(value)`, or `x` for `x?`.
pub fn as_result(value: TokenStream) -> TokenStream {
    let mut trees: Vec<_> = value.clone().into_iter().collect();
    match trees.pop() {
        Some(TokenTree::Punct(mark)) if mark.as_char() == '?' => trees.into_iter().collect(),
        _ => quote!(Ok(#value)),
    }
}

/// The names that `code` uses, other than those of fields and methods.
pub fn identifiers(code: &TokenStream) -> BTreeSet<String> {
    let (mut found, mut waiting) = (BTreeSet::new(), vec![code.clone()]);
    while let Some(stream) = waiting.pop() {
        let mut follows_point = false;
        for tree in stream {
            match &tree {
                TokenTree::Ident(name) if !follows_point => _ = found.insert(name.to_string()),
                TokenTree::Group(group) => waiting.push(group.stream()),
                _ => {}
            }
            follows_point = matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '.');
        }
    }
    found
}

/// The lints that would ask for the listing to be other than it is.
const ALLOWED_LINTS: &str = "\
// The listing's own arithmetic and branches are kept, needless or not.
#[allow(unused_assignments, unused_mut, clippy::almost_swapped, clippy::assign_op_pattern, clippy::empty_loop)]
#[allow(clippy::collapsible_if, clippy::collapsible_match, clippy::if_same_then_else, clippy::single_match)]
#[allow(clippy::eq_op, clippy::erasing_op, clippy::identity_op, clippy::int_plus_one, clippy::neg_multiply)]
#[allow(clippy::misrefactored_assign_op, clippy::only_used_in_recursion, clippy::self_assignment)]
";

/// The comment that opens a file.
pub fn opening(script: &Script, facts: &Facts) -> String {
    let settings = &script.settings;
    let file_name = settings.name.as_deref().and_then(|name| name.rsplit(['/', '\\']).next());
    let source = file_name.map_or("a listing".to_owned(), |name| format!("`{}`", harmless(name)));
    let numbers = if settings.float == Float::Native { "`f64`" } else { "the original's" };
    let feature = if facts.dynamics.needs_interpreter() { ", with its `interpreter` feature" } else { "" };
    let building = match settings.form {
        Form::Standalone => {
            "Build it with `rustc -O --edition 2024` and this file's name. The runtime follows the program.".to_owned()
        }
        Form::Main => format!(
            "Build it as the `src/main.rs` of a crate that depends on `focal-rt`{feature}.\n// `focal2rs new` makes such a crate."
        ),
        Form::Embedded => format!("`include!` it in a module of a crate that depends on `focal-rt`{feature}."),
    };
    format!(
        "// Transpiled by focal2rs from {source}: dialect {}, with {numbers} arithmetic.\n//\n// {building}\n\n",
        script.dialect
    )
}

/// Lays out a file, with its comments in place and a blank line between items.
pub fn pretty(file: TokenStream, comments: &[String]) -> String {
    let laid_out = match syn::parse2(file.clone()) {
        Ok(tree) => prettyplease::unparse(&tree),
        // Only a fault of ours gets here, and rustc will then say what it is.
        Err(_) => file.to_string(),
    };
    let (mut page, mut previous) = (String::new(), "");
    for line in laid_out.lines() {
        let code = line.trim_start();
        let index = code.strip_prefix("focal_line!(").and_then(|rest| rest.strip_suffix(");")?.parse::<usize>().ok());
        if starts_paragraph(line, previous) {
            page.push('\n');
        }
        if line == "impl Focal {" {
            page += ALLOWED_LINTS;
        }
        match index.and_then(|index| comments.get(index)) {
            Some(comment) => page += format!("{}// {}", &line[..line.len() - code.len()], harmless(comment)).trim_end(),
            None => page += line,
        }
        page.push('\n');
        previous = line;
    }
    page
}

fn starts_paragraph(line: &str, previous: &str) -> bool {
    let kind = |line: &str| line.split([' ', ':']).find(|word| !word.is_empty()).map(str::to_owned);
    let constant_type = |line: &str| line.split([':', '=']).nth(1).map(str::to_owned);
    let ends_item = previous.ends_with(['}', ';']);
    let is_member = line.starts_with("    ") && ["///", "fn "].iter().any(|start| line[4..].starts_with(start));
    let is_item = line.starts_with(|c: char| c.is_ascii_alphabetic() || "#/".contains(c));
    let continues_run = previous.ends_with(';')
        && kind(line) == kind(previous)
        && (!line.starts_with("const") || constant_type(line) == constant_type(previous));
    ends_item && (is_member || (is_item && !continues_run))
}
