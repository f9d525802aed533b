//! Reading a number.

use super::package::Package;
use super::pair::{wrap, wrap_mantissa};
use crate::Cause;
use crate::number::native::decimal;
use crate::number::scan::{take, take_sign, take_while};

/// How a dialect spells a number.
pub struct Spelling {
    /// What a character is worth as a digit, if it is one.
    digit: fn(u8) -> Option<u8>,
    spaces_after_sign: bool,
    /// A digit is too many if the value so far has reached the first bound, or if the new one reaches the second.
    bounds: (i64, i64),
}

pub const FOCAL69: Spelling = Spelling {
    digit: |character| match character {
        b'0'..=b'9' => Some(character - b'0'),
        b'A'..=b'D' | b'F'..=b'Z' => Some(character - b'@'),
        _ => None,
    },
    spaces_after_sign: true,
    bounds: (1 << 36, 1 << 36),
};

pub const FOCAL68: Spelling = Spelling {
    digit: |character| (!b"E. +-/*^([<)]>,;=\r\n".contains(&character)).then_some(character % 16),
    spaces_after_sign: false,
    bounds: (1 << 28, 1 << 36),
};

/// The parts of a number's text.
struct Literal<'a> {
    negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    negative_exponent: bool,
    exponent: &'a [u8],
}

impl Spelling {
    /// The number as the original reads it: every decimal place costs one inexact multiplication.
    pub fn read<F: Package>(&self, text: &str) -> Result<F, Cause> {
        let literal = self.split(text);
        let digits = self.accumulate(self.accumulate(0, literal.whole)?, literal.fraction)?;
        let exponent = self.accumulate(0, literal.exponent)?;
        let places = signed(exponent, literal.negative_exponent) - literal.fraction.len() as i64;
        let places = wrap(places as i32);

        let mantissa = wrap_mantissa(signed(digits, literal.negative));
        let value = F::from_mantissa(mantissa);
        let factor = F::constant(if places > 0 { F::CONSTANTS.ten } else { F::CONSTANTS.tenth });
        Ok((0..places.abs()).fold(value, |value, _| value * factor))
    }

    /// The nearest `f64`.
    pub fn read_f64(&self, text: &str) -> f64 {
        let literal = self.split(text);
        let exponent = decimal::exponent(literal.negative_exponent, self.values(literal.exponent));
        let places = exponent - literal.fraction.len() as i64;
        let size = decimal::nearest(self.values(literal.whole).chain(self.values(literal.fraction)), places);
        if literal.negative { -size } else { size }
    }

    fn split<'a>(&self, text: &'a str) -> Literal<'a> {
        let mut rest = text.trim_start_matches(' ').as_bytes();
        let negative = self.take_sign(&mut rest);
        let whole = self.take_digits(&mut rest);
        let fraction = if take(&mut rest, b'.') { self.take_digits(&mut rest) } else { &[] };
        let (negative_exponent, exponent) = if take(&mut rest, b'E') {
            (self.take_sign(&mut rest), self.take_digits(&mut rest))
        } else {
            (false, &[][..])
        };
        Literal { negative, whole, fraction, negative_exponent, exponent }
    }

    /// Whether the sign is a minus.
    fn take_sign(&self, rest: &mut &[u8]) -> bool {
        let negative = take_sign(rest);
        while self.spaces_after_sign && take(rest, b' ') {}
        negative
    }

    fn take_digits<'a>(&self, rest: &mut &'a [u8]) -> &'a [u8] {
        take_while(rest, |character| (self.digit)(character).is_some())
    }

    fn values(&self, digits: &[u8]) -> impl DoubleEndedIterator<Item = u8> {
        digits.iter().filter_map(|&character| (self.digit)(character))
    }

    fn accumulate(&self, start: i64, digits: &[u8]) -> Result<i64, Cause> {
        self.values(digits).try_fold(start, |old, digit| {
            let new = 10 * old + i64::from(digit);
            if old < self.bounds.0 && new < self.bounds.1 { Ok(new) } else { Err(Cause::TooManyDigits) }
        })
    }
}

fn signed(size: i64, negative: bool) -> i64 {
    if negative { -size } else { size }
}
