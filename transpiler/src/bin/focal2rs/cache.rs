//! Built runtimes and built programs, kept between runs.
//!
//! Any number of runs may share the cache. A runtime is built under a file lock, and a program appears by one rename.

use crate::carried::{self, Features};
use crate::files::{self, Kind};
use crate::messages::{Failure, say};
use crate::{project, rustc};
use std::env;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

/// Programs beyond the newest so many are deleted once they are a day old.
const PROGRAMS_KEPT: usize = 200;
const A_DAY: Duration = Duration::from_secs(24 * 60 * 60);

/// The cache's folder, which may not exist yet.
pub fn root() -> Result<PathBuf, Failure> {
    let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let shared = || {
        variable("XDG_CACHE_HOME")
            .or_else(|| variable("LOCALAPPDATA"))
            .or_else(|| Some(env::home_dir()?.join(".cache")))
    };
    let root = variable("FOCAL2RS_CACHE").or_else(|| Some(shared()?.join("focal2rs")));
    let root =
        root.ok_or_else(|| Failure::Because("there is no home folder for the cache: set FOCAL2RS_CACHE".to_owned()))?;
    std::path::absolute(&root).map_err(unusable(&root))
}

fn unusable(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |error| {
        Failure::Because(format!(
            "cannot use the cache in {}: {error}\nhelp: FOCAL2RS_CACHE names another folder",
            path.display()
        ))
    }
}

/// 128 bits of `content` and of the runtime's source, in hexadecimal.
fn key(content: impl Hash) -> String {
    let half = |salt: u8| {
        let mut hasher = DefaultHasher::new();
        (salt, carried::FINGERPRINT, &content).hash(&mut hasher);
        hasher.finish()
    };
    format!("{:016x}{:016x}", half(0), half(1))
}

/// Optimising takes time in proportion to the code, and a very long program runs each line seldom.
fn optimisation(rust: &str) -> u8 {
    match rust.len() {
        ..1_500_000 => 3,
        _ => 0,
    }
}

/// The executable of a program, built if need be. With no `features` it is standalone.
pub fn executable(rust: &str, features: Option<Features>) -> Result<PathBuf, Failure> {
    let root = root()?;
    let programs = root.join("programs");
    // The first line names the source, which changes nothing in the program.
    let code = rust.split_once('\n').map_or(rust, |(_, code)| code);
    let path = programs.join(key((code, features))).with_extension(env::consts::EXE_EXTENSION);
    if path.metadata().is_ok_and(|found| found.len() > 0) {
        return Ok(path);
    }
    fs::create_dir_all(&programs).map_err(unusable(&root))?;
    let library = features.map(|features| runtime(&root, features)).transpose()?;
    let workshop = files::temporary(Kind::Executable).tempdir_in(&programs).map_err(unusable(&root))?;
    let fresh = workshop.path().join("program").with_extension(env::consts::EXE_EXTENSION);
    fs::write(workshop.path().join("main.rs"), rust).map_err(unusable(&root))?;
    rustc::compile(workshop.path(), &fresh, library.as_deref(), optimisation(rust))?;
    prune(&programs);
    fs::rename(&fresh, &path).map_err(unusable(&root))?;
    Ok(path)
}

/// The library file of the runtime, built if need be.
fn runtime(root: &Path, features: Features) -> Result<PathBuf, Failure> {
    let folder = root.join(format!("runtime-{}", key(rustc::version(root)?)));
    let record = folder.join(format!("{}.built", features.names().join("-")));
    let recorded =
        || fs::read_to_string(&record).ok().map(|path| folder.join(path)).filter(|library| library.is_file());
    if let Some(library) = recorded() {
        return Ok(library);
    }
    let lock = fs::create_dir_all(&folder).and_then(|()| File::create(folder.join("lock"))).map_err(unusable(root))?;
    say(format_args!(
        "focal2rs: building the runtime ({}); later runs will find it ready ...",
        features.names().join(", ")
    ));
    lock.lock().map_err(unusable(root))?;
    if let Some(library) = recorded() {
        return Ok(library);
    }
    // Writing the source again would make Cargo rebuild libraries that other runs are using.
    let unpacked = folder.join("unpacked");
    if !unpacked.exists() {
        project::write_runtime(&folder).and_then(|()| fs::write(unpacked, "")).map_err(unusable(root))?;
    }
    let manifest = project::manifest("focal-runtime", Some(features));
    files::write_tree(&folder, [("Cargo.toml", manifest.as_str()), ("src/lib.rs", ""), ("Cargo.lock", carried::LOCK)])
        .map_err(unusable(root))?;
    let library = rustc::build_runtime(&folder, &folder.join("target"))?;
    files::replace(
        &record,
        library.strip_prefix(&folder).unwrap_or(&library).to_string_lossy().as_bytes(),
        Kind::Data,
    )?;
    Ok(library)
}

/// Whatever cannot be deleted now can be next time.
fn prune(programs: &Path) {
    let entries = fs::read_dir(programs).into_iter().flatten().flatten();
    let mut aged: Vec<_> = entries
        .filter_map(|entry| {
            Some((SystemTime::now().duration_since(entry.metadata().ok()?.modified().ok()?).ok()?, entry.path()))
        })
        .collect();
    aged.sort();
    for (_, path) in aged.into_iter().skip(PROGRAMS_KEPT).filter(|(age, _)| *age > A_DAY) {
        let _ = fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path));
    }
}
