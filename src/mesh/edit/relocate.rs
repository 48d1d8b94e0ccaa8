//! Moving a vertex.

use crate::mesh::kernel::Place;
use crate::mesh::store::Edge;
use crate::mesh::{Error, Mesh, Result, Surface};

impl<S: Surface> Mesh<S> {
    /// Moves a point, which keeps its number. Points that were merged with it move too.
    ///
    /// A constraint that ends at the point follows it, and keeps its own number. One that only
    /// passes through the point stays where it is.
    ///
    /// ```
    /// let mut mesh = thiessen::PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [1.0, 1.0]])?;
    /// mesh.move_point(3, [4.0, 4.0])?;
    /// assert_eq!((mesh.point(3), mesh.point_count()), (Some([4.0, 4.0]), 4));
    /// assert!(mesh.move_point(3, [4.0, 0.0]).is_err(), "point 1 is there");
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such point, the place is not valid or has another vertex
    /// ([`Error::Repeated`]), the points would make no triangle, or constraints would cross. The
    /// mesh is then unchanged.
    pub fn move_point(&mut self, point: usize, to: S::Point) -> Result<()> {
        let old = self.named_vertex(point)?;
        let (to, number) = (S::admit(to, point)?, self.numbering.number(old));
        let place = self.place_to_insert(to);
        if let Place::AtVertex(edge) = place {
            let first = self.numbering.number(self.store.triangles().from(edge));
            return if first == number { Ok(()) } else { Err(Error::Repeated { point, first }) };
        }

        // The new vertex goes in before the old one goes out, since the other points alone may be
        // in line.
        let new = self.take_vertex(to, number);
        let outcome = self.transaction(|mesh| {
            mesh.link_vertex(new, place);
            mesh.detach(old, Some(new))
        });
        if outcome.is_err() {
            self.anchors[new as usize] = Edge::NONE;
            self.workspace.spare.push(new);
            return outcome;
        }
        self.constraints.forget(old);
        self.give_numbers(number, new);
        self.note_edit_at(new);
        self.workspace.spare.push(old);
        Ok(())
    }
}
