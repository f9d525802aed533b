//! Printing a number.

use super::package::Package;
use super::pair::{HALF, LONG, LOWEST, Pair};
use crate::number::Format;
use crate::number::digits::{Digits, pad};
use crate::number::native::decimal;

/// The digits of a 3-word number.
pub const SIX: i32 = 6;
/// The digits of a 4-word number.
pub const TEN: i32 = 10;

type Working = Digits<12>;

/// A format as the original uses it. Width 0 selects the E format.
#[derive(Clone, Copy)]
struct Field {
    width: i32,
    decimals: i32,
}

impl Field {
    fn new(format: Format) -> Self {
        let (width, decimals) = (i32::from(format.width), i32::from(format.decimals & 63));
        Self { width, decimals: if width > 0 { decimals.min(width - 1) } else { decimals } }
    }

    /// How many digits of a number with this exponent the field has room for, or `bare` if it has no width.
    fn room(self, exponent: i32, bare: i32) -> i32 {
        if self.width == 0 { bare } else { self.width.min(self.decimals + exponent) }
    }

    /// How many digits FOCAL-68 shows in the E format.
    fn early_digits(self) -> i32 {
        if self.decimals == 0 { SIX } else { self.decimals }
    }

    /// Whether FOCAL-68 takes a column from the field: it does for hundredths, if no decimals are shown.
    fn loses_a_column(self, exponent: i32) -> bool {
        self.width > 0 && self.decimals == 0 && exponent == -1
    }
}

/// Prints as FOCAL-69 does.
pub fn focal69<F: Package>(x: F, format: Format, paper: &mut String) {
    let significant = if F::PRECISION == LONG { TEN } else { SIX };
    let field = Field::new(format);
    paper.push(if x.sign().is_lt() { '-' } else { ' ' });

    let mut digits = Working::new();
    let Pair { e, m } = scale_into(x.abs(), 0, 4, &mut digits.exponent);
    digits.push_whole((m >> (35 - e)) as u64);
    push_fraction(m << (e + 1), 36, significant as usize + 1, &mut digits);
    let kept = field.room(digits.exponent, significant).min(significant);
    round(&mut digits, kept, 4);

    if field.width == 0 {
        digits.write_scientific(significant, paper);
    } else if digits.exponent > field.width {
        digits.write_scientific(field.width, paper);
    } else {
        digits.truncate(significant as usize);
        digits.write_columns(field.width, field.decimals, paper);
    }
}

/// Prints an `f64` in the layout of FOCAL-69, whose bare format has `significant` digits.
pub fn focal69_f64(x: f64, significant: i32, format: Format, paper: &mut String) {
    let field = Field::new(format);
    paper.push(if x < 0.0 { '-' } else { ' ' });
    let most = if field.width == 0 { significant } else { field.width };
    let mut digits = decimal::expand(x, most + 1);
    digits.round(field.room(digits.exponent, significant));
    if field.width == 0 || digits.exponent > field.width {
        digits.write_scientific(most, paper);
    } else {
        digits.write_columns(field.width, field.decimals, paper);
    }
}

/// Prints as FOCAL-68 does.
pub fn focal68<F: Package>(x: F, format: Format, paper: &mut String) {
    let mut field = Field::new(format);
    paper.push(if x.sign().is_lt() { '-' } else { '+' });

    let mut digits = Working::new();
    let half = match x.pair() {
        Pair { m: 0, .. } => Pair::new(-1, 0),
        Pair { e, m: LOWEST } => Pair::new(e, HALF),
        Pair { e, m } => Pair::new(e - 1, m.abs()),
    };
    let Pair { e, m } = scale_into(F::from_pair(half), -4, -1, &mut digits.exponent);
    let tenfold = ((m >> 12) * 20) >> (-e - 1);
    match tenfold >> 24 {
        0 if tenfold == 0 => {}
        0 => digits.exponent -= 1,
        first => digits.push(first as u8),
    }
    push_fraction(tenfold, 24, digits.count() + 7, &mut digits);

    if field.loses_a_column(digits.exponent) {
        field.width -= 1;
        if field.width == 0 {
            paper.push_str("0.");
            return digits.write(0..SIX, paper);
        }
        digits.exponent = 0;
    } else {
        let kept = field.room(digits.exponent, SIX).min(SIX);
        round(&mut digits, kept, 5);
    }
    if field.width > 0 {
        digits.truncate(SIX as usize);
    }
    lay_out_early(&digits, field, paper);
}

/// Prints an `f64` in the layout of FOCAL-68.
pub fn focal68_f64(x: f64, format: Format, paper: &mut String) {
    let mut field = Field::new(format);
    paper.push(if x < 0.0 { '-' } else { '+' });
    let mut digits = decimal::expand(x, field.width.max(field.early_digits()) + 1);
    if field.loses_a_column(digits.exponent) && field.width > 1 {
        field.width -= 1;
    }
    digits.round(field.room(digits.exponent, field.early_digits()));
    lay_out_early(&digits, field, paper);
}

fn lay_out_early<const N: usize>(digits: &Digits<N>, field: Field, paper: &mut String) {
    if field.width == 0 {
        digits.write_scientific(field.early_digits(), paper);
    } else if digits.exponent > field.width {
        pad('X', field.width, paper);
    } else {
        digits.write_columns(field.width, field.decimals, paper);
    }
}

/// Multiplies by ten or a tenth until the binary exponent lies within the bounds, and counts in `exponent`.
fn scale_into<F: Package>(mut x: F, least: i32, most: i32, exponent: &mut i32) -> Pair {
    loop {
        let pair = x.pair();
        if pair.e < least {
            x = x * F::constant(F::CONSTANTS.ten);
            *exponent -= 1;
        } else if pair.e > most {
            x = x * F::constant(F::CONSTANTS.tenth);
            *exponent += 1;
        } else {
            return pair;
        }
    }
}

/// Appends digits of the fraction in the low `bits` bits of `fixed`, until there are `count`.
fn push_fraction(mut fixed: i64, bits: u32, count: usize, digits: &mut Working) {
    while digits.count() < count {
        fixed = (fixed & ((1 << bits) - 1)) * 10;
        digits.push((fixed >> bits) as u8);
    }
}

/// Rounds up if the digit after the `kept` ones is `threshold` or more. That digit is altered, and a wide E format
/// shows it.
fn round(digits: &mut Working, kept: i32, threshold: u8) {
    if kept < 0 {
        digits.exponent += 1;
    } else if digits.get(kept) < threshold {
        digits.set(kept as usize, digits.get(kept) + 1);
    } else {
        digits.set(kept as usize, 0);
        digits.increment(kept as usize);
    }
}
