//! Line numbers, in one form for every dialect.

use std::fmt;

/// A line number. With step 0 it names a group, and with group 0 as well the whole program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineNumber {
    /// The part before the point.
    pub group: u16,
    /// The part after the point, in thousandths. Only the BK has steps between the hundredths.
    pub step: u16,
}

impl LineNumber {
    /// The built-in comment line before the first, which also stands for the whole program.
    pub const ZERO: Self = Self { group: 0, step: 0 };

    /// The line `group.hundredths`.
    pub fn new(group: u16, hundredths: u16) -> Self {
        Self { group, step: hundredths * 10 }
    }

    /// The line with a BK key, whose low byte counts 256ths.
    pub fn from_bk_key(key: u16) -> Self {
        let low = u32::from(key & 255);
        let hundredths = (low * 100).div_ceil(256);
        let step = if hundredths * 256 / 100 == low { hundredths * 10 } else { (low * 1000).div_ceil(256) };
        Self { group: key >> 8, step: step as u16 }
    }
}

impl fmt::Display for LineNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.step % 10 {
            0 => write!(f, "{:02}.{:02}", self.group, self.step / 10),
            _ => write!(f, "{:02}.{:03}", self.group, self.step),
        }
    }
}

/// The key that the BK makes of a decimal number, or `None` from 128 up.
///
/// The ROM scales by a tenth that is slightly too large and rounds each product to 23 bits, which can
/// carry a number with three or more decimals into the next key.
pub(crate) fn bk_key(whole: &str, fraction: &str) -> Option<u16> {
    const TENTH: f64 = 6_710_888.0 / (1 << 26) as f64;
    let round = |x: f64| f64::from_bits((x.to_bits() + (1 << 29)) & !((1 << 30) - 1));
    let digits = whole.bytes().chain(fraction.bytes().take(30));
    let scaled = digits.fold(0.0_f64, |x, digit| round(round(x.min(1e38) * 10.0) + f64::from(digit - b'0')));
    let value = fraction.bytes().take(30).fold(scaled, |x, _| round(x * TENTH));
    (value < 128.0).then_some((value * 256.0) as u16)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_bk_key_has_its_own_line_in_the_same_order() {
        assert!((0..0x7fff).all(|key| LineNumber::from_bk_key(key) < LineNumber::from_bk_key(key + 1)));
    }

    #[test]
    fn two_decimals_survive_the_bk_key() {
        for (group, step) in (1..128).flat_map(|group| (0..100).map(move |step| (group, step))) {
            let key = bk_key(&group.to_string(), &format!("{step:02}")).unwrap();
            assert_eq!(LineNumber::from_bk_key(key), LineNumber::new(group, step));
        }
    }
}
