//! The interpreter: it parses a line when it first runs it, turns the tree into closures, and keeps those
//! until the line changes. Control flow is the machine's own driver, and every effect a machine operation.

mod editor;
mod expression;
mod library;
mod pace;
mod prompt;
mod session;
mod statement;

pub(crate) use editor::Editor;
pub use expression::{operation, pure_function};
pub use pace::original_time;
pub use session::{Float, Visitor, Workbench, interpret, prompt, visit};
pub(crate) use session::{commands_of, run_commands};

use crate::compiled::Compiled;
use crate::dialect::Dialect;
use crate::machine::{Engine, Flow, Machine};
use crate::{Halt, Line};
use focal_syntax::{Parsed, Reading};
use statement::Block;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Runs each line compiled if it can, and interpreted if it must.
#[derive(Clone, Copy, Debug)]
pub struct Interpreter;

/// What the interpreter keeps in a machine.
pub(crate) struct State<N: Dialect> {
    /// For each slot of the text, the code of its line without and with the trace.
    cache: Vec<Option<Cached<N>>>,
    /// The last version given to a line.
    version: u64,
    /// Whether a stored line, or the typed one, can turn the trace on.
    text_may_trace: bool,
    command_may_trace: bool,
    /// Whether FOCAL-10 has stored a line and not yet passed a command's word.
    just_stored: bool,
    compiled: Option<Attached<N>>,
    /// Where to say what was skipped or guessed in a loaded file.
    notify: fn(&str),
    /// What has been said, since a loop may load one file many times.
    notified: BTreeSet<String>,
}

struct Cached<N: Dialect> {
    version: u64,
    code: Arc<Block<N>>,
    /// A running line holds its code, which an edit may drop from the cache. Handles are used again, because
    /// counting them atomically took a third of the interpreter's time.
    spares: Vec<Arc<Block<N>>>,
}

fn cache_place(slot: usize, traced: bool) -> usize {
    2 * slot + usize::from(traced)
}

/// The ways into a compiled program whose variables are all in the symbol table.
#[derive(Clone, Copy)]
struct Attached<N: Dialect> {
    line: fn(&mut Machine<N>, Line) -> Result<Flow, Halt>,
    group: GroupRunner<N>,
}

type GroupRunner<N> = fn(&mut Machine<N>, u16) -> Option<Result<(), Halt>>;

impl<N: Dialect> Default for State<N> {
    fn default() -> Self {
        Self {
            cache: Vec::new(),
            version: 0,
            text_may_trace: false,
            command_may_trace: false,
            just_stored: false,
            compiled: None,
            notify: |_| {},
            notified: BTreeSet::new(),
        }
    }
}

impl<N: Dialect> State<N> {
    #[inline]
    fn cached(&mut self, place: usize, version: u64) -> Option<&mut Cached<N>> {
        self.cache.get_mut(place)?.as_mut().filter(|cached| cached.version == version)
    }

    /// Forgets all code, because the parser would now read the same text otherwise.
    pub fn forget_code(&mut self) {
        self.cache.clear();
    }

    pub fn notify_with(&mut self, notify: fn(&str)) {
        self.notify = notify;
    }
}

impl Interpreter {
    /// Obeys the command that is in progress.
    pub fn obey<P: Compiled>(_: &mut P, m: &mut Machine<P::Number>) -> Result<(), Halt> {
        m.obey_command(&m.command.clone(), false)
    }

    /// Makes the compiled lines of `P` known to the interpreter.
    pub fn attach<P: Compiled>(m: &mut Machine<P::Number>) {
        m.interpreter.compiled = Some(Attached {
            line: |m, line| P::default().run_line(m, line),
            group: |m, group| P::default().run_group(m, group),
        });
        m.interpreter.text_may_trace = P::LISTING.iter().any(|(_, text)| m.flips_trace(text));
    }
}

impl<N: Dialect> Engine<N> for Interpreter {
    #[inline]
    fn run_line(&mut self, m: &mut Machine<N>, line: Line) -> Result<Flow, Halt> {
        let Some(entry) = m.text.get(line) else { return m.pass_heading() };
        if let Some(compiled) = m.interpreter.compiled.filter(|_| entry.compiled.is_some() && !m.tracing) {
            return (compiled.line)(m, line);
        }
        let (traced, version) = (m.wants_trace(), entry.version);
        let place = cache_place(m.text.slot(line), traced);
        let code = match m.interpreter.cached(place, version) {
            Some(cached) => cached.spares.pop().unwrap_or_else(|| Arc::clone(&cached.code)),
            None => m.translate_line(line, traced),
        };
        m.step(line)?;
        let flow = code.run(m)?;
        if let Some(cached) = m.interpreter.cached(place, version) {
            cached.spares.push(code);
        }
        Ok(flow.unwrap_or(Flow::End))
    }

    #[inline]
    fn run_group(&mut self, m: &mut Machine<N>, group: u16) -> Option<Result<(), Halt>> {
        (m.interpreter.compiled.filter(|_| !m.tracing)?.group)(m, group)
    }
}

impl<N: Dialect> Machine<N> {
    fn parse(&self, text: &str, traced: bool) -> Parsed {
        focal_syntax::parse(text, Reading { dialect: self.syntax(), traced, host_functions: &self.extensions.names })
    }

    fn syntax(&self) -> focal_syntax::Dialect {
        N::PROFILE.name.parse().unwrap_or_default()
    }

    fn flips_trace(&self, text: &str) -> bool {
        text.contains('?') && self.parse(text, true).flips_trace
    }

    /// A line that does a DO may come back to find the trace on, so one `?` anywhere is enough.
    #[inline]
    fn wants_trace(&self) -> bool {
        self.tracing | self.interpreter.text_may_trace | self.interpreter.command_may_trace
    }

    #[cold]
    fn translate_line(&mut self, line: Line, traced: bool) -> Arc<Block<N>> {
        // In a debug build each bracket can cost 16 KiB, which an embedded program's thread may not have.
        if self.text.get(line).is_some_and(|entry| entry.text.matches(['(', '[', '<']).count() > 32) {
            let roomy = std::thread::Builder::new().stack_size(16 << 20);
            let translated = std::thread::scope(|scope| {
                roomy.spawn_scoped(scope, || self.translate_here(line, traced)).ok().map(|thread| thread.join())
            });
            if let Some(translated) = translated {
                return translated.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        }
        self.translate_here(line, traced)
    }

    fn translate_here(&mut self, line: Line, traced: bool) -> Arc<Block<N>> {
        let (text, version) = self.text.get(line).map_or(("", 0), |entry| (&entry.text, entry.version));
        let statements = self.parse(text, traced).statements;
        let code =
            Arc::new(statement::Translator { m: self, line, version, repeats_bodies: false }.segment(&statements));
        let place = cache_place(self.text.slot(line), traced);
        let cache = &mut self.interpreter.cache;
        cache.resize_with(cache.len().max(place + 1), Default::default);
        cache[place] = Some(Cached { version, code: Arc::clone(&code), spares: Vec::new() });
        code
    }

    /// Runs the built-in line 0, which is a comment.
    #[cold]
    fn pass_heading(&mut self) -> Result<Flow, Halt> {
        self.trace(N::PROFILE.editor.traced_heading)?;
        self.step(Line::ZERO).map(|()| Flow::End)
    }
}
