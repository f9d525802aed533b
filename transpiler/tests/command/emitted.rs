//! What the Rust and the graph look like.

use crate::{Desk, assert_has, in_repository};

fn rust(path: &str, options: &str) -> String {
    Desk::with(&std::fs::read_to_string(in_repository(path)).unwrap()).call(&format!("p.fcl {options}"), "").out
}

#[test]
fn a_game() {
    insta::assert_snapshot!(rust("examples/lander.fcl", ""));
}

#[test]
fn loops_of_integers() {
    insta::assert_snapshot!(rust("transpiler/benches/programs/primes.fcl", "--float native"));
}

#[test]
fn strings_and_files() {
    insta::assert_snapshot!(rust("examples/notebook.fcl", ""));
}

#[test]
fn a_jump_into_a_loop_needs_a_state() {
    insta::assert_snapshot!(Desk::new().call("-", "1.1 A X;I (X)1.3\n1.2 T \"A\"\n1.3 S X=X+1;I (X-5)1.2").out);
}

#[test]
fn computed_jumps_go_line_by_line() {
    insta::assert_snapshot!(
        Desk::new().call("- --dialect bk --speed full", "1.1 S L=2.1;G L\n2.1 T FSBR(3,L*2);Q\n3.1 S &=&+1").out
    );
}

#[test]
fn the_graph() {
    insta::assert_snapshot!(Desk::new().call("cfg -", "1.1 D 2;I (X)1.1\n1.2 T \"A\\\";Q\n1.3 C NEVER\n2.1 W").out);
}

#[test]
fn only_a_dynamic_line_brings_in_the_interpreter() {
    assert!(!rust("examples/lander.fcl", "").contains("nterpreter"));
    assert_has(&Desk::new().call("-", "1.1 W").out, "needs_interpreter!");
}
