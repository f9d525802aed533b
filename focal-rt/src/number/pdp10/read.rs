//! Reading a number. An exponent is itself a whole literal, so `1E.5E1` is 10^5.

use super::float::Float;
use super::functions::{TEN, power};
use crate::number::Warnings;
use crate::number::native::decimal;
use crate::number::scan::{take, take_sign, take_while};

/// The text up to an `E`, or after one.
struct Part<'a> {
    negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
}

/// The parts in order. Each is the exponent of the one before.
fn parts(text: &str) -> Vec<Part<'_>> {
    let is_digit = |character: u8| character.is_ascii_alphanumeric() && !character.eq_ignore_ascii_case(&b'E');
    let mut rest = text.trim_start_matches(|character| character <= ' ').as_bytes();
    let mut parts = Vec::new();
    loop {
        let negative = take_sign(&mut rest);
        let whole = take_while(&mut rest, is_digit);
        let fraction = if take(&mut rest, b'.') { take_while(&mut rest, is_digit) } else { &[] };
        parts.push(Part { negative, whole, fraction });
        if !take(&mut rest, b'E') && !take(&mut rest, b'e') {
            return parts;
        }
    }
}

fn values(digits: &[u8]) -> impl DoubleEndedIterator<Item = u8> {
    digits.iter().map(|character| if character.is_ascii_digit() { character - b'0' } else { character & 31 })
}

impl Part<'_> {
    fn size(&self, warnings: &mut Warnings) -> Float {
        let mut size = Float::ZERO;
        for digit in values(self.whole) {
            size = ((size * TEN).limit(warnings) + Float::from_int(digit.into())).limit(warnings);
        }
        let mut place = Float::ONE;
        for digit in values(self.fraction) {
            place = (place / TEN).limit(warnings);
            size = (Float::from_int(digit.into()) * place + size).limit(warnings);
        }
        size
    }

    fn nearest(&self, exponent: f64) -> f64 {
        let whole = exponent.round().clamp(-1e12, 1e12);
        let digits = values(self.whole).chain(values(self.fraction));
        let size = decimal::nearest(digits, whole as i64 - self.fraction.len() as i64);
        let size = if exponent.fract().abs() > 0.0 { size * 10f64.powf(exponent - whole) } else { size };
        if self.negative { -size } else { size }
    }
}

/// The number as the original reads it.
pub fn exact(text: &str, warnings: &mut Warnings) -> Float {
    let sizes: Vec<_> = parts(text).iter().map(|part| (part.size(warnings), part.negative)).collect();
    sizes.into_iter().rev().fold(Float::ZERO, |exponent, (size, negative)| {
        (power(TEN, exponent, warnings) * size).limit(warnings).negate_if(negative)
    })
}

/// The nearest `f64`, if the exponent is whole.
pub fn nearest(text: &str) -> f64 {
    parts(text).iter().rev().fold(0.0, |exponent, part| part.nearest(exponent))
}
