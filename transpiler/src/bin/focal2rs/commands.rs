//! What each subcommand does.

use crate::arguments::{Build, Check, Cli, Machine, New, OneFile, Repl, Run, Translation, Transpile};
use crate::carried::Features;
use crate::files::{self, Kind};
use crate::messages::{self, Failure, say};
use crate::{cache, project, standalone, workbench};
use clap::CommandFactory;
use focal_rt::compiled::Dialect as Numbers;
use focal_rt::toolchain::{Options, Visitor, interpret, prompt, visit};
use focal_syntax::Source;
use focal2rs::Dialect;
use focal2rs::toolchain::{self, Checked, Form, Settings};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

type Outcome = Result<ExitCode, Failure>;

/// A transpiled program.
struct Program {
    rust: String,
    source: Source,
    /// `None` for a standalone one.
    features: Option<Features>,
}

fn settings(file: &Path, translation: &Translation) -> Settings {
    Settings {
        form: if translation.standalone { Form::Standalone } else { Form::Main },
        no_interpreter: translation.no_interpreter || translation.standalone,
        ..translation.language.settings(file)
    }
}

/// Checks a file, says what there is to say, and makes something of it unless it is refused.
fn checked<T: Send>(
    file: &Path,
    settings: &Settings,
    quiet: bool,
    make: impl Fn(Checked) -> Option<T> + Sync,
) -> Result<T, Failure> {
    let bytes = files::read_source(file)?;
    let made = toolchain::on_deep_stack(|| {
        let checked = toolchain::check(&bytes, settings);
        // Nobody can mend a tape image, so only `check` dwells on its traps.
        let is_beyond_mending = checked.source.tape_end.is_some() && !settings.explains_fallback;
        let diagnostics = checked
            .diagnostics
            .iter()
            .filter(|diagnostic| !is_beyond_mending || diagnostic.position().is_none() || checked.is_refused());
        messages::show(&diagnostics.cloned().collect::<Vec<_>>(), quiet);
        make(checked)
    });
    made.ok_or_else(Failure::refused)
}

fn options(machine: &Machine, file: &Path) -> Result<Options, Failure> {
    for output in machine.screen().into_iter().chain(machine.fnew.as_deref().filter(|&fnew| fnew != "memory")) {
        files::check_output(output, file)?;
    }
    Options::default().with_arguments(machine.arguments().into_iter()).map_err(Failure::Said)
}

/// When a program is run.
#[derive(PartialEq)]
enum When {
    /// At once, with the options on its command line.
    Now,
    /// Who knows where: the options are built in, and a BK program is ready for a terminal or a window.
    Later,
}

fn program(file: &Path, translation: &Translation, machine: &Machine, when: When) -> Result<Program, Failure> {
    options(machine, file)?;
    let built_in =
        machine.arguments().into_iter().filter(|_| when == When::Later).map(|argument| argument.into_string());
    let built_in = built_in
        .collect::<Result<_, _>>()
        .map_err(|text| Failure::Because(format!("{text:?} is not Unicode, so it cannot be built in")))?;
    let is_watched = when == When::Later || machine.window || io::stdout().is_terminal();
    let settings = Settings {
        paced: machine.speed.as_ref().map_or(is_watched, |speed| speed == "original"),
        functions: machine.fnew.iter().map(|_| "FNEW".to_owned()).collect(),
        options: built_in,
        ..settings(file, translation)
    };
    checked(file, &settings, translation.language.quiet, |checked| {
        let window = machine.window || (when == When::Later && checked.source.dialect == Dialect::Bk);
        let features =
            (!translation.standalone).then_some(Features { interpreter: checked.needs_interpreter(), window });
        let runtime = if translation.standalone { standalone::runtime() } else { String::new() };
        Some(Program { rust: checked.rust()? + &runtime, source: checked.source, features })
    })
}

pub fn transpile(call: &Transpile) -> Outcome {
    let file = call.file.as_deref().unwrap_or(Path::new("-"));
    let output = call.output.as_deref().filter(|&output| output != "-");
    output.map_or(Ok(()), |output| files::check_output(output, file))?;
    let rust = program(file, &call.translation, &call.machine, When::Later)?.rust;
    match output {
        Some(output) => files::replace(output, rust.as_bytes(), Kind::Data)?,
        None => files::write_stdout(rust.as_bytes())?,
    }
    Ok(ExitCode::SUCCESS)
}

pub fn build(call: &Build) -> Outcome {
    let named_after_source = || {
        call.file
            .file_stem()
            .filter(|_| call.file != Path::new("-"))
            .map(|stem| PathBuf::from(format!("{}{}", stem.display(), std::env::consts::EXE_SUFFIX)))
    };
    let output = call
        .output
        .clone()
        .or_else(named_after_source)
        .ok_or_else(|| Failure::Because("name the executable with -o".to_owned()))?;
    files::check_output(&output, &call.file)?;
    let program = program(&call.file, &call.translation, &call.machine, When::Later)?;
    let built = cache::executable(&program.rust, program.features)?;
    let content = std::fs::read(&built).map_err(|error| Failure::of_file("read", &built, error))?;
    files::replace(&output, &content, Kind::Executable).map(|()| ExitCode::SUCCESS)
}

pub fn new(call: &New) -> Outcome {
    let program = program(&call.file, &call.translation, &call.machine, When::Later)?;
    project::create(&call.folder, &program.rust, &program.source.listing(), program.features)?;
    say(format_args!("focal2rs: made a project in {}, where `cargo run` starts it", call.folder.display()));
    Ok(ExitCode::SUCCESS)
}

pub fn run(call: &Run) -> Outcome {
    if call.interpret {
        let settings = Settings {
            functions: call.machine.fnew.iter().map(|_| "FNEW".to_owned()).collect(),
            ..settings(&call.file, &call.translation)
        };
        let options = options(&call.machine, &call.file)?;
        let source = checked(&call.file, &settings, call.translation.language.quiet, |checked| {
            (!checked.is_refused()).then_some(checked.source)
        })?;
        return Ok(visit(source.dialect, settings.float, Session { source, options, files: None }));
    }
    let program = program(&call.file, &call.translation, &call.machine, When::Now)?;
    let executable = cache::executable(&program.rust, program.features)?;
    hand_over(Command::new(&executable).args(call.machine.arguments()))
        .map_err(|error| Failure::of_file("run", &executable, error))
}

/// Becomes the program, so that signals and the terminal are its own.
#[cfg(unix)]
fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(command))
}

#[cfg(not(unix))]
fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    command.status().map(|status| ExitCode::from(status.code().unwrap_or(1) as u8))
}

/// A run of the interpreter: of a program, or with `files` of the prompt.
struct Session {
    source: Source,
    options: Options,
    files: Option<workbench::Files>,
}

impl Visitor for Session {
    type Output = ExitCode;

    fn visit<N: Numbers>(self) -> ExitCode {
        match self.files {
            Some(files) => prompt::<N>(self.source, &self.options, files),
            None => interpret::<N>(self.source, &self.options),
        }
    }
}

pub fn repl(call: &Repl) -> Outcome {
    let file = call.file.as_deref().unwrap_or(Path::new(""));
    let options = options(&call.machine, file)?;
    let empty = Source { dialect: call.language.dialect.unwrap_or_default(), ..Source::default() };
    let source = if call.file.is_some() { workbench::read(file, &call.language)? } else { empty };
    let mut language = call.language.clone();
    language.dialect = Some(source.dialect);
    if io::stdin().is_terminal() && !language.quiet {
        say(format_args!(
            "{}: `:save FILE` and `:load FILE` keep your program, Ctrl-C stops it, Ctrl-D leaves.",
            source.dialect
        ));
    }
    Ok(visit(
        source.dialect,
        language.settings(file).float,
        Session { source, options, files: Some(workbench::Files(language)) },
    ))
}

pub fn check(call: &Check) -> Outcome {
    let mut status = ExitCode::SUCCESS;
    for file in &call.files {
        let settings = Settings { explains_fallback: true, thorough: call.all, ..settings(file, &call.translation) };
        if let Err(failure) =
            checked(file, &settings, call.translation.language.quiet, |checked| (!checked.is_refused()).then_some(()))
        {
            status = failure.report();
        }
    }
    Ok(status)
}

pub fn list(call: &OneFile) -> Outcome {
    let source = focal_syntax::decode(&files::read_source(&call.file)?, call.language.dialect);
    messages::show(&toolchain::diagnostics_of(&source, &call.language.settings(&call.file)), call.language.quiet);
    if source.is_refused() {
        return Err(Failure::refused());
    }
    files::write_stdout(source.listing().as_bytes()).map(|()| ExitCode::SUCCESS)
}

pub fn cfg(call: &OneFile) -> Outcome {
    let dot = checked(&call.file, &call.language.settings(&call.file), call.language.quiet, |checked| checked.dot())?;
    files::write_stdout(dot.as_bytes()).map(|()| ExitCode::SUCCESS)
}

pub fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "focal2rs", &mut script);
    files::write_stdout(&script).map(|()| ExitCode::SUCCESS)
}
