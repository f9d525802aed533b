//! A Rust expression in the making, and the statements that must come before it.

use super::method::Method;
use crate::arithmetic::Constant;
use focal_syntax::ast::Column;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::BTreeMap;

/// Operations in an operand, beyond which it is given a name: for the reader, and because rustc's inference is
/// slow on long expressions. One that reports a fault is cluttered already.
const MOST_OPERATIONS: usize = 9;
const MOST_OPERATIONS_WITH_FAULT: usize = 4;

/// The Rust type of an expression.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Integer,
    Number,
    /// A number or a fault, which is still to be reported at this column.
    Checked(Column),
    /// `&str`.
    Str,
    String,
    Other,
}

/// How tightly an expression holds together.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Binding {
    Sum,
    Product,
    Prefix,
    Atom,
}

/// What evaluating an expression involves.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Effect {
    /// Nothing: it is a constant or a local.
    None,
    ReadsFields,
    MayFail,
    UsesMachine,
}

#[derive(Clone, Debug)]
pub struct Code {
    pub tokens: TokenStream,
    pub ty: Type,
    pub binding: Binding,
    pub effect: Effect,
    pub constant: Option<Constant>,
    pub operations: usize,
    /// What a local that holds it is called.
    pub role: &'static str,
    /// For `a + b`: `a` as text, and `+= b`.
    pub compound: Option<(String, TokenStream)>,
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Code {
    pub fn atom(tokens: impl ToTokens, ty: Type, effect: Effect) -> Self {
        Self {
            tokens: tokens.into_token_stream(),
            ty,
            binding: Binding::Atom,
            effect,
            constant: None,
            operations: 0,
            role: "part",
            compound: None,
        }
    }

    /// An expression made of `parts`, which involves all that they do and `effect` too.
    pub fn of(parts: &[&Code], tokens: TokenStream, ty: Type, effect: Effect) -> Self {
        let effect = parts.iter().fold(effect, |most, part| if part.effect > most { part.effect } else { most });
        Self {
            operations: 1 + parts.iter().map(|part| part.operations).sum::<usize>(),
            ..Self::atom(tokens, ty, effect)
        }
    }

    pub fn integer(value: i32) -> Self {
        let size = Literal::u32_unsuffixed(value.unsigned_abs());
        let code = Self::atom(if value < 0 { quote!(-#size) } else { quote!(#size) }, Type::Integer, Effect::None);
        Self { binding: if value < 0 { Binding::Prefix } else { Binding::Atom }, ..code }
    }

    pub fn called(self, role: &'static str) -> Self {
        Self { role, ..self }
    }

    /// In brackets, unless it holds together at least as tightly as `needed`.
    pub fn bound(&self, needed: Binding) -> TokenStream {
        let tokens = &self.tokens;
        if self.binding >= needed { tokens.clone() } else { quote!((#tokens)) }
    }

    /// `self.call`.
    pub fn then(&self, call: TokenStream, ty: Type, effect: Effect) -> Self {
        let receiver = self.bound(Binding::Atom);
        Self::of(&[self], quote!(#receiver.#call), ty, effect).called(self.role)
    }

    /// As a `Number`, for a value that is settled.
    pub fn number(self) -> Self {
        match self.ty {
            Type::Integer => {
                Self { constant: self.constant, ..Self::of(&[&self], quote!(num(#self)), Type::Number, Effect::None) }
            }
            _ => self,
        }
    }

    /// As an `i32`, for a value that is known to be a small integer.
    pub fn known_integer(self) -> Self {
        if self.ty == Type::Integer { self } else { self.then(quote!(integer()), Type::Integer, Effect::None) }
    }

    /// As a `&str`.
    pub fn borrowed(self) -> Self {
        if self.ty == Type::String { self.then(quote!(as_str()), Type::Str, Effect::None) } else { self }
    }
}

/// `stem`, and from its second use `stem_2` and so on.
pub fn numbered(uses: &mut BTreeMap<String, usize>, stem: &str) -> Ident {
    let count = uses.entry(stem.to_owned()).or_default();
    *count += 1;
    if *count == 1 { format_ident!("{stem}") } else { format_ident!("{stem}_{count}") }
}

/// A place among the statements that have been written.
#[derive(Clone, Copy)]
pub struct Mark {
    statements: usize,
    calls: usize,
}

impl Method<'_, '_> {
    pub fn mark(&self) -> Mark {
        Mark { statements: self.statements.len(), calls: self.calls }
    }

    /// Evaluates `code` now, under a name.
    pub fn named(&mut self, code: Code) -> Code {
        self.named_at(code, self.statements.len())
    }

    fn named_at(&mut self, code: Code, position: usize) -> Code {
        if code.effect == Effect::None && code.operations <= 1 && !matches!(code.ty, Type::Checked(_)) {
            return code;
        }
        let code = self.settled(code);
        self.named_as_it_is(code, position)
    }

    fn named_as_it_is(&mut self, code: Code, position: usize) -> Code {
        let name = numbered(&mut self.locals, code.role);
        self.statements.insert(position, quote!(let #name = #code;));
        Code::atom(name, code.ty, Effect::None)
    }

    /// Keeps `code`, written at `mark`, ahead of any statement that has been written since.
    pub fn kept_ahead(&mut self, code: Code, mark: Mark) -> Code {
        let is_overtaken = match code.effect {
            Effect::None if !matches!(code.ty, Type::Checked(_)) => false,
            Effect::ReadsFields if !matches!(code.ty, Type::Checked(_)) => self.calls > mark.calls,
            _ => self.statements.len() > mark.statements,
        };
        if is_overtaken { self.named_at(code, mark.statements) } else { code }
    }

    /// Gives a long operand a name.
    pub fn shortened(&mut self, code: Code) -> Code {
        let most = if code.effect > Effect::ReadsFields { MOST_OPERATIONS_WITH_FAULT } else { MOST_OPERATIONS };
        // Settling would normalise it, which is not what an operand in the middle of a BK expression gets.
        if code.operations > most && matches!(code.ty, Type::Checked(_)) {
            return self.named_as_it_is(code, self.statements.len());
        }
        if code.operations > most { self.named(code) } else { code }
    }

    /// Writes several expressions that are evaluated in order. For a call on the machine, those that use it come first.
    pub fn in_order<T>(
        &mut self,
        parts: impl IntoIterator<Item = T>,
        for_machine: bool,
        write: impl Fn(&mut Self, T) -> Code,
    ) -> Vec<Code> {
        let mut written = Vec::new();
        for part in parts {
            let code = write(self, part);
            let code = if for_machine { self.off_machine(code) } else { code };
            written.push((code, self.mark()));
        }
        let mut codes: Vec<_> = written.into_iter().rev().map(|(code, mark)| self.kept_ahead(code, mark)).collect();
        codes.reverse();
        codes
    }

    /// `code` as the argument of a call on the machine, which cannot be borrowed twice.
    pub fn off_machine(&mut self, code: Code) -> Code {
        if code.effect == Effect::UsesMachine { self.named(code) } else { code }
    }

    /// `code` with its fault, if it can have one, reported.
    pub fn settled(&mut self, code: Code) -> Code {
        let Type::Checked(column) = code.ty else { return code };
        let (site, tried) = (self.site(column), self.tried());
        if self.profile().warns {
            return code.then(quote!(or_warn(m, #site) #tried), Type::Number, Effect::UsesMachine);
        }
        code.then(quote!(at(#site) #tried), Type::Number, Effect::MayFail)
    }

    /// Evaluates `code` for its effects alone.
    pub fn discard(&mut self, code: Code) {
        let code = self.settled(code);
        match code.effect {
            Effect::None if code.constant.is_some() || code.ty == Type::Str => {}
            Effect::MayFail | Effect::UsesMachine
                if code.tokens.to_string().ends_with('?') && code.binding == Binding::Atom =>
            {
                self.statements.push(quote!(#code;));
            }
            _ => self.statements.push(quote!(_ = #code;)),
        }
    }
}
