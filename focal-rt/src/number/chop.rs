//! Cutting an `f64` to 23 significant bits, for the machines whose numbers are held in one.
//!
//! Given integer arithmetic on the bits of an `f64`, the compiler moves them to a general register and back, and
//! that takes several times as long as the operation being cut. The `simd` feature keeps them where they are. On an
//! AMD EPYC that made FOCAL-69's sums 1.7 times as fast, and its extended functions 1.5 times. It uses `asm!` because
//! the optimiser is free to turn one lane of an intrinsic back into scalar code.

use super::binary::power_of_two;

/// The bits of an `f64` beyond the 23rd.
pub const SPARE: u64 = (1 << 30) - 1;

/// Defines a function that applies an integer operation to the bits of an `f64`, in both forms.
macro_rules! on_bits {
    ($name:ident, $instruction:literal, $operation:path) => {
        #[cfg(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2"))]
        #[inline]
        fn $name(mut x: f64, bits: u64) -> f64 {
            // SAFETY: the target has SSE2, and the instruction touches nothing but its two registers.
            unsafe {
                std::arch::asm!(
                    concat!($instruction, " {}, {}"),
                    inout(xmm_reg) x,
                    in(xmm_reg) f64::from_bits(bits),
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            x
        }

        #[cfg(not(all(feature = "simd", target_arch = "x86_64", target_feature = "sse2")))]
        #[inline]
        fn $name(x: f64, bits: u64) -> f64 {
            f64::from_bits($operation(x.to_bits(), bits))
        }
    };
}

on_bits!(and, "andpd", std::ops::BitAnd::bitand);
on_bits!(add, "paddq", u64::wrapping_add);

/// Clears the bits of `mask`.
#[inline]
pub fn clear(x: f64, mask: u64) -> f64 {
    and(x, !mask)
}

/// Adds `bias` to the spare bits and then drops them: the size rounds up if they carry.
#[inline]
pub fn round(x: f64, bias: u64) -> f64 {
    clear(add(x, bias), SPARE)
}

/// The floor of `x + nudge`, for an `x` of 23 bits whose size is from 1/2 to 2^23.
#[inline]
pub fn floor(x: f64, nudge: f64) -> f64 {
    // Adding this leaves no room for a fraction, so the hardware rounds to the nearest integer.
    const ROUNDER: f64 = 1.5 * power_of_two(52);
    x + (nudge - 0.5 + power_of_two(-25)) + ROUNDER - ROUNDER
}

/// The high half of an `f64`: its sign, its exponent and 20 bits of its fraction. It decides how to cut.
///
/// Callers branch on the sign, which is mostly predictable, so that no test lies between one operation and the next.
#[derive(Clone, Copy)]
pub struct High(u32);

impl High {
    const SIGN: u32 = 1 << 31;

    #[inline]
    pub const fn of(x: f64) -> Self {
        Self((x.to_bits() >> 32) as u32)
    }

    /// Whether the number is at least `least` and below `most`. Each bound is +0 or a power of two.
    #[inline]
    pub fn is_within(self, least: f64, most: f64) -> bool {
        self.0.wrapping_sub(Self::of(least).0) < Self::of(most).0 - Self::of(least).0
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self(self.0.wrapping_add(Self::SIGN))
    }

    /// Whether the fraction starts with `count` ones.
    #[inline]
    pub fn starts_with_ones(self, count: u32) -> bool {
        !self.0 & ((1 << count) - 1) << (20 - count) == 0
    }

    /// Whether the sizes are less than about `places` binary places apart.
    #[inline]
    pub fn is_near(self, other: Self, places: u32) -> bool {
        let reach = places << 21;
        (self.0.wrapping_sub(other.0) << 1).wrapping_add(reach - 2) < 2 * reach - 2
    }
}
