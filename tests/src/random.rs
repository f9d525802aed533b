//! Two engines, one meaning: a random program prints the same compiled and interpreted.

use focal_rt::device::MemoryTerminal;
use focal_rt::{Cause, Dialect, Float, Program};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

const KEYS: &str = "3\n-2.5\nNO\n0\n1E2\n7\n";

/// The paper with the original's message, and the cause of the error.
fn run(program: &mut Program) -> (String, Option<Cause>) {
    let terminal = MemoryTerminal::new(KEYS);
    let error = program.terminal(terminal.clone()).run().err();
    (terminal.paper() + error.as_ref().map_or("", |error| error.original_message()), error.map(|error| error.cause()))
}

fn check(source: &str, dialect: Dialect, float: Float, mut compiled: Program) {
    let mut interpreted = Program::interpreted(source, Some(dialect), float).unwrap();
    let expected = run(interpreted.step_limit(3000));
    // A program that may never end has only had to build: compiled, it does not count its steps.
    if !matches!(expected.1, Some(Cause::StepLimit | Cause::TooDeep)) {
        assert_eq!(run(&mut compiled), expected, "\n{source}");
    }
}
