//! A FOCAL program that the host sets up, runs and reads back.

use super::FnewArray;
use super::runner::{Loaded, Runner, Starter};
use super::socket::Socket;
use crate::compiled::{self, Compiled};
use crate::device::{
    Bus, Clock, Converter, Devices, MemoryScreen, MemoryTerminal, Port, Scope, Screen, Stdio, Storage, Terminal,
    TextKeys,
};
use crate::dialect::Dialect;
use crate::error::Stop;
use crate::machine::{Core, Machine, Subscript};
use crate::number::Random;
use crate::{Cause, Error, HostError, Line, Value};
use std::ops::RangeInclusive;
use std::{fmt, io, iter};

/// What a run may use of its caller's stack. The rest of a 2 MiB thread is for the host and the last line.
const STACK_BYTES: usize = 512 << 10;

/// A FOCAL program with its variables and devices.
///
/// `focal!`, `include_focal!` and `focal2rs::Transpiler::module` make these. Variables, the format and the state
/// of FRAN last from one run to the next, even after an error. The terminal is standard input and output until
/// another is given, and files are kept in memory.
///
/// ```
/// # fn mean(mut program: focal_rt::Program) -> Result<(), focal_rt::Error> {
/// // 01.10 SET S=0;FOR I=1,N;SET S=S+A(I)
/// // 02.10 TYPE %3.01,S/N
/// program.set("N", 3)?.set_array("A", 1, &[1.0, 2.0, 6.0])?;
/// assert_eq!(program.run_with("")?, "=  3.0");
/// assert_eq!(program.get("S")?, 9.0);
/// # Ok(()) }
/// # #[cfg(feature = "interpreter")]
/// # let text = "1.1 SET S=0;FOR I=1,N;SET S=S+A(I)\n2.1 TYPE %3.01,S/N";
/// # #[cfg(feature = "interpreter")]
/// # mean(focal_rt::Program::interpreted(text, None, focal_rt::Float::Authentic)?.into())?;
/// # Ok::<(), focal_rt::Error>(())
/// ```
pub struct Program {
    runner: Box<dyn Runner>,
    socket: Socket,
}

impl Program {
    /// The program that the transpiler emitted as `P`.
    #[doc(hidden)]
    pub fn compiled<P: Compiled>() -> Self {
        Self::assemble(P::default(), compiled::install::<P>)
    }

    pub(super) fn assemble<N: Dialect>(
        starter: impl Starter<N> + 'static,
        prepare: impl FnOnce(&mut Machine<N>),
    ) -> Self {
        let socket = Socket::new(Box::new(Stdio::new()));
        let mut m = Machine::new(Devices::new(Box::new(socket.clone()), N::PROFILE.has_screen));
        m.watch.stack = STACK_BYTES;
        prepare(&mut m);
        Self { runner: Box::new(Loaded(m, starter)), socket }
    }

    pub(super) fn core(&self) -> &Core {
        self.runner.core()
    }

    pub(super) fn core_mut(&mut self) -> &mut Core {
        self.runner.core_mut()
    }

    fn replace_terminal(&mut self, terminal: Box<dyn Terminal>) -> Box<dyn Terminal> {
        let old = self.socket.plug(terminal);
        // The console forgets the old terminal's state only when it is handed a terminal.
        let console = &mut self.core_mut().console;
        let wired = console.replace_terminal(Box::new(MemoryTerminal::default()));
        console.replace_terminal(wired);
        old
    }

    /// GO: runs the program from its first line until it ends or quits.
    pub fn run(&mut self) -> Result<(), Error> {
        self.start(None)
    }

    /// DO: runs one group, or for 0 the whole program.
    pub fn call(&mut self, group: u8) -> Result<(), Error> {
        self.start(Some(Line::new(group.into(), 0)).filter(|_| group > 0))
    }

    /// Runs the program with `keys` as its input, and gives back all that it printed, echo included.
    ///
    /// The keys are read as from a pipe: except on the BK, a last line that lacks its RETURN gets one.
    /// To see what was printed before an error, fit a [`MemoryTerminal`] and call [`run`](Self::run).
    pub fn run_with(&mut self, keys: &str) -> Result<String, Error> {
        let mut pipe = TextKeys::new(Box::new(io::Cursor::new(keys.to_owned())), !self.core().profile.has_screen);
        let terminal = MemoryTerminal::new(&iter::from_fn(|| pipe.next_key().ok()?).collect::<String>());
        let usual = self.replace_terminal(Box::new(terminal.clone()));
        let outcome = self.run();
        self.replace_terminal(usual);
        outcome.map(|()| terminal.take_paper())
    }

    fn start(&mut self, group: Option<Line>) -> Result<(), Error> {
        self.core_mut().start();
        let outcome = self.runner.run(group);
        let core = self.core_mut();
        let stop = core.stop(outcome);
        let closed = if core.profile.error_closes_files { core.close_files() } else { Ok(()) };
        let printed = core.finish_paper();
        match stop {
            Stop::Error(error) => Err(error),
            Stop::Quit | Stop::Exit => closed.and(printed),
        }
    }

    /// The name as the dialect keeps it.
    fn stored_name(&self, name: &str, is_text: bool) -> Result<String, Error> {
        let profile = self.runner.table().profile();
        let stored = profile.stored_name(name).filter(|stored| profile.is_text(stored) == is_text);
        stored.ok_or_else(|| {
            Error::new(Cause::NotAVariable)
                .because(format!("`{name}` cannot hold a {}", if is_text { "string" } else { "number" }))
        })
    }

    fn read(&self, name: &str, subscript: impl Subscript, is_text: bool) -> Result<Value, Error> {
        let table = self.runner.table();
        Ok(table.read(&self.stored_name(name, is_text)?, subscript.pack(table.profile().index_bits)))
    }

    fn write(&mut self, name: &str, subscript: impl Subscript, value: Value) -> Result<&mut Self, Error> {
        if value.number().is_ok_and(f64::is_nan) {
            return Err(Error::new(Cause::HostFailed).because(format!("`{name}` cannot be set to NaN")));
        }
        let name = self.stored_name(name, value.text().is_some())?;
        let table = self.runner.table_mut();
        let index = subscript.pack(table.profile().index_bits);
        crate::Halt::into_error(table.write(&name, index, &value)).map(|()| self)
    }

    /// The value of a variable, or 0 if it has not been set. As in FOCAL, only the first letters of a name count.
    pub fn get(&self, name: &str) -> Result<f64, Error> {
        self.element(name, 0)
    }

    /// Sets a variable to the nearest number that the dialect has.
    pub fn set(&mut self, name: &str, value: impl Into<f64>) -> Result<&mut Self, Error> {
        self.set_element(name, 0, value)
    }

    /// One element: `element("A", 3)`, or with two subscripts `element("A", [1, 2])`.
    pub fn element(&self, name: &str, subscript: impl Subscript) -> Result<f64, Error> {
        self.read(name, subscript, false).map(|value| value.number().unwrap_or_default())
    }

    /// Sets one element.
    pub fn set_element(
        &mut self,
        name: &str,
        subscript: impl Subscript,
        value: impl Into<f64>,
    ) -> Result<&mut Self, Error> {
        self.write(name, subscript, Value::from(value.into()))
    }

    /// The elements with these subscripts.
    pub fn array(&self, name: &str, subscripts: RangeInclusive<i32>) -> Result<Vec<f64>, Error> {
        subscripts.map(|subscript| self.element(name, subscript)).collect()
    }

    /// Sets elements in a row, from subscript `first` up.
    pub fn set_array(&mut self, name: &str, first: i32, values: &[f64]) -> Result<&mut Self, Error> {
        for (offset, &value) in values.iter().enumerate() {
            self.set_element(name, first.wrapping_add(offset as i32), value)?;
        }
        Ok(self)
    }

    /// An element of a FOCAL-10 string variable, whose name ends in `$`. The plain variable is element 0.
    pub fn text(&self, name: &str, subscript: impl Subscript) -> Result<String, Error> {
        self.read(name, subscript, true).map(|value| value.to_string())
    }

    /// Sets an element of a FOCAL-10 string variable.
    pub fn set_text(&mut self, name: &str, subscript: impl Subscript, value: &str) -> Result<&mut Self, Error> {
        self.write(name, subscript, value.into())
    }

    /// ERASE: forgets every variable.
    pub fn erase(&mut self) -> &mut Self {
        self.runner.table_mut().erase();
        self
    }

    /// Supplies FNEW, FCOM, FX, or a function that the program was told of when it was transpiled.
    ///
    /// It may take any number of arguments. Its error ends the run, and becomes the source of that [`Error`].
    ///
    /// ```
    /// # fn extend(program: &mut focal_rt::Program) {
    /// program.function("FNEW", |arguments| match arguments {
    ///     [x, y] => Ok(x.number()?.hypot(y.number()?)),
    ///     _ => Err("FNEW takes two arguments".into()),
    /// });
    /// # }
    /// ```
    pub fn function<V: Into<Value>>(
        &mut self,
        name: &str,
        mut function: impl FnMut(&[Value]) -> Result<V, HostError> + Send + 'static,
    ) -> &mut Self {
        self.runner.table_mut().declare(&name.to_ascii_uppercase());
        self.with(|core| core.supply(name, Box::new(move |arguments| function(arguments).map(V::into))))
    }

    /// Supplies FNEW as an array that survives ERASE.
    pub fn fnew(&mut self, array: FnewArray) -> &mut Self {
        self.function("FNEW", move |arguments| array.call(arguments))
    }

    /// Handles FOCAL-69's LIBRARY, given the word after it in upper case and the arguments after that.
    ///
    /// The word is empty if no letter follows. Without a handler, LIBRARY ends the run.
    pub fn library(
        &mut self,
        handler: impl FnMut(&str, &[Value]) -> Result<(), HostError> + Send + 'static,
    ) -> &mut Self {
        self.with(|core| core.extensions.library = Some(Box::new(handler)))
    }

    /// Starts FRAN afresh, on a sequence of this seed's own.
    pub fn seed(&mut self, seed: u64) -> &mut Self {
        self.with(|core| core.random = Random::new(Some(seed)))
    }

    /// Whether keys are printed as they are read. They are unless this turns it off.
    pub fn echo(&mut self, echo: bool) -> &mut Self {
        self.with(|core| core.console.echoes = echo)
    }

    /// Whether to drop TYPE's `=` and ASK's `:`.
    pub fn plain(&mut self, plain: bool) -> &mut Self {
        self.with(|core| core.set_plain(plain))
    }

    /// Lets recursion use so many bytes of the calling thread's stack, in place of 512 KiB.
    /// Leave the thread at least 1.5 MiB beyond that. No more than 10,000 DOs nest in any case.
    pub fn stack_limit(&mut self, bytes: usize) -> &mut Self {
        self.with(|core| core.watch.stack = bytes)
    }

    /// Fits the teletype.
    pub fn terminal(&mut self, terminal: impl Terminal + 'static) -> &mut Self {
        self.replace_terminal(Box::new(terminal));
        self
    }

    /// Fits the scope that FDIS draws on.
    pub fn scope(&mut self, scope: impl Scope + 'static) -> &mut Self {
        self.with(|core| core.console.devices.scope = Some(Box::new(scope)))
    }

    /// Fits the converter that FADC reads.
    pub fn converter(&mut self, converter: impl Converter + 'static) -> &mut Self {
        self.with(|core| core.console.devices.converter = Some(Box::new(converter)))
    }

    /// Fits a BK screen that can be looked at, and a bus with its video memory.
    pub fn memory_screen(&mut self, screen: &MemoryScreen) -> &mut Self {
        self.with(|core| core.console.devices.fit_screen(screen))
    }

    /// Fits a BK screen of the host's own.
    pub fn screen(&mut self, screen: impl Screen + 'static) -> &mut Self {
        self.with(|core| core.console.devices.screen = Some(Box::new(screen)))
    }

    /// Fits the bus that the BK's FX reaches.
    pub fn bus(&mut self, bus: impl Bus + 'static) -> &mut Self {
        self.with(|core| core.console.devices.bus = Some(Box::new(bus)))
    }

    /// Fits the port that the BK's FP reaches.
    pub fn port(&mut self, port: impl Port + 'static) -> &mut Self {
        self.with(|core| core.console.devices.port = Some(Box::new(port)))
    }

    /// Fits the storage for LIBRARY, OPEN and OPERATE.
    pub fn storage(&mut self, storage: impl Storage + 'static) -> &mut Self {
        self.with(|core| core.console.devices.storage = Box::new(storage))
    }

    /// Fits the clock.
    pub fn clock(&mut self, clock: impl Clock + 'static) -> &mut Self {
        self.with(|core| core.console.devices.clock = Box::new(clock))
    }

    /// Loads the high-speed reader that `*` switches to.
    pub fn tape(&mut self, tape: impl io::Read + Send + 'static) -> &mut Self {
        self.with(|core| core.console.devices.tape = Some(Box::new(tape)))
    }

    fn with(&mut self, change: impl FnOnce(&mut Core)) -> &mut Self {
        change(self.core_mut());
        self
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program").field("dialect", &self.runner.table().profile().name).finish_non_exhaustive()
    }
}
