//! The prompt and built programs, as a person at a terminal meets them.
#![cfg(all(unix, feature = "cli"))]

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use rustix::fs::{Mode, OFlags};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::{Pid, Signal, ioctl_tiocsctty, kill_process, setsid};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{InputModes, LocalModes, tcgetattr};
use tempfile::TempDir;

/// Long enough on a busy machine. Only a failing test waits these out.
const PATIENCE: Duration = Duration::from_secs(60);
const PATIENCE_WITH_A_BUILD: Duration = Duration::from_secs(1800);
const GLANCE: Duration = Duration::from_millis(20);

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const LANDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/lander.fcl");

/// `focal2rs` on a pseudo-terminal, in a folder of its own.
struct Sitting {
    child: Child,
    keyboard: File,
    /// Held open, so that the terminal outlives the child.
    _terminal: File,
    output: Receiver<Vec<u8>>,
    unread: Vec<u8>,
    modes_before: (InputModes, LocalModes),
    patience: Duration,
    folder: TempDir,
}

fn modes(terminal: &File) -> (InputModes, LocalModes) {
    let settings = tcgetattr(terminal).unwrap();
    (settings.input_modes, settings.local_modes - LocalModes::PENDIN)
}

impl Sitting {
    fn start(arguments: &[&str], files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());

        let keyboard = File::from(pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
        fcntl_setfd(&keyboard, FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&keyboard).unwrap();
        pty::unlockpt(&keyboard).unwrap();
        let name = pty::ptsname(&keyboard, Vec::new()).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let terminal = File::from(rustix::fs::open(OsStr::from_bytes(name.as_bytes()), flags, Mode::empty()).unwrap());
        let modes_before = modes(&keyboard);

        let mut command = Command::new(env!("CARGO_BIN_EXE_focal2rs"));
        let end = || terminal.try_clone().unwrap();
        command.args(arguments).current_dir(&folder).stdin(end()).stdout(end()).stderr(end());
        command.env("FOCAL2RS_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
        command.env("TERM", "xterm").env("NO_COLOR", "1");
        // SAFETY: these are two system calls, which neither allocate nor lock. They make Ctrl-C a signal.
        unsafe { command.pre_exec(|| Ok(setsid().and_then(|_| ioctl_tiocsctty(rustix::stdio::stdin()))?)) };
        let child = command.spawn().unwrap();

        let (sender, output) = mpsc::channel();
        let mut display = keyboard.try_clone().unwrap();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = display.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        let patience = if arguments[0] == "run" { PATIENCE_WITH_A_BUILD } else { PATIENCE };
        Sitting { child, keyboard, _terminal: terminal, output, unread: Vec::new(), modes_before, patience, folder }
    }

    fn prompt(dialect: &str) -> Self {
        let mut sitting = Sitting::start(&["repl", "--quiet", "--dialect", dialect], &[]);
        sitting.expect("*");
        sitting
    }

    /// Waits for `text`, and gives what came before it.
    #[track_caller]
    fn expect(&mut self, text: &str) -> String {
        let mut deadline = Instant::now() + std::mem::replace(&mut self.patience, PATIENCE);
        loop {
            if let Some(start) = self.unread.windows(text.len()).position(|window| window == text.as_bytes()) {
                let before = String::from_utf8_lossy(&self.unread[..start]).into_owned();
                self.unread.drain(..start + text.len());
                return before;
            }
            self.unread.extend(self.output.recv_timeout(GLANCE).unwrap_or_default());
            if self.child.try_wait().unwrap().is_some() {
                deadline = deadline.min(Instant::now() + PATIENCE);
            }
            assert!(Instant::now() < deadline, "no {text:?} in {:?}", String::from_utf8_lossy(&self.unread));
        }
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    #[track_caller]
    fn answer(&mut self, keys: &str, expected: &str) -> String {
        self.press(keys);
        self.expect(expected)
    }

    /// Types a command, and gives all that is shown up to the next prompt.
    #[track_caller]
    fn command(&mut self, keys: &str) -> String {
        self.answer(&format!("{keys}\r"), "*")
    }

    /// The status, as a shell would give it. However the run ended, the terminal must be as it was.
    #[track_caller]
    fn end(&mut self) -> i32 {
        let deadline = Instant::now() + PATIENCE;
        while self.child.try_wait().unwrap().is_none() {
            assert!(Instant::now() < deadline, "still running");
            self.unread.extend(self.output.recv_timeout(GLANCE).unwrap_or_default());
        }
        assert_eq!(modes(&self.keyboard), self.modes_before);
        let status = self.child.wait().unwrap();
        status.code().or(status.signal().map(|signal| 128 + signal)).unwrap()
    }

    /// The program that the prompt says it has kept.
    fn rescued(&mut self) -> String {
        self.expect("kept in ");
        let path = self.expect("\r\n");
        let listing = fs::read_to_string(&path).unwrap();
        fs::remove_file(path).unwrap();
        listing
    }
}

impl Drop for Sitting {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

const DIALECTS: [&str; 6] = ["focal68", "focal69", "focal69-4word", "focal71", "focal10", "bk"];

#[test]
fn ctrl_c_leaves_the_program_and_its_variables() {
    for dialect in DIALECTS {
        let mut sitting = Sitting::prompt(dialect);
        for line in ["1.1 S X=40+2;T \"SPIN\",\"NING\"", "1.2 G 1.2", "2.1 A \"WH\",\"AT\",Y"] {
            sitting.command(line);
        }
        for (command, started) in [("GO\r", "SPINNING"), ("D 2\r", "WHAT")] {
            sitting.answer(command, started);
            sitting.answer(CTRL_C, "*");
            assert!(sitting.command("T %5.01,X").contains("42.0"), "{dialect}");
        }
        sitting.press(CTRL_D);
        assert!(sitting.rescued().contains("G 1.2"));
        assert_eq!(sitting.end(), 0);
    }
}

#[test]
fn commands_are_recalled_and_edited() {
    for dialect in DIALECTS {
        let mut sitting = Sitting::prompt(dialect);
        sitting.command("T %5.01,100+11");
        sitting.command("T 5");
        assert!(sitting.command(&format!("{UP}{UP}\x7f7")).contains("117.0"), "{dialect}");
        assert!(sitting.command(&format!("{UP}\x1b[H\x1b[F+1")).contains("118.0"), "{dialect}");
    }
}

#[test]
fn an_answer_takes_backspace_and_ends_at_a_space_or_a_comma() {
    for dialect in DIALECTS {
        let mut sitting = Sitting::prompt(dialect);
        sitting.answer("A \"WH\",\"AT\",Y,Z;T %5.01,Y+Z\r", "WHAT");
        sitting.answer("19\x7f2 700,", "712.0");
    }
}

#[test]
fn modify_takes_single_keys() {
    let mut sitting = Sitting::prompt("focal69");
    sitting.command("1.1 T 42");
    sitting.answer("M 1.1\r", "\n");
    sitting.answer("4", "T 4");
    sitting.answer("\x7f7\n", "*");
    assert!(sitting.command("GO").contains("72.0"));
}

#[test]
fn a_space_after_a_carriage_return_rubs_nothing_out() {
    assert!(Sitting::prompt("focal69").command("T \"AB\",#,\" +\",!").contains("AB\rA+"));
}

#[test]
fn a_saved_program_has_the_name_that_was_typed_and_needs_no_rescue() {
    for dialect in ["focal69", "bk"] {
        let mut sitting = Sitting::prompt(dialect);
        fs::create_dir(sitting.folder.path().join("Games")).unwrap();
        sitting.command("1.1 T 40+2");
        sitting.command(":save Games/my_game.fcl");
        assert!(fs::read_to_string(sitting.folder.path().join("Games/my_game.fcl")).unwrap().contains("T 40+2"));
        sitting.command("1.1 T 7");
        sitting.press(":load Games/my_game.fcl\r");
        assert!(sitting.rescued().contains("T 7"));
        sitting.expect("*");
        assert!(sitting.command("GO").contains("42.0"));
        sitting.press(CTRL_D);
        assert_eq!(sitting.end(), 0);
        assert!(!String::from_utf8_lossy(&sitting.unread).contains("kept in"));
    }
}

#[test]
fn a_signal_does_not_lose_what_was_typed() {
    for (signal, status) in [(Signal::HUP, 129), (Signal::TERM, 143)] {
        let mut sitting = Sitting::prompt("focal69");
        sitting.command("1.1 T 42");
        kill_process(Pid::from_child(&sitting.child), signal).unwrap();
        assert!(sitting.rescued().contains("T 42"));
        assert_eq!(sitting.end(), status);
    }
}

#[test]
fn ctrl_c_stops_a_teletype_at_once() {
    let mut sitting = Sitting::start(&["repl", "--quiet", "--speed", "original"], &[]);
    sitting.expect("*");
    sitting.answer("F I=1,200;T \"X\"\r", "XXX");
    assert!(sitting.answer(CTRL_C, "?01.00").len() < 150);
}

#[test]
fn the_prompt_comes_back_at_the_end_of_a_tape() {
    let mut sitting = Sitting::start(&["repl", "--quiet", "--tape", "tape"], &[("tape", "1.1 T 40+2\n")]);
    sitting.expect("*");
    sitting.answer("*\r", "\r\n*");
    assert!(sitting.command("GO").contains("42.0"));
}

#[test]
fn a_bk_game_is_paced_and_its_error_can_be_read() {
    let game = "1.1 X FCHR(12,12,12,12,154,149);S X=1/0\n";
    let started = Instant::now();
    let mut sitting = Sitting::start(&["run", "--interpret", "--dialect", "bk", "game.fcl"], &[("game.fcl", game)]);
    sitting.expect("ДЕЛЕНИЯ");
    assert!(started.elapsed() > Duration::from_secs(1), "a BK clears its screen in a quarter of a second");
    sitting.expect("division by zero");
    assert_eq!(sitting.end(), 1);
}

#[test]
fn a_built_game_is_played_with_single_keys() {
    let mut sitting = Sitting::start(&["run", LANDER], &[]);
    sitting.expect("BURN:");
    assert_ne!(modes(&sitting.keyboard), sitting.modes_before);
    assert!(sitting.answer("19\x7f0 ", "BURN:").contains("210.0"));
    sitting.answer(&"0,".repeat(20), "CRATER");
    assert_eq!(sitting.end(), 0);
}

#[test]
fn a_built_game_can_be_left() {
    for (key, message, status) in [(CTRL_C, "?01.00", 130), (CTRL_D, "\r\nerror: the input ran out", 3)] {
        let mut sitting = Sitting::start(&["run", LANDER], &[]);
        sitting.expect("BURN:");
        sitting.answer(key, message);
        assert_eq!(sitting.end(), status);
    }
}

#[test]
fn ctrl_c_closes_a_built_programs_files() {
    let program = "1.1 O O LOG.TXT/2;T /2,\"WHOLE\",!,/0,\"READY\",!\n1.2 G 1.2\n";
    let mut sitting = Sitting::start(&["run", "--quiet", "--dialect", "focal10", "log.fcl"], &[("log.fcl", program)]);
    sitting.expect("READY");
    sitting.press(CTRL_C);
    assert_eq!(sitting.end(), 130);
    assert!(fs::read_to_string(sitting.folder.path().join("log.txt")).unwrap().contains("WHOLE"));
}
