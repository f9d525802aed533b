//! Reading and writing variables, whether they are fields or lie in the symbol table.

use super::code::{Code, Effect, Type};
use super::method::Method;
use super::names;
use focal_syntax::Node;
use focal_syntax::ast::{Expr, Place, Text};
use proc_macro2::TokenStream;
use quote::quote;

/// A variable whose subscripts have been written.
#[derive(Clone)]
pub struct Address {
    name: String,
    /// `None` for a variable that is never subscripted.
    pub index: Option<Code>,
}

impl Address {
    pub fn table_arguments(&self) -> TokenStream {
        let (slot, index) = (names::slot(&self.name), self.index.clone().unwrap_or(Code::integer(0)));
        quote!(#slot, #index)
    }

    fn field(&self) -> TokenStream {
        let field = names::field(&self.name);
        self.index.as_ref().map_or(quote!(self.#field), |index| quote!(self.#field[#index]))
    }
}

fn mentions(node: Node, name: Option<&str>) -> bool {
    node.walk().any(|node| {
        matches!(node, Node::Place(place) if name.is_none_or(|name| place.name == name))
            || matches!(node, Node::Expr(Expr::Subroutine(_)))
    })
}

impl Method<'_, '_> {
    pub fn is_tabled(&self) -> bool {
        self.emitter.facts.storage.is_tabled
    }

    fn subscript(&mut self, subscript: &Expr, column: usize) -> Code {
        let value = self.value(subscript);
        let value = self.shortened(value);
        match value.ty {
            Type::Integer => value,
            _ if !self.arithmetic().properties.functions_fault || self.profile().warns => {
                value.then(quote!(word()), Type::Integer, Effect::None)
            }
            _ => {
                let (site, tried) = (self.site(column), self.tried());
                value.then(quote!(word_at(#site) #tried), Type::Integer, Effect::MayFail)
            }
        }
    }

    fn address_of(&mut self, name: &str, subscripts: &[Expr], column: usize) -> Address {
        let mut words = self.in_order(subscripts, false, |method, subscript| method.subscript(subscript, column));
        let index = match words.len() {
            0 => self.emitter.facts.storage.variables[name].is_array.then(|| Code::integer(0)),
            1 => words.pop(),
            _ => Some(Code::of(&words.iter().collect::<Vec<_>>(), quote!([#(#words),*]), Type::Other, Effect::None)),
        };
        Address {
            name: name.to_owned(),
            index: index.map(|index| if self.is_tabled() { self.off_machine(index) } else { index }),
        }
    }

    fn address(&mut self, place: &Place) -> Address {
        self.address_of(&place.name, &place.subscripts, place.span.start)
    }

    /// An address that stays the same, whatever is evaluated after it.
    pub fn fixed_address(&mut self, place: &Place) -> Address {
        let address = self.address(place);
        Address { index: address.index.map(|index| self.named(index.called("index"))), name: address.name }
    }

    pub fn read(&mut self, place: &Place) -> Code {
        let address = self.address(place);
        self.read_at(&address)
    }

    pub fn read_at(&mut self, address: &Address) -> Code {
        let parts: Vec<_> = address.index.iter().collect();
        let (field, arguments) = (address.field(), address.table_arguments());
        let code = match (self.is_tabled(), self.profile().is_text(&address.name)) {
            (true, true) => Code::of(&parts, quote!(m.get_text(#arguments)), Type::String, Effect::UsesMachine),
            (true, false) => Code::of(&parts, quote!(m.get(#arguments)?), Type::Number, Effect::UsesMachine),
            (false, true) => Code::of(&parts, quote!(#field.as_str()), Type::Str, Effect::ReadsFields),
            (false, false) => {
                let ty = if self.emitter.integers.has_variable(&address.name) { Type::Integer } else { Type::Number };
                Code::of(&parts, field, ty, Effect::ReadsFields)
            }
        };
        Code { operations: code.operations - 1, ..code }
    }

    /// Creates a variable ahead of those that its value mentions.
    fn mention(&mut self, address: &Address) {
        if self.is_tabled() && self.profile().mention_creates {
            let arguments = address.table_arguments();
            self.statements.push(quote!(m.mention(#arguments)?;));
        }
    }

    pub fn write_at(&mut self, address: &Address, value: Code) {
        let is_integer = self.emitter.integers.has_variable(&address.name);
        let value = if is_integer { value.known_integer() } else { value.number() };
        let (field, name) = (address.field(), names::field(&address.name));
        let statement = match (&address.index, &value.compound) {
            _ if self.is_tabled() => {
                let (arguments, value) = (address.table_arguments(), self.off_machine(value));
                quote!(m.set(#arguments, #value)?;)
            }
            // Beyond a PDP-8's 4,096 elements, memory is claimed as it is written.
            (Some(index), _) if self.profile().index_bits > 12 => quote!(*self.#name.element(#index, m)? = #value;),
            (None, _) if value.tokens.to_string() == field.to_string() => return,
            (None, Some((left, rest))) if *left == field.to_string() => quote!(#field #rest;),
            _ => quote!(#field = #value;),
        };
        self.statements.push(statement);
    }

    /// The two sides of a SET or a FOR. A loop uses the address again.
    pub fn sides(&mut self, place: &Place, value: &Expr, is_counter: bool) -> (Address, Code) {
        let reads_itself = place.subscripts.iter().any(|subscript| mentions(Node::Expr(subscript), Some(&place.name)));
        let mut address = if is_counter || reads_itself || self.is_tabled() {
            self.fixed_address(place)
        } else {
            self.address(place)
        };
        if mentions(Node::Expr(value), None) {
            self.mention(&address);
        }
        let mark = self.mark();
        let mut value = self.value(value);
        // Rust would evaluate the value before the subscripts.
        if address.index.as_ref().is_some_and(|index| index.effect > Effect::ReadsFields)
            && value.effect > Effect::ReadsFields
        {
            value = self.named(value);
        }
        address.index = address.index.map(|index| self.kept_ahead(index, mark));
        (address, value)
    }

    pub fn store_ampersand(&mut self, value: Code) {
        let address = self.address_of("&", &[], 0);
        self.write_at(&address, value);
    }

    pub fn read_ampersand(&mut self) -> Code {
        let address = self.address_of("&", &[], 0);
        self.read_at(&address)
    }

    pub fn set_text(&mut self, place: &Place, value: &Text) {
        let address = self.fixed_address(place);
        let appended = value.appended_to(place);
        let mut text = match appended {
            Some(parts) => self.join(parts, place.span.start),
            None => self.text(value),
        };
        let parts = appended.unwrap_or(std::slice::from_ref(value));
        if text.ty == Type::Str && parts.iter().any(|part| mentions(Node::Text(part), Some(&place.name))) {
            text = self.named(text.then(quote!(to_owned()), Type::String, Effect::ReadsFields));
        }
        let text = if address.index.is_some() && text.effect > Effect::ReadsFields { self.named(text) } else { text };
        let text = self.text_argument(text);
        self.write_text(&address, text, appended.is_some(), place.span.start);
    }

    fn write_text(&mut self, address: &Address, text: TokenStream, appends: bool, column: usize) {
        let (name, arguments) = (names::field(&address.name), address.table_arguments());
        let [in_table, in_field] =
            if appends { [quote!(append_text), quote!(append)] } else { [quote!(set_text), quote!(assign)] };
        let call = match &address.index {
            _ if self.is_tabled() => quote!(#in_table(#arguments, #text)),
            None => quote!(#in_field(&mut self.#name, #text)),
            Some(index) => {
                self.statements.push(quote!(let element = self.#name.element(#index, m)?;));
                quote!(#in_field(element, #text))
            }
        };
        self.do_on_machine(call, column);
    }

    pub fn ask(&mut self, place: &Place) {
        let address = self.fixed_address(place);
        self.mention(&address);
        let (column, is_text) = (place.span.start, self.profile().is_text(&place.name));
        let answer = if is_text {
            self.on_machine(quote!(ask_text()), column, Type::Other).tokens
        } else if self.profile().answers_read_variables && !self.is_tabled() {
            self.emitter.lends_variables = true;
            let site = self.site(column);
            quote!(self.ask(m.at(#site))?)
        } else {
            self.on_machine(quote!(ask()), column, Type::Other).tokens
        };
        let before = std::mem::take(&mut self.statements);
        if is_text {
            self.write_text(&address, quote!(&answer), false, column);
        } else {
            self.write_at(&address, Code::atom(quote!(answer), Type::Number, Effect::None));
        }
        let store = std::mem::replace(&mut self.statements, before);
        self.statements.push(quote!(if let Some(answer) = #answer { #(#store)* }));
    }
}
