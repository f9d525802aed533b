//! Interpreted, each recorded case and each saved form prints what the original printed.

use crate::{Desk, finish, in_repository};
use std::fs;
use std::path::Path;

fn passes(expected: &Path, dialect: &str) -> bool {
    let (file, desk) = (|extension| expected.with_extension(extension), Desk::new());
    for entry in fs::read_dir(file("files")).into_iter().flatten().flatten() {
        fs::copy(entry.path(), desk.0.path().join(entry.file_name())).unwrap();
    }
    let mut command = desk.command();
    match ["keys", "fcl", "bin"].map(file).iter().position(|path| path.exists()) {
        Some(0) => command.arg("repl"),
        Some(1) => command.args(["run", "--interpret"]).arg(file("fcl")),
        _ => command.args(["run", "--interpret"]).arg(file("bin")),
    };
    command.args(["--dialect", dialect]).args(file("pbm").exists().then_some("--screen=screen.pbm"));
    let ran = finish(&mut command, &fs::read(file("keys")).or_else(|_| fs::read(file("in"))).unwrap_or_default());
    [0, 1, 3].contains(&ran.status)
        && ran.out.as_bytes() == fs::read(expected).unwrap()
        && fs::read(file("pbm")).ok() == fs::read(desk.path("screen.pbm")).ok()
}

fn check(kind: &str) {
    let (mut count, mut failed) = (0, Vec::new());
    for folder in fs::read_dir(in_repository(kind)).unwrap().flatten() {
        for path in fs::read_dir(folder.path()).unwrap().flatten().map(|entry| entry.path()) {
            if path.extension().is_some_and(|extension| extension == "out") {
                count += 1;
                failed.extend((!passes(&path, &folder.file_name().to_string_lossy())).then_some(path));
            }
        }
    }
    assert!(count > 0 && failed.is_empty(), "of {count}, these failed: {failed:#?}");
}

#[test]
fn cases() {
    check("tests/cases");
}

#[test]
fn saved_forms() {
    check("tests/forms");
}
