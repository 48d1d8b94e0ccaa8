//! A surface with a continuous slope, on the plane and the sphere.
//!
//! The method is that of R. J. Renka's SRFPACK and SSRFPACK (ACM Algorithms 752 and 773):
//!
//! 1. Each vertex gets a gradient (`local_fit`, `energy`), and if smoothed a new value.
//! 2. Each edge gets a `tension`, and so a `curve` with the values and slopes of its two ends.
//! 3. Each triangle is filled by an `element` that meets those curves.

mod curve;
mod element;
mod energy;
mod field;
mod graph;
mod local_fit;
mod options;
mod real;
mod root;
#[cfg(feature = "stored")]
mod stored;
mod tension;

use std::borrow::Borrow;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use ndarray::AsArray;

pub(super) use field::Field;
pub(super) use graph::Graph;
pub use options::{Gradients, SplineOptions, Tension};

use super::error::Result;
use super::site::Outside;
use crate::mesh::store::Edge;
use crate::mesh::{self, Coordinates, Mesh, Surface};
use graph::Sectors;

/// Two points are *close* if they are less than this share of the spacing round them apart.
const CLOSE: f64 = 0.1;

/// A surface with a continuous slope through values at a mesh's vertices.
///
/// `M` is how it holds the mesh: by reference, in an [`Arc`], or as its own.
///
/// - A constraint is a crease. Each side of it has its own slope, and along it the surface is
///   straight from vertex to vertex.
/// - A NaN is a missing value. There is no surface in the triangles round it, and the rest is made
///   from the other values.
///
/// ```
/// use thiessen::{PlaneMesh, mesh::Spline};
///
/// let points: Vec<_> = (0..16).map(|i| [f64::from(i % 4), f64::from(i / 4)]).collect();
/// let heights: Vec<_> = points.iter().map(|[x, y]| x * x + y).collect();
/// let mesh = PlaneMesh::new(&points)?;
/// let spline = Spline::new(&mesh, &heights)?;
///
/// let (height, [east, north]) = spline.value_and_gradient([1.5, 2.0]).unwrap();
/// assert!((height - 4.25).abs() + (east - 3.0).abs() + (north - 1.0).abs() < 1e-12);
/// assert_eq!(spline.value([4.0, 2.0]), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Spline<S: Surface, M = Arc<Mesh<S>>> {
    mesh: M,
    sectors: Sectors,
    field: Field,
    outside: Outside,
    surface: PhantomData<S>,
}

impl<S: Surface, M: Borrow<Mesh<S>> + Sync> Spline<S, M> {
    /// The surface through `values`, with the default options.
    ///
    /// # Errors
    /// As for [`with_options`](Self::with_options).
    pub fn new<'a, T: Copy + Into<f64> + 'a>(mesh: M, values: impl AsArray<'a, T>) -> Result<Self> {
        Self::with_options(mesh, values, &SplineOptions::default())
    }

    /// Fits a surface to `values`, which go by point number, on the current `rayon` pool. A merged
    /// point's value is not used.
    ///
    /// # Errors
    /// If an array is too short, a value is infinite, or an option makes no sense.
    pub fn with_options<'a, T: Copy + Into<f64> + 'a>(
        mesh: M,
        values: impl AsArray<'a, T>,
        options: &SplineOptions<S>,
    ) -> Result<Self> {
        let values = super::field(values, mesh.borrow().point_count())?;
        let graph = Graph::new(mesh.borrow());
        let (field, sectors) = (Field::fit(&graph, values, options)?, graph.sectors);
        Ok(Spline { mesh, sectors, field, outside: Outside::ByRounding, surface: PhantomData })
    }

    /// Whether there are values outside the hull. There the surface carries on from the nearest
    /// place on the hull with the slope that it has there, on the sphere for less than 90°.
    #[must_use]
    pub fn extrapolate(self, extrapolate: bool) -> Self {
        Spline { outside: Outside::extrapolating(extrapolate), ..self }
    }

    /// The value at a point. `None` beside a missing value, and outside the hull by more than
    /// rounding.
    pub fn value(&self, point: S::Point) -> Option<f64> {
        self.field.value(self.mesh(), &self.sectors, self.mesh().site(point, self.outside)?)
    }

    /// The value and the gradient at a point inside the hull. On the sphere the gradient is a vector
    /// along the surface, per radian. On a crease it is that of either side.
    pub fn value_and_gradient(&self, point: S::Point) -> Option<(f64, S::Point)> {
        let site = self.mesh().site(point, Outside::ByRounding)?;
        let element = self.field.element(self.mesh(), &self.sectors, site)?;
        Some((element.value(site.weights), S::narrow(element.gradient(site.weights))))
    }

    /// [`value`](Self::value) at many points in any order, on the current `rayon` pool.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn values(&self, points: impl Coordinates<S::Point>) -> mesh::Result<Vec<Option<f64>>> {
        Ok(self.mesh().answer_all(&points.to_points()?, |point, (): &mut ()| self.value(point)))
    }

    /// [`value_and_gradient`](Self::value_and_gradient) at many points in any order, on the current
    /// `rayon` pool.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    #[expect(clippy::type_complexity, reason = "it is the single query's answer, for each point")]
    pub fn values_and_gradients(
        &self,
        points: impl Coordinates<S::Point>,
    ) -> mesh::Result<Vec<Option<(f64, S::Point)>>> {
        let both = |point, (): &mut ()| self.value_and_gradient(point);
        Ok(self.mesh().answer_all(&points.to_points()?, both))
    }

    /// The mesh.
    pub fn mesh(&self) -> &Mesh<S> {
        self.mesh.borrow()
    }

    /// The value and the gradient at one of the mesh's points, by its number. Unless it was
    /// smoothed, the value is the one that was given.
    pub fn at_vertex(&self, point: usize) -> Option<(f64, S::Point)> {
        let node = self.mesh().numbering.vertex(point)? as usize;
        let value = Some(self.field.values[node]).filter(|value| !value.is_nan())?;
        Some((value, S::narrow(self.field.gradients[node])))
    }

    /// The edges that have a tension, each with it, in the form of [`Tension::Edges`].
    pub fn tensions(&self) -> Vec<([usize; 2], f64)> {
        let (mesh, triangles) = (self.mesh(), self.mesh().store.triangles());
        let sides = (0..triangles.len()).flat_map(|t| (0..3).map(move |side| Edge::new(t, side)));
        let ends = sides.map(|side| ([triangles.from(side), triangles.to(side)], side));
        let edges = ends.filter(|&([from, to], _)| from != mesh::GHOST && from < to);
        let tensions = edges.map(|(ends, side)| {
            (ends.map(|end| mesh.numbering.number(end)), self.field.tensions.of(side))
        });
        tensions.filter(|&(_, tension)| tension > 0.0).collect()
    }

    /// The weighted root mean square by which smoothing moved the values. It is within 0.1 % of the
    /// error that was asked for, unless even a flat surface misses the data by less.
    pub fn misfit(&self) -> f64 {
        self.field.misfit
    }
}

impl<S: Surface, M: Borrow<Mesh<S>>> fmt::Debug for Spline<S, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Spline").field("mesh", self.mesh.borrow()).finish_non_exhaustive()
    }
}
