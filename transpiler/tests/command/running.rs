//! Options, exit statuses and files of a run.

use crate::{Desk, assert_has, interpret};
use std::io::Read;
use std::process::Stdio;

#[test]
fn the_exit_status_says_how_a_run_ended() {
    let status = |program: &str| Desk::with(program).call("run --interpret p.fcl", "").status;
    assert_eq!(["1.1 T 1", "1.1 T 1/0", "not FOCAL at all", "1.1 A X"].map(status), [0, 1, 2, 3]);
    assert_eq!(Desk::new().call("run --dialect algol p.fcl", "").status, 2);
}

#[test]
fn an_error_is_on_the_paper_in_old_words_and_on_standard_error_in_new() {
    let desk = Desk::with("1.1 D 2.1;Q\n2.1 T 1/X");
    for engine in ["", "--interpret"] {
        let ran = desk.call(&format!("run p.fcl {engine}"), "");
        assert_eq!(ran.out, "?28.73 @ 01.10 \n");
        assert_has(&ran.err, "error: division by zero in line 02.10 (?28.73)\n  |\n  | 02.10 T 1/X\n  |          ^\n");
    }
}

#[test]
fn plain_and_no_echo_leave_only_the_values() {
    assert_eq!(interpret("1.1 A X;T %2,X", "", "7\n"), ":7\n=  7");
    assert_eq!(interpret("1.1 A X;T %2,X", "--plain --no-echo", "7\n"), "  7");
}

#[test]
fn a_seed_gives_its_own_sequence_every_time() {
    let draw = |options| interpret("1.1 T FRAN(),FRAN()", options, "");
    assert_eq!(draw("--seed 1"), draw("--seed 1"));
    assert_ne!(draw("--seed 1"), draw("--seed 2"));
    assert_ne!(draw("--seed 1"), draw(""));
}

#[test]
fn native_arithmetic_keeps_the_language_and_drops_the_quirks() {
    let program = "1.1 T %4.02,.1245,12/2*3,%8,(2^24+1)-2^24";
    assert_eq!(interpret(program, "", ""), "=  0.13=  2.00=        0");
    assert_eq!(interpret(program, "--float native", ""), "=  0.12=  2.00=        1");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let desk = Desk::with("1.1 T \"Y\",!;G 1.1");
    let mut child = desk
        .command()
        .args(["run", "--interpret", "p.fcl"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_tape_feeds_ask_and_then_the_prompt() {
    let desk = Desk::with("1.1 *;A X;T %2,X,!");
    desk.write("tape", b"\x80\x80\xb7\x8d\x8aT X+1\r\n");
    assert_eq!(desk.call("run --interpret p.fcl --tape tape", "").out, ":=  7\n=  8");
}

#[test]
fn the_prompt_saves_and_loads() {
    let desk = Desk::new();
    desk.call("repl", "1.1 T \"KEPT\"\n:save kept.fcl\n");
    assert_eq!(desk.read("kept.fcl"), "01.10 T \"KEPT\"\n");
    assert_eq!(desk.call("repl --no-echo", ":load kept.fcl\nGO\n").out, "**KEPT*");
}

#[test]
fn a_closing_command_starts_the_program_in_both_engines() {
    let desk = Desk::with("1.1 T \"ONE\"\n2.1 T \"TWO\",%1,A\nSET A=5\nDO 2\n");
    assert_eq!(["run p.fcl", "run --interpret p.fcl"].map(|call| desk.call(call, "").out), ["TWO= 5", "TWO= 5"]);
}

#[test]
fn focal10_keeps_a_backup_and_closes_its_files_after_an_error() {
    let desk = Desk::with("1.1 L S KEPT 2;O O LOG;T \"WRITTEN\",!;G 9.9\n2.1 C NEW");
    desk.write("KEPT.FCL", "2.1 C OLD\n");
    assert_eq!(desk.call("run --interpret --dialect focal10 p.fcl", "").status, 1);
    assert_eq!(
        [desk.read("KEPT.FCL"), desk.read("kept.bak"), desk.read("log.lst")],
        ["\r\n02.10\tC NEW\r\n", "2.1 C OLD\n", "WRITTEN\r\n"]
    );
}

#[test]
fn bk_variables_are_saved_and_read_in_format_1() {
    const SAVED: &str = "focal2rs variables 1\nA\t0\t1.5000004768371582\tbk\t200260000\nb\t258\t-3.0\tbk\t520000\n";
    let desk = Desk::with("1.1 S A=1.5;S b(2,1)=-3;L O V");
    desk.call("run --interpret --dialect bk p.fcl", "");
    assert_eq!(desk.read("v.var"), SAVED);
    desk.write("old.var", SAVED);
    desk.write("p.fcl", "1.1 L I OLD;T %3.01,A,b(2,1)");
    assert_has(&desk.call("run --interpret --dialect bk p.fcl", "").out, "   1.5 - 3.0");
}

#[test]
fn a_damaged_variable_file_is_named() {
    let desk = Desk::with("1.1 L I OLD");
    desk.write("old.var", "focal2rs variables 1\nA\tzero\n");
    assert_has(&desk.call("run --interpret --dialect bk p.fcl", "").err, "OLD.VAR: line 2 is not a variable");
}

/// The expected papers are the originals'.
#[test]
fn corners_that_no_recorded_case_has() {
    let jump_out = "1.1 F J=1,2;G 3.1\n1.2 T \"TWO\";Q\n3.1 T \"X\"\n3.2 T \"AFTER\"";
    assert_eq!(interpret(jump_out, "--dialect focal69", ""), "XXAFTER");
    assert_eq!(interpret(jump_out, "--dialect focal69-4word", ""), "XXTWO");
    assert_eq!(interpret("1.1 F I=1,3;T \"X\";E\n1.2 T %1,I", "", ""), "XXX= 0");
    assert_eq!(interpret("1.1 T FAAU(-2)", "", ""), "=    2.0000");
    assert_eq!(interpret("1.1 T 1\n1.2 1 4", "", ""), "=    1.0000?01.40 @ 01.20 \n");
    assert_eq!(interpret("1.1 D 1.2;T \"C\"\n1.2 1.2 T \"N\"", "--dialect focal10", ""), "C");
    assert_has(&interpret("1.1 I X/0 .LT.1", "--dialect focal10", ""), "I X/0 .LT.1\n\t          ^");
    assert_has(&interpret("1.1 O O TTY:;T /2", "--dialect focal10", ""), "Channel not correctly INITted");
}

#[test]
#[cfg(target_os = "linux")]
fn a_source_on_standard_input_is_not_overwritten() {
    let desk = Desk::with("1.1 T 1");
    let source = std::fs::File::open(desk.path("p.fcl")).unwrap();
    let ran = desk.command().args(["-", "-o", "p.fcl"]).stdin(source).output().unwrap();
    assert_eq!((ran.status.code(), desk.read("p.fcl").as_str()), (Some(2), "1.1 T 1"));
}

#[test]
fn a_bad_call_names_its_cause() {
    let desk = Desk::with("1.1 T 1");
    assert_has(&desk.call("rnu p.fcl", "").err, "a subcommand such as `run`");
    assert_has(&desk.call("p.fcl -o no/p.rs", "").err, "its folder does not exist");
}
