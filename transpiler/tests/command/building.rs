//! Executables, projects and single files.

use crate::{Desk, assert_has, finish, in_repository};
use std::process::Command;
use std::{fs, thread};

const SQUARE: &str = "1.1 A X;T %3,X*X,!";

#[test]
fn a_built_program_takes_options_and_has_those_of_its_build() {
    let desk = Desk::with(SQUARE);
    assert_eq!(desk.call("build p.fcl -o square --plain", "").status, 0);
    assert_eq!(finish(&mut Command::new(desk.path("square")), b"12\n").out, "12\n 144\n");
    assert_eq!(finish(Command::new(desk.path("square")).arg("--no-echo"), b"12\n").out, " 144\n");
    assert_eq!(finish(Command::new(desk.path("square")).arg("--nonsense"), b"").status, 2);
}

#[test]
fn runs_at_once_share_the_cache() {
    let desk = Desk::with(&format!("{SQUARE};C {}", std::process::id()));
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| assert_eq!(desk.call("run p.fcl", "3\n").out, ":3\n=   9\n"));
        }
    });
}

#[test]
fn a_standalone_file_builds_with_rustc_alone() {
    let desk = Desk::with(&fs::read_to_string(in_repository("examples/lander.fcl")).unwrap());
    desk.call("--standalone p.fcl -o lander.rs", "");
    assert!(!desk.read("lander.rs").contains("unsafe"));
    let built = finish(Command::new("rustc").args(["--edition", "2024", "lander.rs"]).current_dir(&desk.0), b"");
    assert_eq!((built.status, built.err.as_str()), (0, ""));
    let keys = "0\n".repeat(20);
    assert_eq!(
        finish(&mut Command::new(desk.path("lander")), keys.as_bytes()),
        desk.call("run --interpret p.fcl", &keys)
    );
}

#[test]
fn a_new_project_runs_under_cargo() {
    let desk = Desk::with(SQUARE);
    assert_eq!(finish(desk.command().args(["new", "p.fcl", "2 \"odd\" name"]), b"").status, 0);
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet"]).current_dir(desk.path("2 \"odd\" name"));
    let ran = finish(cargo.env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/project")), b"5\n");
    assert_eq!((ran.out.as_str(), ran.err.as_str()), (":5\n=  25\n", ""));
}

#[test]
fn a_missing_toolchain_is_said_in_words() {
    let desk = Desk::with(SQUARE);
    let call = |arguments: &[&str]| {
        let mut command = desk.command();
        command.env("PATH", "").env_remove("CARGO").env_remove("RUSTC").env("FOCAL2RS_CACHE", desk.path("cache"));
        finish(command.args(arguments), b"2\n")
    };
    let refused = call(&["run", "p.fcl"]);
    assert_eq!(refused.status, 2);
    assert_has(&refused.err, "no Rust toolchain was found");
    assert_eq!(call(&["run", "--interpret", "p.fcl"]).out, ":2\n=   4\n");
}

#[test]
fn nothing_overwrites_the_source_or_a_full_folder() {
    let desk = Desk::with(SQUARE);
    for call in ["p.fcl -o ./p.fcl", "build p.fcl -o p.fcl", "new p.fcl .", "new p.fcl p.fcl", "p.fcl -o ."] {
        assert_eq!(desk.call(call, "").status, 2, "{call}");
    }
    assert_eq!((desk.read("p.fcl").as_str(), fs::read_dir(&desk.0).unwrap().count()), (SQUARE, 1));
}

#[test]
fn a_refused_file_leaves_the_old_output() {
    let desk = Desk::with("");
    desk.write("old.rs", "kept");
    assert_eq!(desk.call("p.fcl -o old.rs", "").status, 2);
    assert_eq!(desk.read("old.rs"), "kept");
}

#[test]
fn text_stays_text() {
    const TEXT: &str = "{} \\n */ /* \\u{41} \u{202e}\u{1b}'# focal_line!(0);";
    let program =
        format!("1.1 T \"{TEXT}\";C \"{TEXT}\\\n1.2 S IF=1;S AS=2;S DO=3;S IN=4;S A!=5;S A_=6;T %2,IF+AS+DO+IN+A!+A_");
    let desk = Desk::new();
    let name = "odd\n*-{}\u{202e}.fcl";
    desk.write(name, program);
    assert_eq!(finish(desk.command().args(["run", name]), b"").out, format!("{TEXT}= 21"));
    assert!(!finish(desk.command().arg(name), b"").out.contains(['\u{202e}', '\u{1b}']));
}

#[test]
fn help_version_and_completions() {
    let desk = Desk::new();
    assert_has(&desk.call("--help", "").out, "focal2rs run lander.fcl");
    assert_eq!(desk.call("--version", "").out, format!("focal2rs {}\n", env!("CARGO_PKG_VERSION")));
    assert_has(&desk.call("completions bash", "").out, "--no-interpreter");
}
