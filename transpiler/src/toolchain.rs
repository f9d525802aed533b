//! The pipeline stage by stage, for the command and the macros. They pin this crate's exact version, and
//! nothing here is promised to anyone else.

pub use crate::settings::{Form, Settings};
pub use focal_syntax::limits::SOURCE_BYTES;

use crate::analysis::{self, Facts, Reach};
use crate::diagnostic::{Diagnostic, Severity};
use crate::script::Script;
use crate::{emit, graph};
use focal_syntax::Source;
use proc_macro2::TokenStream;

/// A file that has been read and checked.
pub struct Checked {
    /// The decoded file.
    pub source: Source,
    /// What there is to say about it.
    pub diagnostics: Vec<Diagnostic>,
    accepted: Option<(Script, Facts)>,
}

/// Reads and checks a file.
pub fn check(bytes: &[u8], settings: &Settings) -> Checked {
    let source = focal_syntax::decode(bytes, settings.dialect);
    let mut found = source.diagnostics.clone();
    let analysed = (!source.is_refused()).then(|| Script::new(&source, settings)).and_then(|script| {
        let reach = Reach::of(&script);
        let refusals = analysis::beyond_limits(&script, &reach);
        if !refusals.is_empty() {
            found.extend(refusals);
            return None;
        }
        let facts = Facts::of(&script, reach);
        found.extend(analysis::lint(&script, &facts, bytes));
        Some((script, facts))
    });
    let diagnostics = Diagnostic::all(found, &source.text, settings.name.as_deref());
    let is_refused = diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error);
    Checked { accepted: analysed.filter(|_| !is_refused), source, diagnostics }
}

/// What the decoder has to say about a file.
pub fn diagnostics_of(source: &Source, settings: &Settings) -> Vec<Diagnostic> {
    Diagnostic::all(source.diagnostics.clone(), &source.text, settings.name.as_deref())
}

impl Checked {
    /// Whether a diagnostic refuses the file.
    pub fn is_refused(&self) -> bool {
        self.accepted.is_none()
    }

    /// Whether any line is dynamic.
    pub fn needs_interpreter(&self) -> bool {
        self.accepted.as_ref().is_some_and(|(_, facts)| facts.dynamics.needs_interpreter())
    }

    /// The Rust as text.
    pub fn rust(&self) -> Option<String> {
        self.accepted.as_ref().map(|(script, facts)| emit::text(script, facts))
    }

    /// The Rust as an expression that makes the program.
    pub fn expression(&self) -> Option<TokenStream> {
        self.accepted.as_ref().map(|(script, facts)| emit::expression(script, facts))
    }

    /// The control-flow graph, as Graphviz DOT.
    pub fn dot(&self) -> Option<String> {
        self.accepted.as_ref().map(|(script, facts)| graph::dot(script, facts))
    }
}

/// Runs `work` with room for the deepest nesting that the limits allow, whatever the caller's stack.
pub fn on_deep_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    const STACK_BYTES: usize = 128 << 20;
    std::thread::scope(|scope| match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    })
}
