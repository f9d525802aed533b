//! Programs that arrive at run time.

use super::runner::Starter;
use super::{Program, Stoppable};
use crate::dialect::Dialect;
use crate::interpreter::{Float, Interpreter, Visitor, commands_of, run_commands, visit};
use crate::machine::Machine;
use crate::{Cause, Error, Halt, Line};
use focal_syntax::{Severity, Source};

impl Program {
    /// Reads a listing in any saved form, or a tape image, for the interpreter to run.
    ///
    /// With no `dialect` it is FOCAL-69, unless it plainly is another. Mistakes in the text are errors only
    /// when a run reaches them. This fails for a file that cannot be read as FOCAL at all.
    ///
    /// ```
    /// use focal_rt::{Float, Program};
    ///
    /// let mut program = Program::interpreted("1.1 SET Y=12/2*X", None, Float::Authentic)?;
    /// program.set("X", 3.0)?.run()?;
    /// assert_eq!(program.get("Y")?, 2.0);
    /// # Ok::<(), focal_rt::Error>(())
    /// ```
    pub fn interpreted(
        source: impl AsRef<[u8]>,
        dialect: Option<crate::Dialect>,
        float: Float,
    ) -> Result<Stoppable, Error> {
        let source = focal_syntax::decode(source.as_ref(), dialect);
        match source.diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error) {
            Some(refusal) => Err(Error::new(Cause::DamagedFile).because(refusal.message.clone())),
            None => Ok(Stoppable(visit(source.dialect, float, Assembly(&source)))),
        }
    }
}

struct Assembly<'a>(&'a Source);

impl Visitor for Assembly<'_> {
    type Output = Program;

    fn visit<N: Dialect>(self) -> Program {
        let commands = Commands { commands: commands_of(self.0), needs_go: self.0.needs_go() };
        Program::assemble(commands, |m: &mut Machine<N>| drop(m.replace_text(self.0)))
    }
}

struct Commands {
    commands: Vec<String>,
    needs_go: bool,
}

impl<N: Dialect> Starter<N> for Commands {
    fn start(&mut self, m: &mut Machine<N>, group: Option<Line>) -> Result<(), Halt> {
        match group {
            Some(group) => m.call(&mut Interpreter, group),
            None => run_commands(m, &self.commands, self.needs_go),
        }
    }
}
