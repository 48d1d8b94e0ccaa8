//! Taking back an edit that fails halfway.

use super::Marks;
use crate::mesh::store::{Edge, GHOST, Triangle, Triangles, Vertex};
use crate::mesh::{Mesh, Result, Surface};

/// The records as they were before the open transaction first changed their corners.
#[derive(Clone, Debug, Default)]
pub(super) struct Journal {
    pub(super) is_open: bool,
    saved: Marks,
    records: Vec<Saved>,
    /// How much of the free list is untouched.
    pub(super) free_kept: usize,
}

#[derive(Clone, Copy, Debug)]
struct Saved {
    triangle: Triangle,
    corners: [Vertex; 3],
    twins: [Edge; 3],
    anchors: [Edge; 3],
}

/// A journal that has grown beyond this many records gives its memory back.
const RECORDS_KEPT: usize = 1 << 12;

impl Journal {
    /// To be called before a record's corners change.
    #[inline]
    pub(super) fn save(&mut self, triangles: Triangles<'_>, anchors: &[Edge], triangle: Triangle) {
        if self.is_open && self.saved.insert(triangle) {
            let (corners, twins) = (triangles.corners(triangle), triangles.twins(triangle));
            let anchors = corners.map(|corner| anchors[corner as usize]);
            self.records.push(Saved { triangle, corners, twins, anchors });
        }
    }

    /// A twin or an anchor may have changed before its record was saved, but only through a record
    /// that was saved earlier. So going backwards leaves the oldest value.
    fn restore(&self, triangles: Triangles<'_>, anchors: &mut [Edge], free: &mut Vec<Triangle>) {
        free.truncate(self.free_kept);
        for saved in self.records.iter().rev() {
            triangles.write(saved.triangle, saved.corners, saved.twins);
            if triangles.is_free(saved.triangle) {
                free.push(saved.triangle);
                continue;
            }
            for side in 0..3 {
                triangles.set_twin(saved.twins[side], Edge::new(saved.triangle, side));
                anchors[saved.corners[side] as usize] = saved.anchors[side];
            }
        }
    }

    fn close(&mut self) {
        self.is_open = false;
        self.records.drain(..).for_each(|saved| self.saved.remove(saved.triangle));
        self.records.shrink_to(RECORDS_KEPT);
    }
}

impl<S: Surface> Mesh<S> {
    /// Runs `edit`, and if it fails puts back every record, vertex and constraint.
    pub(in crate::mesh) fn transaction<T>(
        &mut self,
        edit: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (vertices, numbers) = (self.points.len(), self.point_count());
        let duplicates = self.numbering.duplicates.len();
        let hull = self.anchors[GHOST as usize];
        self.workspace.journal.is_open = true;
        self.workspace.journal.free_kept = self.free.len();
        self.constraints.begin();

        let outcome = edit(self);
        if outcome.is_ok() {
            self.constraints.commit();
        } else {
            self.constraints.roll_back();
            let triangles = self.store.triangles();
            self.workspace.journal.restore(triangles, &mut self.anchors, &mut self.free);
            self.anchors[GHOST as usize] = hull;
            self.anchors.truncate(vertices);
            self.points.truncate(vertices);
            self.numbering.numbers.truncate(vertices);
            self.numbering.vertices.truncate(numbers);
            self.numbering.duplicates.truncate(duplicates);
        }
        self.workspace.journal.close();
        outcome
    }

    /// To be called before the corners of a record change.
    #[inline]
    pub(super) fn save(&mut self, triangle: Triangle) {
        self.workspace.journal.save(self.store.triangles(), &self.anchors, triangle);
    }
}
