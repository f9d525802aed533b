//! A run as a whole process: its options, its messages and its exit status.

use crate::dialect::Dialect;
use crate::error::Stop;
use crate::host::{self, Needs, Options, Session};
use crate::machine::{Core, Machine};
use crate::number::Random;
use crate::{Cause, Error, FnewArray, Halt};
use std::io::{self, Write};
use std::process::ExitCode;

const FINISHED: u8 = 0;
const FOCAL_ERROR: u8 = 1;
const BAD_CALL: u8 = 2;
const INPUT_RAN_OUT: u8 = 3;
/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

/// Room for 10,000 DOs, each within 64 loops. Only what is used is ever touched.
const STACK_BYTES: usize = 384 << 20;
/// Room for the deepest line, which is run without a look at the stack.
const STACK_MARGIN: usize = 4 << 20;

/// What a process does with its machine.
pub type Run<N> = Box<dyn FnOnce(&mut Machine<N>) -> Ending + Send>;

/// Calls `run` with a machine that is fitted as `options` say.
pub(crate) fn launch<N: Dialect>(options: &Options, polls_interrupt: bool, run: Run<N>) -> ExitCode {
    let needs = Needs { bk: N::PROFILE.has_screen, stack: STACK_BYTES, polls_interrupt };
    let settings = options.clone();
    let on_machine = move |devices, session| {
        let mut m = Machine::new(devices);
        #[cfg(feature = "interpreter")]
        m.interpreter.notify_with(note);
        if let Err(error) = configure(&mut m, &settings, session) {
            say(format_args!("error: {error}"));
            return BAD_CALL;
        }
        let ending = run(&mut m);
        // A screen that is being drawn on the terminal gives way to messages only when its devices go.
        drop(m);
        ending.report()
    };
    host::launch(options, needs, Box::new(on_machine))
}

fn configure(core: &mut Core, options: &Options, session: Session) -> io::Result<()> {
    core.watch.stack = session.stack - STACK_MARGIN.min(session.stack / 2);
    core.console.paced = session.paced && core.profile.has_screen;
    core.random = Random::new(options.seed);
    core.console.echoes = !options.no_echo;
    core.set_plain(options.plain);
    let array = match options.fnew.as_deref() {
        None => return Ok(()),
        Some("memory") => Ok(FnewArray::new()),
        Some(path) => FnewArray::open(path),
    };
    let array = array?;
    core.supply("FNEW", Box::new(move |arguments| array.call(arguments)));
    core.extensions.names.push("FNEW".to_owned());
    Ok(())
}

/// The error that ended a run, if any did.
pub struct Ending(Option<Error>);

impl Ending {
    /// Explains it, and gives the exit status.
    fn report(self) -> u8 {
        let Some(error) = self.0.filter(|error| !is_closed_pipe(error)) else { return FINISHED };
        if error.cause() == Cause::Interrupted {
            return INTERRUPTED;
        }
        explain(&error);
        if error.cause() == Cause::OutOfInput { INPUT_RAN_OUT } else { FOCAL_ERROR }
    }
}

/// Ends a run: prints the original's message and closes files.
pub(crate) fn conclude(core: &mut Core, outcome: Result<(), Halt>) -> Ending {
    if outcome.as_ref().err().is_none_or(|halt| matches!(*halt.0, Stop::Quit)) && core.has_unread_commands() {
        note("the rest of the input file was not obeyed as commands, because the interpreter was left out");
    }
    let failure = match core.stop(outcome) {
        Stop::Error(error) => Some(error),
        Stop::Quit | Stop::Exit => None,
    };
    // If the terminal has failed, finishing the paper says so.
    let _ = core.console.show_error(failure.as_ref().map_or("", Error::original_message));
    let closed = if core.profile.error_closes_files { core.close_files() } else { Ok(()) };
    let printed = core.finish_paper();
    for name in core.console.channels.unclosed_files() {
        note(&format!("{name} was not kept, because the program did not close it with OUTPUT CLOSE"));
    }
    Ending(failure.or(closed.err()).or(printed.err()))
}

fn is_closed_pipe(error: &Error) -> bool {
    let source = std::error::Error::source(error).and_then(|source| source.downcast_ref::<io::Error>());
    error.cause() == Cause::TerminalFailed && source.is_some_and(|source| source.kind() == io::ErrorKind::BrokenPipe)
}

pub(crate) fn explain(error: &Error) {
    say(format_args!("error: {error:#}"));
}

pub(crate) fn note(message: &str) {
    say(format_args!("note: {message}"));
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
fn say(message: std::fmt::Arguments) {
    let _ = writeln!(io::stderr(), "{message}");
}
