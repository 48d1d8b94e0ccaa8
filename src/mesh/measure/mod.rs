//! Lengths, areas and centres: what the plane and the sphere need beyond signs.

mod plane;
mod sphere;

use std::cmp::Ordering;

use super::Surface;
pub(super) use crate::exact::sphere::{cross, dot, minus};
use crate::exact::{ExactSum, MIN_COORDINATE, power_of_two};
pub(super) use sphere::{arc_over_sine_less_one, chord, normalised};

/// A point of either surface. In the plane its third coordinate is zero.
pub(crate) type Vector = [f64; 3];

/// A determinant below this share of its terms has lost too many digits, and is summed exactly.
const CANCELLED: f64 = power_of_two(-10);

/// A point, and two directions at right angles along the surface there.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub(super) origin: Vector,
    axes: [Vector; 2],
}

/// The metric side of [`Surface`].
pub trait Measure<P> {
    fn widen(point: P) -> Vector;

    fn narrow(vector: Vector) -> P;

    /// Along the surface.
    fn distance(a: P, b: P) -> f64;

    /// A close lower bound on the square of the straight distance from `point` to an edge.
    fn least_square_to_edge(point: P, ends: [P; 2]) -> f64;

    /// The determinant whose sign is the orientation, to twelve digits however flat the triangle.
    fn determinant(corners: [P; 3]) -> f64;

    /// Negative for a clockwise triangle.
    fn area(corners: [P; 3]) -> f64;

    /// The centre of the circle through the corners, on whose left they run.
    fn circumcentre(corners: [P; 3]) -> P;

    /// The area inside counterclockwise rings, less that inside clockwise ones. `near` is inside or
    /// close by. On the sphere there is one ring, and it is convex.
    fn area_within<'a>(rings: impl Iterator<Item = &'a [P]> + Clone, near: P) -> f64
    where
        P: 'a;

    /// The centroid of that area.
    fn centroid<'a>(rings: impl Iterator<Item = &'a [P]>, near: P) -> P
    where
        P: 'a;

    fn frame(origin: P) -> Frame;

    /// A point's offset along each axis, and half the square of its straight distance. The origin
    /// and the point are equally far from the `x` in the tangent plane where `x·offset` is that
    /// half.
    fn lift(frame: &Frame, point: P) -> Vector;

    /// A map of the whole surface that is nearly true round the origin.
    fn chart(frame: &Frame, point: P) -> [f64; 2];

    /// The point at a place on that map.
    fn unchart(frame: &Frame, place: [f64; 2]) -> P;
}

/// The point of the surface in the direction of a vector, or in the plane at it, if a mesh can hold it.
#[inline(always)]
pub(super) fn on_surface<S: Surface>(vector: Vector) -> Option<S::Point> {
    let vector = if S::CLOSED { normalised(vector)? } else { vector };
    let point = S::narrow(vector.map(|x| if x.abs() < MIN_COORDINATE { 0.0 } else { x }));
    S::is_admitted(point).then_some(point)
}

/// The square of the straight distance.
#[inline(always)]
pub(super) fn square_between<S: Surface>(a: S::Point, b: S::Point) -> f64 {
    square(minus(S::widen(a), S::widen(b)))
}

/// Exactly how the straight distance of `a` from `point` compares with that of `b`.
pub(super) fn compare_distances(point: Vector, a: Vector, b: Vector) -> Ordering {
    let (to_a, to_b) = (square(minus(a, point)), square(minus(b, point)));
    // Each square is within 5u of the truth.
    if (to_a - to_b).abs() > power_of_two(-50) * (to_a + to_b) {
        return to_a.total_cmp(&to_b);
    }
    let mut sum = ExactSum::default();
    for axis in (0..3).filter(|&axis| a[axis] != b[axis]) {
        sum.add_product(a[axis], a[axis]);
        sum.add_product(-b[axis], b[axis]);
        sum.add_product(-2.0 * point[axis], a[axis]);
        sum.add_product(2.0 * point[axis], b[axis]);
    }
    sum.value().partial_cmp(&0.0).unwrap_or(Ordering::Equal)
}

/// The straight distance from `point` to a segment, and a bound on its error.
#[inline]
pub(super) fn distance_to_segment(point: Vector, [a, b]: [Vector; 2]) -> (f64, f64) {
    let (start, along) = (minus(a, point), minus(b, a));
    let share = -dot(start, along) / square(along);
    // The share is NaN for a segment of no length.
    let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
    let distance = square(plus(start, scaled(along, share))).sqrt();
    (distance, power_of_two(-48) * (distance + along[0].abs() + along[1].abs() + along[2].abs()))
}

/// Each corner of a ring with the one after it.
pub(crate) fn sides<P: Copy>(ring: &[P]) -> impl Iterator<Item = [P; 2]> + Clone {
    (0..ring.len()).map(|i| [ring[i], ring[if i + 1 == ring.len() { 0 } else { i + 1 }]])
}

/// The same triangle from the corner opposite its longest side, where differences lose least.
#[inline]
pub(super) fn from_widest_corner<S: Surface>([a, b, c]: [S::Point; 3]) -> [S::Point; 3] {
    let opposite =
        [square_between::<S>(b, c), square_between::<S>(c, a), square_between::<S>(a, b)];
    let first = usize::from(opposite[1] > opposite[0]);
    let first = if opposite[2] > opposite[first] { 2 } else { first };
    let twice = [a, b, c, a, b];
    [twice[first], twice[first + 1], twice[first + 2]]
}

#[inline(always)]
pub(super) fn square(u: Vector) -> f64 {
    dot(u, u)
}

#[inline(always)]
pub(crate) fn plus(u: Vector, v: Vector) -> Vector {
    [u[0] + v[0], u[1] + v[1], u[2] + v[2]]
}

#[inline(always)]
pub(crate) fn scaled(u: Vector, factor: f64) -> Vector {
    [u[0] * factor, u[1] * factor, u[2] * factor]
}
