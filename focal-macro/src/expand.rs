//! From a macro's input to its expansion or its errors.

use crate::options::Options;
use crate::spelling::Spelling;
use focal2rs::toolchain::{self, Checked, Settings};
use focal2rs::{Diagnostic, Dialect, Severity};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use syn::parse::{ParseStream, Parser};
use syn::{Error, LitStr, Result, Token};

/// A program as the macro was given it.
enum Input {
    Tokens(TokenStream),
    Text(LitStr),
}

fn parse(input: ParseStream) -> Result<(Options, Input)> {
    let mut options = Options::default();
    options.parse(input)?;
    if !input.peek(LitStr) {
        return Ok((options, Input::Tokens(input.parse()?)));
    }
    let text = input.parse()?;
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
        options.parse(input)?;
    }
    if !input.is_empty() {
        return Err(input.error("expected an option, such as `dialect = \"focal10\"`"));
    }
    Ok((options, Input::Text(text)))
}

/// Several errors are several statements, and the macro stands for an expression.
pub fn report(error: Error) -> TokenStream {
    let errors = error.into_compile_error();
    quote!({ #errors })
}

/// The diagnostics that stop the build. A macro cannot warn on stable Rust, so unless the listing is `historic`
/// they include the decoder's warnings: a line that was skipped, joined or renumbered must not go unseen.
fn objections(checked: &Checked, settings: &Settings) -> Vec<Diagnostic> {
    let guesses = toolchain::diagnostics_of(&checked.source, settings).into_iter().filter(|diagnostic| {
        settings.strict && diagnostic.severity() == Severity::Warning && diagnostic.span().is_some()
    });
    let errors = checked.diagnostics.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error);
    let mut all: Vec<_> = errors.cloned().chain(guesses).collect();
    all.sort_by_key(Diagnostic::position);
    all
}

/// `blame` makes an error of a diagnostic.
fn transpile(source: &[u8], settings: &Settings, blame: impl Fn(&Diagnostic) -> Error) -> Result<TokenStream> {
    let checked = toolchain::check(source, settings);
    let errors = objections(&checked, settings).iter().map(blame).reduce(|mut all, next| {
        all.combine(next);
        all
    });
    match errors {
        Some(errors) => Err(errors),
        None => checked.expression().ok_or_else(|| Error::new(Span::call_site(), "the program was refused")),
    }
}

/// Stable Rust cannot point inside a string or another file, so the message quotes the line itself.
fn quoting(diagnostic: &Diagnostic, span: Span) -> Error {
    Error::new(span, diagnostic.to_string().trim_start_matches("error: ").trim_start_matches("warning: "))
}

pub fn inline(input: TokenStream) -> Result<TokenStream> {
    let (options, input) = parse.parse2(input)?;
    // Nothing could tell the author of a guess, and a host's LIBRARY or FX looks like another dialect's.
    let settings = options.settings("focal!", Some(Dialect::Focal69))?;
    let spelling = match input {
        Input::Text(text) => {
            return transpile(text.value().as_bytes(), &settings, |diagnostic| quoting(diagnostic, text.span()));
        }
        Input::Tokens(tokens) => Spelling::of(tokens)?,
    };
    transpile(spelling.text.as_bytes(), &settings, |diagnostic| {
        let message = diagnostic.message().to_owned()
            + &diagnostic.remedy().map_or(String::new(), |remedy| format!("\nhelp: {remedy}"));
        match diagnostic.span().and_then(|bytes| spelling.locate(&bytes)) {
            Some((first, last)) => {
                Error::new_spanned([marker(first), marker(last)].into_iter().collect::<TokenStream>(), message)
            }
            None => Error::new(Span::call_site(), message),
        }
    })
}

fn marker(span: Span) -> TokenTree {
    proc_macro2::Ident::new("here", span).into()
}

pub fn included(input: TokenStream) -> Result<TokenStream> {
    let (options, Input::Text(name)) = parse.parse2(input)? else {
        return Err(Error::new(
            Span::call_site(),
            "expected a file's name in quotes, as in include_focal!(\"lander.fcl\")",
        ));
    };
    let settings = options.settings(&name.value(), None)?;
    let unreadable = |why: io::Error| {
        let reason = match why.kind() {
            io::ErrorKind::NotFound => {
                "there is no such file\nhelp: give its path from this Rust file, or from Cargo.toml".to_owned()
            }
            kind => kind.to_string(),
        };
        Error::new(name.span(), format!("cannot read {}: {reason}", name.value()))
    };
    let path = locate(&name).and_then(std::path::absolute).map_err(unreadable)?;
    let mut source = Vec::new();
    std::fs::File::open(&path)
        .and_then(|file| file.take(toolchain::SOURCE_BYTES as u64 + 1).read_to_end(&mut source))
        .map_err(unreadable)?;
    let program = transpile(&source, &settings, |diagnostic| quoting(diagnostic, name.span()))?;
    // Naming the file to `include_bytes!` is what makes Cargo watch it.
    let path = path.to_str().ok_or_else(|| Error::new(name.span(), "the file's path is not Unicode"))?;
    Ok(quote!({
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        #program
    }))
}

fn locate(name: &LitStr) -> io::Result<PathBuf> {
    let beside_caller = name.span().local_file().and_then(|caller| caller.parent().map(Path::to_owned));
    let folders = beside_caller.into_iter().chain(std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from));
    folders.map(|folder| folder.join(name.value())).find(|path| path.exists()).ok_or(io::ErrorKind::NotFound.into())
}
