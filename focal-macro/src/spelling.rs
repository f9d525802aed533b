//! The text of some tokens as it was written, put together again from their spans.

use proc_macro2::{Delimiter, LineColumn, Span, TokenStream, TokenTree};
use std::ops::Range;
use syn::{Error, Result};

/// Text, and which token each part of it came from.
#[derive(Default)]
pub struct Spelling {
    pub text: String,
    tokens: Vec<(Range<usize>, Span)>,
    /// Where the last token ended.
    end: Option<LineColumn>,
    /// Whether the tokens stand in the macro's call itself, and were not passed on by another macro.
    in_call: Option<bool>,
}

fn is_in_call(span: Span) -> bool {
    let call = Span::call_site();
    call.start() <= span.start() && span.end() <= call.end() && span.file() == call.file()
}

fn lost_spacing(span: Span) -> Error {
    let why = "the spacing of this FOCAL is lost, because it is in a doc comment or another macro has moved it";
    Error::new(span, format!("{why}\nhelp: write the program in one piece, and give it values with `Program::set`"))
}

impl Spelling {
    pub fn of(tokens: TokenStream) -> Result<Self> {
        let mut spelling = Self::default();
        spelling.add_all(tokens)?;
        Ok(spelling)
    }

    fn add_all(&mut self, tokens: TokenStream) -> Result<()> {
        for token in tokens {
            let TokenTree::Group(group) = token else {
                self.add(&token.to_string(), token.span())?;
                continue;
            };
            let (open, close) = match group.delimiter() {
                Delimiter::Parenthesis => ("(", ")"),
                Delimiter::Bracket => ("[", "]"),
                Delimiter::Brace => ("{", "}"),
                Delimiter::None => {
                    self.add_all(group.stream())?;
                    continue;
                }
            };
            self.add(open, group.span_open())?;
            self.add_all(group.stream())?;
            self.add(close, group.span_close())?;
        }
        Ok(())
    }

    fn add(&mut self, token: &str, span: Span) -> Result<()> {
        let start = span.start();
        // Tokens from two places have no spacing between them.
        let in_call = is_in_call(span);
        if *self.in_call.get_or_insert(in_call) != in_call {
            return Err(lost_spacing(span));
        }
        match self.end {
            None => {}
            Some(end) if start.line > end.line => self.text.push('\n'),
            Some(end) if start >= end => self.text.extend(std::iter::repeat_n(' ', start.column - end.column)),
            // The quote and the name of what Rust takes for a lifetime share one span.
            Some(end) if span.end() == end && self.text.ends_with('\'') => {}
            Some(_) => return Err(lost_spacing(span)),
        }
        self.tokens.push((self.text.len()..self.text.len() + token.len(), span));
        self.text += token;
        self.end = Some(span.end());
        Ok(())
    }

    /// The first and the last token that some bytes touch. A place between tokens goes to the nearest on its line.
    pub fn locate(&self, bytes: &Range<usize>) -> Option<(Span, Span)> {
        let at_line_end = self.text.get(bytes.start..).is_none_or(|rest| rest.is_empty() || rest.starts_with('\n'));
        let first = self.tokens.partition_point(|(range, _)| range.end + usize::from(at_line_end) <= bytes.start);
        let last = self.tokens.partition_point(|(range, _)| range.start < bytes.end).saturating_sub(1).max(first);
        Some((self.tokens.get(first)?.1, self.tokens.get(last)?.1))
    }
}
