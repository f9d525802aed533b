//! Errors are values, and nothing is printed behind the host's back.

use focal_macro::focal;
use focal_rt::device::MemoryTerminal;
use focal_rt::{Cause, Float, Line, Program};
use std::process::Command;

#[test]
fn an_error_has_its_cause_line_and_code() {
    for mut program in both_engines!("focal69", "1.1 TYPE \"A\";SET K=7;DO 2;QUIT\n2.3 SET Y=1/X") {
        let terminal = MemoryTerminal::default();
        let error = program.terminal(terminal.clone()).run().unwrap_err();
        assert_eq!(error.cause(), Cause::DivisionByZero);
        assert_eq!(error.line(), Some(Line::new(2, 300)));
        assert_eq!(error.code(), Some("28.73"));
        assert_eq!(error.original_message().trim(), "?28.73 @ 02.30");
        let excerpt = "division by zero in line 02.30 (?28.73)\n  |\n  | 02.30 SET Y=1/X\n  |              ^";
        assert_eq!(format!("{error:#}"), excerpt);
        assert_eq!(terminal.paper(), "A");

        assert_eq!(program.get("K").unwrap(), 7.0);
        program.set("X", 4).unwrap().run().unwrap();
        assert_eq!(program.get("Y").unwrap(), 0.25);
    }
}

#[test]
fn input_that_runs_out_is_an_error() {
    for mut program in both_engines!("focal69", "1.1 ASK A,B") {
        assert_eq!(program.run_with("1\n").unwrap_err().cause(), Cause::OutOfInput);
    }
}

#[test]
fn the_interpreter_refuses_what_is_not_focal() {
    let error = Program::interpreted(b"\x89PNG\r\n\x1a\n", None, Float::Authentic).unwrap_err();
    assert_eq!(error.cause(), Cause::DamagedFile);
}

/// The harness captures only `print!`, so this runs itself in a process of its own.
#[test]
fn only_what_a_program_types_reaches_the_process() {
    const IS_CHILD: &str = "FOCAL_TEST_CHILD";
    if std::env::var_os(IS_CHILD).is_some() {
        focal! { 01.10 TYPE "<<" }.run().unwrap();
        focal! { 01.10 SET X=1/0 }.run().unwrap_err();
        focal! { 01.10 LIBRARY }.run().unwrap();
        focal! { 01.10 TYPE "HIDDEN" }.run_with("").unwrap();
        crate::interpreted("focal69", "A TITLE THAT IS SKIPPED\n1.1 ZAP").run().unwrap_err();
        return focal! { 01.10 TYPE ">>" }.run().unwrap();
    }
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args(["errors::only_what_a_program_types_reaches_the_process", "--exact", "--nocapture"]);
    let output = child.env(IS_CHILD, "").output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stdout).contains("<<>>"), "{output:?}");
}
