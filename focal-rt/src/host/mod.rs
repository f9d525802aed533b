//! The process around a program that has a `main`: its options, its terminal or window, and its ways out.

mod exhibit;
#[cfg(feature = "terminal")]
mod live;
mod options;
mod runner;
mod teletype;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

pub use options::{Options, Speed};

use crate::device::{Devices, Folder, Stdio, TextKeys, file_error};
use exhibit::Exhibit;
use teletype::Teletype;

const BAD_CALL: u8 = 2;

/// What a program asks of the process.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Needs {
    /// It is for the BK-0010.
    pub bk: bool,
    /// Bytes of stack, or 0 for a modest default.
    pub stack: usize,
    /// It looks at [`Devices::interrupt`] as it runs.
    #[cfg_attr(not(feature = "terminal"), allow(dead_code))]
    pub polls_interrupt: bool,
}

/// What the process grants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Session {
    /// The run should go at the original's pace. For all but the BK, the terminal already sees to that.
    pub paced: bool,
    /// Bytes of stack, which may be fewer than were asked for.
    pub stack: usize,
}

/// A run, which gives its exit status.
type Run = Box<dyn FnOnce(Devices, Session) -> u8 + Send>;

/// Fits the devices that `options` ask for, calls `run` on a thread of its own, and tidies up after it.
pub(crate) fn launch(options: &Options, needs: Needs, run: Run) -> ExitCode {
    ExitCode::from(try_launch(options, needs, run).unwrap_or_else(|error| {
        report("error", error);
        BAD_CALL
    }))
}

fn try_launch(options: &Options, needs: Needs, run: Run) -> io::Result<u8> {
    options.check_paths()?;
    if options.window && !cfg!(feature = "window") {
        let why = "cannot open a window: this program was built without focal-rt's feature `window`";
        return Err(io::Error::new(io::ErrorKind::Unsupported, why));
    }

    let keys = TextKeys::new(Box::new(io::stdin()), !needs.bk);
    let mut devices = Devices::new(Box::new(Stdio::with_keys(keys)), false);
    devices.tape = options.tape.as_deref().map(open_tape).transpose()?;
    devices.storage = Box::new(Folder::new(options.files.clone().unwrap_or_default()));
    let exhibit = Exhibit::new(options, needs);

    #[cfg(feature = "terminal")]
    let mut live = live::Live::attach(options, needs, &exhibit, &mut devices)?;
    #[cfg(not(feature = "terminal"))]
    exhibit.fit(&mut devices);

    let paced = match options.speed {
        Some(speed) => speed == Speed::Original,
        None => needs.bk && (options.window || io::stdout().is_terminal()),
    };
    if paced && !needs.bk {
        devices.terminal = Box::new(Teletype::new(devices.terminal, devices.interrupt.clone()));
    }
    let runner = runner::spawn(needs.stack, move |stack| run(devices, Session { paced, stack }))?;

    #[cfg(feature = "terminal")]
    let status = live.wait(runner);
    #[cfg(not(feature = "terminal"))]
    let status = exhibit.close(runner::status(runner));
    Ok(status)
}

fn open_tape(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    let file = if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
    Ok(Box::new(BufReader::new(file.map_err(|error| file_error("read", path, error))?)))
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
fn report(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
