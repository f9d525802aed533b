//! Printing a number.

use super::double::Double;
use super::float::Float;
use super::read::{TEN, TENTH};
use crate::number::Format;
use crate::number::digits::Digits;
use crate::number::native::decimal;

const SIGNIFICANT: i32 = 6;

/// Prints as `TYPE $` does. Digits beyond the sixth are dropped, not rounded.
pub fn listed(x: Float, format: Format, paper: &mut String) {
    paper.push(if x.m < 0 { '-' } else { ' ' });
    let mut digits = Digits::<6>::new();
    if x.m != 0 {
        // The lowest mantissa has no positive twin, and the ROM never finishes printing it.
        let mut x = if x.m == -1 << 23 { Double::new(1 << 22, x.e + 1) } else { Double::pack(x).abs() };
        digits.exponent = 1;
        loop {
            let Float { m, e } = x.unpack();
            if e <= 0 {
                (x, digits.exponent) = (x * const { Double::pack(TEN) }, digits.exponent - 1);
            } else if (e, m) >= (TEN.e, TEN.m) {
                (x, digits.exponent) = (x * const { Double::pack(TENTH) }, digits.exponent + 1);
            } else {
                break;
            }
        }
        while x.sign().is_ne() && digits.count() < SIGNIFICANT as usize {
            digits.push(x.word() as u8);
            x = (x.whole().negated() + x) * const { Double::pack(TEN) };
        }
    }
    lay_out(&mut digits, format, paper);
}

/// Prints as TYPE does, which mangles a mantissa whose high word is the lowest.
pub fn typed(x: Float, format: Format, paper: &mut String) {
    let x = if x.m >> 8 == i16::MIN.into() { Float::new(-(1 << 22) + (x.m & 255), x.e + 1) } else { x };
    listed(x, format, paper);
}

/// Prints an `f64` in the same layout.
pub fn nearest(x: f64, format: Format, paper: &mut String) {
    paper.push(if x < 0.0 { '-' } else { ' ' });
    lay_out(&mut decimal::expand(x, SIGNIFICANT.max(format.width.into()) + 1), format, paper);
}

fn lay_out<const N: usize>(digits: &mut Digits<N>, format: Format, paper: &mut String) {
    let width = i32::from(format.width);
    let decimals = i32::from(format.decimals).min(width - 1);
    let fits = |digits: &Digits<N>| width > 0 && digits.exponent <= width;
    digits.round(if fits(digits) { width.min(decimals + digits.exponent) } else { SIGNIFICANT });
    if fits(digits) {
        digits.write_columns(width, decimals, paper);
    } else {
        digits.write_scientific(SIGNIFICANT, paper);
    }
}
