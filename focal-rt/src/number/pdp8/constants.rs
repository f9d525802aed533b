//! The constants of the packages, as four octal words with the exponent first.
//!
//! Many fourth words are whatever happened to follow in memory, so the 4-word `ONE` is not quite 1.

/// The constants that differ between packages.
pub struct Constants {
    pub ten: u64,
    pub tenth: u64,
    /// Pi and its double are this with a larger exponent.
    pub half_pi: u64,
    /// The odd coefficients of the sine, from the ninth power to the third.
    pub sine: [u64; 4],
}

pub const FOUR_WORD: Constants = Constants {
    ten: 0o0004_2400_0000_0000,
    tenth: 0o7775_3146_3146_3150,
    half_pi: 0o0001_3110_3755_3235,
    sine: [0o7764_2401_7015_1042, 0o7771_5464_5514_6150, 0o7775_2431_5361_4736, 0o0000_5325_0414_3167],
};

pub const THREE_WORD: Constants =
    Constants { tenth: 0o7775_3146_3147_0000, half_pi: 0o0001_3110_3756_0000, ..FOUR_WORD };

pub const EARLY: Constants = Constants {
    ten: 0o0004_2400_0001_0000,
    tenth: THREE_WORD.tenth,
    half_pi: 0o0001_3110_3755_0000,
    sine: [0o7764_2366_5735_0000, 0o7771_5466_6317_0000, 0o7775_2431_5053_0000, 0o0000_5325_0420_0000],
};

pub const ONE: u64 = 0o0001_2000_0000_0002;
pub const TWO: u64 = 0o0002_2000_0000_5163;
pub const LOG2_E: u64 = 0o0001_2705_2435_0001;
pub const LN_2: u64 = 0o0000_2613_4414_0000;

/// The mantissa of the first guess at a square root.
pub const ROOT_GUESS: i64 = 0o3015_0000_0000;

/// A, B, C and D in the exponential's denominator `B*f^2 + C/(f^2 + D) - f + A`.
pub const EXPONENTIAL: [u64; 4] =
    [0o0004_2372_1402_7774, 0o7774_2157_5157_0012, 0o0012_5454_0343_0007, 0o0007_2566_5341_0001];

/// The arctangent is a quotient of two polynomials in the square. Highest power first.
pub const ARCTANGENT_ABOVE: [u64; 3] = [0o7773_3306_5454_0000, 0o7777_3304_4434_7773, 0o0000_2437_1643_7777];
pub const ARCTANGENT_BELOW: [u64; 3] = [0o7775_3427_7052_0000, 0o0000_2427_2323_7775, 0o0000_2437_1646_0000];

/// The coefficients of `ln(1 + t)`, from the eighth power to the first.
pub const LOGARITHM: [u64; 8] = [
    0o7771_4544_1735_4726,
    0o7774_2236_4304_7771,
    0o7775_4746_0771_7774,
    0o7776_2535_3301_7775,
    0o7776_4113_7211_7776,
    0o7777_2517_0307_7776,
    0o7777_4000_4100_7777,
    0o0000_3777_7742_7777,
];

pub const RANDOM_MULTIPLIER: u64 = 0o7750_2333_5733_4407;
