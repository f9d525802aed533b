//! Whole runs of the interpreter: a program, or the `*` prompt.

use super::Interpreter;
use crate::dialect::Dialect;
use crate::error::Stop;
use crate::host::Options;
use crate::machine::Machine;
use crate::number::{Bk, Native, Omsi, Pdp8, Pdp8Early, Pdp8Long, Pdp10};
use crate::process::{self, note};
use crate::{Cause, Error, Halt, Line};
use focal_syntax::Source;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Which arithmetic a program uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Float {
    /// The original machine's, bit for bit.
    #[default]
    Authentic,
    /// `f64`, with correctly rounded reading and printing.
    Native,
}

/// Something to do with a number type that is chosen at run time.
pub trait Visitor {
    /// What comes of it.
    type Output;
    /// Does it.
    fn visit<N: Dialect>(self) -> Self::Output;
}

/// Calls `visitor` with the number type of a dialect.
pub fn visit<V: Visitor>(dialect: focal_syntax::Dialect, float: Float, visitor: V) -> V::Output {
    macro_rules! either {
        ($exact:ty) => {
            if float == Float::Native { visitor.visit::<Native<$exact>>() } else { visitor.visit::<$exact>() }
        };
    }
    match dialect {
        focal_syntax::Dialect::Focal68 => either!(Pdp8Early),
        focal_syntax::Dialect::Focal69FourWord => either!(Pdp8Long),
        focal_syntax::Dialect::Focal71 => either!(Omsi),
        focal_syntax::Dialect::Focal10 => either!(Pdp10),
        focal_syntax::Dialect::Bk => either!(Bk),
        _ => either!(Pdp8),
    }
}

/// The file's own commands, which are obeyed once its lines are stored.
pub(crate) fn commands_of(source: &Source) -> Vec<String> {
    source.commands().map(|line| line.text.clone()).collect()
}

/// Obeys a file's commands, then GO if they do not start the program.
pub(crate) fn run_commands<N: Dialect>(m: &mut Machine<N>, commands: &[String], needs_go: bool) -> Result<(), Halt> {
    for command in commands {
        Halt::to_prompt(m.obey_command(command, false))?;
    }
    if needs_go {
        Halt::to_prompt(m.go(&mut Interpreter))?;
    }
    m.obey_input()
}

/// Runs a program as a whole process would.
pub fn interpret<N: Dialect>(source: Source, options: &Options) -> ExitCode {
    N::launch(
        options,
        true,
        Box::new(move |m| {
            m.replace_text(&source);
            m.start();
            let outcome = run_commands(m, &commands_of(&source), source.needs_go());
            process::conclude(m, outcome)
        }),
    )
}

/// The files of the `*` prompt, which lie outside FOCAL's own storage.
pub trait Workbench: Send + 'static {
    /// Reads a program, telling the user about it. `None` if it cannot be used.
    fn load(&mut self, path: &str) -> Option<Source>;
    /// Saves a listing, telling the user about it, and says whether that worked.
    fn save(&mut self, path: &str, listing: &str) -> bool;
    /// Keeps a listing that a person typed and left without saving.
    fn rescue(&mut self, listing: &str);
}

/// The `*` prompt, starting with the lines of `source`.
pub fn prompt<N: Dialect>(source: Source, options: &Options, mut bench: impl Workbench) -> ExitCode {
    N::launch(
        options,
        true,
        Box::new(move |m| {
            m.replace_text(&source);
            let mut kept = listing(m);
            let mut waiting =
                source.commands().filter(|command| !source.starts_program(command)).map(|command| command.text.clone());
            let last = loop {
                m.start();
                m.interpreter.command_may_trace = false;
                let outcome = match waiting.next().map_or_else(|| (N::PROFILE.editor.read_command)(m), Ok) {
                    Ok(typed) => match file_command(&typed) {
                        Some((word, path)) => {
                            m.console.finish().map(|()| use_file(m, &mut bench, word, path, &mut kept))
                        }
                        None => m.obey(&typed),
                    },
                    Err(halt) if halt.cause() == Some(Cause::OutOfInput) => Err(Halt::exit()),
                    Err(halt) => Err(halt),
                };
                if outcome.as_ref().is_err_and(|halt| halt.ends_session()) {
                    break outcome;
                }
                if let Stop::Error(error) = m.stop(outcome) {
                    show_error(m, &error);
                    if error.cause() == Cause::Restarted {
                        m.erase_variables();
                    }
                }
            };
            let ending = process::conclude(m, last);
            if m.console.interactive && listing(m) != kept && m.text.lines(Line::ZERO).next().is_some() {
                make_way(m);
                bench.rescue(&listing(m));
            }
            ending
        }),
    )
}

fn show_error<N: Dialect>(m: &mut Machine<N>, error: &Error) {
    let message = if error.original_message().is_empty() { "^C\n" } else { error.original_message() };
    // A terminal that has failed shows it again at the next prompt.
    let _ = m.console.show_error(message).and_then(|()| m.console.flush());
    let would_spoil_screen = N::PROFILE.has_screen && m.console.interactive;
    if !would_spoil_screen && !matches!(error.cause(), Cause::Interrupted | Cause::Restarted) {
        process::explain(error);
    }
}

/// Call this before the workbench says anything.
fn make_way<N: Dialect>(m: &mut Machine<N>) {
    if let Some(screen) = &mut m.console.devices.screen {
        screen.make_way();
    }
}

fn listing<N: Dialect>(m: &Machine<N>) -> String {
    focal_syntax::listing(m.text.numbered_lines(), m.syntax())
}

#[derive(Clone, Copy)]
enum FileWord {
    Save,
    Load,
}

/// `:save FILE` or `:load FILE`, which no dialect has a meaning for.
fn file_command(typed: &str) -> Option<(FileWord, &str)> {
    let typed = typed.trim();
    let (word, path) = typed.split_once(' ').unwrap_or((typed, ""));
    let known = [(":save", FileWord::Save), (":load", FileWord::Load)];
    known.into_iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|(_, word)| (word, path.trim()))
}

fn use_file<N: Dialect>(m: &mut Machine<N>, bench: &mut impl Workbench, word: FileWord, path: &str, kept: &mut String) {
    let current = listing(m);
    let is_in_capitals = N::PROFILE.has_screen && m.console.interactive && !path.chars().any(char::is_lowercase);
    let path = &if is_in_capitals { meant_by_capitals(path) } else { path.to_owned() };
    make_way(m);
    match word {
        _ if path.is_empty() => note("name a file, as in `:save game.fcl` or `:load game.fcl`"),
        FileWord::Save if bench.save(path, &current) => *kept = current,
        FileWord::Save => {}
        FileWord::Load => {
            let Some(source) = bench.load(path) else { return };
            if m.console.interactive && current != *kept {
                bench.rescue(&current);
            }
            m.replace_text(&source);
            *kept = listing(m);
        }
    }
}

/// The BK's keys are capitals. Each part of `path` means what is there in any case, or else itself in lower case.
fn meant_by_capitals(path: &str) -> String {
    let mut meant = PathBuf::new();
    for part in Path::new(path) {
        let lower = part.to_string_lossy().to_lowercase();
        let entries = Path::new(".").join(&meant).read_dir().into_iter().flatten().flatten();
        let alike =
            entries.map(|entry| entry.file_name()).filter(|name| name.to_string_lossy().to_lowercase() == lower);
        // Of several, the greatest has most small letters.
        meant.push(alike.max().unwrap_or(lower.into()));
    }
    meant.to_string_lossy().into_owned()
}
