//! Measures in the plane.

use super::{CANCELLED, Frame, Measure, Vector, distance_to_segment, from_widest_corner, sides};
use crate::exact::ExactSum;
use crate::exact::plane::{minus, square};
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

    fn area_within<'a>(rings: impl Iterator<Item = &'a [Point]> + Clone, _: Point) -> f64 {
        // A corner is always near, and a site need not be near what clipping leaves of its cell.
        let fans =
            rings.flat_map(|ring| ring.windows(2).skip(1).map(|side| [ring[0], side[0], side[1]]));
        fans.fold(0.0, |sum, corners| sum + Plane::area(corners))
    }

    fn centroid<'a>(rings: impl Iterator<Item = &'a [Point]>, near: Point) -> Point {
        let mut all = rings.flat_map(sides).peekable();
        let origin = all.peek().map_or(near, |&[first, _]| first);
        let (mut twice_area, mut moment) = (0.0, [0.0; 2]);
        for [a, b] in all {
            let (u, v) = (minus(a, origin), minus(b, origin));
            let weight = Plane::determinant([origin, a, b]);
            twice_area += weight;
            moment = [0, 1].map(|axis| moment[axis] + weight * (u[axis] + v[axis]));
        }
        [0, 1].map(|axis| origin[axis] + moment[axis] / (3.0 * twice_area))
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

#[cold]
fn exact_determinant(corners: [Point; 3]) -> f64 {
    let mut sum = ExactSum::default();
    for [a, b] in sides(&corners) {
        sum.add_product(a[0], b[1]);
        sum.add_product(-a[1], b[0]);
    }
    sum.value()
}
