//! The functions that several dialects share and that need the machine: FRAN, the scope, the converter and the host's own.

use super::{Core, Machine};
use crate::dialect::Dialect;
use crate::{Cause, Error, Halt, HostError, Value};

pub(crate) type HostFunction = Box<dyn FnMut(&[Value]) -> Result<Value, HostError> + Send>;
pub(crate) type HostLibrary = Box<dyn FnMut(&str, &[Value]) -> Result<(), HostError> + Send>;

/// What the host has added to the language.
#[derive(Default)]
pub(crate) struct Extensions {
    /// The names that the parser takes for functions of the host's, whether or not they are supplied yet.
    pub names: Vec<String>,
    pub functions: Vec<(String, HostFunction)>,
    pub library: Option<HostLibrary>,
}

impl Core {
    pub(crate) fn supply(&mut self, name: &str, function: HostFunction) {
        let name = name.to_ascii_uppercase();
        self.extensions.functions.retain(|(known, _)| *known != name);
        self.extensions.functions.push((name, function));
    }

    /// FOCAL-69's LIBRARY leaves FOCAL, unless the host handles it.
    pub fn exit_unless_hosted(&self) -> Result<(), Halt> {
        self.extensions.library.as_ref().map(drop).ok_or_else(Halt::exit)
    }

    /// LIBRARY, by the host's handler.
    pub fn host_library(&mut self, word: &str, arguments: &[Value]) -> Result<(), Halt> {
        self.console.flush()?;
        let handled = self.extensions.library.as_mut().map_or(Ok(()), |handler| handler(word, arguments));
        handled.map_err(|error| self.host_failure(error))
    }

    fn host_failure(&self, error: HostError) -> Halt {
        self.fail(Error::new(Cause::HostFailed).because(error))
    }

    fn host_value(&mut self, name: &str, arguments: &[Value]) -> Result<Value, Halt> {
        let result = match (self.extensions.functions.iter_mut().find(|(known, _)| known == name), arguments) {
            (Some((_, function)), _) => function(arguments).map_err(|error| self.host_failure(error))?,
            (None, _) if name != "FNEW" || !self.profile.fnew_is_identity => {
                return Err(self.fail(Error::new(Cause::UnfilledFunction).because(name)));
            }
            (None, []) => Value::from(0.0),
            (None, [first, ..]) if first.text().is_some() => return Err(self.fail(Cause::UnexpectedCharacter)),
            (None, [only]) => only.clone(),
            (None, _) => return Err(self.fail(Cause::MismatchedBrackets)),
        };
        match result.number() {
            Ok(number) if !number.is_nan() => Ok(result),
            _ => Err(self.host_failure(format!("{name} did not give a number").into())),
        }
    }

    fn plot(&mut self, x: i32, y: i32) {
        if let Some(scope) = &mut self.console.devices.scope {
            scope.plot(x << 20 >> 20, y << 20 >> 20);
        }
    }
}

impl<N: Dialect> Machine<N> {
    /// FRAN.
    pub fn fran(&mut self, argument: N) -> Result<N, Halt> {
        let drawn = argument.try_fran(&mut self.random);
        self.settle(drawn)
    }

    /// FDIS: lights a point of the scope.
    pub fn fdis(&mut self, x: N, y: N) -> Result<N, Halt> {
        self.fdxs(x)?;
        self.fdis_y(y)
    }

    /// FOCAL-68's FDXS: moves the beam sideways.
    pub fn fdxs(&mut self, x: N) -> Result<N, Halt> {
        self.latch = self.word(x)?;
        self.settle(x.try_whole())
    }

    /// FOCAL-68's FDIS: lights a point where FDXS left the beam.
    pub fn fdis_y(&mut self, y: N) -> Result<N, Halt> {
        let (x, row) = (self.latch, self.word(y)?);
        self.plot(x, row);
        self.settle(y.try_whole())
    }

    /// FADC.
    pub fn fadc(&mut self, channel: N) -> Result<N, Halt> {
        let channel = self.word(channel)?;
        match self.console.devices.converter.as_mut().map(|converter| converter.sample(channel)) {
            Some(sample) => sample.map(N::from_f64).map_err(|error| self.host_failure(error.into())),
            None if N::PROFILE.needs_converter => Err(self.fail(Cause::NoConverter)),
            None => Ok(N::ZERO),
        }
    }

    /// A function of the host's.
    pub fn host_function(&mut self, name: &str, arguments: &[Value]) -> Result<N, Halt> {
        self.host_value(name, arguments).map(|value| value.to_exact())
    }

    /// FCHR.
    pub fn fchr(&mut self, code: N) -> Result<N, Halt> {
        N::character(self, code)
    }
}
