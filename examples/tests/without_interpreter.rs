//! This is here because, of the packages that use the macros, only this one leaves the interpreter off.

#[test]
fn a_dynamic_line_says_what_to_turn_on() {
    trybuild::TestCases::new().compile_fail("tests/fail/dynamic_line.rs");
}
