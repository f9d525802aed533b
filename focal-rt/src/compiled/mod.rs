//! What transpiled programs are written against.
//!
//! Every later release builds the Rust that an earlier one emitted, so names here are only ever added.
//! They are not meant for code written by hand: [`Program`] is.

mod functions;
mod operators;

pub use crate::dialect::{Control, Dialect, Profile};
pub use crate::error::Halt;
#[cfg(feature = "interpreter")]
pub use crate::interpreter::Interpreter;
pub use crate::machine::{Array, Core, Depth, Engine, Field, Flow, Machine, Slot, Stream, UNWRITTEN};
pub use crate::number::Bk;
pub use crate::number::Number as Arithmetic;
pub use crate::number::Pdp10;
pub use crate::number::{Native, Omsi, Pdp8, Pdp8Early, Pdp8Long};
pub use crate::{Cause, Line, Program, Stoppable, Value};
pub use functions::*;
pub use operators::{At, Blame, Checked};
pub use std::cmp::Ordering::{Equal, Greater, Less};

use crate::host::Options;
use crate::process;
use std::ffi::OsString;
use std::process::ExitCode;

/// A method that runs the text of one line.
pub type LineMethod<P> = fn(&mut P, &mut Machine<<P as Compiled>::Number>) -> Result<Flow, Halt>;

/// A method that does a group, or obeys a command.
pub type Method<P> = fn(&mut P, &mut Machine<<P as Compiled>::Number>) -> Result<(), Halt>;

/// A transpiled program: its variables, with methods for its code.
pub trait Compiled: Default + Send + 'static {
    /// Its numbers, which also say its dialect.
    type Number: Dialect;

    /// The lines that errors quote or that the program can look at, in the order they were typed.
    const LISTING: &'static [(Line, &'static str)] = &[];
    /// The lines that are run one at a time.
    const LINES: &'static [(Line, LineMethod<Self>)] = &[];
    /// The groups that can be done in one go, each with the lowest and the highest group that it depends on.
    const GROUPS: &'static [(u16, [u16; 2], Method<Self>)] = &[];
    /// The file's commands without a line number, which are obeyed before `run`.
    const COMMANDS: &'static [(&'static str, Method<Self>)] = &[];
    /// The variables that live in the symbol table, in the order of their slots.
    const SYMBOLS: &'static [&'static str] = &[];
    /// The host's functions, other than the dialect's own empty slots.
    const HOST_FUNCTIONS: &'static [&'static str] = &[];
    /// Where the text of a BK tape image ends.
    const TAPE_END: Option<u16> = None;
    /// Options that apply unless the command line says otherwise.
    const OPTIONS: &'static [&'static str] = &[];
    /// Whether the code counts its steps, and so notices a request to stop.
    const COUNTS_STEPS: bool = false;

    /// GO, unless one of the commands has started the program.
    fn run(&mut self, _m: &mut Machine<Self::Number>) -> Result<(), Halt> {
        Ok(())
    }

    /// DO of a group, for the host.
    fn call(&mut self, m: &mut Machine<Self::Number>, group: Line) -> Result<(), Halt> {
        m.call(self, group)
    }

    /// Prepares a new machine.
    fn prepare(_m: &mut Machine<Self::Number>) {}

    /// Takes the variables from the symbol table.
    fn load(&mut self, _m: &mut Machine<Self::Number>) {}

    /// Leaves the variables in the symbol table.
    fn save(&mut self, _m: &mut Machine<Self::Number>) {}
}

impl<P: Compiled> Engine<P::Number> for P {
    #[inline]
    fn run_line(&mut self, m: &mut Machine<P::Number>, line: Line) -> Result<Flow, Halt> {
        match m.text.get(line).and_then(|entry| entry.compiled) {
            Some(index) => P::LINES[index].1(self, m),
            None if P::COUNTS_STEPS => m.step(line).map(|()| Flow::End),
            None => Ok(Flow::End),
        }
    }

    #[inline]
    fn run_group(&mut self, m: &mut Machine<P::Number>, group: u16) -> Option<Result<(), Halt>> {
        let (_, [lowest, highest], method) = P::GROUPS[P::GROUPS.binary_search_by_key(&group, |entry| entry.0).ok()?];
        let depended_on = (u128::MAX << lowest) & (u128::MAX >> (127 - highest));
        (m.text.changed_groups & depended_on == 0).then(|| method(self, m))
    }
}

/// Tells a new machine about `P`.
pub(crate) fn install<P: Compiled>(m: &mut Machine<P::Number>) {
    m.text.install(P::LISTING, &mut P::LINES.iter().map(|(line, _)| *line), P::TAPE_END);
    // These tests are on constants, so a program that has none of a kind compiles no code for it.
    if const { !P::HOST_FUNCTIONS.is_empty() } {
        m.extensions.names.extend(P::HOST_FUNCTIONS.iter().map(|&name| name.to_owned()));
    }
    if const { !P::SYMBOLS.is_empty() } {
        P::SYMBOLS.iter().for_each(|name| _ = m.variables.slot(name));
    }
    P::prepare(m);
}

/// Obeys the file's commands, and then runs the program.
pub(crate) fn start<P: Compiled>(program: &mut P, m: &mut Machine<P::Number>) -> Result<(), Halt> {
    for (text, command) in P::COMMANDS {
        m.begin_command(text);
        Halt::to_prompt(command(program, m))?;
    }
    m.line = Line::TYPED;
    program.run(m)
}

/// An error where a DO would have been, after which the line has more to say.
#[cold]
pub fn fail(error: Halt) -> Result<(), Halt> {
    Err(error)
}

/// The `main` of a transpiled program.
pub fn main<P: Compiled>() -> ExitCode {
    match options(P::OPTIONS) {
        Ok(options) => P::Number::launch(
            &options,
            P::COUNTS_STEPS,
            Box::new(|m| {
                install::<P>(m);
                m.start();
                let outcome = start(&mut P::default(), m);
                process::conclude(m, outcome)
            }),
        ),
        Err(status) => status,
    }
}

fn options(built_in: &[&str]) -> Result<Options, ExitCode> {
    Options::default().with_arguments(built_in.iter().map(OsString::from).chain(std::env::args_os().skip(1)))
}
