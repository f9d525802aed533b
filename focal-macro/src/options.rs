//! The macros' options.

use focal2rs::toolchain::{Form, Settings};
use focal2rs::{Dialect, Float};
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitStr, Result, Token, bracketed};

const NAMES: [&str; 5] = ["dialect", "float", "functions", "stoppable", "historic"];

/// The options of one call.
#[derive(Default)]
pub struct Options {
    given: Vec<Ident>,
    dialect: Option<Dialect>,
    float: Float,
    functions: Vec<(String, Span)>,
}

/// Whether a word is meant as an option. FOCAL starts with a number, or with a command and its argument.
fn is_next(input: ParseStream) -> bool {
    let ahead = input.fork();
    let Ok(word) = ahead.call(Ident::parse_any).map(|word| word.to_string()) else { return false };
    let stands_alone = ahead.is_empty() || ahead.peek(Token![=]) || ahead.peek(Token![,]);
    NAMES.contains(&word.as_str()) || (word.starts_with(char::is_lowercase) && stands_alone)
}

impl Options {
    /// Reads options, each with the comma after it, for as long as there are any.
    pub fn parse(&mut self, input: ParseStream) -> Result<()> {
        while is_next(input) {
            let name = input.call(Ident::parse_any)?;
            if self.given.contains(&name) {
                return Err(Error::new(name.span(), format!("`{name}` is given twice")));
            }
            self.parse_value(&name, input)?;
            if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(input.error(format!("expected a comma after the option `{name}`")));
            }
            self.given.push(name);
        }
        Ok(())
    }

    fn parse_value(&mut self, name: &Ident, input: ParseStream) -> Result<()> {
        match name.to_string().as_str() {
            "dialect" => {
                let (value, span) = value(input)?;
                self.dialect = Some(value.parse().map_err(|why: String| Error::new(span, why))?);
            }
            "float" => {
                self.float = match value(input)? {
                    (value, _) if value == "authentic" => Float::Authentic,
                    (value, _) if value == "native" => Float::Native,
                    (_, span) => return Err(Error::new(span, "`float` is \"authentic\" or \"native\"")),
                }
            }
            "functions" => self.functions = functions(input)?,
            "stoppable" | "historic" if input.peek(Token![=]) => {
                return Err(input.error(format!("`{name}` takes no value")));
            }
            "stoppable" | "historic" => {}
            _ => {
                let known = NAMES.join("`, `");
                return Err(Error::new(name.span(), format!("there is no option `{name}`; there are `{known}`")));
            }
        }
        Ok(())
    }

    /// The transpiler's settings. `usual` is the dialect if none is given, and `None` lets the file choose.
    pub fn settings(self, name: &str, usual: Option<Dialect>) -> Result<Settings> {
        let dialect = self.dialect.or(usual);
        // Elsewhere such a call would quietly read an array.
        let variable = self.functions.iter().find(|(name, _)| !name.starts_with('F'));
        if let Some((name, span)) = variable.filter(|_| dialect != Some(Dialect::Focal10)) {
            let why =
                format!("`{name}` is a variable's name\nhelp: start it with `F`, or choose the dialect \"focal10\"");
            return Err(Error::new(*span, why));
        }
        let has = |flag: &str| self.given.iter().any(|given| given == flag);
        Ok(Settings {
            name: Some(name.to_owned()),
            dialect,
            float: self.float,
            form: Form::Embedded,
            stoppable: has("stoppable"),
            strict: !has("historic"),
            thorough: true,
            functions: self.functions.into_iter().map(|(name, _)| name).collect(),
            ..Settings::default()
        })
    }
}

/// `= "text"`, or `= word`.
fn value(input: ParseStream) -> Result<(String, Span)> {
    input.parse::<Token![=]>()?;
    text(input)
}

fn text(input: ParseStream) -> Result<(String, Span)> {
    if input.peek(Ident) {
        return input.parse().map(|word: Ident| (word.to_string(), word.span()));
    }
    input.parse().map(|text: LitStr| (text.value(), text.span()))
}

fn functions(input: ParseStream) -> Result<Vec<(String, Span)>> {
    input.parse::<Token![=]>()?;
    let list;
    bracketed!(list in input);
    let name = |(name, span): (String, _)| {
        if name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_ascii_alphanumeric()) {
            Ok((name.to_ascii_uppercase(), span))
        } else {
            Err(Error::new(span, "a function's name is letters and digits"))
        }
    };
    list.parse_terminated(text, Token![,])?.into_iter().map(name).collect()
}
