//! Transpiles plot.fcl into a module, which lib.rs includes.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=plot.fcl");
    let output = focal2rs::Transpiler::new().name("plot.fcl").module(fs::read("plot.fcl")?);
    for diagnostic in output.diagnostics() {
        println!("cargo::warning={}", diagnostic.summary());
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("Cargo did not set OUT_DIR")?);
    fs::write(folder.join("plot.rs"), output.rust().ok_or("plot.fcl was refused")?)?;
    Ok(())
}
