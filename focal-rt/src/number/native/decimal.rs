//! Exact conversion between `f64` and decimal digits.

use crate::number::binary::decompose;
use crate::number::digits::Digits;

/// Room for the widest format, the digit that decides its rounding, and the rest of that digit's limb.
pub type Expansion = Digits<272>;

/// The `f64` nearest to `digits * 10^scale`. A digit may be worth more than 9.
pub fn nearest(digits: impl DoubleEndedIterator<Item = u8>, scale: i64) -> f64 {
    let mut text = Vec::new();
    let mut carry = 0;
    for digit in digits.rev().chain([0]) {
        carry += digit;
        text.push(b'0' + carry % 10);
        carry /= 10;
    }
    let digits: String = text.into_iter().rev().map(char::from).collect();
    format!("{digits}e{scale}").parse().unwrap_or(f64::NAN)
}

/// The value of an exponent's digits, held far beyond the range of an `f64` if it is larger still.
pub fn exponent(negative: bool, digits: impl Iterator<Item = u8>) -> i64 {
    let size = digits.fold(0, |size, digit| (10 * size + i64::from(digit)).min(1 << 40));
    if negative { -size } else { size }
}

/// At least the first `count` digits of the size of a finite `x`, unrounded. `count` is at most 257.
#[inline]
pub fn expand(x: f64, count: i32) -> Expansion {
    let mut digits = Expansion::new();
    if x != 0.0 {
        let (mantissa, exponent) = decompose(x, 53);
        if (53 - POINT..=64).contains(&exponent) {
            expand_fixed_point(mantissa as u128, exponent - 53, count as usize, &mut digits);
        } else {
            expand_long(mantissa as u64, exponent - 53, count as usize, &mut digits);
        }
    }
    digits
}

/// The binary places of a fraction whose tenfold still fits a `u128`.
const POINT: i32 = 124;

fn expand_fixed_point(mantissa: u128, power: i32, count: usize, digits: &mut Expansion) {
    const FRACTION: u128 = (1 << POINT) - 1;
    if power >= 0 {
        return digits.push_whole((mantissa << power) as u64);
    }
    digits.push_whole((mantissa >> -power) as u64);
    let mut fraction = mantissa << (POINT + power) & FRACTION;
    while fraction != 0 && digits.count() < count {
        fraction *= 10;
        match (fraction >> POINT) as u8 {
            0 if digits.count() == 0 => digits.exponent -= 1,
            digit => digits.push(digit),
        }
        fraction &= FRACTION;
    }
}

/// Multiplies out `mantissa * 2^power` in limbs of nine digits. Halving is multiplying by 5 and moving the point.
#[cold]
fn expand_long(mantissa: u64, power: i32, count: usize, digits: &mut Expansion) {
    const LIMB: u64 = 1_000_000_000;
    let mut limbs = [0; 92];
    (limbs[0], limbs[1]) = (mantissa % LIMB, mantissa / LIMB);
    let mut length = 2;

    let (base, most_at_once) = if power < 0 { (5u64, 12) } else { (2, 29) };
    let mut left = power.unsigned_abs();
    while left > 0 {
        let step = left.min(most_at_once);
        let factor = base.pow(step);
        let mut carry = 0;
        for limb in &mut limbs[..length] {
            carry += *limb * factor;
            (*limb, carry) = (carry % LIMB, carry / LIMB);
        }
        limbs[length] = carry;
        length += usize::from(carry != 0);
        left -= step;
    }

    digits.push_whole(limbs[length - 1]);
    digits.exponent += 9 * (length as i32 - 1) + power.min(0);
    for limb in limbs[..length - 1].iter().rev() {
        if digits.count() >= count {
            break;
        }
        for place in (0..9).rev() {
            digits.push((limb / 10u64.pow(place) % 10) as u8);
        }
    }
}
