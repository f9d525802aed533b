//! Titles, commands, sessions, wrapped lines and bad numbers.

use crate::{assert_refused, listed, said};
use focal_syntax::{Dialect, Severity, decode};

const LINE: &str = "01.10 T X\n";

#[track_caller]
fn assert_repaired(file: &str, listing: &str) {
    let source = decode(file.as_bytes(), None);
    assert_eq!(said(&source, Severity::Error), "");
    assert_ne!(said(&source, Severity::Warning), "");
    assert_eq!(source.listing(), listing);
}

#[test]
fn prose_is_a_title() {
    let titles = "Table of powers|Do not edit|Simple game|A game of chance|A GAME|Type GO to start|Do it|Set theory|\
        Go figure|TYPE THIS IN|Type \"GO\" to start|I wrote this (1985)|Return to base|Erase all files|For Ann|\
        *** STAR GAME ***|1969 edition|1. Load it|12.10.1985|C BY ANN|List of lines|Open source|Lunar|# Notes|\
        Таблица степеней|A \"new\" game|Write 2 lines";
    for title in titles.split('|') {
        assert_eq!(listed(format!("{title}\n{LINE}\n{title}\n"), None), LINE, "{title}");
    }
}

#[test]
fn plain_commands_are_kept_in_order() {
    for commands in ["GO 1.1\n", "DO 1\n", "S X=2\nd 1\n", "DO 1\nGO\n", "GO\nT \"DONE\",!\n", "GO?\n"] {
        assert_eq!(listed(format!("{LINE}{commands}"), None), format!("{LINE}{commands}"));
    }
    assert_eq!(listed(format!("SET X=2\n{LINE}GO\n"), None), format!("{LINE}SET X=2\n"));
}

#[test]
fn a_saved_focal_10_file_sets_its_variables() {
    let file = "C-FOCAL\tv5J(345)-1\t1200\t19-Oct-76\r\n\r\n01.10\tT A$\r\n\r\n\
        S A(2)\t=    1.5000\t;C 201600000000 000000000000\r\nS A$\t=\t\"x\"+FCHR$(34)+\"y\"\r\n";
    let source = decode(file.as_bytes(), None);
    assert_eq!((source.dialect, source.lines.len()), (Dialect::Focal10, 3));
    assert_eq!(decode(b"S A\t=    1.5000\n", Some(Dialect::Focal10)).lines.len(), 1);
}

#[test]
fn erase_drops_earlier_lines() {
    assert_eq!(listed(format!("2.1 Q\nERASE ALL\n{LINE}"), None), LINE);
    assert_eq!(listed(format!("{LINE}1.2 Q\n2.1 Q\n2.2 Q\nE 2\nE 1.2\n"), None), LINE);
    assert_refused(format!("{LINE}E A\n"), "empty");
}

#[test]
fn what_a_session_printed_is_left_out() {
    let session = "*1.1 T Y\n*G\n= 1.0*1.1 T X\n*W\nC-FOCAL,1969\n\n01.10 T X\n*GO\n 1.50 2.25\n*****\nS A=1\n\
        ?03.05 @ 01.10\n*";
    assert_eq!(listed(session, None), LINE);
    assert_eq!(listed("*WRITE ALL\nC-FOCAL,1969\n\n01.10 T X\n*", None), LINE);
    assert_eq!(listed(format!("{LINE}GO\nX=   1.0000\n 2.5000 3.5000\n"), None), LINE);
}

#[test]
fn a_misread_number_is_repaired() {
    for number in ["O1.1O", "01.1O", "l.l0", "1,10", "01. 10", "О1.1О", "0I.10"] {
        assert_repaired(&format!("1.05 Q\n{number} T X\n"), &format!("01.05 Q\n{LINE}"));
    }
    assert_eq!(listed("1.1I (X)1.1", None), "01.10 I (X)1.1\n");
}

#[test]
fn a_bad_number_refuses_the_file() {
    for number in ["110", "2", "0S.10", "1.00", "200.10", "1.2.3", "2."] {
        assert_refused(format!("{LINE}{number} T X\n"), "is not a line number");
    }
    let source = decode(b"1.1 Q\n40.1 T X\n", Some(Dialect::Focal69));
    assert!(said(&source, Severity::Error).contains("`--dialect focal10` or `--dialect bk`"));
}

#[test]
fn a_wrapped_line_is_joined() {
    let whole = |line: &str| format!("01.10 {line}\n02.10 Q\n");
    for (wrapped, line) in [
        ("T \"GOOD\n   MORNING\",!", "T \"GOOD MORNING\",!"),
        ("S A=1;\nT A,!", "S A=1;T A,!"),
        ("S A=B+\nC*2", "S A=B+C*2"),
        ("I (X)1.1,\n2.1,2.1", "I (X)1.1,2.1,2.1"),
        ("S A=1;G\n2.1", "S A=1;G 2.1"),
        ("S A=1;S\nT=2;D\n2", "S A=1;S T=2;D 2"),
        ("T A\n,B,!", "T A,B,!"),
    ] {
        assert_repaired(&whole(wrapped), &whole(line));
    }
    let long = whole(&format!("T \"{}\",!", "X".repeat(70)));
    assert_repaired(&format!("{}\n{}", &long[..72], &long[72..]), &long);
}

#[test]
fn possible_program_text_is_never_dropped_in_silence() {
    assert_repaired("1.1 C A LONG\nCOMMENTARY HERE\n1.2 Q\n", "01.10 C A LONG\n01.20 Q\n");
    assert_repaired("1.1 T \"END\n.\n", "01.10 T \"END\n");
    assert_repaired("1.1 Q\nT X\n1.2 Q\n", "01.10 Q\n01.20 Q\nT X\n");
    assert_repaired("1.1 Q\n\x1a1.2 Q\n", "01.10 Q\n");
    assert_refused("1.1 T X\nB=2;T B\n1.2 Q\n", "no line number");
}
