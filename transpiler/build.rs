//! Packs the source of `focal-rt` and `focal-syntax` into the command, which builds programs against it.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "cli")]
    carry::write().expect("the runtime's source could not be packed");
}

#[cfg(feature = "cli")]
mod carry {
    use std::error::Error;
    use std::hash::{DefaultHasher, Hash, Hasher};
    use std::path::{Path, PathBuf};
    use std::{env, fs};
    use toml::{Table, Value};

    type Result<T> = std::result::Result<T, Box<dyn Error>>;

    /// Each crate's own build script says where it is, whether in a checkout or unpacked from a package.
    const CRATES: [(&str, &str); 2] = [("focal-rt", "DEP_FOCAL_RT_ROOT"), ("focal-syntax", "DEP_FOCAL_SYNTAX_ROOT")];

    pub fn write() -> Result<()> {
        let mut files = Vec::new();
        for (name, variable) in CRATES {
            let root = PathBuf::from(env::var(variable)?);
            files.push((format!("{name}/Cargo.toml"), manifest(name, &read(&root.join("Cargo.toml"))?)?));
            gather(&root.join("src"), &format!("{name}/src"), &mut files)?;
        }
        files.sort();
        let own = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
        let lock = own.ancestors().take(2).map(|folder| folder.join("Cargo.lock")).find(|lock| lock.exists());
        let lock = read(&lock.ok_or("there is no Cargo.lock to pin the runtime's dependencies")?)?;
        let mut hasher = DefaultHasher::new();
        (&files, &lock).hash(&mut hasher);
        let code = format!(
            "pub const FILES: &[(&str, &str)] = &{files:?};\npub const LOCK: &str = {lock:?};\npub const FINGERPRINT: u64 = {};\n",
            hasher.finish()
        );
        Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("carried.rs"), code)?)
    }

    fn read(path: &Path) -> Result<String> {
        println!("cargo::rerun-if-changed={}", path.display());
        Ok(fs::read_to_string(path)?.replace("\r\n", "\n"))
    }

    fn gather(folder: &Path, prefix: &str, files: &mut Vec<(String, String)>) -> Result<()> {
        println!("cargo::rerun-if-changed={}", folder.display());
        for entry in fs::read_dir(folder)? {
            let (path, name) =
                entry.map(|entry| (entry.path(), format!("{prefix}/{}", entry.file_name().display())))?;
            if path.is_dir() { gather(&path, &name, files)? } else { files.push((name, read(&path)?)) }
        }
        Ok(())
    }

    /// The manifest with only what a dependency needs, and nothing inherited from a workspace.
    fn manifest(name: &str, original: &str) -> Result<String> {
        let mut manifest: Table = original.parse()?;
        manifest.retain(|key, _| ["features", "dependencies", "target"].contains(&key));
        if let Some(syntax) = manifest.get_mut("dependencies").and_then(|all| all.get_mut("focal-syntax")) {
            *syntax = Value::Table(toml::toml! { path = "../focal-syntax" optional = true });
        }
        let [version, rust, license] =
            ["VERSION", "RUST_VERSION", "LICENSE"].map(|key| env::var(format!("CARGO_PKG_{key}")));
        Ok(format!(
            "[package]\nname = {name:?}\nversion = {:?}\nedition = \"2024\"\nrust-version = {:?}\nlicense = {:?}\n\n{manifest}",
            version?, rust?, license?
        ))
    }
}
