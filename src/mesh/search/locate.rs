//! The triangle that holds a point, and the point's weights in it.

use super::admit;
use crate::exact::power_of_two;
use crate::mesh::kernel::Place;
use crate::mesh::store::Edge;
use crate::mesh::{Coordinates, Mesh, Result, Surface};

/// A point's place in a triangle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Location {
    /// The triangle, as [`Mesh::triangles`] gives it.
    pub corners: [usize; 3],
    /// The barycentric weight of each corner. They sum to 1 and none is negative. On an edge or at
    /// a vertex, the corners that the point is not between have exactly 0.
    ///
    /// On the sphere they belong to where the point's radius meets the flat triangle.
    pub weights: [f64; 3],
}

impl<S: Surface> Mesh<S> {
    /// The triangle that holds a point, decided exactly, and the point's weights in it.
    ///
    /// `None` if the point is outside the hull, or is no point of the surface (NaN, say). The
    /// hull's boundary is inside. The first search of a mesh makes an index, on the current `rayon`
    /// pool if the mesh is large. The rest take constant time.
    ///
    /// ```
    /// let mesh = thiessen::PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]])?;
    /// let found = mesh.locate([1.0, 2.0]).unwrap();
    /// let heights = [10.0, 20.0, 30.0];
    /// let height: f64 = (0..3).map(|i| found.weights[i] * heights[found.corners[i]]).sum();
    /// assert_eq!(height, 22.5);
    /// assert_eq!(mesh.locate([3.0, 3.0]), None);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn locate(&self, point: S::Point) -> Option<Location> {
        self.place_inside(point).map(|(point, place)| self.location(point, place))
    }

    /// [`locate`](Self::locate) for many points in any order, on the current `rayon` pool.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn locate_all(&self, points: impl Coordinates<S::Point>) -> Result<Vec<Option<Location>>> {
        Ok(self.answer_all(&points.to_points()?, |point, (): &mut ()| self.locate(point)))
    }

    /// [`locate_all`](Self::locate_all), with the number that [`triangle_at`](Self::triangle_at)
    /// gives each triangle.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn locate_all_numbered(
        &self,
        points: impl Coordinates<S::Point>,
    ) -> Result<Vec<Option<(usize, Location)>>> {
        let numbers = self.triangle_numbers();
        Ok(self.answer_all(&points.to_points()?, |point, (): &mut ()| {
            let (point, place) = self.place_inside(point)?;
            Some((numbers.of(place.triangle())?, self.location(point, place)))
        }))
    }

    /// Which of the [`triangles`](Self::triangles) [`locate`](Self::locate) finds, counting from 0.
    pub fn triangle_at(&self, point: S::Point) -> Option<usize> {
        self.triangle_numbers().of(self.place_inside(point)?.1.triangle())
    }

    /// The admitted point and its place, unless that is outside. Of several triangles that hold the
    /// point, the one given does not depend on the walk.
    #[inline]
    pub(in crate::mesh) fn place_inside(&self, point: S::Point) -> Option<(S::Point, Place)> {
        let point = admit::<S>(point).filter(|&point| !self.grid().is_out_of_reach::<S>(point))?;
        let triangles = self.store.triangles();
        let place = match self.place_of(point) {
            Place::Outside(_) => return None,
            Place::AtVertex(edge) => Place::AtVertex(self.real_spoke(edge)),
            Place::OnEdge(edge) => {
                let twin = triangles.twin(edge);
                Place::OnEdge(if triangles.is_real(twin.triangle()) {
                    edge.min(twin)
                } else {
                    edge
                })
            }
            inside @ Place::Inside(_) => inside,
        };
        Some((point, place))
    }

    /// The first edge in a real triangle, from the anchor on, that starts where `edge` does.
    fn real_spoke(&self, edge: Edge) -> Edge {
        let triangles = self.store.triangles();
        let mut spokes = triangles.fan(self.anchors[triangles.from(edge) as usize]);
        spokes.find(|spoke| triangles.is_real(spoke.triangle())).unwrap_or(edge)
    }

    #[inline]
    pub(in crate::mesh) fn location(&self, point: S::Point, place: Place) -> Location {
        let corners = self.store.triangles().corners(place.triangle());
        let points @ [a, b, c] = self.kernel().corner_points(corners);
        let (mut parts, error) = S::estimate_sides(points, point);
        if parts[0] + parts[1] + parts[2] < power_of_two(40) * error {
            parts = [[point, b, c], [point, c, a], [point, a, b]].map(S::determinant);
        }
        match place {
            Place::OnEdge(edge) => parts[edge.side()] = 0.0,
            Place::AtVertex(edge) => {
                parts = [0.0; 3];
                parts[edge.next().side()] = 1.0;
            }
            Place::Inside(_) | Place::Outside(_) => {}
        }
        let parts = parts.map(|part| if part > 0.0 { part } else { 0.0 });
        let whole = parts[0] + parts[1] + parts[2];
        Location {
            corners: corners.map(|vertex| self.numbering.number(vertex)),
            weights: parts.map(|part| part / whole),
        }
    }
}
