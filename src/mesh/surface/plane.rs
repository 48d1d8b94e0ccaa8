//! The plane.

use super::{Circle, Circles, Geometry, Surface, finite};
use crate::exact::{self, Estimate, Four, Lattice, Sign, plane, ties};
use crate::mesh::{Builder, Error, Mesh, Result};

type Point = [f64; 2];

/// The plane, with points `[x, y]` whose coordinates are [`exact::in_range`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Plane;

impl Surface for Plane {
    type Point = Point;
}

impl Geometry<Point> for Plane {
    type Coordinates<V: Four> = [V; 2];

    const CLOSED: bool = false;
    const FLAT: Error = Error::Collinear;
    const NOWHERE: Point = [f64::NAN; 2];

    #[inline]
    fn is_admitted([x, y]: Point) -> bool {
        exact::in_range(x) & exact::in_range(y)
    }

    fn admit(point: Point, number: usize) -> Result<Point> {
        finite(&point, number)?;
        match point.into_iter().find(|&value| !exact::in_range(value)) {
            Some(value) => Err(Error::OutOfRange { point: number, value }),
            None => Ok(point),
        }
    }

    #[inline(always)]
    fn flatten(point: Point) -> [f64; 2] {
        point
    }

    fn span_a_line(a: Point, b: Point) -> bool {
        a != b
    }

    #[inline]
    fn orientation(a: Point, b: Point, c: Point) -> Sign {
        exact::orientation(a, b, c)
    }

    #[inline]
    fn in_circle(a: Point, b: Point, c: Point, d: Point) -> Sign {
        exact::in_circle(a, b, c, d)
    }

    #[inline(always)]
    fn estimate_in_circle(a: Point, b: Point, c: Point, d: Point) -> Estimate {
        plane::estimate_in_circle(a, b, c, d)
    }

    #[inline(always)]
    fn gather<V: Four>(points: [&Point; 4]) -> [V; 2] {
        V::unzip(points)
    }

    #[inline(always)]
    fn estimate_four_circles<V: Four>([a, b, c, d]: [[V; 2]; 4]) -> Estimate<V> {
        plane::estimate_in_circle(a, b, c, d)
    }

    #[inline(always)]
    fn settle_four_circles<V: Four>([a, b, c, d]: [[V; 2]; 4]) -> Circles {
        Circles { inside: 0, outside: 0, tied: V::bits(ties::is_upright_rectangle(a, b, c, d)) }
    }

    #[inline]
    fn settle_in_circle(a: Point, b: Point, c: Point, d: Point) -> Circle {
        let sign = plane::settle_in_circle(a, b, c, d);
        Circle { sign, needs_convexity_test: false, crowded: false }
    }

    #[inline(always)]
    fn estimate_sides(corners: [Point; 3], point: Point) -> ([f64; 3], f64) {
        plane::estimate_sides(corners, point)
    }

    #[inline(always)]
    fn estimate_four_sides<V: Four>([a, b, c, point]: [[V; 2]; 4]) -> ([V; 3], V) {
        plane::estimate_sides([a, b, c], point)
    }

    #[inline(always)]
    fn four_on_sides<V: Four>([a, b, c, point]: [[V; 2]; 4], lattice: Lattice) -> [u32; 3] {
        let [first, second, third] = plane::plainly_on_sides([a, b, c], point, lattice);
        [V::bits(first), V::bits(second), V::bits(third)]
    }

    fn planar(points: &[Point]) -> &[Point] {
        points
    }

    fn build(builder: &Builder<Plane>, points: &[Point]) -> Result<Mesh<Plane>> {
        builder.run(points)
    }
}
