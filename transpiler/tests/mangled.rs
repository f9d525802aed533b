//! The fuzzers' checks, on seeded mutations of the recorded cases.

mod checks;

use checks::Input;
use fastrand::Rng;
use focal2rs::Dialect;
use std::fs;
use std::path::{Path, PathBuf};

const PIECES: &str = "\n|\r|\"|“|”|*|;|,|.|(|)|-|^|=|!|$|%|:|?|'|@|\t| |\0|\x1a|\x0c|С|Ж|‹12›|\u{200b}|0|1.1|40.|1E38|\
    A$|A(I)|FSBR(2,|FCHR(|;D 2|;G 1.1|;G X|;F I=1,3;|;I (X)|;R|;W|;E 2|;M 1.1|\n2.1 |\nGO\n|\n*W\n|\nE A\n";

struct Sample {
    dialect: Dialect,
    file: Vec<u8>,
    keys: Vec<u8>,
}

fn sorted_entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn samples() -> Vec<Sample> {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests");
    let mut samples = Vec::new();
    for folder in ["cases", "forms"].into_iter().flat_map(|kind| sorted_entries(&tests.join(kind))) {
        let Ok(dialect) = folder.file_name().unwrap().to_string_lossy().parse() else { continue };
        for path in sorted_entries(&folder) {
            if path.extension().is_some_and(|extension| extension == "fcl" || extension == "bin") {
                let keys = fs::read(path.with_extension("in")).unwrap_or_default();
                samples.push(Sample { dialect, file: fs::read(path).unwrap(), keys });
            }
        }
    }
    samples
}

fn mangled(bytes: &[u8], random: &mut Rng) -> Vec<u8> {
    let pieces: Vec<_> = PIECES.split('|').collect();
    let mut bytes = bytes.to_vec();
    for _ in 0..random.u32(1..6) {
        let at = random.usize(..=bytes.len());
        let place = at..bytes.len().min(at + random.usize(..4));
        match random.u32(..16) {
            0 => bytes.truncate(at),
            1 => bytes[place].fill(random.u8(..)),
            2 | 3 => {
                let copied: Vec<_> = bytes[random.usize(..=bytes.len())..].iter().take(12).copied().collect();
                bytes.splice(place, copied);
            }
            _ => drop(bytes.splice(place, pieces[random.usize(..pieces.len())].bytes())),
        }
    }
    bytes
}

fn try_mangled(check: fn(Input), rounds: u64, samples: &[Sample]) {
    for seed in 0..rounds {
        let random = &mut Rng::with_seed(seed);
        let sample = &samples[random.usize(..samples.len())];
        let (file, keys) = (mangled(&sample.file, random), mangled(&sample.keys, random));
        let dialect = if random.bool() { Some(sample.dialect) } else { Dialect::ALL.get(random.usize(..8)).copied() };
        let input = Input { dialect, switches: random.u8(..), file: &file, keys: &keys };
        let outcome = std::panic::catch_unwind(|| check(input));
        assert!(outcome.is_ok(), "seed {seed}, in {dialect:?}: \"{}\"", file.escape_ascii());
    }
}

#[test]
fn decoder() {
    try_mangled(checks::decoder, 300, &samples());
}

#[test]
fn tape() {
    let mut samples = samples();
    samples.retain(|sample| sample.dialect == Dialect::Bk);
    try_mangled(checks::tape, 200, &samples);
}

#[test]
fn parser() {
    try_mangled(checks::parser, 200, &samples());
}

#[test]
fn transpiler() {
    try_mangled(checks::transpiler, 120, &samples());
}

#[test]
fn interpreter() {
    try_mangled(checks::interpreter, 400, &samples());
}
