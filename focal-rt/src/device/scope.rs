//! A storage scope in memory.

use std::collections::BTreeMap;

use super::Scope;
use super::picture::{Colour, Picture};
use super::shared::Shared;

/// How many values a 12-bit coordinate has.
const SPAN: i32 = 4096;
const PICTURE_SIDE: usize = 1024;
/// The squares that a picture may show, as lowest coordinate and side, in order of preference.
const VIEWS: [(i32, i32); 4] = [(0, 1024), (-512, 1024), (-1024, 2048), (-2048, SPAN)];

/// A scope on which points stay lit. Clones share the points, which never take much over 2 MiB.
#[derive(Clone, Debug, Default)]
pub struct MemoryScope(Shared<BTreeMap<i32, Box<Column>>>);

/// One bit for each y, from the lowest.
type Column = [u64; SPAN as usize / 64];

impl MemoryScope {
    /// A dark scope.
    pub fn new() -> Self {
        Self::default()
    }

    /// Each lit point once, sorted by x and then y.
    pub fn points(&self) -> Vec<(i32, i32)> {
        lit_points(&self.0.lock()).collect()
    }

    /// A picture 1024 pixels square, with y upward. It shows coordinates 0 to 1023 if all points lie
    /// there, and otherwise the first of ±512, ±1024 and ±2048 that holds them.
    pub fn picture(&self) -> Picture {
        self.picture_with_side(PICTURE_SIDE)
    }

    /// How many points are lit.
    #[cfg(feature = "window")]
    pub(crate) fn count(&self) -> u64 {
        self.0.lock().values().flat_map(|column| column.iter()).map(|word| u64::from(word.count_ones())).sum()
    }

    pub(crate) fn picture_with_side(&self, pixels: usize) -> Picture {
        let columns = self.0.lock();
        let (least, most) =
            lit_points(&columns).fold((0, 0), |(least, most), (x, y)| (x.min(y).min(least), x.max(y).max(most)));
        let holds_all = |&(low, side): &(i32, i32)| low <= least && most < low + side;
        let (low, side) = VIEWS.into_iter().find(holds_all).unwrap_or((-SPAN / 2, SPAN));
        let scale = |coordinate: i32| (coordinate - low) as usize * pixels / side as usize;

        let mut picture = Picture::black(pixels, pixels);
        for (x, y) in lit_points(&columns) {
            picture.set(scale(x), pixels - 1 - scale(y), true, Colour::Green);
        }
        picture
    }
}

fn lit_points(columns: &BTreeMap<i32, Box<Column>>) -> impl Iterator<Item = (i32, i32)> {
    columns.iter().flat_map(|(&x, column)| {
        let words = (-SPAN / 2..).step_by(64).zip(column.iter()).filter(|(_, word)| **word != 0);
        words.flat_map(move |(y, word)| (0..64).filter(move |bit| word >> bit & 1 != 0).map(move |bit| (x, y + bit)))
    })
}

impl Scope for MemoryScope {
    fn plot(&mut self, x: i32, y: i32) {
        let [x, y] = [x, y].map(|coordinate| coordinate.wrapping_add(SPAN / 2).rem_euclid(SPAN));
        let mut columns = self.0.lock();
        let column = columns.entry(x - SPAN / 2).or_insert_with(|| Box::new([0; SPAN as usize / 64]));
        column[y as usize / 64] |= 1 << (y % 64);
    }
}

#[cfg(test)]
mod tests;
