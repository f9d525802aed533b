//! What `check` says, and what is refused.

use crate::{Desk, assert_has};

fn check(program: &str, options: &str) -> String {
    Desk::with(program).call(&format!("check p.fcl {options}"), "").err
}

#[test]
fn each_trap_has_its_warning() {
    insta::assert_snapshot!(check(
        "01.10 T\"X\"\n01.20 T A!\n01.30 T A/B*C\n01.40 S SPEED=1;S SPIN=2\n01.50 I (A),1.6\n01.60 D 7;T 2*-3\n01.70 never reached",
        ""
    ));
}

#[test]
fn junk_that_is_never_reached_is_no_mistake() {
    assert_eq!(check("1.1 G 1.3;&&&\n1.2 ZZZ\n1.3 Q", ""), "");
}

#[test]
fn warnings_of_one_kind_are_counted_after_three() {
    let program: String = (10..30).map(|step| format!("1.{step} T A/B*C\n")).collect();
    assert_eq!(check(&program, "").matches("warning:").count(), 3);
    assert_has(&check(&program, ""), "products under a division (17 more)");
    assert_eq!(check(&program, "--all").matches("warning:").count(), 20);
}

#[test]
fn a_mistake_names_the_dialect_that_would_take_it() {
    assert_has(&check("1.1 S C=FIN()", "--dialect focal69"), "try `--dialect focal71`");
    assert!(!check("1.1 S C=FIN();G 9.9", "--dialect focal69").contains("try `--dialect"));
}

#[test]
fn dynamic_lines_are_named_and_can_be_refused() {
    let desk = Desk::with("1.1 T ?A?\n1.2 M 1.1");
    let report = desk.call("check p.fcl", "");
    assert_eq!((report.status, report.err.matches("falls back").count()), (0, 1));
    assert_has(&report.err, "line 01.20 falls back to the interpreter: it modifies a line");
    for option in ["--no-interpreter", "--standalone"] {
        let refusal = desk.call(&format!("p.fcl {option}"), "");
        assert_eq!((refusal.status, refusal.out.as_str()), (2, ""));
        assert_has(&refusal.err, "line 01.20 needs the interpreter");
    }
}

#[test]
fn check_goes_on_after_a_file_that_cannot_be_read() {
    let ran = Desk::with("1.1 G 2.1").call("check missing.fcl p.fcl", "");
    assert_eq!(ran.status, 2);
    assert_has(&ran.err, "cannot read missing.fcl");
    assert_has(&ran.err, "there is no line 02.10 to go to");
}

#[test]
fn the_examples_are_free_of_traps() {
    for entry in std::fs::read_dir(crate::in_repository("examples")).unwrap().flatten() {
        if entry.path().extension().is_some_and(|extension| extension == "fcl") {
            let ran = crate::finish(Desk::new().command().arg("check").arg(entry.path()), b"");
            assert!(ran.status == 0 && !ran.err.contains("warning"), "{}", ran.err);
        }
    }
}
