//! The logarithm, which the original finds bit by bit.

use super::divisor::Divisor;
use super::float::{BITS, Float};
use crate::number::Warnings;
use crate::number::binary::power_of_two;

pub const LOG2_E: Float = Float::from_words(0o201561250731_112701376057);
pub const BY_LOG2_E: Divisor = Divisor::new(LOG2_E);
pub const LOG10_E: Float = Float::from_words(0o177674557305_111562416145);

/// The binary places that the original computes.
const PLACES: u32 = 63;
/// 1, with 63 bits after the point.
const ONE: u64 = 1 << 63;

/// The natural logarithm of the size of `x`. That of zero is an overflow.
pub fn natural(x: Float, warnings: &mut Warnings) -> Float {
    if x.is_zero() {
        warnings.push(Warnings::OVERFLOW);
        return Float::MAX;
    }
    let fixed = i128::from(x.e()) << PLACES | i128::from(binary_places(x.size << 2));
    // Rounded toward minus infinity, not to the nearest.
    let excess = (128 - (fixed ^ fixed >> 127).leading_zeros() as i32 - BITS).max(0);
    let chopped = Float::from_int((fixed >> excess) as i64);
    (chopped.scale(excess - PLACES as i32) - Float::ONE) / BY_LOG2_E
}

pub fn common(x: Float, warnings: &mut Warnings) -> Float {
    natural(x, warnings) * LOG10_E
}

/// The places of the base-2 logarithm of `m`, which is from 1 to 2 and has 63 bits after the point.
///
/// Each squaring gives one, and its rounding disturbs only the last few. So once 43 or fewer are left, they are those
/// of the true logarithm of what `m` has become, and an `f64` finds them unless they are about to carry.
pub fn binary_places(m: u64) -> u64 {
    const FIRST: u32 = 20;
    const REST: u32 = PLACES - FIRST;
    /// The bits below the last place that the estimate has. Its error is a few units of the lowest.
    const GUARD: u32 = 53 - REST;
    const DOUBT: u64 = 8;
    if m == ONE {
        return 0;
    }
    let (first, m) = square_repeatedly(m, FIRST);
    let estimate = (((m >> 1) as i64 as f64 * power_of_two(-62)).log2() * power_of_two(53)) as i64 as u64;
    let certain = (estimate + DOUBT) % (1 << GUARD) >= 2 * DOUBT;
    first << REST | if certain { estimate >> GUARD } else { square_repeatedly(m, REST).0 }
}

/// The next `count` places, and what is left of `m`.
#[inline]
pub fn square_repeatedly(mut m: u64, count: u32) -> (u64, u64) {
    let mut places = 0;
    for _ in 0..count {
        let square = ((u128::from(m) * u128::from(m)) >> 64) as u64;
        let reaches_two = square >= ONE - 1;
        m = (std::hint::select_unpredictable(reaches_two, square, square << 1) + 2) & !3;
        places = places << 1 | u64::from(reaches_two);
    }
    (places, m)
}
