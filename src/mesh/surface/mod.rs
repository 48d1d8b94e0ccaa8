//! All that differs between the plane and the sphere.

mod degrees;
mod plane;
mod sphere;

use std::fmt::Debug;

pub use degrees::{lon_lat, unit_vector};
pub use plane::Plane;
pub use sphere::Sphere;

use super::measure::Measure;
use super::{Builder, Error, Mesh, Result};
use crate::exact::{Estimate, Four, Lattice, Sign};

/// What a [`Mesh`] lies on: the [`Plane`] or the [`Sphere`]. It cannot be implemented elsewhere.
pub trait Surface:
    Geometry<Self::Point> + Measure<Self::Point> + Copy + Debug + Send + Sync + 'static
{
    /// `[x, y]` in the plane, and a unit vector `[x, y, z]` on the sphere.
    type Point: Copy + Debug + PartialEq + PartialOrd + AsRef<[f64]> + Send + Sync + bytemuck::Pod;
}

/// How a point lies to the circle of a triangle across an edge from it.
#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub(crate) sign: Sign,
    /// Whether the two triangles may fail to form a convex quadrilateral, whatever the sign.
    pub(crate) needs_convexity_test: bool,
    /// Whether the point is so close to another that the points may not be in convex position.
    pub(crate) crowded: bool,
}

/// What a second filter finds about four circles. The bits are those of [`Four::bits`].
pub struct Circles {
    /// The point is inside, and makes a convex quadrilateral with the triangle.
    pub(crate) inside: u32,
    pub(crate) outside: u32,
    /// The point is on the circle, and makes a convex quadrilateral.
    pub(crate) tied: u32,
}

/// The crate's side of [`Surface`].
pub trait Geometry<P>: Sized {
    /// Four points as one, whose coordinates are fourfold.
    type Coordinates<V: Four>: Copy + AsRef<[V]>;

    /// Whether triangles can cover the whole surface, leaving no hull.
    const CLOSED: bool;
    /// The error for points that make no triangle.
    const FLAT: Error;
    /// The ghost's coordinates. They are NaN, so no estimate that uses them is certain.
    const NOWHERE: P;

    /// Whether a mesh uses a point just as it is.
    fn is_admitted(point: P) -> bool;

    /// The point as a mesh uses it, or why it cannot. `number` is for the error.
    fn admit(point: P, number: usize) -> Result<P>;

    /// A place in the plane, for sorting: near points mostly get near places.
    fn flatten(point: P) -> [f64; 2];

    /// Whether just one line, or great circle, passes through both.
    fn span_a_line(a: P, b: P) -> bool;

    fn orientation(a: P, b: P, c: P) -> Sign;

    /// Positive if `d` is inside the circle through the counterclockwise `a`, `b`, `c`.
    fn in_circle(a: P, b: P, c: P, d: P) -> Sign;

    /// The filter for [`Self::in_circle`]. If it is certain, there is nothing more to know.
    fn estimate_in_circle(a: P, b: P, c: P, d: P) -> Estimate;

    fn gather<V: Four>(points: [&P; 4]) -> Self::Coordinates<V>;

    /// The same for four circles at once.
    fn estimate_four_circles<V: Four>(points: [Self::Coordinates<V>; 4]) -> Estimate<V>;

    /// A second filter, for the ties and near ties that grids are full of.
    fn settle_four_circles<V: Four>(points: [Self::Coordinates<V>; 4]) -> Circles;

    /// What is to be known where the filter is not certain.
    fn settle_in_circle(a: P, b: P, c: P, d: P) -> Circle;

    /// The orientation of `point` with the side opposite each corner, and a bound on the errors.
    fn estimate_sides(corners: [P; 3], point: P) -> ([f64; 3], f64);

    /// [`Self::estimate_sides`] for four triangles at once: their corners, and then their points.
    fn estimate_four_sides<V: Four>(points: [Self::Coordinates<V>; 4]) -> ([V; 3], V);

    /// For each side of four triangles: the points that are plainly on it, between its ends.
    #[inline(always)]
    fn four_on_sides<V: Four>(_points: [Self::Coordinates<V>; 4], _: Lattice) -> [u32; 3] {
        [0; 3]
    }

    /// The points, if they are a plane's. Only those can be on a [`Lattice`].
    fn planar(_points: &[P]) -> &[[f64; 2]] {
        &[]
    }

    /// Builds a mesh. Not being generic, this is compiled once, here, and not in every caller.
    fn build(builder: &Builder<Self>, points: &[P]) -> Result<Mesh<Self>>
    where
        Self: Surface;
}

pub(super) fn finite(coordinates: &[f64], point: usize) -> Result<()> {
    match coordinates.iter().find(|value| !value.is_finite()) {
        Some(&value) => Err(Error::NotFinite { point, value }),
        None => Ok(()),
    }
}
