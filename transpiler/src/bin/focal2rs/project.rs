//! Cargo projects that hold the runtime's source.

use crate::carried::{self, Features};
use crate::files::{self, Kind, folder_of};
use crate::messages::Failure;
use std::path::Path;
use std::{fs, io};

/// Names that Cargo refuses for a package, or that its dependencies have.
const TAKEN_NAMES: &str =
    "build deps examples incremental test std core alloc self super crate proc-macro focal-rt focal-syntax";

/// A package name, in characters that need no quoting.
fn package_name(folder: &Path) -> String {
    let name = std::path::absolute(folder)
        .ok()
        .and_then(|path| Some(path.file_name()?.to_string_lossy().to_ascii_lowercase()));
    let name = name.unwrap_or_default();
    let name =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    let is_taken =
        TAKEN_NAMES.split(' ').any(|taken| taken == name) || carried::LOCK.contains(&format!("name = \"{name}\""));
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_taken {
        name
    } else {
        format!("focal-{name}").trim_end_matches('-').to_owned()
    }
}

/// With no `features`, the program is standalone and has no dependency.
pub fn manifest(name: &str, features: Option<Features>) -> String {
    let dependencies = features.map_or(String::new(), |features| {
        format!("[dependencies]\nfocal-rt = {{ path = \"runtime/focal-rt\", features = {:?} }}\n\n", features.names())
    });
    format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\nrust-version = \"{}\"\npublish = false\n\n\
         {dependencies}\
         # Unoptimised, the original's arithmetic is slow, and 10,000 nested DOs need a great deal of stack.\n\
         [profile.dev]\nopt-level = 1\n\n\
         # This folder stands alone, even inside another workspace.\n[workspace]\nexclude = [\"runtime\"]\n",
        env!("CARGO_PKG_RUST_VERSION"),
    )
}

/// Writes the runtime's source and the versions that its dependencies are pinned to.
pub fn write_runtime(root: &Path) -> io::Result<()> {
    files::write_tree(&root.join("runtime"), carried::FILES.iter().copied())?;
    fs::write(root.join("Cargo.lock"), carried::LOCK)
}

/// Makes a project in a folder that is missing or empty. It appears whole or not at all.
pub fn create(folder: &Path, rust: &str, listing: &str, features: Option<Features>) -> Result<(), Failure> {
    let exists = folder.symlink_metadata().is_ok();
    if exists && !fs::read_dir(folder).is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(Failure::of_file("make a project in", folder, "it exists already, and is not an empty folder"));
    }
    let manifest = manifest(&package_name(folder), features);
    let make = || {
        let parent = if exists { folder } else { folder_of(folder) };
        fs::create_dir_all(parent)?;
        let draft = files::temporary(Kind::Executable).tempdir_in(parent)?;
        let own = [
            ("Cargo.toml", manifest.as_str()),
            ("src/main.rs", rust),
            ("program.fcl", listing),
            (".gitignore", "/target\n"),
        ];
        files::write_tree(draft.path(), own)?;
        if features.is_some() {
            write_runtime(draft.path())?;
        }
        if !exists {
            return fs::rename(draft.path(), folder);
        }
        // The folder may be someone's working folder, so it is filled and not replaced.
        let entries: Vec<_> = fs::read_dir(draft.path())?.collect::<io::Result<_>>()?;
        entries.into_iter().try_for_each(|entry| fs::rename(entry.path(), folder.join(entry.file_name())))
    };
    make().map_err(|error| Failure::of_file("make a project in", folder, error.kind()))
}
