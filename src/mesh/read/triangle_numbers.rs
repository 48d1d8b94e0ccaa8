//! From records of the store to the order in which the mesh lists its triangles.

use crate::mesh::store::{Triangle, Triangles};

/// Which records are real triangles, 32 to a word, and how many come before each word.
#[derive(Clone, Debug)]
pub(in crate::mesh) struct TriangleNumbers {
    words: Vec<[u32; 2]>,
}

impl TriangleNumbers {
    /// Takes the records that are not real: the ghosts, and the free ones but for record 0.
    pub(super) fn new(triangles: Triangles<'_>, others: impl Iterator<Item = Triangle>) -> Self {
        let mut words = vec![[u32::MAX, 0]; triangles.len() as usize / 32 + 1];
        for record in others.chain([0]) {
            words[record as usize / 32][0] &= !(1 << (record % 32));
        }
        let mut count = 0;
        for [real, before] in &mut words {
            *before = count;
            count += real.count_ones();
        }
        TriangleNumbers { words }
    }

    /// The record with a number. Past the last triangle it is none, or beyond the store.
    pub(super) fn record(&self, number: usize) -> Option<Triangle> {
        let word = self.words.partition_point(|&[_, before]| before as usize <= number) - 1;
        let [real, before] = self.words[word];
        let bit = (0..32).filter(|bit| real >> bit & 1 == 1).nth(number - before as usize)?;
        Some(32 * word as Triangle + bit)
    }

    /// The number of a record, if it is real.
    #[inline]
    pub(in crate::mesh) fn of(&self, record: Triangle) -> Option<usize> {
        let [real, before] = self.words[record as usize / 32];
        let earlier = real & ((1 << (record % 32)) - 1);
        (real >> (record % 32) & 1 == 1).then(|| (before + earlier.count_ones()) as usize)
    }
}
