//! Transpiles the recorded cases and some random programs into modules of the test crate.
//!
//! `FOCAL_SEED` and `FOCAL_PROGRAMS` choose other random programs, or more of them.

mod random;

use focal2rs::{Dialect, Float, Transpiler};
use std::path::{Path, PathBuf};
use std::{env, fs};

const RANDOM_PROGRAMS: u64 = 240;

fn main() {
    println!("cargo::rerun-if-changed=cases");
    let folder = PathBuf::from(env::var("OUT_DIR").unwrap());
    fs::write(folder.join("recorded.rs"), recorded()).unwrap();
    fs::write(folder.join("random.rs"), random_programs()).unwrap();
}

fn setting(name: &str, usual: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(usual, |value| value.parse().unwrap())
}

/// The Rust of a whole program, exactly as the command writes it, and a test that runs it in the test's process.
fn module(name: &str, rust: &str, test: &str) -> String {
    format!(
        "mod {name} {{\n{rust}\n\
         #[test]\nfn runs() {{\n    let _ = main;\n    let program = Program::compiled::<Focal>();\n    {test};\n}}\n}}\n"
    )
}

fn recorded() -> String {
    let mut code = String::new();
    for &dialect in Dialect::ALL {
        let folder = Path::new(&env::var("CARGO_MANIFEST_DIR").unwrap()).join("cases").join(dialect.name());
        let mut listings: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
        listings.retain(|path| path.extension().is_some_and(|extension| extension == "fcl"));
        listings.sort();
        for path in listings {
            let case = format!("{dialect}/{}", path.file_stem().unwrap().display());
            let name = case.replace(['/', '-'], "_");
            let output = Transpiler::new().dialect(dialect).program(fs::read(&path).unwrap());
            let check = format!("super::check({case:?}, program, {})", output.needs_interpreter());
            code += &module(&name, output.rust().expect(&case), &check);
            if dialect == Dialect::Focal69 {
                let program = format!("focal_macro::include_focal!({path:?}, historic)");
                code += &format!("#[test]\nfn {name}_included() {{\n    check({case:?}, {program}, false);\n}}\n");
            }
        }
    }
    code
}

fn random_programs() -> String {
    const DIALECTS: [Dialect; 10] = {
        use Dialect::*;
        [Focal69, Focal10, Bk, Focal69, Focal71, Focal10, Bk, Focal69, Focal69FourWord, Focal68]
    };
    let first = setting("FOCAL_SEED", 0);
    let program = |seed: u64| {
        let dialect = DIALECTS[seed as usize % DIALECTS.len()];
        let float = if seed % 7 == 3 { Float::Native } else { Float::Authentic };
        let source = random::program(seed, dialect);
        let transpiler = Transpiler::new().dialect(dialect).float(float);
        let output = if seed % 11 == 5 { transpiler.module(&source) } else { transpiler.program(&source) };
        let rust = output.rust().unwrap_or_else(|| panic!("{source}\n{:?}", output.diagnostics()));
        // A module has no `main` of its own.
        let rust = rust.replace("pub fn program()", "fn main()");
        let check =
            format!("super::check({source:?}, focal_rt::Dialect::{dialect:?}, focal_rt::Float::{float:?}, program)");
        module(&format!("seed_{seed}"), &rust, &check)
    };
    (first..first + setting("FOCAL_PROGRAMS", RANDOM_PROGRAMS)).map(program).collect()
}
