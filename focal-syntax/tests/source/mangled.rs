//! Whatever the bytes, decoding ends without a panic and its spans can be quoted.

use crate::{programs, stored};
use focal_syntax::{Dialect, decode};

const PIECES: &str = "\n|\r|\"|“|”|*|;|,|.|1.1|40.|O|С|Ж|@|?|\t| |\x1a|\x0c|\0|‹12›|‹|\u{200b}|\nGO\n|\n*W\n|\nE A\n|'";

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn mangle(&mut self, bytes: &mut Vec<u8>) {
        let pieces: Vec<_> = PIECES.split('|').collect();
        let at = self.below(bytes.len() + 1);
        let end = bytes.len().min(at + self.below(4));
        match self.below(12) {
            0 => bytes.truncate(at),
            1 => bytes[at..end].fill(self.below(256) as u8),
            _ => drop(bytes.splice(at..end, pieces[self.below(pieces.len())].bytes())),
        }
    }
}

#[test]
fn mangled_files_are_survived() {
    let folders = ["tests/forms/focal69", "tests/forms/bk", "tests/cases/bk", "tests/cases/focal10"];
    let samples: Vec<_> = folders.into_iter().flat_map(programs).collect();
    let mut random = Random(1969);
    for _ in 0..2000 {
        let mut bytes = samples[random.below(samples.len())].1.clone();
        for _ in 0..=random.below(6) {
            random.mangle(&mut bytes);
        }
        let source = decode(&bytes, Dialect::ALL.get(random.below(2 * Dialect::ALL.len())).copied());
        let of_lines = source
            .lines
            .iter()
            .flat_map(|line| (0..=line.text.chars().count()).map(|column| line.locate(&(column..column + 1))));
        for span in source.diagnostics.iter().filter_map(|diagnostic| diagnostic.span.clone()).chain(of_lines) {
            assert!(source.text.get(span).is_some(), "{bytes:?}");
        }
        let listing = source.listing();
        if source.tape_end.is_some() {
            assert_eq!(stored(&decode(listing.as_bytes(), Some(Dialect::Bk))), stored(&source), "{listing}");
        }
    }
}
