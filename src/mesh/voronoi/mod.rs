//! Voronoi cells: the corners of a site's cell are the circumcentres of the triangles round it.

mod boundary;
mod clip;
mod diagram;
mod dual;
mod far_side;
mod in_plane;
mod on_sphere;
mod polygons;
mod row;
mod side_tree;
mod sites;
mod true_delaunay;
mod whole;

pub use boundary::Boundary;
pub use diagram::{Cell, Voronoi};
pub use polygons::polygons_of_rings;
pub use sites::Sites;

use super::{Coordinates, Mesh, Plane, PlaneMesh, Result, Surface};
use dual::Dual;
use in_plane::Fence;

/// The radius, in kilometres, of the sphere that has the Earth's area (that of the WGS 84
/// ellipsoid). An area in steradians times its square is in km².
pub const EARTH_RADIUS_KM: f64 = 6371.0072;

impl<S: Surface> Mesh<S> {
    /// The Voronoi cell of each vertex: the places that are nearer to it than to any other. Made on
    /// the current `rayon` pool. Constraints make no difference.
    ///
    /// In the plane the cells of the hull's vertices are unbounded. On the sphere the cells cover
    /// all of it, even if the triangles do not.
    ///
    /// ```
    /// let places = [[0.0, 60.0], [120.0, 60.0], [-120.0, 60.0], [0.0, 90.0]];
    /// let voronoi = thiessen::SphereMesh::from_lon_lat(&places)?.voronoi();
    /// let total: f64 = voronoi.cells().map(|cell| cell.area()).sum();
    /// assert!((total - 4.0 * std::f64::consts::PI).abs() < 1e-14);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn voronoi(&self) -> Voronoi<S> {
        whole::diagram(self, &Dual::new(self))
    }

    /// The [`voronoi`](Self::voronoi) cells within a boundary. Sites may lie outside it. The cells
    /// are valid polygons that fit together exactly, and their areas sum to the boundary's.
    ///
    /// ```
    /// use thiessen::mesh::{Boundary, EARTH_RADIUS_KM};
    ///
    /// let gauges = thiessen::SphereMesh::from_lon_lat(&[[10.0, 60.0], [10.3, 60.1], [10.05, 60.3]])?;
    /// let voronoi = gauges.voronoi_in(&Boundary::from_box([9.9, 59.9], [10.5, 60.4])?)?;
    /// let km2 = voronoi.cells().map(|cell| cell.area() * EARTH_RADIUS_KM.powi(2));
    /// assert_eq!(km2.sum::<f64>().round(), 1846.0);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the cells that the boundary cuts have more corners than a mesh can hold.
    pub fn voronoi_in(&self, boundary: &Boundary<S>) -> Result<Voronoi<S>> {
        if S::CLOSED {
            let dual = Dual::new(self);
            let whole = whole::diagram(self, &dual);
            return on_sphere::cells(whole, |vertex| dual.neighbours(vertex), boundary);
        }
        let fence = Fence::new(boundary, self.vertices().filter_map(|vertex| self.point(vertex)));
        fence.cells(&fence.round(self)?, self.point_count(), boundary)
    }
}

impl PlaneMesh {
    /// The [`voronoi`](Self::voronoi) cells within the upright box that has these opposite corners.
    ///
    /// ```
    /// let mesh = thiessen::PlaneMesh::new(&[[1.0, 1.0], [3.0, 1.0], [1.0, 3.0], [3.0, 3.0]])?;
    /// let voronoi = mesh.voronoi_in_box([0.0, 0.0], [5.0, 4.0])?;
    /// assert!(voronoi.cells().map(|cell| cell.area()).eq([4.0, 6.0, 4.0, 6.0]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Boundary`](super::Error::Boundary) if the box is flat, or a coordinate is not one
    /// that a mesh takes.
    // Clipping is slow to compile. Being inline, this is compiled only in programs that call it.
    #[inline]
    pub fn voronoi_in_box(&self, low: [f64; 2], high: [f64; 2]) -> Result<Voronoi<Plane>> {
        self.voronoi_in(&Boundary::from_box(low, high)?)
    }

    /// The [`voronoi`](Self::voronoi) cells within a polygon, which may be concave, may run either
    /// way round, and may repeat its first corner. Sites may lie outside it.
    ///
    /// # Errors
    /// As for [`voronoi_in_rings`](Self::voronoi_in_rings).
    pub fn voronoi_in_polygon(
        &self,
        corners: impl Coordinates<[f64; 2]>,
    ) -> Result<Voronoi<Plane>> {
        self.voronoi_in_rings(&[corners])
    }

    /// The [`voronoi`](Self::voronoi) cells within a region with holes or islands: the places that
    /// are inside an odd number of `rings`. The rings may touch, and share edges.
    ///
    /// # Errors
    /// [`Error::Boundary`](super::Error::Boundary) if two edges cross, all the corners are on one
    /// line, or a coordinate is not one that a mesh takes.
    pub fn voronoi_in_rings(&self, rings: &[impl Coordinates<[f64; 2]>]) -> Result<Voronoi<Plane>> {
        self.voronoi_in(&Boundary::from_rings(rings)?)
    }
}
