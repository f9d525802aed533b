//! The named constants that emitted code uses: line numbers, and numbers that are not small integers.

use super::{Emitter, names};
use crate::Float;
use crate::arithmetic::Constant;
use crate::script::is_command;
use focal_syntax::LineNumber;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Constants {
    lines: BTreeSet<LineNumber>,
    numbers: BTreeMap<Constant, Ident>,
    /// How many numbers have asked for each name.
    spellings: BTreeMap<String, usize>,
}

fn line_name(line: LineNumber) -> Ident {
    format_ident!("L{}", names::digits(line))
}

/// Whether clippy may take a listing's own 3.14159 for a slip.
fn resembles_a_named_constant(value: f64) -> bool {
    use std::f64::consts::*;
    let of_pi = [PI, TAU, FRAC_PI_2, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, FRAC_PI_8, FRAC_1_PI, FRAC_2_PI, FRAC_2_SQRT_PI];
    let others = [E, SQRT_2, FRAC_1_SQRT_2, LN_2, LN_10, LOG2_E, LOG2_10, LOG10_2, LOG10_E, 1.618_034, 0.577_216];
    of_pi.into_iter().chain(others).any(|constant| (value.abs() - constant).abs() < 0.01)
}

impl Emitter<'_> {
    /// The constant for a line, a group or the whole program.
    pub fn line(&mut self, line: LineNumber) -> TokenStream {
        if is_command(line) {
            return quote!(Line::TYPED);
        }
        self.constants.lines.insert(line);
        let name = line_name(line);
        quote!(#name)
    }

    /// The constant for a number, named after its literal or, if it was folded, its value.
    pub fn number(&mut self, value: Constant, literal: Option<&str>) -> Ident {
        let approximate = (self.script.arithmetic.to_f64)(value);
        let Constants { numbers, spellings, .. } = &mut self.constants;
        let name = || {
            let rounded: f64 = format!("{approximate:.5e}").parse().unwrap_or(approximate);
            let shown =
                if (1e-5..1e9).contains(&rounded.abs()) { format!("{rounded}") } else { format!("{rounded:E}") };
            let text = literal.filter(|text| {
                text.len() <= 12 && text.chars().all(|c| c.is_ascii_digit() || c.is_ascii_uppercase() || c == '.')
            });
            let text = text.unwrap_or(&shown).to_ascii_uppercase().replace('-', "_MINUS_");
            let zero = if text.starts_with('.') { "0" } else { "" };
            let stem =
                format!("N_{zero}{}", text.replace('.', "_")).replace("__", "_").trim_end_matches('_').to_owned();
            let count = spellings.entry(stem.clone()).or_default();
            *count += 1;
            if *count == 1 { format_ident!("{stem}") } else { format_ident!("N{count}{}", &stem[1..]) }
        };
        numbers.entry(value).or_insert_with(name).clone()
    }

    /// The definitions of those that `code` mentions.
    pub fn constant_items(&self, mentioned: &BTreeSet<String>) -> TokenStream {
        let is_used = |name: &Ident| mentioned.contains(&name.to_string());
        let mut numbers: Vec<_> = self.constants.numbers.iter().filter(|(_, name)| is_used(name)).collect();
        let approximate = self.script.arithmetic.to_f64;
        numbers.sort_by(|(one, _), (other, _)| approximate(**one).total_cmp(&approximate(**other)));
        let numbers = numbers.into_iter().map(|(&value, name)| {
            let decimal = approximate(value);
            if self.script.settings.float == Float::Native && decimal.is_finite() {
                let literal: TokenStream = format!("{decimal:?}").parse().unwrap_or_default();
                let allowance = resembles_a_named_constant(decimal).then(|| quote!(#[allow(clippy::approx_constant)]));
                return quote!(#allowance const #name: Number = Number::new(#literal););
            }
            let bits: TokenStream = format!("{:#o}", value.0).parse().unwrap_or_default();
            quote!(const #name: Number = Number::from_bits(#bits);)
        });
        let lines = self.constants.lines.iter().filter(|&&line| is_used(&line_name(line))).map(|&line| {
            let (name, group, step) =
                (line_name(line), Literal::u16_unsuffixed(line.group), Literal::u16_unsuffixed(line.step));
            quote!(const #name: Line = Line::new(#group, #step);)
        });
        quote!(#(#numbers)* #(#lines)*)
    }
}
