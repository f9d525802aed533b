//! The files of the `*` prompt.

use crate::arguments::Language;
use crate::cache;
use crate::files::{self, Kind};
use crate::messages::{self, Failure, say};
use focal_rt::toolchain::Workbench;
use focal_syntax::Source;
use focal2rs::toolchain;
use std::path::Path;

/// Loads and saves programs in one dialect.
pub struct Files(pub Language);

/// Reads a program for the interpreter, telling the user about it.
pub fn read(path: &Path, language: &Language) -> Result<Source, Failure> {
    let (bytes, settings) = (files::read_source(path)?, language.settings(path));
    let checked = toolchain::on_deep_stack(|| toolchain::check(&bytes, &settings));
    messages::show(&checked.diagnostics, language.quiet);
    if checked.is_refused() { Err(Failure::refused()) } else { Ok(checked.source) }
}

impl Workbench for Files {
    fn load(&mut self, path: &str) -> Option<Source> {
        read(Path::new(path), &self.0).map_err(Failure::report).ok()
    }

    fn save(&mut self, path: &str, listing: &str) -> bool {
        files::replace(Path::new(path), listing.as_bytes(), Kind::Data).map_err(Failure::report).is_ok()
    }

    fn rescue(&mut self, listing: &str) {
        let keep = || {
            let folder = cache::root()?.join("unsaved");
            let mut names = tempfile::Builder::new();
            let made = std::fs::create_dir_all(&folder)
                .and_then(|()| Ok(names.prefix("typed-").suffix(".fcl").tempfile_in(&folder)?.keep()?.1));
            let path = made.map_err(|error| Failure::of_file("keep the program in", &folder, error))?;
            files::replace(&path, listing.as_bytes(), Kind::Data).map(|()| path)
        };
        match keep() {
            Ok(path) => say(format_args!("note: the program was not saved, so it has been kept in {}", path.display())),
            Err(failure) => {
                failure.report();
                say(format_args!("note: this is the program that was not saved:\n{listing}"));
            }
        }
    }
}
