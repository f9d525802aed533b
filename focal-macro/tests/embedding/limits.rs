//! A run can be bounded and stopped, and cannot overflow its thread's stack.

use focal_rt::{Cause, Stoppable};
use std::sync::mpsc;
use std::thread;

fn endless() -> impl Iterator<Item = Stoppable> {
    [
        both_engines!("focal69", "1.1 SET Z=FNEW(0)\n1.2 G 1.2"),
        both_engines!("focal69", "1.1 SET Z=FNEW(0);FOR I=1,0,2;C"),
        both_engines!("focal71", "1.1 SET Z=FX(0);SET L=1.2\n1.2 G L"),
    ]
    .into_iter()
    .flatten()
}

#[test]
fn a_step_limit_ends_every_run() {
    for mut program in endless().chain(both_engines!("focal69", "1.1 G 1.1")) {
        program.step_limit(1000).function("FNEW", |_| Ok(0)).function("FX", |_| Ok(0));
        for _ in 0..2 {
            assert_eq!(program.run().unwrap_err().cause(), Cause::StepLimit);
        }
    }
}

#[test]
fn both_engines_count_the_same_steps() {
    let counts = both_engines!("focal69", "1.1 SET N=N+1\n1.2 G 1.1").map(|mut program| {
        program.step_limit(1001).run().unwrap_err();
        program.get("N").unwrap()
    });
    assert_eq!(counts, [500.0, 500.0]);
}

#[test]
fn a_step_limit_can_be_lifted() {
    for mut program in both_engines!("focal69", "1.1 FOR I=1,500;SET S=I") {
        assert_eq!(program.step_limit(100).run().unwrap_err().cause(), Cause::StepLimit);
        program.step_limit(None).run().unwrap();
        assert_eq!(program.get("S").unwrap(), 500.0);
    }
}

#[test]
fn another_thread_stops_a_run_in_progress() {
    for mut program in endless() {
        let (started, has_started) = mpsc::channel();
        for name in ["FNEW", "FX"] {
            let started = started.clone();
            program.function(name, move |_| Ok(started.send(()).map(|()| 0)?));
        }
        let handle = program.stop_handle();
        let run = thread::spawn(move || program.run());
        has_started.recv().unwrap();
        handle.stop();
        assert_eq!(run.join().unwrap().unwrap_err().cause(), Cause::Interrupted);
    }
}

#[test]
fn an_early_stop_ends_only_the_next_run() {
    for mut program in both_engines!("focal69", "1.1 G 1.1") {
        program.stop_handle().stop();
        assert_eq!(program.run().unwrap_err().cause(), Cause::Interrupted);
        assert_eq!(program.step_limit(10).run().unwrap_err().cause(), Cause::StepLimit);
    }
}

fn on_thread(stack_bytes: usize, work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(stack_bytes).spawn(work).unwrap().join().unwrap();
}

fn assert_too_deep(programs: [Stoppable; 2]) {
    for mut program in programs {
        on_thread(2 << 20, move || assert_eq!(program.run().unwrap_err().cause(), Cause::TooDeep));
    }
}

#[test]
fn endless_recursion_is_an_error() {
    assert_too_deep(both_engines!("focal69", "1.1 DO 1"));
    assert_too_deep(both_engines!("focal69", "1.1 DO 1.1"));
    assert_too_deep(both_engines!("focal69", "1.1 DO"));
    assert_too_deep(both_engines!("focal69", "1.1 FOR I=1,2;GOTO 1.1"));
    assert_too_deep(both_engines!("focal71", "1.1 SET L=1;DO L"));
    assert_too_deep(both_engines!("focal10", "1.1 DO 2\n2.1 DO 1"));
    assert_too_deep(both_engines!("bk", "1.1 SET X=FSBR(1,X)"));
    assert_too_deep(both_engines!("bk", "1.1 DO 1;WRITE"));
}

#[test]
fn so_it_is_without_counting_steps() {
    let mut program = focal_macro::focal! { 01.10 DO 1 };
    on_thread(2 << 20, move || assert_eq!(program.run().unwrap_err().cause(), Cause::TooDeep));
}

#[test]
fn so_it_is_through_the_deepest_lines() {
    assert_too_deep(both_engines!("focal69", file "../fixtures/deep_brackets.fcl"));
    assert_too_deep(both_engines!("focal69", file "../fixtures/deep_loops.fcl"));
    assert_too_deep(both_engines!("focal10", file "../fixtures/deep_loops.fcl"));
    assert_too_deep(both_engines!("bk", file "../fixtures/deep_subroutine.fcl"));
}

/// The worst case: the interpreter parses a line when it first reaches it.
#[test]
fn the_deepest_line_can_be_met_at_the_greatest_depth() {
    let text = include_str!("../fixtures/deep_at_the_bottom.fcl");
    let compiled = focal_macro::include_focal!("../fixtures/deep_at_the_bottom.fcl", stoppable);
    let interpreted = ["focal69", "focal71", "focal10", "bk"].map(|dialect| crate::interpreted(dialect, text));
    for mut program in interpreted.into_iter().chain([compiled]) {
        on_thread(2 << 20, move || {
            assert_eq!(program.set("N", 1e6).unwrap().run().unwrap_err().cause(), Cause::TooDeep);
            let depth = program.get("D").unwrap();
            program.erase().set("N", depth - 2.0).unwrap().run().unwrap();
            assert_eq!(program.get("X").unwrap(), 200.0);
        });
    }
}

#[test]
fn a_larger_stack_allows_deeper_recursion() {
    for mut program in both_engines!("focal69", "1.1 SET D=D+1;IF (9000-D) 1.2;DO 1\n1.2 RETURN") {
        on_thread(64 << 20, move || {
            program.stack_limit(62 << 20).run().unwrap();
            assert_eq!(program.get("D").unwrap(), 9001.0);
        });
    }
}
