//! Each shortcut against the long way that the original takes.

use super::divisor::Divisor;
use super::float::{BITS, Float};
use super::functions::{TEN, continued_fraction, fraction_levels, times_power};
use super::logarithm::{binary_places, square_repeatedly};
use super::print::Plan;
use crate::number::{Format, Warnings};
use fastrand::Rng;

/// A positive mantissa, often with a long run of equal bits.
fn mantissa(rng: &mut Rng) -> u64 {
    let (least, run) = (1 << (BITS - 1), (1 << rng.u8(..61)) - 1);
    match (rng.u8(..6), rng.u64(least..2 * least)) {
        (0, m) => m & !run,
        (1, m) => m | run,
        (2, m) => least | m & run,
        (3, m) => (2 * least - 1) ^ m & run,
        (_, m) => m,
    }
}

/// Rounds `exact * 2^power` to 62 bits.
fn round(exact: i128, power: i32) -> Float {
    let size = exact.unsigned_abs();
    let Some(length) = size.checked_ilog2().map(|log| log as i32 + 1) else {
        return Float::ZERO;
    };
    let rounded = ((size << (128 - length) >> (127 - BITS)) + 1) >> 1;
    let carry = (rounded >> BITS) as i32;
    Float::new(exact < 0, (rounded >> carry) as u64, power + length + carry)
}

#[test]
fn operators_round_the_exact_result() {
    let mut rng = Rng::with_seed(10);
    for _ in 0..200_000 {
        let distance = rng.i32(0..66) >> rng.u8(..7);
        let [a, b] = [distance, 0].map(|e| Float::new(rng.bool(), mantissa(&mut rng), e));
        let (wide_a, wide_b) = (i128::from(a.mantissa()), i128::from(b.mantissa()));
        let sum = round((wide_a << distance) + wide_b, -BITS);
        assert_eq!([a + b, b + a], [sum; 2], "{a:?} + {b:?}");
        assert_eq!(a * b, round(wide_a * wide_b, distance - 2 * BITS), "{a:?} * {b:?}");
        assert_eq!(a / b, round((wide_a << 64) / wide_b, distance - 64), "{a:?} / {b:?}");
        assert_eq!(a / Divisor::new(b.abs()), a / b.abs(), "{a:?} / {b:?}");
        assert_eq!([a.compare(b), b.compare(a).reverse()], [(a - b).sign(); 2], "{a:?} ? {b:?}");
    }
}

#[test]
fn logarithm_has_the_places_of_63_squarings() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..50_000 {
        let m = mantissa(&mut rng) << 2;
        assert_eq!(binary_places(m), square_repeatedly(m, 63).0, "{m:x}");
    }
}

#[test]
fn continued_fraction_has_all_its_levels() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..50_000 {
        let square = Float::new(false, mantissa(&mut rng), -3 - (rng.i32(0..128) >> rng.u8(..12)));
        assert_eq!(continued_fraction(square), fraction_levels(square, 1), "{square:?}");
    }
}

#[test]
fn estimated_plan_is_the_computed_one() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..20_000 {
        let [(width, decimals), exponential] = [(); 2].map(|()| (rng.u8(..24), rng.u8(..22)));
        let format = Format { width, decimals, exponential };
        let near_one = Float::ONE + Float::new(rng.bool(), mantissa(&mut rng), rng.i32(-64..0));
        let x = times_power(near_one, TEN, rng.i64(-37..38), &mut Warnings::default());
        if let Some(plan) = Plan::estimate(x, format) {
            assert_eq!(plan, Plan::compute(x, format), "{x:?} {format:?}");
        }
    }
}
