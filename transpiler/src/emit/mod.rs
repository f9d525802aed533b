//! Writing Rust: variables are fields, a DO target is a method, and each FOCAL line stands above its code.

mod assignment;
mod code;
mod constants;
mod expression;
mod items;
mod loops;
mod method;
mod names;
mod print;
mod shapes;
mod statement;
mod text;

use crate::analysis::{Facts, Integers, Scope};
use crate::graph::Plan;
use crate::script::Script;
use crate::settings::Form;
use constants::Constants;
use focal_syntax::LineNumber;
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// What is known and gathered while one program is written.
struct Emitter<'a> {
    script: &'a Script,
    facts: &'a Facts,
    plan: &'a Plan<'a>,
    integers: &'a Integers,
    constants: Constants,
    /// The lines that an error may quote.
    quoted: BTreeSet<LineNumber>,
    /// The text of each comment, or `None` where the code is not for reading.
    comments: Option<Vec<String>>,
    /// Whether the method of each line that has been written takes its caller's line.
    takes_line: BTreeMap<Scope, bool>,
    counts_steps: bool,
    /// Whether ASK lends the variables to the symbol table.
    lends_variables: bool,
}

fn emit(script: &Script, facts: &Facts, with_comments: bool) -> (TokenStream, Vec<String>) {
    let plan = Plan::of(script, facts);
    let integers = Integers::of(script, &plan, &facts.storage);
    let mut emitter = Emitter {
        script,
        facts,
        plan: &plan,
        integers: &integers,
        constants: Constants::default(),
        quoted: BTreeSet::new(),
        comments: with_comments.then(Vec::new),
        takes_line: BTreeMap::new(),
        counts_steps: script.settings.stoppable || items::has_output_files(script),
        lends_variables: false,
    };
    (emitter.items(), emitter.comments.unwrap_or_default())
}

/// What to say if the runtime has been built without its interpreter.
fn need_for_interpreter(facts: &Facts) -> Option<String> {
    let (number, reason) = facts.dynamics.lines.first_key_value()?;
    Some(format!("{} needs the interpreter, because it {}", crate::script::described(*number), reason.words))
}

/// The program as a file.
pub fn text(script: &Script, facts: &Facts) -> String {
    let (items, comments) = emit(script, facts, true);
    let runtime = quote!(
        use focal_rt::compiled::{self, *};
    );
    let guard = need_for_interpreter(facts).map(|why| quote!(focal_rt::needs_interpreter!(#why);));
    let way_in = match script.settings.form {
        Form::Embedded => maker(script),
        Form::Main | Form::Standalone => quote! {
            fn main() -> std::process::ExitCode {
                compiled::main::<Focal>()
            }
        },
    };
    print::opening(script, facts) + &print::pretty(quote!(#runtime #guard #way_in #items), &comments)
}

/// The program as an expression, whose names are all inside a module of their own.
pub fn expression(script: &Script, facts: &Facts) -> TokenStream {
    let (items, maker) = (emit(script, facts, false).0, maker(script));
    let block = quote!({
        #[allow(warnings, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        mod focal_program {
            use ::focal_rt::compiled::{self, *};
            #maker
            #items
        }
        focal_program::program()
    });
    match need_for_interpreter(facts) {
        Some(why) => quote!(::focal_rt::needs_interpreter!(#why, #block)),
        None => block,
    }
}

fn maker(script: &Script) -> TokenStream {
    let kind = if script.settings.stoppable { quote!(Stoppable) } else { quote!(Program) };
    quote! {
        #[doc = " The program, with every variable unset."]
        pub fn program() -> #kind {
            #kind::compiled::<Focal>()
        }
    }
}
