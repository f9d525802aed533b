//! Control keys and library commands at the prompt.

use crate::{Desk, assert_has};

fn paper(dialect: &str, keys: &str) -> String {
    Desk::new().call(&format!("repl --dialect {dialect}"), keys).out
}

#[test]
fn the_bks_restart_key_erases_the_variables() {
    for keys in ["S A=1\nT 1\x03T A\n", "S A=1;A B\n1\x03T A\n"] {
        assert_has(&paper("bk", keys), "*T A\n     0.0000*");
    }
}

#[test]
fn the_bks_modify_ignores_the_key_that_clears_the_screen() {
    assert_has(&paper("bk", "1.1 T 123\nM 1.1\n\x0c5\nW 1.1\n"), "\nT 1235\n*W 1.1\n  1.10 T 1235\n");
}

#[test]
fn the_bk_loads_an_empty_program_that_it_saved() {
    assert_eq!(paper("bk", "L S A1\nL G A1\n"), "*L S A1\n*L G A1\nA1              \n*");
}

#[test]
fn focal71_breaks_at_control_p() {
    assert_has(&paper("focal71", "A X\n1\x10"), "?01.00");
}

#[test]
fn focal71_saves_an_unsaved_caller_and_loads_its_own_files_in_silence() {
    let desk = Desk::new();
    let ran = desk.call("repl --dialect focal71", "1.1 T 1\nL S S\n1.1 T 2\nF I=1,3;L G S\n");
    assert_has(&desk.read("focal.tm"), "01.10 T 2\n");
    assert_eq!(ran.err, "");
}

#[test]
fn focal10s_modify_takes_the_editing_keys() {
    let edits = [
        ("\x1b", "\x1b\n", "T \"H"),
        ("X\x08Y\n", "X\x08Y\n", "T \"HY"),
        ("X\x12Y\n", "X\nT \"HXY\n", "T \"HXY"),
        ("X\x15Y\n", "X\x15^U\nY\n", "Y"),
        ("\x7f\x08Y\n", "\\H\x08\\Y\n", "T Y"),
        ("X\x10", "X", "T \"HELLO\""),
    ];
    for (keys, echo, text) in edits {
        let printed = paper("focal10", &format!("1.1 T \"HELLO\"\nM 1.1\nH{keys}W 1.1\n"));
        assert_has(&printed, &format!("\x07T \"H{echo}*W 1.1\n\n01.10\t{text}\n*"));
    }
}

#[test]
fn focal10_echoes_what_follows_a_rubout_itself() {
    assert_eq!(paper("focal10", "T 12\x7f\n"), "*T 12\\2\\\r=    1.0000*");
    assert_eq!(paper("focal10", "T 12\x7f\x083\n"), "*T 12\\2\\3\n=    3.0000*");
}

#[test]
fn focal10_exits_at_control_z() {
    assert_eq!(paper("focal10", "T FCHR(-1)\n\x1aT 1\n"), "*T FCHR(-1)\n^Z\n");
}
