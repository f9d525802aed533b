//! The library's front door.

use crate::settings::{Form, Settings};
use crate::{Diagnostic, Dialect, Float, toolchain};

/// Turns a listing or a tape image into Rust.
#[derive(Clone, Debug, Default)]
pub struct Transpiler(Settings);

/// What came of a file.
#[derive(Clone, Debug)]
pub struct Output {
    rust: Option<String>,
    diagnostics: Vec<Diagnostic>,
    needs_interpreter: bool,
}

impl Transpiler {
    /// For authentic arithmetic, in FOCAL-69 unless the file plainly is another dialect.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the file, for diagnostics and the opening comment.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        Self(Settings { name: Some(name.into()), ..self.0 })
    }

    /// Chooses the dialect.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self(Settings { dialect: Some(dialect), ..self.0 })
    }

    /// Chooses the arithmetic.
    #[must_use]
    pub fn float(self, float: Float) -> Self {
        Self(Settings { float, ..self.0 })
    }

    /// Refuses a program that would need the interpreter.
    #[must_use]
    pub fn no_interpreter(self) -> Self {
        Self(Settings { no_interpreter: true, ..self.0 })
    }

    /// Makes a module's program a `focal_rt::Stoppable`.
    #[must_use]
    pub fn stoppable(self) -> Self {
        Self(Settings { stoppable: true, ..self.0 })
    }

    /// Declares a function that the host will supply. Outside FOCAL-10 its name must start with `F`.
    /// FNEW, FCOM and FX need no declaring in FOCAL-69.
    #[must_use]
    pub fn function(mut self, name: &str) -> Self {
        self.0.functions.push(name.to_ascii_uppercase());
        self
    }

    /// The items of a module, for `include!`. Its `pub fn program()` makes a `focal_rt::Program`.
    pub fn module(&self, source: impl AsRef<[u8]>) -> Output {
        self.transpile(source.as_ref(), Form::Embedded)
    }

    /// A whole program, with a `main`.
    pub fn program(&self, source: impl AsRef<[u8]>) -> Output {
        self.transpile(source.as_ref(), Form::Main)
    }

    fn transpile(&self, source: &[u8], form: Form) -> Output {
        let settings = Settings { form, paced: form == Form::Main, ..self.0.clone() };
        toolchain::on_deep_stack(|| {
            let checked = toolchain::check(source, &settings);
            Output {
                rust: checked.rust(),
                needs_interpreter: checked.needs_interpreter(),
                diagnostics: checked.diagnostics,
            }
        })
    }
}

impl Output {
    /// The Rust, unless a diagnostic refuses the file.
    pub fn rust(&self) -> Option<&str> {
        self.rust.as_deref()
    }

    /// Errors, warnings and notes, in the order of the file.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the Rust needs the `interpreter` feature of `focal-rt`.
    pub fn needs_interpreter(&self) -> bool {
        self.needs_interpreter
    }
}
