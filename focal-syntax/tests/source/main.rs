//! The decoder, from a file's bytes to the lines of a program.

mod dialects;
mod forms;
mod layout;
mod mangled;
mod refusals;
mod tape;

use focal_syntax::{Dialect, LineNumber, Severity, Source, decode};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The programs in a folder of the workspace.
fn programs(folder: &str) -> Vec<(PathBuf, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder);
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "fcl" || extension == "bin"));
    paths.sort();
    assert!(!paths.is_empty());
    paths.into_iter().map(|path| (path.clone(), std::fs::read(path).unwrap())).collect()
}

fn stored(source: &Source) -> BTreeMap<LineNumber, &str> {
    source.lines.iter().filter_map(|line| Some((line.number?, line.text.as_str()))).collect()
}

/// Each diagnostic of one severity, with its remedy.
fn said(source: &Source, severity: Severity) -> String {
    let chosen = source.diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity);
    chosen.map(|it| format!("{}: {}\n", it.message, it.remedy.as_deref().unwrap_or_default())).collect()
}

/// The listing of a file that must cause nothing worse than notes.
#[track_caller]
fn listed(file: impl AsRef<[u8]>, dialect: Option<Dialect>) -> String {
    let source = decode(file.as_ref(), dialect);
    assert_eq!(said(&source, Severity::Error) + &said(&source, Severity::Warning), "", "{:?}", source.text);
    source.listing()
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, cause: &str) {
    let errors = said(&decode(file.as_ref(), None), Severity::Error);
    assert!(errors.contains(cause), "`{cause}` is not in `{errors}`");
}
