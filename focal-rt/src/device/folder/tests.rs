use tempfile::{TempDir, tempdir};

use super::*;

fn folder() -> (TempDir, Folder) {
    let directory = tempdir().unwrap();
    let folder = Folder::new(directory.path());
    (directory, folder)
}

fn listing(directory: &TempDir) -> Vec<String> {
    let entries = fs::read_dir(directory).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn a_new_file_is_in_lower_case_and_leaves_no_draft() {
    let (directory, mut folder) = folder();
    folder.write("GAME.FCL", b"1").unwrap();
    assert_eq!(listing(&directory), ["game.fcl"]);
    assert_eq!(folder.names().unwrap(), ["GAME.FCL"]);
    assert!(folder.delete("Game.fcl").unwrap());
    assert!(!folder.delete("Game.fcl").unwrap());
    assert_eq!(folder.read("GAME.FCL").unwrap(), None);
}

#[test]
fn an_old_file_keeps_its_name() {
    let (directory, mut folder) = folder();
    fs::write(directory.path().join("Data.Txt"), "old").unwrap();
    folder.write("DATA.TXT", b"new").unwrap();
    assert_eq!(listing(&directory), ["Data.Txt"]);
    assert_eq!(folder.read("data.txt").unwrap().unwrap(), b"new");
}

#[test]
fn names_that_could_lead_elsewhere_are_refused() {
    let (_directory, mut folder) = folder();
    for name in ["", ".", "..", "../a", "/a", "a/b", "a\\b", "c:a", ".hidden", "a.b.c", "a\0"] {
        assert_eq!(folder.read(name).unwrap_err().kind(), ErrorKind::InvalidInput, "{name}");
        assert!(folder.write(name, b"").is_err() && folder.delete(name).is_err(), "{name}");
    }
}

#[test]
fn only_regular_files_of_a_sane_size_are_read() {
    let (directory, mut folder) = folder();
    fs::create_dir(directory.path().join("sub")).unwrap();
    File::create(directory.path().join("huge")).unwrap().set_len(LARGEST_FILE + 1).unwrap();
    assert!(folder.read("SUB").unwrap_err().to_string().ends_with("sub: it is not a regular file"));
    assert!(folder.read("HUGE").unwrap_err().to_string().ends_with("huge: it is larger than 64 MiB"));
    assert_eq!(folder.names().unwrap(), ["HUGE"]);
}

#[test]
fn a_read_only_file_stays_as_it_is() {
    let (directory, mut folder) = folder();
    let path = directory.path().join("kept");
    fs::write(&path, "old").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(folder.write("KEPT", b"new").is_err());
    assert_eq!(fs::read(path).unwrap(), b"old");
}

#[test]
fn a_failed_save_leaves_no_draft() {
    let (directory, mut folder) = folder();
    assert!(folder.write(&"A".repeat(5000), b"").is_err());
    assert!(listing(&directory).is_empty());
}

#[cfg(unix)]
#[test]
fn links_are_followed_only_inside_the_folder() {
    use std::os::unix::fs::symlink;

    let (directory, mut folder) = folder();
    let elsewhere = tempdir().unwrap();
    let outside = elsewhere.path().join("outside");
    fs::write(&outside, "theirs").unwrap();
    symlink(&outside, directory.path().join("out")).unwrap();
    symlink(elsewhere.path().join("absent"), directory.path().join("dangling")).unwrap();
    assert!(folder.read("OUT").unwrap_err().to_string().contains("outside the folder"));
    assert!(folder.write("OUT", b"ours").is_err() && folder.write("DANGLING", b"ours").is_err());
    assert!(folder.delete("OUT").unwrap());
    assert_eq!(listing(&elsewhere), ["outside"]);
    assert_eq!(fs::read(outside).unwrap(), b"theirs");

    folder.write("REAL", b"old").unwrap();
    symlink("real", directory.path().join("alias")).unwrap();
    folder.write("ALIAS", b"new").unwrap();
    assert_eq!(folder.read("REAL").unwrap().unwrap(), b"new");
}
