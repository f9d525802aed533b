//! The state of FRAN. Each machine has its own generator.

/// The state of FRAN.
#[derive(Clone, Copy, Debug, Default)]
pub struct Random {
    /// `None` gives the original's own sequence.
    seed: Option<u64>,
    /// `None` before the first draw.
    pub(super) state: Option<u128>,
}

impl Random {
    /// A generator before its first draw. Without a seed it gives the original's own sequence.
    pub fn new(seed: Option<u64>) -> Self {
        Self { seed, state: None }
    }

    /// A generator whose state is these words of the original's memory, first word highest.
    pub fn resume(state: u128) -> Self {
        Self { seed: None, state: Some(state) }
    }

    /// Well-mixed bits to start from, if there is a seed.
    pub(super) fn seed_bits(&self) -> Option<u64> {
        self.seed.map(mix)
    }
}

/// One step of SplitMix64: neighbouring inputs give unrelated outputs.
pub(super) fn mix(bits: u64) -> u64 {
    let bits = bits.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ bits >> 31
}
