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
use crate::exact::{Estimate, Four, Sign};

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

/// The crate's side of [`Surface`].
pub trait Geometry<P>: Sized {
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

    /// The same for four circles at once.
    fn estimate_four_circles(a: [P; 4], b: [P; 4], c: [P; 4], d: [P; 4]) -> Estimate<Four>;

    /// True only if the four are on one circle, and that is plain to see without a branch.
    #[inline(always)]
    fn is_plain_tie(_a: P, _b: P, _c: P, _d: P) -> bool {
        false
    }

    /// What is to be known where the filter is not certain.
    fn settle_in_circle(a: P, b: P, c: P, d: P) -> Circle;

    /// The orientation of `point` with the side opposite each corner, and a bound on the errors.
    fn estimate_sides(corners: [P; 3], point: P) -> ([f64; 3], f64);

    /// The same for four triangles at once, each with its own point.
    fn estimate_four_sides(corners: [[P; 4]; 3], points: [P; 4]) -> ([Four; 3], Four);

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
