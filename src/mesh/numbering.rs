//! Between the caller's point numbers and the mesh's own order of vertices.

use super::store::{GHOST, Vertex};

/// A point that was merged into an earlier one at the same place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Duplicate {
    /// The point that was merged.
    pub point: usize,
    /// The first point at that place, whose number the vertex has.
    pub first: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Numbering {
    /// The number of each vertex. It means nothing for one that is not in the mesh.
    pub(crate) numbers: Vec<u32>,
    /// The vertex of each number, or the ghost for a point that was removed.
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) duplicates: Vec<Duplicate>,
}

impl Numbering {
    #[inline]
    pub(crate) fn number(&self, vertex: Vertex) -> usize {
        self.numbers[vertex as usize] as usize
    }

    #[inline]
    pub(crate) fn vertex(&self, number: usize) -> Option<Vertex> {
        self.vertices.get(number).copied().filter(|&vertex| vertex != GHOST)
    }
}
