//! The generator behind FRAN.

use super::float::{BITS, Float};
use super::logarithm::LOG10_E;
use crate::number::Random;
use crate::number::random::mix;
use std::time::SystemTime;

/// Multiplies by 23 and keeps the fraction, raised to one half or more.
///
/// A positive argument restarts the sequence. A negative one stirs in the clock, unless a seed asks for runs that
/// repeat.
pub fn draw(argument: Float, random: &mut Random) -> Float {
    let seed = random.seed_bits();
    let start = || seed.map_or(LOG10_E, fraction);
    let mut state = random.state.filter(|_| argument.sign().is_le()).map_or_else(start, Float::from_words);
    if argument.is_negative() {
        state = fraction(mix(state.size ^ seed.unwrap_or_else(clock)));
    }
    let product = (state * Float::from_int(23)).quiet();
    let rest = product - product.truncate();
    let next = if rest.e() < 0 { rest + Float::HALF } else { rest };
    random.state = Some(next.to_words());
    next
}

/// A number from one half to 1.
fn fraction(bits: u64) -> Float {
    Float::new(false, bits >> 2 | 1 << (BITS - 1), 0)
}

fn clock() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_nanos() as u64)
}
