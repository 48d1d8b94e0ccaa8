//! Voronoi cells of any points, also of those that make no mesh.

use std::fmt;

use super::boundary::Boundary;
use super::diagram::Voronoi;
use super::in_plane::Fence;
use super::on_sphere;
use super::row::Row;
use crate::mesh::build::admit;
use crate::mesh::threads::Threads;
use crate::mesh::{Duplicate, Error, Mesh, Result, Surface};

/// Points whose Voronoi cells are wanted. Unlike those of a [`Mesh`] they need not make a triangle:
/// there may be one or two, or all may lie on one line or great circle.
///
/// ```
/// use thiessen::mesh::{Boundary, Plane, Sites};
///
/// let sites = Sites::<Plane>::new(&[[2.0, 5.0], [6.0, 5.0]])?;
/// let voronoi = sites.voronoi_in(&Boundary::from_box([0.0, 0.0], [10.0, 10.0])?)?;
/// assert!(voronoi.cells().map(|cell| cell.area()).eq([40.0, 60.0]));
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
#[derive(Clone)]
pub struct Sites<S: Surface>(Kind<S>);

#[derive(Clone)]
enum Kind<S: Surface> {
    Mesh(Box<Mesh<S>>),
    Row(Row<S>),
}

impl<S: Surface> Sites<S> {
    /// Takes the points as [`Mesh::new`] does. A repeated point is merged into the first.
    ///
    /// # Errors
    /// If there is no point, or one is not valid on the surface.
    pub fn new(points: &[S::Point]) -> Result<Sites<S>> {
        match Mesh::new(points) {
            Err(_) if points.is_empty() => Err(Error::NoSites),
            Err(Error::TooFew { .. } | Error::Collinear | Error::GreatCircle) => {
                Ok(Sites(Kind::Row(Row::new(&admit::<S>(points, Threads::Pool)?))))
            }
            built => built.map(|mesh| Sites(Kind::Mesh(Box::new(mesh)))),
        }
    }

    /// The points that were merged into earlier ones, in order.
    pub fn duplicates(&self) -> &[Duplicate] {
        match &self.0 {
            Kind::Mesh(mesh) => mesh.duplicates(),
            Kind::Row(row) => &row.numbering.duplicates,
        }
    }

    /// The whole cells, as from [`Mesh::voronoi`]. Those of sites in line are strips in the plane,
    /// and lunes on the sphere. That of a lone site is the whole surface, and has no corners.
    pub fn voronoi(&self) -> Voronoi<S> {
        match &self.0 {
            Kind::Mesh(mesh) => mesh.voronoi(),
            Kind::Row(row) => row.diagram(),
        }
    }

    /// The cells within a boundary, as from [`Mesh::voronoi_in`].
    ///
    /// # Errors
    /// As for that function, and if sites in line come within a factor of 20 of the largest
    /// coordinate that a mesh takes.
    pub fn voronoi_in(&self, boundary: &Boundary<S>) -> Result<Voronoi<S>> {
        match &self.0 {
            Kind::Mesh(mesh) => mesh.voronoi_in(boundary),
            Kind::Row(row) if S::CLOSED => {
                on_sphere::cells(row.diagram(), |vertex| row.neighbours(vertex).to_vec(), boundary)
            }
            Kind::Row(row) => {
                let fence = Fence::new(boundary, row.points());
                let mesh = Mesh::new(&row.points().chain(fence.posts).collect::<Vec<_>>())?;
                fence.cells(&mesh, row.numbering.vertices.len(), boundary)
            }
        }
    }
}

impl<S: Surface> fmt::Debug for Sites<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sites").finish_non_exhaustive()
    }
}
