//! Storage on ordinary files.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::process;

use super::{Storage, file_error};

const LARGEST_FILE: u64 = 64 << 20;

/// The files of one folder.
///
/// A name finds its file in either letter case, and a new file is named in lower case. Neither a name nor a
/// symbolic link leads outside the folder. A save is atomic, and on the disk before it returns.
#[derive(Clone, Debug)]
pub struct Folder {
    path: PathBuf,
}

impl Folder {
    /// The folder at `path`, which is not touched until a file is wanted.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Folder { path: if path.as_os_str().is_empty() { ".".into() } else { path } }
    }

    /// The entries that a program could name.
    fn entries(&self) -> io::Result<Vec<String>> {
        let list = || fs::read_dir(&self.path)?.map(|entry| Ok(entry?.file_name())).collect::<io::Result<Vec<_>>>();
        let names = list().map_err(|error| file_error("list", &self.path, error))?;
        Ok(names.into_iter().filter_map(|name| name.into_string().ok()).filter(|name| is_file_name(name)).collect())
    }

    /// The entry called `name`. Of several that differ only in case, the lower-case one wins.
    fn find(&self, name: &str) -> io::Result<Option<PathBuf>> {
        if !is_file_name(name) {
            let why = format!("{name:?} is not a file name: use letters and digits, with at most one point");
            return Err(io::Error::new(ErrorKind::InvalidInput, why));
        }
        let wanted = name.to_uppercase();
        let found = self.entries()?.into_iter().filter(|entry| entry.to_uppercase() == wanted).max();
        Ok(found.map(|entry| self.path.join(entry)))
    }

    /// Follows links from `entry` to a regular file inside the folder.
    fn resolve(&self, entry: &Path) -> io::Result<PathBuf> {
        let target = entry.canonicalize()?;
        if !target.starts_with(self.path.canonicalize()?) {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is a link that leads outside the folder"));
        }
        // Opening a named pipe would wait for ever.
        if !target.metadata()?.is_file() {
            return Err(io::Error::new(ErrorKind::InvalidInput, "it is not a regular file"));
        }
        Ok(target)
    }

    fn read_entry(&self, entry: &Path) -> io::Result<Vec<u8>> {
        let file = File::open(self.resolve(entry)?)?;
        if file.metadata()?.len() > LARGEST_FILE {
            return Err(io::Error::new(ErrorKind::FileTooLarge, "it is larger than 64 MiB"));
        }
        let mut content = Vec::new();
        file.take(LARGEST_FILE).read_to_end(&mut content)?;
        Ok(content)
    }

    fn replace_entry(&self, entry: &Path, content: &[u8]) -> io::Result<()> {
        let target = self.resolve(entry)?;
        let permissions = target.metadata()?.permissions();
        // Renaming over a file does not ask whether it may be written.
        if permissions.readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        save(&target, content, Some(permissions))
    }
}

impl Storage for Folder {
    fn read(&mut self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let Some(entry) = self.find(name)? else {
            return Ok(None);
        };
        self.read_entry(&entry).map(Some).map_err(|error| file_error("read", &entry, error))
    }

    fn write(&mut self, name: &str, content: &[u8]) -> io::Result<()> {
        let (outcome, entry) = match self.find(name)? {
            Some(entry) => (self.replace_entry(&entry, content), entry),
            None => {
                let entry = self.path.join(name.to_lowercase());
                (save(&entry, content, None), entry)
            }
        };
        outcome.map_err(|error| file_error("save", &entry, error))
    }

    fn delete(&mut self, name: &str) -> io::Result<bool> {
        let Some(entry) = self.find(name)? else {
            return Ok(false);
        };
        fs::remove_file(&entry).map_err(|error| file_error("delete", &entry, error))?;
        Ok(true)
    }

    fn names(&mut self) -> io::Result<Vec<String>> {
        let readable = self.entries()?.into_iter().filter(|name| self.resolve(&self.path.join(name)).is_ok());
        let mut names: Vec<_> = readable.map(|name| name.to_uppercase()).collect();
        names.sort();
        names.dedup();
        Ok(names)
    }
}

fn is_file_name(name: &str) -> bool {
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    !stem.is_empty() && stem.chars().chain(extension.chars()).all(char::is_alphanumeric)
}

/// Writes a draft beside `path` and renames it, so that `path` is always either the old file or the new.
fn save(path: &Path, content: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    let (draft_path, draft) = create_draft(folder)?;
    if let Err(error) = fill(draft, content, permissions).and_then(|()| fs::rename(&draft_path, path)) {
        let _ = fs::remove_file(&draft_path);
        return Err(error);
    }
    // This makes the rename last through a power cut, on the systems that let a folder be opened.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Its name starts with a point, so no program can see it.
fn create_draft(folder: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let path = folder.join(format!(".focal-{}-{attempt}.tmp", process::id()));
        match OpenOptions::new().write(true).create_new(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            outcome => return Ok((path, outcome?)),
        }
    }
}

fn fill(mut file: File, content: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    file.write_all(content)?;
    file.sync_all()
}

#[cfg(test)]
mod tests;
