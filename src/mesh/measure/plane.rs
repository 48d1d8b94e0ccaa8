//! Measures in the plane.

use super::{CANCELLED, Frame, Measure, Vector, distance_to_segment, from_widest_corner, sides};
use crate::exact::plane::{cross, minus, square};
use crate::exact::{ExactSum, Twofold};
use crate::mesh::Plane;

type Point = [f64; 2];

impl Measure<Point> for Plane {
    #[inline(always)]
    fn widen([x, y]: Point) -> Vector {
        [x, y, 0.0]
    }

    #[inline(always)]
    fn narrow([x, y, _]: Vector) -> Point {
        [x, y]
    }

    #[inline]
    fn distance(a: Point, b: Point) -> f64 {
        square(minus(a, b)).sqrt()
    }

    #[inline]
    fn least_square_to_edge(point: Point, ends: [Point; 2]) -> f64 {
        let (distance, error) = distance_to_segment(Plane::widen(point), ends.map(Plane::widen));
        let least = (distance - error).max(0.0);
        least * least
    }

    #[inline]
    fn determinant(corners @ [a, b, c]: [Point; 3]) -> f64 {
        let (u, v) = (minus(b, a), minus(c, a));
        let (left, right) = (u[0] * v[1], u[1] * v[0]);
        if (left - right).abs() >= CANCELLED * (left.abs() + right.abs()) {
            return left - right;
        }
        exact_determinant(corners)
    }

    #[inline]
    fn area(corners: [Point; 3]) -> f64 {
        0.5 * Plane::determinant(corners)
    }

    #[inline]
    fn circumcentre(corners: [Point; 3]) -> Point {
        let corners @ [a, b, c] = from_widest_corner::<Plane>(corners);
        let (u, v, divisor) = (minus(b, a), minus(c, a), 2.0 * Plane::determinant(corners));
        let (uu, vv) = (square(u), square(v));
        [a[0] + (v[1] * uu - u[1] * vv) / divisor, a[1] + (u[0] * vv - v[0] * uu) / divisor]
    }

    fn area_within<'a>(rings: impl Iterator<Item = &'a [Point]> + Clone, near: Point) -> f64 {
        0.5 * moments(rings, near).1[2].rounded()
    }

    fn centroid<'a>(rings: impl Iterator<Item = &'a [Point]>, near: Point) -> Point {
        let (origin, sums) = moments(rings, near);
        [0, 1].map(|axis| origin[axis] + sums[axis].rounded() / (3.0 * sums[2].rounded()))
    }

    #[inline(always)]
    fn frame(origin: Point) -> Frame {
        Frame { origin: Plane::widen(origin), axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]] }
    }

    #[inline(always)]
    fn lift(frame: &Frame, point: Point) -> Vector {
        let offset = minus(point, Plane::narrow(frame.origin));
        [offset[0], offset[1], 0.5 * square(offset)]
    }

    #[inline(always)]
    fn chart(_: &Frame, point: Point) -> [f64; 2] {
        point
    }

    #[inline(always)]
    fn unchart(_: &Frame, place: [f64; 2]) -> Point {
        place
    }
}

/// The first corner of some rings; and six times their moments about it, then twice their area.
/// The terms cancel in a thin or scattered cell, so they are summed with twice the digits.
fn moments<'a>(rings: impl Iterator<Item = &'a [Point]>, near: Point) -> (Point, [Twofold; 3]) {
    let mut all = rings.flat_map(sides).peekable();
    // A corner is always near, and a site need not be near what clipping leaves of its cell.
    let origin = all.peek().map_or(near, |&[first, _]| first);
    let sums = all.fold([Twofold::new(0.0); 3], |[x, y, area], side| {
        let [u, v] = side.map(|end| minus(end.map(Twofold::new), origin.map(Twofold::new)));
        let weight = cross(u, v);
        [x + weight * (u[0] + v[0]), y + weight * (u[1] + v[1]), area + weight]
    });
    (origin, sums)
}

#[cold]
fn exact_determinant(corners: [Point; 3]) -> f64 {
    let mut sum = ExactSum::default();
    for [a, b] in sides(&corners) {
        sum.add_product(a[0], b[1]);
        sum.add_product(-a[1], b[0]);
    }
    sum.value()
}
