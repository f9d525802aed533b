//! What is within the stated limits works in both engines, and what is beyond them is refused.

use crate::{Desk, assert_has, interpret};

#[track_caller]
fn assert_both_print(program: &str, expected: &str) {
    let desk = Desk::with(program);
    assert_eq!(["run p.fcl", "run --interpret p.fcl"].map(|call| desk.call(call, "").out), [expected; 2]);
}

fn brackets(count: usize) -> String {
    format!("{}1{}", "(A+".repeat(count), ")".repeat(count))
}

#[test]
fn the_longest_sum_the_deepest_brackets_and_the_most_loops() {
    let program = format!(
        "1.1 S A=1;T %4\n1.2 T A{}\n1.3 T {}\n1.4 {}T I",
        "+A".repeat(1999),
        brackets(200),
        "F I=1,1;".repeat(64)
    );
    assert_both_print(&program, "= 2000=  201=    1");
}

#[test]
fn ten_thousand_dos_nest_and_no_more() {
    let program = |depth: u32| format!("1.1 D 2;T %5,N;Q\n2.1 S N=N+1;I (N-{depth})2.2;R\n2.2 D 2");
    assert_both_print(&program(10_000), "= 10000");
    assert_both_print(&program(10_001), "?02.79 @ 02.20 \n");
}

#[test]
fn a_loop_that_jumps_to_itself_runs_out_of_stack() {
    assert_both_print("1.1 F I=1,2;G 1.1", "?02.79 @ 01.10 \n");
}

#[test]
fn one_more_is_refused() {
    let too_large = "1.1 C\n".repeat(700_000);
    let programs = [
        (format!("1.1 T {}", brackets(201)), "200"),
        (format!("1.1 {}T I", "F I=1,1;".repeat(65)), "64"),
        (format!("1.1 C {}", "X".repeat(4096)), "4,096"),
        (too_large, "4 MiB"),
    ];
    for (program, limit) in programs {
        let ran = Desk::with(&program).call("p.fcl", "");
        assert_eq!(ran.status, 2);
        assert_has(&ran.err, limit);
    }
}

#[test]
fn an_endless_answer_is_an_error() {
    assert!(interpret("1.1 A X", "--no-echo", &"0".repeat(5000)).ends_with("?23.36 @ 01.10 \n"));
}

#[test]
fn a_string_that_doubles_for_ever_is_an_error() {
    let desk = Desk::with("1.1 S A$=\"X\"\n1.2 S A$=A$+A$;G 1.2");
    for engine in ["", "--interpret"] {
        assert_has(&desk.call(&format!("run --dialect focal10 p.fcl {engine}"), "").err, "more than 128 MiB");
    }
}

#[test]
fn the_rust_grows_with_the_program_and_not_with_its_square() {
    let size = |lines: usize| {
        let number = |line: usize| format!("{}.{:02}", 1 + line / 99, 1 + line % 99);
        let line = |at: usize| {
            let [one, other] = [7, 13].map(|stride| number(at * stride % lines));
            format!("{} S N=N+1;D {one};I (N){other}\n", number(at))
        };
        Desk::new().call("-", &(0..lines).map(line).collect::<String>()).out.len()
    };
    assert!((5..15).contains(&(size(3000) / size(300))));
}
