//! Division by a constant, as a multiplication that gives the same bits.

use super::float::{BITS, Float};
use std::ops::Div;

/// A positive constant, ready to divide by.
///
/// Its reciprocal is rounded up at 128 bits. That errs by less than the least remainder that a division can leave,
/// so the truncated quotient is exact.
#[derive(Clone, Copy)]
pub struct Divisor {
    reciprocal: u128,
    e: i32,
}

impl Divisor {
    /// The whole numbers that series divide by, each at its own index.
    pub const WHOLE: [Self; 36] = {
        let mut divisors = [Self::new(Float::ONE); 36];
        let mut n = 2;
        while n < divisors.len() {
            divisors[n] = Self::new(Float::from_int(n as i64));
            n += 1;
        }
        divisors
    };

    pub const fn new(divisor: Float) -> Self {
        if divisor.size.is_power_of_two() {
            return Self { reciprocal: 1 << 127, e: divisor.e() - 1 };
        }
        let (above, size) = (1 << (BITS - 1 + 64), divisor.size as u128);
        Self { reciprocal: ((above / size) << 64) + ((above % size) << 64) / size + 1, e: divisor.e() }
    }
}

impl Div<Divisor> for Float {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Divisor) -> Self {
        if self.is_zero() {
            return self;
        }
        let size = u128::from(self.size << 2);
        let (high, low) = (divisor.reciprocal >> 64, u128::from(divisor.reciprocal as u64));
        let quotient = (size * high + ((size * low) >> 64)) >> 64;
        Self::rounded_with_carry(quotient as u64, self.head - 2 * divisor.e)
    }
}
