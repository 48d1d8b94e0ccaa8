//! To and from the shapes of `geo-types`.

use geo_types::{Coord, CoordNum, LineString, Point, Polygon, Triangle};

use super::Position;
use crate::mesh::{Added, Crossings, PlaneMesh, Result};

impl<T: CoordNum + Into<f64>> Position<[f64; 2]> for Coord<T> {
    fn position(&self) -> [f64; 2] {
        [self.x.into(), self.y.into()]
    }
}

impl<T: CoordNum + Into<f64>> Position<[f64; 2]> for Point<T> {
    fn position(&self) -> [f64; 2] {
        self.0.position()
    }
}

impl PlaneMesh {
    /// [`add_rings`](Self::add_rings) for a polygon's outer ring and then its holes. It needs the
    /// feature `geo-types`.
    ///
    /// # Errors
    /// As for that function.
    pub fn add_polygon<T: CoordNum + Into<f64>>(
        &mut self,
        polygon: &Polygon<T>,
        crossings: Crossings,
    ) -> Result<Added> {
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        self.add_rings(rings.map(LineString::coords), crossings)
    }

    /// The triangle with these corners as a shape of `geo-types`, if the mesh has those points. It
    /// needs the feature of that name.
    pub fn geo_triangle(&self, corners: [usize; 3]) -> Option<Triangle<f64>> {
        let [a, b, c] = corners.map(|corner| self.point(corner));
        Some(Triangle::from([a?, b?, c?]))
    }
}
