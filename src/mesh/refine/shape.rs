//! Angles, and points along and beside an edge, by formulas that serve the plane and the sphere.

use crate::exact::{MIN_COORDINATE, power_of_two};
use crate::mesh::Surface;
use crate::mesh::measure::{Vector, cross, dot, minus, normalised, plus, scaled};
use crate::mesh::measure::{square, square_between};

/// The squares of the straight sides, each opposite the corner with its index.
#[inline(always)]
pub(super) fn squares<S: Surface>([a, b, c]: [S::Point; 3]) -> [f64; 3] {
    [square_between::<S>(b, c), square_between::<S>(c, a), square_between::<S>(a, b)]
}

/// Whether the angle between two sides is acute, and below that whose squared cosine is given. The
/// sides come as [`squares`]. This is the law of cosines, with the sphere's terms for curvature.
#[inline(always)]
pub(super) fn is_sharper<S: Surface>([opposite, u, v]: [f64; 3], squared_cosine: f64) -> bool {
    let (mut adjacent, mut product) = (u + v - opposite, u * v);
    if S::CLOSED {
        adjacent -= 0.5 * product;
        product *= (1.0 - 0.25 * u) * (1.0 - 0.25 * v);
    }
    (adjacent > 0.0) & (adjacent * adjacent > 4.0 * squared_cosine * product)
}

/// The angle at `a` from `b` counterclockwise to `c`, along the surface, from −180 to 180 degrees.
pub(super) fn angle<S: Surface>(corners @ [a, b, c]: [S::Point; 3]) -> f64 {
    let (u, v) = (offset::<S>(a, b), offset::<S>(a, c));
    let curvature = if S::CLOSED { 0.25 * square(u) * square(v) } else { 0.0 };
    libm::atan2(S::determinant(corners), dot(u, v) - curvature).to_degrees()
}

/// The cosine of the angle between the straight lines from `point` to the ends of an edge. It is
/// negative inside the circle that has the edge as its diameter.
#[inline]
pub(super) fn cosine_of_view<S: Surface>(point: S::Point, [a, b]: [S::Point; 2]) -> f64 {
    let (u, v) = (offset::<S>(point, a), offset::<S>(point, b));
    dot(u, v) / (square(u) * square(v)).sqrt()
}

/// The point at a distance from `a` on the way to `b`.
pub(super) fn along<S: Surface>([a, b]: [S::Point; 2], distance: f64) -> Vector {
    let (start, step) = (S::widen(a), offset::<S>(a, b));
    if S::CLOSED {
        let tangent = normalised(cross(cross(start, step), start)).unwrap_or_default();
        plus(scaled(start, libm::cos(distance)), scaled(tangent, libm::sin(distance)))
    } else {
        plus(start, scaled(step, distance / S::distance(a, b)))
    }
}

/// The middle of an edge, and a vector square to its left that is as long as the straight edge.
#[inline(always)]
pub(super) fn bisector<S: Surface>([a, b]: [S::Point; 2]) -> [Vector; 2] {
    let step @ [x, y, _] = offset::<S>(a, b);
    let middle = scaled(plus(S::widen(a), S::widen(b)), 0.5);
    if S::CLOSED {
        let middle = normalised(middle).unwrap_or_default();
        [middle, cross(middle, step)]
    } else {
        [middle, [-y, x, 0.0]]
    }
}

/// The mean of the corners.
#[inline]
pub(super) fn centroid<S: Surface>(corners: [S::Point; 3]) -> Vector {
    let [a, b, c] = corners.map(S::widen);
    scaled(plus(plus(a, b), c), 1.0 / 3.0)
}

/// About how far rounding can move a point near an edge.
#[inline]
pub(super) fn rounding<S: Surface>([a, b]: [S::Point; 2]) -> f64 {
    let largest = |most: f64, x: &f64| if x.abs() > most { x.abs() } else { most };
    let size = a.as_ref().iter().chain(b.as_ref()).fold(0.0, largest);
    f64::EPSILON * size + MIN_COORDINATE
}

/// Whether an edge is too short to build on. In the plane, rounding would spoil the angles of the
/// new triangles. On the sphere the points would be crowded, so that circles cannot be trusted.
#[inline]
pub(super) fn is_too_short<S: Surface>(ends @ [a, b]: [S::Point; 2]) -> bool {
    let least = if S::CLOSED { power_of_two(-23) } else { 16.0 * rounding::<S>(ends) };
    square_between::<S>(a, b) < least * least
}

#[inline(always)]
fn offset<S: Surface>(from: S::Point, to: S::Point) -> Vector {
    minus(S::widen(to), S::widen(from))
}
