//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ErrorKind};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum, ValueHint};
use focal2rs::toolchain::Settings;
use focal2rs::{Dialect, Float};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  focal2rs run lander.fcl                  build it and play
  focal2rs run --interpret game.bin        play a BK tape image, with no Rust toolchain
  focal2rs lander.fcl > lander.rs          Rust for a crate that depends on focal-rt
  focal2rs --standalone lander.fcl -o l.rs one file for `rustc -O --edition 2024`
  focal2rs new lander.fcl lander           a Cargo project
  focal2rs repl --dialect focal10          the * prompt

Exit status: 0 finished, 1 FOCAL error, 2 bad call or refused file, 3 input ran out, 130 Ctrl-C.";

/// Transpiles FOCAL to readable Rust that prints what the original machine printed.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true, arg_required_else_help = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub transpile: Transpile,
}

impl Cli {
    /// Reads the process's arguments, or says what is wrong with them and exits.
    pub fn from_process() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            // A misspelt subcommand passes for the file, and clap would then blame the real one.
            if error.kind() == ErrorKind::ArgumentConflict && error.get(ContextKind::InvalidSubcommand).is_some() {
                let message = "expected one file to transpile, or first a subcommand such as `run` or `build`";
                Self::command().error(error.kind(), message).exit()
            }
            error.exit()
        })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Transpile, build and run a program. Builds are cached
    #[command(after_help = "Example:\n  echo 10 | focal2rs run primes.fcl --plain --no-echo")]
    Run(Run),
    /// Make an optimised executable
    #[command(after_help = "Example:\n  focal2rs build lander.fcl -o lander")]
    Build(Build),
    /// Make a Cargo project that carries its own runtime
    #[command(after_help = "Example:\n  focal2rs new lander.fcl lander && cd lander && cargo run")]
    New(New),
    /// Show diagnostics only, and which lines need the interpreter
    Check(Check),
    /// Print any saved form as a clean listing
    List(OneFile),
    /// Print the control-flow graph as Graphviz DOT
    #[command(after_help = "Example:\n  focal2rs cfg lander.fcl | dot -Tsvg > lander.svg")]
    Cfg(OneFile),
    /// Sit at FOCAL's * prompt, where `:save FILE` and `:load FILE` keep your program
    Repl(Repl),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(focal2rs completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Transpile {
    /// A listing or a BK tape image, or - for standard input
    #[arg(required = true, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Write the Rust here, and not to standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub translation: Translation,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Args)]
pub struct Run {
    /// A listing or a BK tape image, or - for standard input
    pub file: PathBuf,
    /// Use the interpreter, which needs no Rust toolchain
    #[arg(long, conflicts_with_all = ["no_interpreter", "standalone"])]
    pub interpret: bool,
    #[command(flatten)]
    pub translation: Translation,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Args)]
pub struct Build {
    /// A listing or a BK tape image, or - for standard input
    pub file: PathBuf,
    /// The executable [default: the file's name without its extension]
    #[arg(short, long, value_name = "EXE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub translation: Translation,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Args)]
pub struct New {
    /// A listing or a BK tape image, or - for standard input
    pub file: PathBuf,
    /// A folder that does not exist yet, or is empty
    #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub folder: PathBuf,
    #[command(flatten)]
    pub translation: Translation,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Args)]
pub struct Check {
    /// Listings or BK tape images
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Show every warning, however many are alike
    #[arg(long)]
    pub all: bool,
    #[command(flatten)]
    pub translation: Translation,
}

#[derive(Args)]
pub struct OneFile {
    /// A listing or a BK tape image, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub language: Language,
}

#[derive(Args)]
pub struct Repl {
    /// A program to start with
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub language: Language,
    #[command(flatten)]
    pub machine: Machine,
}

#[derive(Clone, Copy, ValueEnum)]
enum Arithmetic {
    /// The original machine's, bit for bit
    Authentic,
    /// f64, with correctly rounded reading and printing
    Native,
}

#[derive(Args, Clone)]
pub struct Language {
    /// [default: focal69, unless the file plainly is another]
    #[arg(long, value_parser = PossibleValuesParser::new(Dialect::ALL.iter().map(|dialect| dialect.name())).try_map(|name| name.parse::<Dialect>()))]
    pub dialect: Option<Dialect>,
    /// The arithmetic
    #[arg(long, value_enum, default_value = "authentic")]
    float: Arithmetic,
    /// Show no warnings or notes about the file
    #[arg(short, long)]
    pub quiet: bool,
}

impl Language {
    pub fn settings(&self, file: &Path) -> Settings {
        let name = if file == "-" { "<stdin>".to_owned() } else { file.display().to_string() };
        let float = if matches!(self.float, Arithmetic::Native) { Float::Native } else { Float::Authentic };
        Settings { name: Some(name), dialect: self.dialect, float, ..Settings::default() }
    }
}

#[derive(Args)]
pub struct Translation {
    #[command(flatten)]
    pub language: Language,
    /// Refuse a program that would need the interpreter
    #[arg(long)]
    pub no_interpreter: bool,
    /// One file with no dependency: so no interpreter, input by whole lines, and screens as PBM only
    #[arg(long)]
    pub standalone: bool,
}

/// Every built program takes these too. Given when it is built, they become its defaults.
#[derive(Args)]
#[command(next_help_heading = "Options of the running program")]
pub struct Machine {
    /// Start FRAN elsewhere than the original does
    #[arg(long, value_name = "N|random")]
    seed: Option<String>,
    /// Do not print input that comes from a pipe or a file
    #[arg(long)]
    no_echo: bool,
    /// Drop TYPE's = and ASK's :
    #[arg(long)]
    plain: bool,
    /// Save the final screen or scope, as .png or .pbm
    #[arg(long, value_name = "FILE")]
    screen: Option<PathBuf>,
    /// The folder for LIBRARY, OPEN and OPERATE [default: the working folder]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    files: Option<PathBuf>,
    /// Load the high-speed reader that * switches to
    #[arg(long, value_name = "FILE")]
    tape: Option<PathBuf>,
    /// Keep the original's pace [default: original for the BK on a terminal or in a window, else full]
    #[arg(long, value_parser = ["original", "full"])]
    pub speed: Option<String>,
    /// Show the BK's screen, or the scope, in a window
    #[arg(long)]
    pub window: bool,
    /// Supply FNEW as an array that survives ERASE
    #[arg(long, value_name = "memory|FILE")]
    pub fnew: Option<PathBuf>,
}

impl Machine {
    /// The same options, as a built program reads them.
    pub fn arguments(&self) -> Vec<OsString> {
        let texts = [("--seed", &self.seed), ("--speed", &self.speed)]
            .map(|(name, text)| (name, text.as_ref().map(OsString::from)));
        let paths =
            [("--screen", &self.screen), ("--files", &self.files), ("--tape", &self.tape), ("--fnew", &self.fnew)];
        let valued = texts.into_iter().chain(paths.map(|(name, path)| (name, path.as_ref().map(OsString::from))));
        let flags = [("--no-echo", self.no_echo), ("--plain", self.plain), ("--window", self.window)];
        let flags = flags.into_iter().filter(|(_, is_given)| *is_given).map(|(name, _)| name.into());
        valued.filter_map(|(name, value)| Some([name.into(), value?])).flatten().chain(flags).collect()
    }

    pub fn screen(&self) -> Option<&Path> {
        self.screen.as_deref()
    }
}
