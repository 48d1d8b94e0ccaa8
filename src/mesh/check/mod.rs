//! One checker for anybody's triangles. It shares only the exact signs and the merging of repeated
//! points with the mesh.

mod fault;
mod inspection;
mod sides;

use std::marker::PhantomData;

pub use fault::{Fault, Report};

use super::build::{admit, sort};
use super::threads::Threads;
use super::{Mesh, Plane, Result, Sphere, Surface};
use inspection::Inspection;

/// Checks with exact signs that triangles are a Delaunay triangulation of some points: orientation,
/// overlaps, Euler's count, the hull, empty circles and constraints.
///
/// Either diagonal of four points on a circle passes. A triangle may name any copy of a repeated
/// point; faults name the first.
///
/// ```
/// use thiessen::mesh::Checker;
///
/// let kite = [[0.0, 0.0], [2.0, -1.0], [4.0, 0.0], [2.0, 1.0]];
/// assert!(Checker::plane(&kite).check([[0, 1, 3], [1, 2, 3]])?.is_valid());
///
/// let report = Checker::plane(&kite).check([[0, 1, 2], [0, 2, 3]])?;
/// assert_eq!(report.faults[0].to_string(), "point 1 is inside the circle of triangle 0 2 3");
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Checker<'a, S: Surface> {
    points: &'a [S::Point],
    constraints: Vec<[usize; 2]>,
    whole_hull: bool,
    surface: PhantomData<S>,
}

impl<'a> Checker<'a, Plane> {
    /// A checker for triangles on points in the plane.
    pub fn plane(points: &'a [[f64; 2]]) -> Self {
        Checker::new(points)
    }
}

impl<'a> Checker<'a, Sphere> {
    /// A checker for triangles on vectors, which it takes as a [`Sphere`] mesh does.
    pub fn sphere(vectors: &'a [[f64; 3]]) -> Self {
        Checker::new(vectors)
    }
}

impl<'a, S: Surface> Checker<'a, S> {
    /// A checker for triangles on `points`.
    pub fn new(points: &'a [S::Point]) -> Self {
        Checker { points, constraints: Vec::new(), whole_hull: true, surface: PhantomData }
    }

    /// Segments that must each be an edge, or a straight chain of edges, and need not be Delaunay.
    pub fn constraints(mut self, segments: impl IntoIterator<Item = [usize; 2]>) -> Self {
        self.constraints.extend(segments);
        self
    }

    /// Whether the triangles must cover the whole convex hull, as they must by default.
    ///
    /// If not, there may be holes, dents and unused points. Constraints may be missing where there
    /// are no triangles, and overlaps are found only between triangles that share an edge.
    pub fn whole_hull(self, whole_hull: bool) -> Self {
        Checker { whole_hull, ..self }
    }

    /// Checks triangles, given by point numbers from 0.
    ///
    /// # Errors
    /// If a point is not valid on the surface. Faults of the triangles are in the report.
    pub fn check(&self, triangles: impl IntoIterator<Item = [usize; 3]>) -> Result<Report> {
        let points = admit::<S>(self.points, Threads::One)?;
        let mut firsts: Vec<Option<u32>> = (0..points.len() as u32).map(Some).collect();
        for duplicate in sort::along_curve::<S>(&points, Threads::One).duplicates {
            firsts[duplicate.point] = Some(duplicate.first as u32);
        }
        let triangles = &mut triangles.into_iter();
        Ok(Inspection::<S>::run(&points, &firsts, triangles, &self.constraints, self.whole_hull))
    }
}

impl<S: Surface> Mesh<S> {
    /// Puts the mesh's own triangles and constraints through the [`Checker`].
    pub fn check(&self) -> Report {
        let numbers = 0..self.point_count();
        let points: Vec<_> = numbers.clone().map(|i| self.point(i).unwrap_or(S::NOWHERE)).collect();
        let firsts: Vec<_> = numbers.map(|i| self.vertex_of(i).map(|first| first as u32)).collect();
        let constraints: Vec<_> = self.constrained_edges().collect();
        Inspection::<S>::run(&points, &firsts, &mut self.triangles(), &constraints, true)
    }

    /// The same by the mesh's own numbers for its vertices, which spares the cache.
    #[cfg(feature = "stored")]
    pub(super) fn check_by_vertex(&self, constrained: &[[u32; 2]]) -> Report {
        use super::store::{Edge, GHOST};
        let first = |(v, &anchor)| (v != GHOST && anchor != Edge::NONE).then_some(v);
        let firsts: Vec<_> = (0..).zip(&self.anchors).map(first).collect();
        let triangles = self.store.triangles();
        let real = (0..triangles.len()).filter(|&triangle| triangles.is_real(triangle));
        let mut corners = real.map(|triangle| triangles.corners(triangle).map(|v| v as usize));
        let edges: Vec<_> = constrained.iter().map(|ends| ends.map(|v| v as usize)).collect();
        Inspection::<S>::run(&self.points, &firsts, &mut corners, &edges, true)
    }
}
