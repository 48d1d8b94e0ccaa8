//! Running the kernel on a finished mesh, whose books must stay true.

use super::journal::Journal;
use super::{Marks, Workspace};
use crate::mesh::constrain::Constraints;
use crate::mesh::kernel::{Kernel, Overseer};
use crate::mesh::store::{Edge, GHOST, Triangle, Triangles};
use crate::mesh::{Mesh, Surface};

/// Guards constrained edges and held records, and keeps the anchors, the free list and the journal.
pub(super) struct Keeper<'a> {
    anchors: &'a mut [Edge],
    free: &'a mut Vec<Triangle>,
    constraints: &'a Constraints,
    journal: &'a mut Journal,
    held: &'a Marks,
}

impl Overseer for Keeper<'_> {
    #[inline]
    fn allows_flip(&mut self, triangles: Triangles<'_>, edge: Edge) -> bool {
        let ends = [triangles.from(edge), triangles.to(edge)];
        let is_held = |side: Edge| self.held.contains(side.triangle());
        if is_held(edge) || is_held(triangles.twin(edge)) || self.constraints.covers(ends) {
            return false;
        }
        #[cfg(test)]
        super::tests::count_flip();
        if self.journal.is_open {
            for side in [edge, triangles.twin(edge)] {
                self.journal.save(triangles, self.anchors, side.triangle());
                if triangles.from(side) == GHOST {
                    // If the sphere closes, the third ghost triangle goes too.
                    self.journal.save(triangles, self.anchors, triangles.turn(side).triangle());
                }
            }
        }
        true
    }

    #[inline]
    fn wrote(&mut self, triangles: Triangles<'_>, triangle: Triangle) {
        anchor_corners(self.anchors, triangles, triangle);
    }

    fn closed(&mut self, freed: [Triangle; 2]) {
        self.anchors[GHOST as usize] = Edge::NONE;
        self.free.extend(freed);
    }
}

/// Anchors each corner of a record in that record.
#[inline(always)]
pub(super) fn anchor_corners(anchors: &mut [Edge], triangles: Triangles<'_>, triangle: Triangle) {
    let [a, b, c] = triangles.corners(triangle);
    for (corner, side) in [(a, 2), (b, 0), (c, 1)] {
        anchors[corner as usize] = Edge::new(triangle, side);
    }
}

impl<S: Surface> Mesh<S> {
    /// The kernel, with the stack and the overseer that its calls take.
    #[inline]
    pub(super) fn kept_kernel(&mut self) -> (Kernel<'_, S>, &mut Vec<Edge>, Keeper<'_>) {
        let Mesh { points, store, anchors, free, crowded, constraints, workspace, .. } = self;
        let Workspace { stack, journal, held, .. } = workspace;
        let kernel = Kernel { triangles: store.triangles(), points, crowded };
        (kernel, stack, Keeper { anchors, free, constraints, journal, held })
    }

    /// Flips the edges on the workspace's stack, and any that this spoils, unless constrained.
    pub(in crate::mesh) fn legalise(&mut self) {
        let (kernel, stack, mut keeper) = self.kept_kernel();
        kernel.legalise(stack, &mut keeper);
    }

    /// A record for the caller to write.
    #[inline]
    pub(in crate::mesh) fn take_record(&mut self) -> Triangle {
        let triangle = self.free.pop().unwrap_or_else(|| self.store.grow());
        let free_kept = &mut self.workspace.journal.free_kept;
        *free_kept = self.free.len().min(*free_kept);
        self.save(triangle);
        triangle
    }
}
