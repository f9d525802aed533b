//! What holds for all twelve number types.

use fastrand::Rng;
use focal_rt::number::{Bk, Fault, Format, Native, Number, Omsi, Outcome, Pdp8, Pdp8Early, Pdp8Long, Pdp10, Random};
use std::collections::HashSet;

/// The bits of a result that came without any fault.
fn bits<N: Number>(outcome: Outcome<N>) -> Option<u128> {
    outcome.ok().map(N::to_bits)
}

/// Whether everything that `Properties::integers` promises holds for these operands and bounds.
fn acts_like_integers<N: Number>(a: i32, b: i32, (least, most): (i32, i32)) -> bool {
    let (x, y) = (N::from_int(a), N::from_int(b));
    let (wide_a, wide_b) = (i64::from(a), i64::from(b));
    let sign = if a == 0 { N::PROPERTIES.sign_of_zero } else { a.signum() };
    let results = [
        (x.try_add(y), wide_a + wide_b),
        (x.try_sub(y), wide_a - wide_b),
        (x.try_mul(y), wide_a * wide_b),
        (x.try_neg(), -wide_a),
        (Ok(x.bracket()), wide_a),
        (x.try_fabs(), wide_a.abs()),
        (x.try_fsgn(), sign.into()),
        (x.try_fitr(), wide_a),
        (x.try_whole(), wide_a),
    ];
    let agrees = |(outcome, exact): (Outcome<N>, i64)| {
        !(least.into()..=most.into()).contains(&exact) || bits(outcome) == Some(N::from_int(exact as i32).to_bits())
    };
    results.into_iter().all(agrees)
        && (x.compare(y), x.sign(), x.try_word()) == (a.cmp(&b), a.cmp(&0), Ok(a))
        && x.to_f64() == f64::from(a)
}

fn integers_are_exact<N: Number>() {
    let bounds @ (least, most) = N::PROPERTIES.integers;
    let mut rng = Rng::with_seed(1);
    let mut integer = || match rng.u8(..4) {
        0 => ((1i64 << rng.u8(..32)) * rng.i64(-1..2) + rng.i64(-2..3)).clamp(least.into(), most.into()) as i32,
        1 => rng.i32(least..=most),
        _ => rng.i32(least..=most) >> rng.u8(..most.ilog2() as u8),
    };
    for _ in 0..20_000 {
        let (a, b) = (integer(), integer());
        assert!(acts_like_integers::<N>(a, b, bounds), "{a} {b}");
    }
}

/// The quotients nearest to a whole number are the ones that rounding could spoil.
fn whole_quotients_are_exact<N: Number>() {
    let (dividends, divisors) = focal_rt::number::Properties::DIVISION_BOUNDS;
    let most = (dividends as i32).min(N::PROPERTIES.integers.1);
    let mut rng = Rng::with_seed(2);
    for _ in (0..40_000).filter(|_| N::PROPERTIES.divides_exactly) {
        let divisor = (rng.i32(1..=divisors as i32) >> rng.u8(..8)).max(1);
        let dividend = (rng.i32(0..=most) / divisor * divisor + rng.i32(-1..=1)).clamp(0, most);
        let whole = N::from_int(dividend).try_div(N::from_int(divisor)).and_then(N::try_fitr);
        assert_eq!(bits(whole), Some(N::from_int(dividend / divisor).to_bits()), "{dividend} / {divisor}");
    }
}

fn integer_bounds_are_the_widest<N: Number>() {
    let (least, most) = N::PROPERTIES.integers;
    if let Some(beyond) = least.checked_sub(1) {
        let holds = |a| acts_like_integers::<N>(a, 1, (beyond, most));
        assert!(!(holds(beyond) && holds(-beyond)));
    }
    if let Some(beyond) = most.checked_add(1) {
        assert!(!acts_like_integers::<N>(beyond, 1, (least, beyond)));
    }
}

fn any_number<N: Number>(rng: &mut Rng) -> N {
    match rng.u8(..8) {
        0 => N::from_int(rng.i32(-3..4)),
        1 => N::from_f64(f64::from_bits(rng.u64(..))),
        2 => N::from_f64([f64::INFINITY, f64::NEG_INFINITY, f64::NAN, f64::MIN_POSITIVE / 8.0][rng.usize(..4)]),
        3 => N::from_f64(rng.f64() * 20.0 - 10.0),
        // Long runs of equal bits make the extreme mantissas and exponents.
        4..6 => N::from_bits((0..4).fold(0, |bits, _| bits ^ u128::MAX << rng.u8(..73))),
        _ => N::from_bits(rng.u128(..)),
    }
}

fn any_operands_keep_the_promises<N: Number>() {
    let mut rng = Rng::with_seed(2);
    let mut paper = String::new();
    for _ in 0..2_000 {
        let (x, y) = (any_number::<N>(&mut rng), any_number::<N>(&mut rng));
        let arithmetic = [x.try_add(y), x.try_sub(y), x.try_mul(y), x.try_neg()];
        let safe = [N::try_fabs, N::try_fsgn, N::try_fitr, N::try_fsin, N::try_fcos, N::try_fatn, N::try_fexp];
        let safe = safe.map(|function| function(x));
        let others = [N::try_fsqt, N::try_flog, N::try_flog10, N::try_ftan, N::try_fasin, N::try_facos, N::try_fsind];
        let others = others.map(|function| function(x));
        let rest = [x.try_div(y), x.try_pow(y), x.try_whole(), x.try_fcosd(), Ok(x.bus_word(rng.i16(..)))];
        let drawn = x.try_fran(&mut Random::resume(rng.u128(..)));

        let properties = N::PROPERTIES;
        assert!(properties.arithmetic_faults || arithmetic.iter().all(Result::is_ok), "{x:?} {y:?}");
        assert!(properties.functions_fault || (safe.iter().all(Result::is_ok) && x.try_word().is_ok()), "{x:?}");
        assert!(properties.brackets_matter || x.bracket().to_bits() == x.to_bits(), "{x:?}");
        for outcome in [&arithmetic[..], &safe, &others, &rest, &[drawn, Ok(x), Ok(x.bracket())]].concat() {
            if let Ok(result) | Err(Fault::Warned(result, _)) = outcome {
                assert_eq!(N::from_bits(result.to_bits()).to_bits(), result.to_bits(), "{x:?} {y:?}");
            }
        }
        if let Some(difference) = x.try_sub(y).ok().filter(|difference| !difference.to_f64().is_nan()) {
            assert_eq!(x.compare(y), difference.sign(), "{x:?} {y:?}");
        }

        let mut part = || rng.u8(..) >> rng.u8(..8);
        let format = Format { width: part(), decimals: part(), exponential: (part(), part()) };
        let _ = (x.try_line(), x.print(format, &mut paper), x.print_listed(format, &mut paper));
        assert!(paper.drain(..).all(|character| " +-.0123456789EX".contains(character)), "{x:?} {format:?}");
    }
}

fn any_text_is_read<N: Number>() {
    let mut rng = Rng::with_seed(3);
    for piece in ["9", "0", "Z", "1E", "E-", ".", "1.E", " ", "é"] {
        for start in ["", ".", "1E", "1E-"] {
            let _ = N::read(&format!("{start}{}", piece.repeat(4096)));
        }
    }
    let characters: Vec<char> = "0123456789..EE+- AZ!_\u{7f}я".chars().collect();
    for _ in 0..500 {
        let _ = N::read(&(0..rng.u8(..12)).map(|_| characters[rng.usize(..characters.len())]).collect::<String>());
    }
}

fn conversion_finds_the_nearest<N: Number>() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..2_000 {
        let x = (rng.f64() - 0.5) * 10f64.powi(rng.i32(-30..30));
        let nearest = N::from_f64(x).to_f64();
        assert!((nearest - x).abs() <= x.abs() / f64::from(1 << 23), "{x}");
        assert_eq!(N::from_f64(nearest).to_f64(), nearest);
    }
    assert!(N::from_f64(f64::INFINITY).to_f64() > 1e38 && N::from_f64(f64::NEG_INFINITY).to_f64() < -1e38);
    assert_eq!([N::ZERO, N::default(), N::from_f64(-0.0)].map(N::to_bits), [0; 3]);
}

fn seeds_give_different_sequences<N: Number>() {
    let sequence = |seed| {
        let mut random = Random::new(seed);
        [(); 12].map(|()| N::ZERO.try_fran(&mut random).unwrap().to_f64())
    };
    let signed = sequence(None).iter().any(|&drawn| drawn < 0.0);
    let mut seen = HashSet::new();
    for seed in (0..40).map(Some).chain([None]) {
        let drawn = sequence(seed);
        assert_eq!(drawn, sequence(seed));
        assert!(drawn.iter().all(|drawn| (if signed { -1.0 } else { 0.0 }..1.0).contains(drawn)), "{drawn:?}");
        assert!(seen.insert(drawn.map(f64::to_bits)), "{seed:?}");
    }
}

macro_rules! for_each_type {
    ($($module:ident: $number:ty),*) => {$(
        mod $module {
            use super::*;
            for_each_type!(@tests $number: integers_are_exact, integer_bounds_are_the_widest, any_text_is_read);
            for_each_type!(@tests $number: any_operands_keep_the_promises, conversion_finds_the_nearest);
            for_each_type!(@tests $number: seeds_give_different_sequences, whole_quotients_are_exact);
        }
    )*};
    (@tests $number:ty: $($test:ident),*) => {$(
        #[test]
        fn $test() {
            super::$test::<$number>();
        }
    )*};
}

for_each_type!(pdp8: Pdp8, pdp8_long: Pdp8Long, omsi: Omsi, pdp8_early: Pdp8Early, bk: Bk, pdp10: Pdp10);
for_each_type!(native_pdp8: Native<Pdp8>, native_pdp8_long: Native<Pdp8Long>, native_omsi: Native<Omsi>);
for_each_type!(native_pdp8_early: Native<Pdp8Early>, native_bk: Native<Bk>, native_pdp10: Native<Pdp10>);
