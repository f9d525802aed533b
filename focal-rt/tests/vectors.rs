//! The exact number types against results recorded from the original machines.

use focal_rt::Cause;
use focal_rt::number::{Bk, Fault, Format, Number, Omsi, Outcome, Pdp8, Pdp8Long, Pdp10, Random};

/// Checks that `compute` gives the recorded result, from column 3 on, for every row that it does not skip.
fn check(file: &str, compute: impl Fn(&str, &str, &str) -> Option<String>) {
    let path = format!("{}/../tests/vectors/{file}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let mut wrong = Vec::new();
    for row in text.lines().filter(|row| !row.starts_with('#')) {
        let [operation, a, b, recorded] = row.splitn(4, '\t').collect::<Vec<_>>()[..] else { panic!("bad row {row}") };
        if let Some(result) = compute(operation, a, b).filter(|result| result != recorded) {
            wrong.push(format!("{row}\tgave {result}"));
        }
    }
    assert!(wrong.is_empty(), "{} rows differ:\n{}", wrong.len(), wrong[..wrong.len().min(20)].join("\n"));
}

/// The value of octal words of `bits` bits each.
fn from_octal(words: &str, bits: usize) -> u128 {
    words.split(' ').fold(0, |value, word| value << bits | u128::from_str_radix(word, 8).unwrap())
}

fn to_octal(value: u128, count: usize, bits: usize) -> String {
    let word = |place: usize| format!("{:01$o}", value >> (place * bits) & ((1 << bits) - 1), bits.div_ceil(3));
    (0..count).rev().map(word).collect::<Vec<_>>().join(" ")
}

/// Applies an operator or a function, under any of the names that the files give it.
fn apply<N: Number>(operation: &str, a: N, b: impl FnOnce() -> N) -> Outcome<N> {
    match operation.to_lowercase().as_str() {
        "add" | "+" => a.try_add(b()),
        "sub" | "-" => a.try_sub(b()),
        "mul" | "*" => a.try_mul(b()),
        "div" | "/" => a.try_div(b()),
        "pow" | "^" => a.try_pow(b()),
        "neg" => a.try_neg(),
        "bracket" | "number" => Ok(a.bracket()),
        "fabs" => a.try_fabs(),
        "fsgn" => a.try_fsgn(),
        "fitr" => a.try_fitr(),
        "fsqt" => a.try_fsqt(),
        "fsin" => a.try_fsin(),
        "fcos" => a.try_fcos(),
        "ftan" => a.try_ftan(),
        "fsind" => a.try_fsind(),
        "fcosd" => a.try_fcosd(),
        "fasin" => a.try_fasin(),
        "facos" => a.try_facos(),
        "fatn" | "fatan" => a.try_fatn(),
        "fexp" => a.try_fexp(),
        "flog" => a.try_flog(),
        "flog10" => a.try_flog10(),
        _ => panic!("unknown operation {operation}"),
    }
}

/// The two parts of a format such as `8.04`.
fn width_and_decimals(text: &str) -> (u8, u8) {
    let (width, decimals) = text.split_once('.').unwrap_or((text, ""));
    (format!("0{width}").parse().unwrap(), format!("{decimals:0<2}").parse().unwrap())
}

fn printed<N: Number>(x: N, (width, decimals): (u8, u8)) -> String {
    let mut paper = String::new();
    x.print(Format { width, decimals, ..Format::default() }, &mut paper).unwrap();
    paper
}

fn pdp8<N: Number>(words: usize, operation: &str, a: &str, b: &str) -> Option<String> {
    let number = |words: &str| N::from_bits(from_octal(words, 12));
    let text = a.trim_matches('"');
    let outcome = match operation {
        // Collecting the keys is the machine's work.
        "ask" => return None,
        "print" => return Some(format!("\"={}\"", printed(number(b), width_and_decimals(&text[1..])))),
        "subscript" => return Some(format!("{:04o}", number(a).try_word().unwrap() & 0o7777)),
        "read" => N::read(text),
        "FRAN" => number(a).try_fran(&mut Random::resume(from_octal(b, 12))),
        _ => apply(operation, number(a), || number(b)),
    };
    Some(match outcome {
        Ok(result) => to_octal(result.to_bits(), words, 12),
        Err(Fault::Fatal(Cause::BadLogarithm)) => "?20.34".into(),
        Err(Fault::Fatal(Cause::TooManyDigits)) => "?23.36".into(),
        Err(Fault::Fatal(Cause::BadPower)) => "?26.99".into(),
        Err(Fault::Fatal(Cause::DivisionByZero)) => "?28.73".into(),
        Err(Fault::Fatal(Cause::NegativeRoot)) => "?30.05".into(),
        Err(fault) => format!("{fault:?}"),
    })
}

#[test]
fn three_words() {
    check("pdp8-3word.tsv", |operation, a, b| pdp8::<Pdp8>(3, operation, a, b));
}

#[test]
fn four_words() {
    check("pdp8-4word.tsv", |operation, a, b| pdp8::<Pdp8Long>(4, operation, a, b));
}

#[test]
fn focal71_shares_the_four_word_package() {
    check("pdp8-4word.tsv", |operation, a, b| match operation {
        "FRAN" | "FSGN" => None,
        _ => pdp8::<Omsi>(4, operation, a, b),
    });
}

#[test]
fn bk() {
    let number = |words: &str| Bk::from_bits(from_octal(words, 16));
    let key = |text: &str| Bk::read(text).unwrap().try_line().unwrap();
    check("bk.tsv", |operation, a, b| {
        let outcome = match operation {
            "line" => return Some(to_octal(u16::from_be_bytes(key(a).into()).into(), 1, 16)),
            "print" => {
                let (width, step) = key(&a[1..]);
                let decimals = ((u32::from(step) * 256 + 255) * 100) >> 16;
                return Some(format!("| {}|", printed(number(b), (width, decimals as u8))));
            }
            "read" => Bk::read(a),
            _ => apply(operation, number(a), || number(b)),
        };
        Some(match outcome {
            Ok(result) => to_octal(result.bracket().to_bits(), 2, 16),
            Err(Fault::Fatal(Cause::Overflow | Cause::Underflow)) => "?12".into(),
            Err(Fault::Fatal(Cause::DivisionByZero)) => "?14".into(),
            Err(Fault::Fatal(Cause::BadPower)) => "?15".into(),
            Err(Fault::Fatal(Cause::NegativeRoot)) => "?17".into(),
            Err(Fault::Fatal(Cause::BadLogarithm)) => "?19".into(),
            Err(Fault::Fatal(Cause::BadArcArgument)) => "?20".into(),
            Err(fault) => format!("{fault:?}"),
        })
    });
}

fn carry_on(outcome: Outcome<Pdp10>, causes: &mut Vec<Cause>) -> Pdp10 {
    match outcome {
        Ok(value) => value,
        Err(Fault::Warned(value, warnings)) => {
            causes.extend(warnings.causes());
            value
        }
        Err(Fault::Fatal(cause)) => panic!("FOCAL-10 stopped with {cause:?}"),
    }
}

fn focal10_format(items: &str) -> Format {
    let mut format = Format { width: 8, decimals: 4, exponential: (5, 4) };
    for item in items.split('%').skip(1) {
        match item.strip_prefix('E') {
            Some(item) => format.exponential = width_and_decimals(item),
            None => (format.width, format.decimals) = width_and_decimals(item),
        }
    }
    format
}

#[test]
fn focal10() {
    check("focal10.tsv", |operation, a, b| {
        let mut causes = Vec::new();
        let x = carry_on(Pdp10::read(a), &mut causes);
        let result = if operation == "type" {
            let mut paper = String::new();
            causes.extend(x.print(focal10_format(b), &mut paper).unwrap().causes());
            format!("[={paper}]")
        } else {
            let outcome = if operation == "FRAN" {
                let mut random = Random::new(None);
                (0..a.parse().unwrap()).try_fold(x, |_, _| Pdp10::ZERO.try_fran(&mut random))
            } else {
                apply(operation, x, || carry_on(Pdp10::read(b), &mut causes))
            };
            to_octal(carry_on(outcome, &mut causes).to_bits(), 2, 36)
        };
        let name = |cause: &Cause| match cause {
            Cause::NegativeRoot => "imaginary".into(),
            _ => format!("{cause:?}").to_lowercase(),
        };
        let warnings =
            if causes.is_empty() { "-".into() } else { causes.iter().map(name).collect::<Vec<_>>().join(",") };
        Some(format!("{result}\t{warnings}"))
    });
}
