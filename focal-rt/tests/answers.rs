//! The `ask` rows of the PDP-8 vectors: keys struck, and the bits that the variable then held.
#![cfg(feature = "interpreter")]

use focal_rt::compiled::{Dialect as Numbers, Pdp8, Pdp8Long};
use focal_rt::device::MemoryTerminal;
use focal_rt::{Dialect, Float, Program, Value};
use std::sync::mpsc;

fn value<N: Numbers>(words: &str) -> Value {
    Value::exact(N::from_bits(u128::from_str_radix(&words.replace(' ', ""), 8).unwrap()))
}

fn check<N: Numbers>(file: &str, dialect: Dialect) {
    let rows = std::fs::read_to_string(format!("{}/../tests/vectors/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let rows: Vec<_> = rows.lines().filter(|row| row.starts_with("ask\t")).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let [_, keys, before, expected] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let keys = keys[1..keys.len() - 1].replace("\\n", "\n").replace("\\v", "\x0b").replace("\\x7f", "\x7f");
        let (terminal, before, (sender, answers)) = (MemoryTerminal::new(&keys), value::<N>(before), mpsc::channel());
        let mut program =
            Program::interpreted("1.1 S C=FNEW();A C;S D=FCOM(C)", Some(dialect), Float::Authentic).unwrap();
        program.terminal(terminal.clone()).function("FNEW", move |_| Ok(before.clone()));
        program.function("FCOM", move |arguments| Ok(sender.send(format!("{:?}", arguments[0])).map(|()| 0.0)?));
        match program.run() {
            // `Debug` shows every bit, where `==` would compare only the values.
            Ok(()) => assert_eq!(answers.recv().unwrap(), format!("{:?}", value::<N>(expected)), "{row}"),
            Err(error) => assert_eq!(error.code(), expected.strip_prefix('?'), "{row}"),
        }
        assert_eq!(
            terminal.paper(),
            format!(":{}", keys.replace(['\x0b', '\x7f'], "")),
            "not every key was taken: {row}"
        );
    }
}

#[test]
fn three_words() {
    check::<Pdp8>("pdp8-3word.tsv", Dialect::Focal69);
}

#[test]
fn four_words() {
    check::<Pdp8Long>("pdp8-4word.tsv", Dialect::Focal69FourWord);
}
