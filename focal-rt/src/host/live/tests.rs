//! Whole processes: the test binary runs itself as a small program, on a pipe or a pseudo-terminal.
#![cfg(unix)]

use std::ffi::OsStr;
use std::fs::File;
use std::io::{ErrorKind, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{self, Child, Command, ExitCode, Stdio};
use std::sync::atomic::Ordering;
use std::{env, fs, thread};

use rustix::fs::{Mode, OFlags};
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{LocalModes, tcgetattr};

use crate::device::Devices;
use crate::host::{Needs, Options, launch};

const ROLE: &str = "FOCAL_RT_TEST_ROLE";
const PICTURE: &str = "FOCAL_RT_TEST_PICTURE";

/// The child's side of the tests below. Run by itself, it does nothing.
#[test]
fn program() {
    let Ok(role) = env::var(ROLE) else { return };
    let options = Options { screen: env::var_os(PICTURE).map(Into::into), ..Options::default() };
    let needs = Needs { bk: role == "bk", stack: 0, polls_interrupt: role != "busy" };
    let status = launch(&options, needs, Box::new(move |devices, _| play(&role, devices)));
    process::exit((0..=u8::MAX).find(|&code| ExitCode::from(code) == status).unwrap().into());
}

fn play(role: &str, mut devices: Devices) -> u8 {
    devices.terminal.print("READY").unwrap();
    match role {
        "busy" => loop {
            thread::park();
        },
        "bk" => {
            let (screen, bus) = (devices.screen.as_mut().unwrap(), devices.bus.as_mut().unwrap());
            b"\x9aREADY".iter().for_each(|&code| screen.put(code));
            screen.point(9, 99, true);
            while bus.read(0o177662) != Some(26) {
                thread::sleep(super::GLANCE);
            }
            0
        }
        _ => loop {
            match devices.terminal.key() {
                Ok(Some('!')) => panic!("on purpose"),
                Ok(Some(key)) => devices.terminal.print(&format!("{key:?}")).unwrap(),
                Ok(None) => return 3,
                Err(error) => {
                    assert!(error.kind() == ErrorKind::Interrupted && devices.interrupt.swap(false, Ordering::Relaxed));
                    return 7;
                }
            }
        },
    }
}

fn command(role: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["--exact", "host::live::tests::program", "--nocapture"]).env(ROLE, role).env("TERM", "xterm");
    command
}

fn read_until(output: &mut impl Read, text: &str) {
    let mut seen = Vec::new();
    while !seen.ends_with(text.as_bytes()) {
        let mut byte = [0];
        output.read_exact(&mut byte).unwrap();
        seen.extend(byte);
    }
}

fn send(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

struct OnTerminal {
    child: Child,
    person: File,
    terminal: File,
}

impl OnTerminal {
    fn start(role: &str, typed_ahead: &str) -> Self {
        let mut person = File::from(pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
        pty::grantpt(&person).unwrap();
        pty::unlockpt(&person).unwrap();
        let name = pty::ptsname(&person, Vec::new()).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let terminal = File::from(rustix::fs::open(OsStr::from_bytes(name.as_bytes()), flags, Mode::empty()).unwrap());
        person.write_all(typed_ahead.as_bytes()).unwrap();
        let end = || terminal.try_clone().unwrap();
        let child = command(role).stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
        read_until(&mut person, "READY");
        let run = OnTerminal { child, person, terminal };
        assert!(!run.is_restored());
        run
    }

    fn is_restored(&self) -> bool {
        tcgetattr(&self.terminal).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO)
    }

    fn answer(&mut self, keys: &str, expected: &str) {
        self.person.write_all(keys.as_bytes()).unwrap();
        read_until(&mut self.person, expected);
    }

    /// The status, as a shell would give it.
    fn end(mut self) -> i32 {
        let status = self.child.wait().unwrap();
        assert!(self.is_restored());
        status.code().or(status.signal().map(|signal| 128 + signal)).unwrap()
    }
}

#[test]
fn keys_come_singly_and_those_typed_ahead_keep_their_return() {
    let mut run = OnTerminal::start("keys", "1\r");
    run.answer("", r"'1''\n'");
    run.answer("Я\x7f\n\r", r"'Я''\u{7f}''\u{b}''\n'");
    run.answer("\x04", "");
    assert_eq!(run.end(), 3);
}

#[test]
fn the_terminal_is_restored_after_a_signal() {
    for (role, signal, status) in
        [("keys", Signal::INT, 7), ("busy", Signal::INT, 130), ("keys", Signal::TERM, 143), ("bk", Signal::HUP, 129)]
    {
        let run = OnTerminal::start(role, "");
        send(&run.child, signal);
        assert_eq!(run.end(), status);
    }
}

#[test]
fn the_terminal_is_restored_after_a_panic() {
    let mut run = OnTerminal::start("keys", "");
    run.answer("!", "on purpose");
    assert_eq!(run.end(), 101);
}

#[test]
fn a_bk_game_polls_an_arrow_and_its_picture_is_mentioned() {
    let mut run = OnTerminal::start("bk", "");
    run.answer("\x1b[A", "\x1b[?25hnote: this program drew a picture");
    assert_eq!(run.end(), 0);
}

#[test]
fn ctrl_c_reaches_a_program_on_a_pipe_and_the_picture_is_saved() {
    for (role, status) in [("keys", 7), ("busy", 130)] {
        let folder = tempfile::tempdir().unwrap();
        let picture = folder.path().join("scope.pbm");
        let mut child =
            command(role).env(PICTURE, &picture).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        // Waiting would close it, and so end the input.
        let _open_pipe = child.stdin.take();
        read_until(child.stdout.as_mut().unwrap(), "READY");
        send(&child, Signal::INT);
        assert_eq!(child.wait().unwrap().code(), Some(status));
        assert!(fs::read(picture).unwrap().starts_with(b"P4\n1024 1024\n"));
    }
}
