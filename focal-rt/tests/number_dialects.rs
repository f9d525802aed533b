//! What the vectors leave out: FOCAL-68, FOCAL-71, and the native types.
//!
//! The expected text for the exact types is from the recorded cases.

use fastrand::Rng;
use focal_rt::Cause;
use focal_rt::number::{Bk, Fault, Format, Native, Number, Omsi, Outcome, Pdp8, Pdp8Early, Pdp8Long, Pdp10, Random};

fn read<N: Number>(text: &str) -> N {
    N::read(text).unwrap()
}

fn print<N: Number>(x: N, width: u8, decimals: u8) -> String {
    let mut paper = String::new();
    x.print(Format { width, decimals, exponential: (5, 4) }, &mut paper).unwrap();
    paper
}

/// Checks what each literal prints as in its format.
#[track_caller]
fn assert_prints<N: Number>(rows: &[(&str, u8, u8, &str)]) {
    for &(literal, width, decimals, expected) in rows {
        assert_eq!(print(read::<N>(literal), width, decimals), expected, "{literal} in %{width}.{decimals:02}");
    }
}

/// The value of an outcome, or else its error or first warning.
fn value<N: Number>(outcome: Outcome<N>) -> Result<f64, Cause> {
    outcome.map(N::to_f64).map_err(|fault| match fault {
        Fault::Fatal(cause) => cause,
        Fault::Warned(_, warnings) => warnings.causes().next().unwrap(),
    })
}

fn draws<N: Number, const COUNT: usize>(mut random: Random) -> [N; COUNT] {
    [(); COUNT].map(|()| N::ZERO.try_fran(&mut random).unwrap())
}

#[test]
fn focal68_reads_and_prints() {
    assert_prints::<Pdp8Early>(&[
        ("3\"A\"", 7, 0, "+   3212"),
        ("1YES", 0, 0, "+0.190000E+05"),
        ("2684354559", 0, 0, "+0.268435E+10"),
        ("1E-200", 0, 0, "+0.100002E-199"),
        ("0", 0, 0, "+0.000000E+00"),
        ("12.345", 5, 2, "+ 12.34"),
        ("1234567", 8, 4, "+1234570.0"),
        ("999.6", 3, 0, "+XXX"),
        ("99.999", 4, 2, "+100.0"),
        ("1.5", 6, 30, "+1.50000"),
        (".5", 4, 0, "+   1"),
        (".05", 4, 0, "+  0"),
        (".05", 1, 0, "+0.500000"),
        (".05", 4, 1, "+  0.1"),
        (".005", 4, 1, "+  0.0"),
        ("1234.56", 0, 5, "+0.12345E+04"),
    ]);
    assert_eq!(value(Pdp8Early::read("3.141592654")), Err(Cause::TooManyDigits));
}

#[test]
fn focal68_arithmetic() -> Result<(), Fault<Pdp8Early>> {
    let int = Pdp8Early::from_int;
    let lost = |n| int(1).try_div(int(n))?.try_mul(int(n))?.try_sub(int(1));
    let lost_negative = |n| int(-1).try_div(int(n))?.try_mul(int(n))?.try_add(int(1));
    assert_eq!(print(lost(11)?, 0, 0), "-0.357628E-06");
    assert_eq!(print(lost_negative(7)?, 0, 0), "+0.476838E-06");
    assert_eq!(print(read::<Pdp8Early>("1E6").try_sub(int(1_000_000))?, 0, 0), "+0.750000E+00");

    let factorial = (1..=200).try_fold(int(1), |product, n| product.try_mul(int(n)))?;
    assert_eq!(print(factorial, 0, 0), "+0.788647E+375");
    assert_eq!(print(int(1).try_div(factorial)?, 0, 0), "+0.126805E-374");

    assert_eq!(value(Pdp8Early::from_f64(-0.25).try_fitr()), Ok(0.0));
    assert_eq!(value(Pdp8Early::from_f64(-2.25).try_fitr()), Ok(-3.0));
    assert_eq!(value(read::<Pdp8Early>("512.4999").try_fitr()), Ok(513.0));
    assert_eq!(value(int(2048).try_fitr()), Err(Cause::IntegerTooLarge));
    assert_eq!(value(int(0).try_pow(int(0))), Ok(1.0));
    assert_eq!(value(int(2).try_pow(Pdp8Early::from_f64(-0.5))), Err(Cause::BadPower));
    Ok(())
}

#[test]
fn focal68_functions() {
    let rows = include_str!("../../tests/cases/focal68/function-values.out").lines().collect::<Vec<_>>();
    let row = |x: Pdp8Early, functions: [fn(Pdp8Early) -> Outcome<Pdp8Early>; 3]| {
        functions.map(|function| format!("={}", print(function(x).unwrap(), 0, 0))).concat()
    };
    let mut x = read(".25");
    for index in 0..6 {
        assert_eq!(row(x, [Number::try_fsin, Number::try_fcos, Number::try_fatn]), rows[index]);
        assert_eq!(row(x, [Number::try_fexp, Number::try_flog, Number::try_fsqt]), rows[index + 6]);
        x = x.try_add(read(".75")).unwrap();
    }
    let words = draws::<Pdp8Early, 7>(Random::new(None)).map(|drawn| drawn.to_f64() * 2048.0);
    assert_eq!(words, [-512.0, -1277.0, 1416.0, 4.0, 11.0, 64.0, -768.0]);
}

#[test]
fn focal71_random_numbers() {
    let recorded = [0o7776_2020_4640_0014, 0o0000_3114_3520_0011, 0o0000_2545_3070_0033];
    assert_eq!(draws(Random::resume(0o0001_3040_0001)).map(Omsi::to_bits), recorded);
    let sample = draws::<Omsi, 10>(Random::new(None)).map(|drawn| print(drawn, 5, 4));
    assert_eq!(sample[5..], [" 0.3789", " 0.8248", " 0.3202", " 0.8419", " 0.2008"]);
}

#[test]
fn computed_lines() {
    let line = |text| read::<Omsi>(text).try_line();
    assert_eq!(["2.104", "2.196", "1.996", "0"].map(line), [(2, 10), (2, 20), (1, 100), (0, 0)].map(Ok));
    assert_eq!([".5", "32"].map(line), [Cause::GroupZero, Cause::GroupTooLarge].map(Err));
    assert_eq!([".5", "-2", "128"].map(|text| read::<Bk>(text).try_line()), [Err(Cause::BadLineNumber); 3]);
    for hundredths in 100..12_800 {
        let text = format!("{}.{:02}", hundredths / 100, hundredths % 100);
        assert_eq!(read::<Native<Omsi>>(&text).try_line(), read::<Omsi>(&text).try_line(), "{text}");
        assert_eq!(read::<Native<Bk>>(&text).try_line(), read::<Bk>(&text).try_line(), "{text}");
    }
}

#[test]
fn native_layouts() {
    assert_prints::<Native<Pdp8>>(&[
        ("1234.5678", 8, 4, " 1234.5678"),
        (".1245", 4, 2, "  0.12"),
        ("2.5", 2, 0, "  3"),
        ("-.001", 4, 2, "- 0.00"),
        ("9999.99996", 8, 4, " 10000.000"),
        ("999.6", 3, 0, " 0.100E+04"),
        ("0", 0, 0, " 0.000000E+00"),
        ("0YES", 0, 0, " 0.250000E+21"),
        (".1", 21, 20, " 0.10000000000000000555"),
        ("123456789012345", 15, 0, " 123456789012345"),
    ]);
    assert_prints::<Native<Pdp8Long>>(&[("1E-300", 0, 0, " 0.1000000000E-299")]);
    assert_prints::<Native<Pdp8Early>>(&[
        ("999.6", 3, 0, "+XXX"),
        ("1234.56", 0, 5, "+0.12346E+04"),
        ("5!", 3, 0, "+ 51"),
    ]);
    assert_prints::<Native<Bk>>(&[("-.99999", 8, 6, "- 0.999990"), ("7232.856", 2, 0, " 0.723286E+04")]);
    assert_prints::<Native<Pdp10>>(&[
        ("-.00004", 8, 4, "   -0.0000"),
        ("9999.99996", 8, 4, " 1.0000E+4"),
        (".125", 4, 4, " .1250"),
        ("0", 4, 4, " 0.0000E+0"),
        ("1E.5E1", 8, 0, "   100000"),
        ("4E.5", 8, 4, "   12.6491"),
    ]);
    let infinite = Native::<Pdp8>::new(f64::INFINITY);
    assert_eq!(infinite.print(Format::default(), &mut String::new()), Err(Cause::Overflow));
}

#[test]
fn native_digits_are_those_of_the_standard_library() {
    let mut rng = Rng::with_seed(5);
    for round in 0..4_000 {
        let x = if round % 4 == 0 {
            f64::from_bits(rng.u64(1..0x7FF << 52))
        } else {
            rng.f64() * 2f64.powi(rng.i32(-90..90))
        };
        let decimals = rng.u8(1..40);
        let (mut paper, format) =
            (String::new(), Format { exponential: (decimals + 1, decimals), ..Format::default() });
        Native::<Pdp10>::new(x).print(format, &mut paper).unwrap();
        // The library rounds a half to even.
        let exact = format!("{x:.800E}");
        if exact[usize::from(decimals) + 2..].split('E').next().unwrap().trim_end_matches('0') != "5" {
            assert_eq!(paper.trim().replace('+', ""), format!("{x:.*E}", usize::from(decimals)));
        }
        assert_eq!(read::<Native<Pdp8>>(&exact).to_f64(), x);
        assert_eq!(read::<Native<Bk>>(&format!("{x:E}")).to_f64(), x);
        assert_eq!(read::<Native<Pdp10>>(&format!("{x}")).to_f64(), x);
    }
}

/// On numbers that both hold exactly, a native type meets the errors of its exact type, and gives nearly its values.
fn native_keeps_the_rules<E: Number>()
where
    Native<E>: Number,
{
    fn results<N: Number>(a: f64, b: f64) -> Vec<Result<f64, Cause>> {
        let (x, y) = (N::from_f64(a), N::from_f64(b));
        let functions = [N::try_fsgn, N::try_fitr, N::try_whole, N::try_fsqt, N::try_flog, N::try_flog10, N::try_fexp];
        let angles = [N::try_fsin, N::try_fcos, N::try_ftan, N::try_fatn, N::try_facos, N::try_fsind, N::try_fcosd];
        let mut results: Vec<_> = functions.iter().chain(&angles).map(|function| value(function(x))).collect();
        results.extend([value(x.try_div(y)), value(x.try_pow(y)), x.try_word().map(f64::from)]);
        results.extend(draws::<N, 3>(Random::new(Some(7))).map(|drawn| Ok(drawn.to_f64())));
        results
    }
    let samples = [-3.0, -2.5, -1.25, -0.75, 0.0, 0.25, 0.5, 1.0, 2.0, 2.75, 3.0];
    for (a, b) in samples.into_iter().flat_map(|a| samples.map(|b| (a, b))) {
        for (index, pair) in results::<E>(a, b).into_iter().zip(results::<Native<E>>(a, b)).enumerate() {
            match pair {
                (Ok(exact), Ok(native)) => assert!((exact - native).abs() < 1e-3, "{index}: {a} {b} {pair:?}"),
                (exact, native) => assert_eq!(exact, native, "{index}: {a} {b}"),
            }
        }
    }
}

#[test]
fn native_types_keep_the_rules_of_their_dialects() {
    native_keeps_the_rules::<Pdp8>();
    native_keeps_the_rules::<Pdp8Long>();
    native_keeps_the_rules::<Omsi>();
    native_keeps_the_rules::<Pdp8Early>();
    native_keeps_the_rules::<Bk>();
    native_keeps_the_rules::<Pdp10>();
    assert_eq!(value(Native::<Pdp8Early>::new(-5000.5).try_fitr()), Ok(-5001.0));
}
