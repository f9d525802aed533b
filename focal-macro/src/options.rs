//! The macros' options.

use focal2rs::Float;
use focal2rs::toolchain::{Form, Settings};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitStr, Result, Token, bracketed};

pub fn defaults() -> Settings {
    Settings { form: Form::Embedded, strict: true, thorough: true, ..Settings::default() }
}

/// Whether a word is meant as an option. FOCAL starts with a number, or with a command and its argument.
fn is_next(input: ParseStream) -> bool {
    let ahead = input.fork();
    let is_lower_case = ahead.call(Ident::parse_any).is_ok_and(|word| word.to_string().starts_with(char::is_lowercase));
    is_lower_case
        && (ahead.is_empty()
            || ahead.peek(Token![=])
            || ahead.peek(Token![,])
            || ahead.peek(Token![;])
            || ahead.peek(syn::Lit))
}

/// Reads options, each with the comma or semicolon after it, for as long as there are any.
pub fn parse(input: ParseStream, settings: &mut Settings) -> Result<()> {
    while is_next(input) {
        let name = input.call(Ident::parse_any)?;
        match name.to_string().as_str() {
            "dialect" => {
                let (value, span) = value(input)?;
                settings.dialect = Some(value.parse().map_err(|why: String| Error::new(span, why))?);
            }
            "float" => {
                settings.float = match value(input)? {
                    (value, _) if value == "authentic" => Float::Authentic,
                    (value, _) if value == "native" => Float::Native,
                    (_, span) => return Err(Error::new(span, "`float` is \"authentic\" or \"native\"")),
                }
            }
            "functions" => settings.functions.extend(functions(input)?),
            "stoppable" => settings.stoppable = true,
            "historic" => settings.strict = false,
            _ => {
                let known = "`dialect`, `float`, `functions`, `stoppable` and `historic`";
                return Err(Error::new(name.span(), format!("there is no option `{name}`; there are {known}")));
            }
        }
        if input.parse::<Option<Token![,]>>()?.is_none() {
            input.parse::<Option<Token![;]>>()?;
        }
    }
    Ok(())
}

/// `= "text"`, or `= word`.
fn value(input: ParseStream) -> Result<(String, proc_macro2::Span)> {
    input.parse::<Token![=]>()?;
    text(input)
}

fn text(input: ParseStream) -> Result<(String, proc_macro2::Span)> {
    if input.peek(Ident) {
        return input.parse().map(|word: Ident| (word.to_string(), word.span()));
    }
    input.parse().map(|text: LitStr| (text.value(), text.span()))
}

fn functions(input: ParseStream) -> Result<Vec<String>> {
    input.parse::<Token![=]>()?;
    let list;
    bracketed!(list in input);
    let name = |(name, span): (String, _)| {
        let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_ascii_alphanumeric());
        if is_name {
            Ok(name.to_ascii_uppercase())
        } else {
            Err(Error::new(span, "a function's name is letters and digits"))
        }
    };
    list.parse_terminated(text, Token![,])?.into_iter().map(name).collect()
}
