//! Inserting, moving and removing vertices.
//!
//! Every edit first makes some valid triangulation, by orientations alone, and then lets the kernel
//! flip it to Delaunay. So ties fall as they do in a fresh build, and no triangle turns over among
//! crowded points on the sphere, where circles cannot be trusted.

mod incremental;
mod insert;
mod journal;
mod keeper;
mod many;
mod marks;
mod polygon;
mod relocate;
mod remove;
mod star;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

pub use incremental::Incremental;
pub(super) use marks::Marks;
pub(super) use polygon::Polygon;

use super::store::{Edge, Vertex};
use super::{Error, Mesh, Result, Surface};

/// What edits keep from one to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Workspace {
    /// Edges that wait for the kernel to test them.
    pub(super) stack: Vec<Edge>,
    /// The hole that is being filled.
    pub(super) polygon: Polygon,
    ears: star::Queue,
    /// Records whose sides may not be flipped yet.
    held: Marks,
    journal: journal::Journal,
    /// Removed vertices, whose places in the arrays can be used again.
    pub(super) spare: Vec<Vertex>,
    /// The points merged into each first point, out of this many of the mesh's duplicates.
    copies: FxHashMap<usize, Vec<usize>>,
    duplicates_seen: usize,
}

impl Workspace {
    /// To be called when the points are renumbered.
    pub(crate) fn forget_numbers(&mut self) {
        (self.copies, self.duplicates_seen) = Default::default();
    }
}

impl<S: Surface> Mesh<S> {
    /// The vertex of a point that the caller names.
    pub(super) fn named_vertex(&self, point: usize) -> Result<Vertex> {
        self.numbering.vertex(point).ok_or(Error::NoSuchPoint { point })
    }

    /// Tells the search index of an edit that has succeeded, beside a vertex that is in the mesh.
    #[inline]
    pub(super) fn note_edit_at(&mut self, vertex: Vertex) {
        self.note_edit(self.points[vertex as usize], self.anchors[vertex as usize].triangle());
    }
}
