//! The command, as its users call it.

mod building;
mod diagnostics;
mod emitted;
mod keys;
mod limits;
mod recorded;
mod running;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};
use tempfile::TempDir;

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// What a process left.
#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn finish(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut keys = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // A program need not read all its input.
        scope.spawn(move || keys.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap_or(-1), out: text(output.stdout), err: text(output.stderr) }
}

/// A working folder.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// One that holds `p.fcl`.
    fn with(program: &str) -> Self {
        let desk = Self::new();
        desk.write("p.fcl", program);
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The command, with a cache that all tests share so that the runtime is built once.
    fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_focal2rs"));
        command.current_dir(&self.0).env("FOCAL2RS_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        command
    }

    fn call(&self, arguments: &str, input: &str) -> Ran {
        finish(self.command().args(arguments.split_whitespace()), input.as_bytes())
    }
}

/// The paper of a program that the interpreter runs.
fn interpret(program: &str, options: &str, input: &str) -> String {
    Desk::with(program).call(&format!("run --interpret p.fcl {options}"), input).out
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
