//! Reading the source, and writing results without harm to what is there.

use crate::messages::Failure;
use focal_syntax::limits::SOURCE_BYTES;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

/// The file, or enough of it to know that it is too large.
pub fn read_source(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let opened: io::Result<Box<dyn Read>> =
        if path == "-" { Ok(Box::new(io::stdin())) } else { File::open(path).map(|file| Box::new(file) as _) };
    let read = opened.and_then(|source| source.take(SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| Failure::of_file("read", path, error))
}

/// A closed pipe is the reader's own choice, and no error.
pub fn write_stdout(text: &[u8]) -> Result<(), Failure> {
    match io::stdout().write_all(text).and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Because(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Refuses an output that is the input under any name, or that is a folder.
pub fn check_output(output: &Path, input: &Path) -> Result<(), Failure> {
    if output.is_dir() {
        return Err(Failure::of_file("write", output, "it is a folder"));
    }
    let input = if input == "-" { Path::new("/dev/stdin") } else { input };
    match (fs::canonicalize(output), fs::canonicalize(input)) {
        (Ok(one), Ok(other)) if one == other && one.is_file() => {
            Err(Failure::of_file("write", output, "it is the program's own source"))
        }
        _ => Ok(()),
    }
}

/// The folder that holds `path`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// What a file is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Data,
    Executable,
}

/// Replaces a file in one step, so that it is never half written.
pub fn replace(path: &Path, content: &[u8], kind: Kind) -> Result<(), Failure> {
    let write = || {
        // A link is followed, and something like /dev/null is written to and not replaced.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let old = fs::metadata(&path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(&path, content);
        }
        let mut fresh = temporary(kind).tempfile_in(folder_of(&path))?;
        fresh.write_all(content)?;
        if let Some(old) = old.filter(|_| kind == Kind::Data) {
            fresh.as_file().set_permissions(old.permissions())?;
        }
        fresh.persist(&path).map(drop).map_err(|failure| failure.error)
    };
    // The error's own text would name the temporary file.
    write().map_err(|error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => Failure::of_file("write", path, "its folder does not exist"),
        kind => Failure::of_file("write", path, kind),
    })
}

/// Makes temporary files and folders with the permissions that ordinary ones get.
#[cfg(unix)]
pub fn temporary(kind: Kind) -> tempfile::Builder<'static, 'static> {
    use std::os::unix::fs::PermissionsExt;
    let mut builder = tempfile::Builder::new();
    builder.prefix(".focal2rs").permissions(fs::Permissions::from_mode(if kind == Kind::Data { 0o666 } else { 0o777 }));
    builder
}

#[cfg(not(unix))]
pub fn temporary(_: Kind) -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".focal2rs");
    builder
}

/// Writes files below `root`, making their folders.
pub fn write_tree<'a>(root: &Path, files: impl IntoIterator<Item = (&'a str, &'a str)>) -> io::Result<()> {
    for (name, content) in files {
        let path = root.join(name);
        fs::create_dir_all(folder_of(&path))?;
        fs::write(path, content)?;
    }
    Ok(())
}
