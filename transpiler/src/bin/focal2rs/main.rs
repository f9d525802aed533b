//! The `focal2rs` command.

mod arguments;
mod cache;
mod carried;
mod commands;
mod files;
mod messages;
mod project;
mod rustc;
mod standalone;
mod workbench;

use arguments::{Cli, Command};
use messages::Failure;
use std::process::ExitCode;

fn main() -> ExitCode {
    let cli = Cli::from_process();
    let outcome = match cli.command {
        None => commands::transpile(&cli.transpile),
        Some(Command::Run(run)) => commands::run(&run),
        Some(Command::Build(build)) => commands::build(&build),
        Some(Command::New(new)) => commands::new(&new),
        Some(Command::Check(check)) => commands::check(&check),
        Some(Command::List(file)) => commands::list(&file),
        Some(Command::Cfg(file)) => commands::cfg(&file),
        Some(Command::Repl(repl)) => commands::repl(&repl),
        Some(Command::Completions { shell }) => commands::completions(shell),
    };
    outcome.unwrap_or_else(Failure::report)
}
