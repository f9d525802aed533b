//! Reading a number.

use super::float::Float;
use crate::Cause;
use crate::number::native::decimal;
use crate::number::scan::{take, take_sign, take_while};

pub const TEN: Float = Float::from_int(10);
/// Two units too large, so most decimal fractions come out high.
pub const TENTH: Float = Float::new(6710888, -3);

/// The parts of a number's text.
struct Literal<'a> {
    negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    /// Whether the exponent has a minus, and its digits.
    exponent: Option<(bool, &'a [u8])>,
    /// Whether a second point or `E` follows.
    malformed: bool,
}

impl<'a> Literal<'a> {
    fn new(text: &'a str) -> Self {
        let mut rest = text.trim_start_matches(' ').as_bytes();
        let negative = take_sign(&mut rest);
        let whole = take_digits(&mut rest);
        let fraction = if take(&mut rest, b'.') { take_digits(&mut rest) } else { &[] };
        let exponent = take(&mut rest, b'E').then(|| (take_sign(&mut rest), take_digits(&mut rest)));
        Self { negative, whole, fraction, exponent, malformed: matches!(rest, [b'.' | b'E', ..]) }
    }

    fn digits(&self) -> impl DoubleEndedIterator<Item = u8> {
        values(self.whole).chain(values(self.fraction))
    }

    fn check_end(&self) -> Result<(), Cause> {
        if self.malformed { Err(Cause::MissingOperator) } else { Ok(()) }
    }
}

/// The number as the ROM reads it: every digit and every decimal place costs one rounded multiplication.
pub fn exact(text: &str) -> Result<Float, Cause> {
    let literal = Literal::new(text);
    let digits = accumulate(literal.digits());
    let mut places = literal.fraction.len() as i16;
    if let Some((negative, exponent)) = literal.exponent {
        digits.checked()?;
        let size = accumulate(values(exponent));
        places = places.wrapping_add(if negative { size } else { size.negated() }.word());
    }
    literal.check_end()?;
    let factor = if places > 0 { TENTH } else { TEN };
    let size = (0..places.unsigned_abs()).fold(digits, |x, _| x * factor).checked()?;
    if literal.negative { (Float::ZERO - size).checked() } else { Ok(size) }
}

/// The nearest `f64`.
pub fn nearest(text: &str) -> Result<f64, Cause> {
    let literal = Literal::new(text);
    literal.check_end()?;
    let exponent = literal.exponent.map_or(0, |(negative, digits)| decimal::exponent(negative, values(digits)));
    let size = decimal::nearest(literal.digits(), exponent - literal.fraction.len() as i64);
    Ok(if literal.negative { -size } else { size })
}

fn accumulate(digits: impl Iterator<Item = u8>) -> Float {
    digits.fold(Float::ZERO, |x, digit| x * TEN + Float::new(i32::from(digit) << 8, 15))
}

fn values(digits: &[u8]) -> impl DoubleEndedIterator<Item = u8> {
    digits.iter().map(|character| if character.is_ascii_digit() { character - b'0' } else { character & 31 })
}

/// Anything but a delimiter, a point or `E` is a digit.
fn take_digits<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    take_while(rest, |character| character.is_ascii() && !b"E. +-/*^([<)]>,;=\r\n".contains(&character))
}
