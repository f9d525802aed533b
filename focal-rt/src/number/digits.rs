//! Decimal digits on their way to the paper, and the layouts that the PDP-8 and the BK share.

/// The size `0.digits * 10^exponent`, with room for `N` digits.
pub struct Digits<const N: usize> {
    digits: [u8; N],
    count: usize,
    pub exponent: i32,
}

impl<const N: usize> Digits<N> {
    /// Zero.
    pub fn new() -> Self {
        Self { digits: [0; N], count: 0, exponent: 0 }
    }

    /// How many digits there are. All later ones are 0.
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, digit: u8) {
        self.digits[self.count] = digit;
        self.count += 1;
    }

    /// Appends the digits of a whole number, none for 0, and moves the point past them.
    pub fn push_whole(&mut self, mut whole: u64) {
        let length = whole.checked_ilog10().map_or(0, |log| log as usize + 1);
        for digit in self.digits[self.count..][..length].iter_mut().rev() {
            *digit = (whole % 10) as u8;
            whole /= 10;
        }
        self.count += length;
        self.exponent += length as i32;
    }

    /// The digit at `index`, which may lie on either side of those held.
    pub fn get(&self, index: i32) -> u8 {
        if (index as usize) < self.count { self.digits[index as usize] } else { 0 }
    }

    pub fn set(&mut self, index: usize, digit: u8) {
        self.digits[index] = digit;
    }

    pub fn truncate(&mut self, count: usize) {
        self.count = self.count.min(count);
    }

    /// Adds one to the number that the first `count` digits make.
    pub fn increment(&mut self, count: usize) {
        for digit in self.digits[..count].iter_mut().rev() {
            if *digit < 9 {
                *digit += 1;
                return;
            }
            *digit = 0;
        }
        self.digits[0] = 1;
        self.count = self.count.max(1);
        self.exponent += 1;
    }

    /// Keeps `count` digits, or none if that is negative. A half rounds up.
    pub fn round(&mut self, count: i32) {
        let up = self.get(count) >= 5;
        self.truncate(count.max(0) as usize);
        if up {
            self.increment(self.count);
        }
    }

    /// Fills `width` columns, not counting the point. A long whole part takes columns from the `decimals`.
    pub fn write_columns(&self, width: i32, decimals: i32, paper: &mut String) {
        let whole = self.exponent.max(width - decimals);
        let shown = self.exponent.max(1);
        pad(' ', whole - shown, paper);
        self.write(self.exponent - shown..self.exponent, paper);
        if width > whole {
            paper.push('.');
            self.write(self.exponent..self.exponent + width - whole, paper);
        }
    }

    /// Writes `count` digits in the form `0.123E+04`.
    pub fn write_scientific(&self, count: i32, paper: &mut String) {
        paper.push_str("0.");
        self.write(0..count, paper);
        write_exponent(self.exponent, 2, paper);
    }

    /// Writes the digits at these indices.
    pub fn write(&self, indices: std::ops::Range<i32>, paper: &mut String) {
        for index in indices {
            paper.push(character(self.get(index)));
        }
    }
}

/// Writes `E`, a sign, and at least `least` digits.
pub fn write_exponent(exponent: i32, least: i32, paper: &mut String) {
    paper.push_str(if exponent < 0 { "E-" } else { "E+" });
    let mut size = Digits::<10>::new();
    size.push_whole(exponent.unsigned_abs().into());
    size.write((size.exponent - least).min(0)..size.exponent, paper);
}

/// Writes `filler` `count` times, if that is positive.
#[inline]
pub fn pad(filler: char, count: i32, paper: &mut String) {
    for _ in 0..count {
        paper.push(filler);
    }
}

/// The mask shows the compiler that this is one byte of UTF-8.
fn character(digit: u8) -> char {
    char::from(b'0' | digit & 15)
}
