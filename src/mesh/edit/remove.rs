//! Removing a vertex.

use super::Workspace;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Error, Mesh, Result, Surface};

impl<S: Surface> Mesh<S> {
    /// Removes the vertex of a point, with every point that was merged into it.
    ///
    /// Other points keep their numbers, and a number is never given out again. A constraint that
    /// ends at the vertex is removed whole; one that passes through it stays.
    ///
    /// ```
    /// let points = [[0.0, 0.0], [4.0, 0.0], [1.0, 1.0], [0.0, 4.0]];
    /// let mut mesh = thiessen::PlaneMesh::new(&points)?;
    /// mesh.remove(2)?;
    /// assert_eq!((mesh.point(2), mesh.point(3)), (None, Some([0.0, 4.0])));
    /// assert!(mesh.remove(0).is_err(), "two points make no triangle");
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such point, if the other points make no triangle, or if constraints would
    /// cross without it. The mesh is then unchanged.
    pub fn remove(&mut self, point: usize) -> Result<()> {
        let vertex = self.named_vertex(point)?;
        let neighbour = self.store.triangles().to(self.anchors[vertex as usize]);
        if self.constraints.may_touch(vertex) {
            self.transaction(|mesh| mesh.detach(vertex, None))?;
            self.constraints.forget(vertex);
        } else {
            self.unlink(vertex, false)?;
        }
        self.give_numbers(self.numbering.number(vertex), GHOST);
        self.note_edit(self.points[vertex as usize], self.anchors[neighbour as usize].triangle());
        self.workspace.spare.push(vertex);
        Ok(())
    }

    /// Takes a vertex that no constraint touches out of the triangles, or else changes nothing.
    /// `test_rim` says that its edges may not be Delaunay.
    pub(in crate::mesh) fn unlink(&mut self, vertex: Vertex, test_rim: bool) -> Result<()> {
        let triangles = self.store.triangles();
        let kernel: Kernel<S> = Kernel { triangles, points: &self.points, crowded: &self.crowded };
        let Workspace { polygon, ears, .. } = &mut self.workspace;
        polygon.surround(triangles, triangles.fan(self.anchors[vertex as usize]).map(Edge::next));
        ears.clip_ears(kernel, polygon, kernel.point(vertex));
        if polygon.is_bare(triangles) {
            return Err(if self.vertex_count() == 3 {
                Error::TooFew { distinct: 2 }
            } else {
                S::FLAT
            });
        }
        if polygon.remaining() > 2
            && let Some(ghost) = polygon.ghost()
        {
            while polygon.remaining() > 2 {
                polygon.clip(polygon.neighbours(ghost)[1]);
            }
        }
        self.fill_star(test_rim);
        self.anchors[vertex as usize] = Edge::NONE;
        Ok(())
    }

    /// Gives a vertex the number `first`, and those of the points that were merged into it. The
    /// ghost withdraws them.
    pub(super) fn give_numbers(&mut self, first: usize, vertex: Vertex) {
        let Workspace { copies, duplicates_seen, .. } = &mut self.workspace;
        for duplicate in &self.numbering.duplicates[*duplicates_seen..] {
            copies.entry(duplicate.first).or_default().push(duplicate.point);
        }
        *duplicates_seen = self.numbering.duplicates.len();
        for &point in copies.get(&first).into_iter().flatten().chain([&first]) {
            self.numbering.vertices[point] = vertex;
        }
    }
}
