//! The hardware double against the packages that it stands in for.

use super::double::{Double, Shortcuts};
use super::focal68::Float68;
use super::focal69::Float69;
use super::functions;
use super::package::Package;
use super::pair::{LONG, Pair, SHORT};
use crate::Cause;
use fastrand::Rng;

/// Three words, with long runs of equal bits and exponents near each other or near a limit.
fn words(rng: &mut Rng) -> u128 {
    let size = match rng.u8(..8) {
        0 => (1 << 22) + rng.i32(-3..3),
        1 => (1 << 23) - (rng.i32(0..1 << 14) >> rng.u8(..15)),
        2 => rng.i32(1 << 22..1 << 23) & -1 << rng.u8(..23),
        3 => rng.i32(1 << 22..1 << 23) | ((1 << rng.u8(..23)) - 1),
        _ => rng.i32(1 << 22..1 << 23),
    };
    let exponent = match rng.u8(..16) {
        0 => return 0,
        1 => rng.i32(-2048..2048),
        2 => [-2048, -480, -240, 240, 480][rng.usize(..5)] + rng.i32(-3..3),
        3..8 => rng.i32(-15..28),
        _ => rng.i32(-2..4),
    };
    let mantissa = if rng.bool() { size } else { -size };
    (exponent as u128 & 0o7777) << 24 | mantissa as u128 & 0o7777_7777
}

/// Everything that can be done with two numbers.
fn results<F: Package>(a: Pair, b: Pair, with_functions: bool) -> Vec<Result<Pair, Cause>> {
    let (x, y) = (F::from_pair(a), F::from_pair(b));
    let integer = |n: i32| F::from_pair(Pair::new(0, i64::from(n) << 12));
    let mut results = vec![
        Ok(x + y),
        Ok(x - y),
        Ok(x * y),
        x.divide(y),
        Ok(-x),
        Ok(x.subtracted_from_zero()),
        Ok(x.abs()),
        Ok(x.finish()),
        Ok(x.scale(b.e)),
        Ok(F::from_int((a.m >> 4) as i32 >> (b.e & 31))),
        x.fix().map(|(whole, _)| whole),
        x.fix().map(|(_, word)| integer(word)),
        Ok(integer(x.sign() as i32)),
        Ok(integer(x.compare(y) as i32)),
        Ok(integer((x - y).sign() as i32 - x.compare(y) as i32)),
        // The result of a shortcut must itself be a sound operand.
        Ok((x - y) * (x * y) + x),
    ];
    if with_functions {
        use functions::{arctangent, cosine, exponential, logarithm, sine, square_root};
        results.extend([square_root, sine, cosine, arctangent, exponential, logarithm].map(|function| function(x)));
        results.push(x.power(y));
    }
    results.into_iter().map(|result| result.map(F::pair)).collect()
}

fn agree<R: Shortcuts>(from_words: fn(u128) -> R) {
    let mut rng = Rng::with_seed(8);
    for round in 0..100_000 {
        let [a, b] = [(); 2].map(|()| from_words(words(&mut rng)).pair());
        let with_functions = round % 16 == 0;
        assert_eq!(results::<Double<R>>(a, b, with_functions), results::<R>(a, b, with_functions), "{a:?} {b:?}");
    }
}

#[test]
fn double_agrees_with_focal69() {
    agree(Float69::<SHORT>::from_words);
}

#[test]
fn four_word_shortcuts_agree_with_normalising() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..100_000 {
        let [a, b] = [(); 2].map(|()| {
            let fourth = [0, 1, 0o7777, rng.u128(..0o10000)][rng.usize(..4)];
            Float69::<LONG>::from_words(words(&mut rng) << 12 | fourth)
        });
        assert_eq!((a * b).0, a.rare_product(b).0, "{a:?} {b:?}");
        assert_eq!(a.finish().0, a.rare_finish().0, "{a:?}");
        assert_eq!(a.compare(b), (a - b).sign(), "{a:?} {b:?}");
    }
}

#[test]
fn double_agrees_with_focal68() {
    agree(Float68::from_words);
}
