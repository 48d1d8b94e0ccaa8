//! Peeling long triangles off the rim.

use super::Region;
use crate::mesh::edit::Marks;
use crate::mesh::store::{Edge, GHOST};
use crate::mesh::{Mesh, Surface};

/// What rounding may add to the length of an edge, relative to the coordinates of its ends.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

impl<S: Surface> Mesh<S> {
    /// The triangles that are left after peeling from the rim, again and again, every triangle
    /// whose outer edge is longer than `length`. On the sphere `length` is in **degrees** of arc.
    ///
    /// A constraint stops the peeling, however long it is. A covered sphere has no rim, so there
    /// the peeling starts at every edge that is too long. The region may be empty or in several
    /// pieces, and points that lie far from all others are left out of it.
    ///
    /// ```
    /// // An L, whose hull has one triangle in the bend.
    /// let site = [[0., 0.], [1., 0.], [2., 0.], [2., 1.], [1., 1.], [1., 2.], [0., 2.], [0., 1.]];
    /// let region = thiessen::PlaneMesh::new(&site)?.trim(1.0);
    /// assert_eq!((region.triangle_count(), region.area()), (6, 3.0));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn trim(&self, length: f64) -> Region {
        self.peel(|[from, to, _]| is_longer::<S>([from, to], length))
    }

    /// Peels triangles from the outside in, while they are `unwanted`. That is asked of a
    /// triangle's corners, counterclockwise from the two on its outer edge.
    pub(crate) fn peel(&self, unwanted: impl Fn([S::Point; 3]) -> bool) -> Region {
        let triangles = self.store.triangles();
        let sides = |triangle| [0, 1, 2].map(|side| Edge::new(triangle, side));
        let mut outer: Vec<Edge> = match self.anchors[GHOST as usize] {
            Edge::NONE => self.real_records().flat_map(sides).collect(),
            _ => self.hull_edges().collect(),
        };
        let mut gone = Marks::default();
        while let Some(edge) = outer.pop() {
            let corners @ [from, to, _] =
                [triangles.from(edge), triangles.to(edge), triangles.apex(edge)];
            if !corners.contains(&GHOST)
                && !self.constraints.covers([from, to])
                && unwanted(self.kernel().corner_points(corners))
                && gone.insert(edge.triangle())
            {
                outer.extend([edge.next(), edge.previous()].map(|side| triangles.twin(side)));
            }
        }
        self.region_of_records(|record| !gone.contains(record))
    }
}

/// Whether an edge is longer than `length` by more than rounding, so that the sides of a grid are
/// not longer than its step. On the sphere `length` is in degrees.
pub(crate) fn is_longer<S: Surface>(ends: [S::Point; 2], length: f64) -> bool {
    let coordinates = ends.iter().flat_map(|end| end.as_ref());
    let size = coordinates.fold(0.0, |most, value| value.abs().max(most));
    let length = if S::CLOSED { length.to_radians() } else { length };
    S::distance(ends[0], ends[1]) > length + ROUNDING * size
}
