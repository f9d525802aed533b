//! The command line of a built program.

use std::ffi::{OsStr, OsString};
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, io};

use super::{BAD_CALL, report};
use crate::device::{Picture, file_error, print_now};

const HELP: &str = "\
Options:
      --seed <N|random>        Start FRAN from this seed instead of the original's
      --no-echo                Do not print the keys that are read
      --plain                  Leave out TYPE's `=` and ASK's `:`
      --screen <FILE>          Save the final screen or scope as a .png or .pbm file
      --window                 Show the screen or scope in a window
      --files <DIR>            Keep the program's files here [default: the working folder]
      --tape <FILE>            Load this file into the paper tape reader
      --speed <original|full>  Run at the original machine's pace, or flat out
      --fnew <memory|FILE>     Make FNEW an array, kept in memory or in this file
  -h, --help                   Print this help

Exit status: 0 finished, 1 FOCAL error, 2 bad call, 3 input ran out, 130 interrupted
";

/// How a program is run as a process. Each field is the command-line option of the same name.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Where FRAN starts, if not where the original did.
    pub seed: Option<u64>,
    /// Keys that are read are not printed.
    pub no_echo: bool,
    /// TYPE's `=` and ASK's `:` are left out.
    pub plain: bool,
    /// The PNG or PBM file in which the final screen or scope is saved.
    pub screen: Option<PathBuf>,
    /// The folder of the program's files, if not the working folder.
    pub files: Option<PathBuf>,
    /// The file in the paper tape reader.
    pub tape: Option<PathBuf>,
    /// The pace. By default only the BK is slowed, and only while someone watches.
    pub speed: Option<Speed>,
    /// The screen or scope is shown in a window.
    pub window: bool,
    /// Where FNEW keeps its array: `memory`, or the name of a file.
    pub fnew: Option<String>,
}

/// How fast a program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    /// As slowly as a BK-0010 computed, or as a Teletype printed.
    Original,
    /// As fast as it can.
    Full,
}

/// Why a command line does not lead to a run.
#[derive(Debug, PartialEq)]
enum NoRun {
    Help,
    Mistake(String),
}

impl Options {
    /// Overrides these options with `arguments`, which do not include the program's name.
    ///
    /// After printing the help or a mistake, gives the status to exit with.
    pub fn with_arguments(self, arguments: impl Iterator<Item = OsString>) -> Result<Options, ExitCode> {
        self.parse(arguments).map_err(|reason| match reason {
            NoRun::Help => {
                let program = PathBuf::from(env::args_os().next().unwrap_or_default());
                let name = program.file_name().unwrap_or_default().display();
                let _ =
                    print_now(&format!("A FOCAL program, transpiled by focal2rs\n\nUsage: {name} [OPTIONS]\n\n{HELP}"));
                ExitCode::SUCCESS
            }
            NoRun::Mistake(mistake) => {
                report("error", format_args!("{mistake}\n\nFor more information, try `--help`."));
                ExitCode::from(BAD_CALL)
            }
        })
    }

    fn parse(mut self, mut arguments: impl Iterator<Item = OsString>) -> Result<Options, NoRun> {
        while let Some(argument) = arguments.next() {
            let Some(argument) = argument.to_str() else {
                let argument = argument.display();
                return Err(NoRun::Mistake(format!(
                    "`{argument}` is not UTF-8; give such a file name as an argument of its own"
                )));
            };
            let (name, mut attached) = match argument.split_once('=') {
                Some((name, value)) => (name, Some(OsString::from(value))),
                None => (argument, None),
            };
            let mut value = || {
                let next = || arguments.next().filter(|next| !next.as_encoded_bytes().starts_with(b"--"));
                let value = attached.take().or_else(next).filter(|value| !value.is_empty());
                value.ok_or_else(|| NoRun::Mistake(format!("`{name}` needs a value")))
            };
            match name {
                "-h" | "--help" => return Err(NoRun::Help),
                "--no-echo" => self.no_echo = true,
                "--plain" => self.plain = true,
                "--window" => self.window = true,
                "--screen" => self.screen = Some(value()?.into()),
                "--files" => self.files = Some(value()?.into()),
                "--tape" => self.tape = Some(value()?.into()),
                "--seed" => self.seed = Some(read(name, &value()?, "a whole number or `random`", seed)?),
                "--speed" => self.speed = Some(read(name, &value()?, "`original` or `full`", speed)?),
                "--fnew" => self.fnew = Some(read(name, &value()?, "a name in UTF-8", |text| Some(text.into()))?),
                _ => return Err(NoRun::Mistake(format!("unexpected argument `{argument}`"))),
            }
            if attached.is_some() {
                return Err(NoRun::Mistake(format!("`{name}` takes no value")));
            }
        }
        Ok(self)
    }

    /// Finds now what would otherwise fail only when a long run is over.
    pub(super) fn check_paths(&self) -> io::Result<()> {
        if let Some(screen) = &self.screen {
            Picture::encoder(screen)?;
            let folder = screen.parent().filter(|folder| !folder.as_os_str().is_empty());
            let place = if screen.is_dir() {
                Err(io::ErrorKind::IsADirectory.into())
            } else {
                folder.map_or(Ok(()), expect_folder)
            };
            place.map_err(|error| file_error("save", screen, error))?;
        }
        if let Some(files) = &self.files {
            expect_folder(files).map_err(|error| file_error("keep files in", files, error))?;
        }
        Ok(())
    }
}

fn expect_folder(path: &Path) -> io::Result<()> {
    if path.metadata()?.is_dir() { Ok(()) } else { Err(io::ErrorKind::NotADirectory.into()) }
}

fn read<T>(name: &str, value: &OsStr, expected: &str, parse: fn(&str) -> Option<T>) -> Result<T, NoRun> {
    let mistake = || NoRun::Mistake(format!("`{name}` takes {expected}, not `{}`", value.display()));
    value.to_str().and_then(parse).ok_or_else(mistake)
}

fn seed(text: &str) -> Option<u64> {
    match text {
        // The standard library keys its hashers from the system's randomness.
        "random" => Some(RandomState::new().hash_one(())),
        number => number.parse().ok(),
    }
}

fn speed(text: &str) -> Option<Speed> {
    match text {
        "original" => Some(Speed::Original),
        "full" => Some(Speed::Full),
        _ => None,
    }
}

#[cfg(test)]
mod tests;
