//! Compiled, each recorded case prints what the original printed.

use focal_rt::Program;
use focal_rt::device::{MemoryScreen, MemoryStorage, MemoryTerminal};
use std::fs;
use std::path::Path;

include!(concat!(env!("OUT_DIR"), "/recorded.rs"));

fn check(case: &str, mut program: Program, needs_interpreter: bool) {
    let file =
        |extension: &str| Path::new(env!("CARGO_MANIFEST_DIR")).join("cases").join(case).with_extension(extension);
    let terminal = MemoryTerminal::new(&fs::read_to_string(file("in")).unwrap_or_default());
    let (storage, screen) = (MemoryStorage::new(), MemoryScreen::new());
    for entry in fs::read_dir(file("files")).into_iter().flatten().flatten() {
        storage.insert(&entry.file_name().to_string_lossy(), fs::read(entry.path()).unwrap());
    }
    program.terminal(terminal.clone()).storage(storage);
    if case.starts_with("bk/") {
        program.memory_screen(&screen);
    }
    let message = program.run().err().map_or(String::new(), |error| error.original_message().to_owned());
    assert_eq!(terminal.paper() + &message, fs::read_to_string(file("out")).unwrap());
    if let Ok(picture) = fs::read(file("pbm")) {
        assert!(screen.picture().to_pbm() == picture, "the screen differs");
    }
    if case.starts_with("focal69/") && needs_interpreter {
        assert!(case.contains("dynamic"), "only a dynamic case may need the interpreter");
    }
}
