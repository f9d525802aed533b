//! The three generators behind FRAN.

use super::constants::RANDOM_MULTIPLIER;
use super::package::Package;
use super::pair::{HALF, LONG, Pair, cut};
use crate::number::Random;
use crate::number::random::mix;

/// FOCAL-69 adds the argument to its seed, multiplies by a constant and clears the exponent.
pub fn focal69<F: Package>(argument: F, random: &mut Random) -> F {
    /// The scanner shares the seed's fourth word, and leaves this in it after a variable's name.
    const FOURTH_WORD: i64 = 0o0714;
    let mantissa = match random.state {
        Some(words) => Pair::from_words(words, F::PRECISION).m,
        None => HALF | random.seed_bits().map_or(0, |bits| (bits >> 30) as i64),
    };
    let seed = F::from_pair(Pair::new(0, cut(mantissa & !0o7777 | FOURTH_WORD, F::PRECISION)));
    let next = Pair::new(0, ((argument + seed) * F::constant(RANDOM_MULTIPLIER)).pair().m);
    random.state = Some(next.to_words(F::PRECISION));
    F::from_pair(next).finish()
}

/// FOCAL-71 has a multiplicative generator of 36 bits.
pub fn focal71<F: Package>(_: F, random: &mut Random) -> F {
    /// The original takes the high word from the time spent waiting for a key. This one gives the sample in its HELP.
    const START: u64 = 222 << 24 | 0o3040_0001;
    let start = || random.seed_bits().map_or(START, |bits| bits << 3 | 1);
    let state = random.state.map_or_else(start, |state| state as u64).wrapping_mul(32771) % (1 << 36);
    random.state = Some(state.into());
    F::from_pair(Pair::new(0, (state % (1 << LONG)) as i64)).finish()
}

/// FOCAL-68 reads its own memory, word by word. Only the first seven are constant, so the rest are ours.
pub fn focal68<F: Package>(_: F, random: &mut Random) -> F {
    const FIRST_WORDS: [i32; 7] = [-512, -1277, 1416, 4, 11, 64, -768];
    let start = || random.seed_bits().unwrap_or(0);
    let address = random.state.map_or_else(start, |state| state as u64);
    random.state = Some(address.wrapping_add(1).into());
    let known = usize::try_from(address).ok().and_then(|address| FIRST_WORDS.get(address));
    let word = known.copied().unwrap_or_else(|| (mix(address) as i64 >> 52) as i32);
    F::from_int(word).scale(-11).finish()
}
