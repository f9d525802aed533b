//! The items of an emitted program: its variables, its methods, and what the runtime is told about it.

use super::{Emitter, names, print};
use crate::analysis::{Scope, Variable};
use crate::graph::reverse_postorder;
use crate::script::{Script, is_command};
use crate::settings::Form;
use crate::{Dialect, Float};
use focal_syntax::LineNumber;
use focal_syntax::ast::{Direction, FileCommand, Statement};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// Whether Ctrl-C has to be noticed, so that files are closed whole.
pub fn has_output_files(script: &Script) -> bool {
    let opens =
        |statement: &Statement| matches!(statement, Statement::File(FileCommand::Operate(Direction::Output, ..), _));
    script.lines.values().any(|line| line.all_statements().any(opens))
}

fn number_type(script: &Script) -> TokenStream {
    let exact = match script.dialect {
        Dialect::Focal68 => quote!(Pdp8Early),
        Dialect::Focal69FourWord => quote!(Pdp8Long),
        Dialect::Focal71 => quote!(Omsi),
        Dialect::Focal10 => quote!(Pdp10),
        Dialect::Bk => quote!(Bk),
        _ => quote!(Pdp8),
    };
    if script.settings.float == Float::Native { quote!(Native<#exact>) } else { exact }
}

/// `const NAME: &[kind] = &[...]`, unless there is nothing to list.
fn table(name: TokenStream, kind: TokenStream, entries: Vec<TokenStream>) -> Option<TokenStream> {
    (!entries.is_empty()).then(|| quote!(const #name: &[#kind] = &[#(#entries),*];))
}

impl Emitter<'_> {
    pub fn items(&mut self) -> TokenStream {
        let (number, methods) = (number_type(self.script), self.methods());
        let (variables, ask, description) = (self.variables(), self.ask_method(), self.description());
        let code = quote! {
            #variables
            impl Focal { #(#methods)* #ask }
            impl Compiled for Focal { #description }
        };
        let mentioned = print::identifiers(&code);
        let conversion = mentioned.contains("num").then(|| {
            quote! {
                #[inline]
                fn num(integer: i32) -> Number { Number::from_int(integer) }
            }
        });
        let (slots, constants) = (self.slots(&mentioned), self.constant_items(&mentioned));
        quote! {
            type Number = #number;
            type Machine = compiled::Machine<Number>;
            #code #conversion #slots #constants
        }
    }

    /// A marker that the printer turns into the line's text.
    pub fn comment_on(&mut self, line: LineNumber) -> Option<TokenStream> {
        let (comments, text) = (self.comments.as_mut()?, &self.script.lines.get(&line)?.source.text);
        comments.push(if is_command(line) { format!("*{text}") } else { format!("{line} {}", text.trim_start()) });
        Some(print::comment(comments.len() - 1))
    }

    /// In the order of the listing. They are written callees first, so that a caller knows what to pass.
    fn methods(&mut self) -> Vec<TokenStream> {
        let routines: Vec<_> = self.plan.routines.values().collect();
        let positions: BTreeMap<_, _> =
            routines.iter().zip(1..).map(|(routine, position)| (routine.scope, position)).collect();
        let order = reverse_postorder(routines.len() + 1, |node| match node {
            0 => (1..=routines.len()).collect(),
            _ => routines[node - 1].calls.iter().map(|callee| positions[callee]).collect(),
        });
        let (mut awaited, mut methods) = (BTreeSet::<Scope>::new(), BTreeMap::new());
        for routine in order[1..].iter().rev().map(|node| routines[node - 1]) {
            awaited.extend(&routine.calls);
            let first = routine.scope.first(self.script).filter(|&first| !is_command(first));
            methods.insert((first, routine.scope), self.method(routine, awaited.contains(&routine.scope)));
        }
        methods.into_values().collect()
    }

    fn fields(&self) -> impl Iterator<Item = (&String, &Variable)> {
        self.facts.storage.variables.iter().filter(|_| !self.facts.storage.is_tabled)
    }

    fn variables(&self) -> TokenStream {
        let fields = self.fields().map(|(name, variable)| {
            let element = match variable {
                Variable { is_text: true, .. } => Some(quote!(String)),
                _ => self.integers.has_variable(name).then(|| quote!(i32)),
            };
            let kind = match (variable.is_array, element) {
                (true, Some(element)) => quote!(Array<Number, #element>),
                (true, None) => quote!(Array<Number>),
                (false, element) => element.unwrap_or(quote!(Number)),
            };
            let field = names::field(name);
            quote!(#field: #kind)
        });
        let doc = match self.facts.storage.is_tabled {
            true => " The program. Its variables are in the machine's symbol table, which knows those that exist.",
            false if self.fields().any(|(name, _)| self.integers.has_variable(name)) => {
                " The program's variables. An `i32` is one that provably holds only small integers."
            }
            false => " The program's variables.",
        };
        quote! {
            #[doc = #doc]
            #[derive(Default)]
            #[allow(dead_code)]
            struct Focal { #(#fields),* }
        }
    }

    fn slots(&self, mentioned: &BTreeSet<String>) -> TokenStream {
        let slots = self.facts.storage.variables.keys().map(|name| names::slot(name)).enumerate();
        let used = slots.filter(|(_, name)| mentioned.contains(&name.to_string()));
        used.map(|(slot, name)| (Literal::usize_unsuffixed(slot), name))
            .map(|(slot, name)| quote!(const #name: Slot = Slot(#slot);))
            .collect()
    }

    fn ask_method(&self) -> Option<TokenStream> {
        self.lends_variables.then(|| {
            quote! {
                #[doc = " ASK, whose answer is an expression and may name any variable."]
                fn ask(&mut self, m: &mut Machine) -> Result<Option<Number>, Halt> {
                    self.save(m);
                    let answer = m.ask();
                    self.load(m);
                    answer
                }
            }
        })
    }

    /// A call of a routine from outside the compiled code.
    fn entry(&self, receiver: TokenStream, scope: Scope) -> TokenStream {
        let (method, depth) = (names::method(scope), self.plan.is_recursive.then(|| quote!(, m.depth())));
        quote!(#receiver.#method(m #depth))
    }

    /// The items of `impl Compiled`.
    fn description(&mut self) -> TokenStream {
        let (script, is_mixed) = (self.script, self.facts.dynamics.is_mixed);
        let run = match (script.needs_go, is_mixed) {
            (true, true) => quote!(Halt::to_prompt(m.go(&mut Interpreter))?; m.obey_input()),
            (false, true) => quote!(m.obey_input()),
            (true, false) if self.plan.is_driven => quote!(m.go(self)),
            (true, false) => self.entry(quote!(self), Scope::All),
            (false, false) => TokenStream::new(),
        };
        let run = (!run.is_empty()).then(|| quote!(fn run(&mut self, m: &mut Machine) -> Result<(), Halt> { #run }));
        let prepare = is_mixed.then(|| {
            quote!(
                fn prepare(m: &mut Machine) {
                    Interpreter::attach::<Self>(m);
                }
            )
        });
        let call = (is_mixed && script.settings.form == Form::Embedded).then(|| {
            quote!(
                fn call(&mut self, m: &mut Machine, group: Line) -> Result<(), Halt> {
                    m.call(&mut Interpreter, group)
                }
            )
        });
        let counts_steps = self.counts_steps.then(|| {
            quote!(
                const COUNTS_STEPS: bool = true;
            )
        });
        let tape_end =
            script.tape_end.map(Literal::u16_unsuffixed).map(|end| quote!(const TAPE_END: Option<u16> = Some(#end);));
        let strings = |texts: &mut dyn Iterator<Item = &String>| texts.map(|text| quote!(#text)).collect();
        let symbols = self.facts.storage.variables.keys().filter(|_| self.facts.storage.is_tabled);
        let tables = [
            table(quote!(OPTIONS), quote!(&str), strings(&mut script.settings.options.iter())),
            table(quote!(HOST_FUNCTIONS), quote!(&str), strings(&mut script.settings.functions.iter())),
            table(quote!(SYMBOLS), quote!(&str), strings(&mut { symbols })),
            table(quote!(COMMANDS), quote!((&str, Method<Self>)), self.commands()),
            table(quote!(GROUPS), quote!((u16, [u16; 2], Method<Self>)), self.groups()),
            table(quote!(LINES), quote!((Line, LineMethod<Self>)), self.lines()),
            table(quote!(LISTING), quote!((Line, &str)), self.listing()),
        ];
        let exchange = self.exchange();
        quote!(type Number = Number; #counts_steps #tape_end #(#tables)* #prepare #run #call #exchange)
    }

    fn commands(&self) -> Vec<TokenStream> {
        let entry = |line: LineNumber| {
            let (text, method) = (&self.script.lines[&line].source.text, names::method(Scope::Driven(line)));
            let call = match self.plan.is_driven {
                true if self.facts.dynamics.is_mixed => return quote!((#text, Interpreter::obey)),
                true => quote!(focal.#method(m).and_then(|flow| m.carry_on(focal, flow))),
                false => self.entry(quote!(focal), Scope::Command(line)),
            };
            quote!((#text, |focal, m| #call))
        };
        self.script.commands().map(entry).collect()
    }

    fn groups(&self) -> Vec<TokenStream> {
        let entry = |&scope: &Scope| {
            let group = scope.first(self.script).unwrap_or_default().group;
            let touched: BTreeSet<_> = self
                .plan
                .reached_from(scope)
                .iter()
                .flat_map(|scope| &self.plan.routines[scope].groups)
                .copied()
                .collect();
            let bounds = [touched.first(), touched.last()]
                .map(|bound| Literal::u16_unsuffixed(bound.map_or(group, |&bound| bound.min(127))));
            let (group, call) = (Literal::u16_unsuffixed(group), self.entry(quote!(focal), scope));
            quote!((#group, [#(#bounds),*], |focal, m| #call))
        };
        self.plan.shortcuts.iter().map(entry).collect()
    }

    fn lines(&mut self) -> Vec<TokenStream> {
        let plan = self.plan;
        let driven =
            plan.routines.keys().filter_map(|&scope| if let Scope::Driven(line) = scope { Some(line) } else { None });
        let entry = |line: LineNumber| {
            let (method, line) = (names::method(Scope::Driven(line)), self.line(line));
            quote!((#line, Self::#method))
        };
        driven.filter(|&line| !is_command(line)).map(entry).collect()
    }

    /// All the text if the program or the driver can look at it, and otherwise what errors may quote.
    fn listing(&mut self) -> Vec<TokenStream> {
        let script = self.script;
        let shows_layout = |statement: &Statement| matches!(statement, Statement::Vacant | Statement::Symbols(_));
        let is_whole = self.plan.is_driven
            || self.facts.dynamics.needs_interpreter()
            || (script.profile().has_screen
                && script.lines.values().any(|line| line.all_statements().any(shows_layout)));
        let quoted = self
            .quoted
            .iter()
            .filter(|&&line| !is_command(line))
            .filter_map(|line| Some((*line, &script.lines.get(line)?.source.text)));
        let lines: Vec<_> =
            if is_whole { script.typed.iter().map(|(line, text)| (*line, text)).collect() } else { quoted.collect() };
        lines
            .into_iter()
            .map(|(line, text)| (self.line(line), text))
            .map(|(line, text)| quote!((#line, #text)))
            .collect()
    }

    /// `load` and `save`, for a program whose variables are also wanted by name.
    fn exchange(&self) -> Option<TokenStream> {
        let (names, fields): (Vec<_>, Vec<_>) = self.fields().map(|(name, _)| (name, names::field(name))).unzip();
        let is_wanted = self.lends_variables || self.script.settings.form == Form::Embedded;
        (is_wanted && !names.is_empty()).then(|| {
            quote! {
                fn load(&mut self, m: &mut Machine) { #(self.#fields.load(#names, m);)* }
                fn save(&mut self, m: &mut Machine) { #(self.#fields.save(#names, m);)* }
            }
        })
    }
}
