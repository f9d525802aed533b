//! Calling the Rust toolchain.

use crate::messages::Failure;
use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// A tool that is run in the cache, where no `rust-toolchain.toml` of the user's project applies.
fn tool(name: &str, folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os(name.to_ascii_uppercase()).unwrap_or(name.into()));
    command.current_dir(folder).stdin(Stdio::null());
    command
}

fn output(mut command: Command) -> Result<Output, Failure> {
    command.output().map_err(|error| {
        let name = command.get_program().to_string_lossy();
        Failure::Because(match error.kind() {
            ErrorKind::NotFound => format!(
                "no Rust toolchain was found: `{name}` is not on the PATH\n\
                 help: install Rust with rustup, or use `focal2rs run --interpret`, which needs none"
            ),
            _ => format!("cannot run `{name}`: {error}"),
        })
    })
}

fn succeeded(output: Output, what: &str) -> Result<Output, Failure> {
    const MOST_LINES: usize = 40;
    if output.status.success() {
        return Ok(output);
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    let complaint: Vec<_> =
        complaint.lines().filter(|line| !line.trim_start().starts_with("Compiling")).take(MOST_LINES).collect();
    Err(Failure::Because(format!("{what}\n{}\nhelp: `focal2rs run --interpret` needs no build", complaint.join("\n"))))
}

/// All that rustc says about its version.
pub fn version(folder: &Path) -> Result<Vec<u8>, Failure> {
    let mut command = tool("rustc", folder);
    command.arg("-vV");
    Ok(succeeded(output(command)?, "the Rust toolchain does not work:")?.stdout)
}

/// Builds the project in `folder`, and gives the library file of `focal-rt`.
pub fn build_runtime(folder: &Path, target: &Path) -> Result<PathBuf, Failure> {
    let attempt = |offline: bool| {
        let mut command = tool("cargo", folder);
        command
            .args(["build", "--release", "--message-format=json-render-diagnostics"])
            .args(offline.then_some("--offline"));
        command.env("CARGO_TARGET_DIR", target).env("CARGO_BUILD_BUILD_DIR", target).env_remove("CARGO_BUILD_TARGET");
        output(command)
    };
    let offline = attempt(true)?;
    let built = succeeded(
        if offline.status.success() { offline } else { attempt(false)? },
        "Cargo could not build the runtime:",
    )?;
    let messages = serde_json::Deserializer::from_slice(&built.stdout).into_iter::<serde_json::Value>().flatten();
    let mut libraries = messages.filter(|message| message["target"]["name"] == "focal_rt").flat_map(|message| {
        message["filenames"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|name| name.as_str().map(PathBuf::from))
            .collect::<Vec<_>>()
    });
    let library = libraries.find(|path| path.extension().is_some_and(|extension| extension == "rlib"));
    library.ok_or_else(|| Failure::Because("Cargo built the runtime, but did not say where it is".to_owned()))
}

/// Compiles `main.rs` in `folder` to `executable`. Cargo is not needed for this, and would only add its own wait.
pub fn compile(folder: &Path, executable: &Path, runtime: Option<&Path>, optimisation: u8) -> Result<(), Failure> {
    let mut command = tool("rustc", folder);
    command.args(["main.rs", "--edition=2024", "--crate-name=program", "--cap-lints=allow", "-Cstrip=symbols"]);
    command.arg(format!("-Copt-level={optimisation}")).args(["-Cdebug-assertions=off", "-o"]).arg(executable);
    if let Some(library) = runtime {
        let joined =
            |prefix: &str, path: &Path| [OsString::from(prefix), path.into()].into_iter().collect::<OsString>();
        command
            .arg("--extern")
            .arg(joined("focal_rt=", library))
            .arg("-L")
            .arg(joined("dependency=", crate::files::folder_of(library)));
    }
    succeeded(output(command)?, "rustc could not build the program:").map(drop)
}
