//! String expressions, and the arguments of the host's extensions.

use super::code::{Code, Effect, Type};
use super::method::Method;
use focal_syntax::ast::{Argument, Column, Text};
use proc_macro2::TokenStream;
use quote::quote;

impl Method<'_, '_> {
    /// A string as a `&str` or a `String`.
    pub fn text(&mut self, text: &Text) -> Code {
        match text {
            Text::Literal(text) => Code::atom(text, Type::Str, Effect::None),
            Text::Variable(place) => self.read(place),
            Text::Character(code) => {
                let code = self.number(code);
                let code = self.off_machine(code);
                Code::of(&[&code], quote!(m.character_text(#code)), Type::String, Effect::UsesMachine)
            }
            Text::Join(parts, column) => self.join(parts, *column),
            Text::Traced(inner, read) => {
                let value = self.text(inner);
                self.traced(value, read)
            }
        }
    }

    /// A string as a `&str`, for a call on the machine.
    pub fn text_argument(&mut self, text: Code) -> TokenStream {
        let text = self.off_machine(text);
        if text.ty == Type::String { quote!(&#text) } else { text.tokens }
    }

    pub fn join(&mut self, parts: &[Text], column: Column) -> Code {
        let mut joined = self.text(&parts[0]);
        for part in &parts[1..] {
            let left = self.off_machine(joined);
            let mark = self.mark();
            let right = self.text(part);
            let right = self.text_argument(right);
            let left = self.kept_ahead(left, mark);
            joined = self.on_machine(quote!(join(#left, #right)), column, Type::String);
        }
        joined
    }

    /// A slice of `Value`s.
    pub fn arguments(&mut self, arguments: &[Argument]) -> TokenStream {
        let values = self.in_order(arguments, true, |method, argument| {
            let (value, make) = match argument {
                Argument::Number(value) => (method.number(value), quote!(Value::exact)),
                Argument::Text(value) => (method.text(value), quote!(Value::from)),
            };
            Code::of(&[&value], quote!(#make(#value)), Type::Other, Effect::None)
        });
        quote!(&[#(#values),*])
    }
}
