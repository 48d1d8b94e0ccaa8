//! Which triangles a batch may change.

use std::cell::Cell;
use std::ops::Range;

use crate::mesh::kernel::Overseer;
use crate::mesh::store::{Edge, Triangle, Triangles, Vertex};

/// A region's vertices, and whether the batch is inserting each.
#[derive(Clone, Copy)]
pub(super) struct Claims<'a> {
    first: Vertex,
    busy: &'a [Cell<bool>],
}

impl<'a> Claims<'a> {
    pub(super) fn new(vertices: Range<Vertex>, flags: &'a mut Vec<bool>) -> Claims<'a> {
        flags.resize(vertices.len(), false);
        let busy = Cell::from_mut(flags.as_mut_slice()).as_slice_of_cells();
        Claims { first: vertices.start, busy }
    }

    #[inline(always)]
    fn flag(self, vertex: Vertex) -> Option<&'a Cell<bool>> {
        self.busy.get(vertex.wrapping_sub(self.first) as usize)
    }

    #[inline(always)]
    pub(super) fn owns(self, vertex: Vertex) -> bool {
        self.flag(vertex).is_some()
    }

    /// A triangle's corners, if one is the region's. If not, another thread may be changing them.
    #[inline(always)]
    pub(super) fn corners_within_reach(
        self,
        triangles: Triangles<'_>,
        triangle: Triangle,
    ) -> Option<[Vertex; 3]> {
        let corners @ [a, b, c] = triangles.corners(triangle);
        if self.owns(a) {
            return Some(corners);
        }
        std::hint::cold_path();
        (self.owns(b) || self.owns(c)).then_some(corners)
    }

    /// Whether a vertex is the region's, and is not being inserted.
    #[inline(always)]
    pub(super) fn is_idle(self, vertex: Vertex) -> bool {
        self.flag(vertex).is_some_and(|busy| !busy.get())
    }

    #[inline]
    pub(super) fn is_busy(self, vertex: Vertex) -> bool {
        self.flag(vertex).is_some_and(Cell::get)
    }

    /// Whether a triangle is the region's, and the batch has not split it: that makes corner 0 busy.
    #[inline(always)]
    pub(super) fn may_split(self, [a, b, c]: [Vertex; 3]) -> bool {
        self.is_idle(a) && self.owns(b) && self.owns(c)
    }

    /// The same for both triangles on an edge.
    #[inline(always)]
    pub(super) fn may_split_edge(self, triangles: Triangles<'_>, edge: Edge) -> bool {
        self.may_split(triangles.corners(edge.triangle()))
            && self.is_idle(triangles.apex(triangles.twin(edge)))
    }

    #[inline(always)]
    pub(super) fn set_busy(self, vertex: Vertex, busy: bool) {
        if let Some(flag) = self.flag(vertex) {
            flag.set(busy);
        }
    }
}

/// Keeps the kernel's flips within a region, and lists the edges that it had to leave.
pub(super) struct Fence<'a> {
    pub(super) claims: Claims<'a>,
    pub(super) refused: &'a mut Vec<Edge>,
}

impl Overseer for Fence<'_> {
    fn allows_flip(&mut self, triangles: Triangles<'_>, edge: Edge) -> bool {
        let sides = [edge, triangles.twin(edge)];
        let outside = sides.into_iter().find(|&side| !self.claims.owns(triangles.apex(side)));
        // That triangle does not change meanwhile, so its side will still name the edge.
        self.refused.extend(outside);
        outside.is_none()
    }
}
