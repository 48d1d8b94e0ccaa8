//! Signs in the plane.

use super::twofold::Twofold;
use super::{Estimate, Float, Lattice, Number, ROUNDOFF, Sign, ties};

type Point<T = f64> = [T; 2];

/// Positive if `a`, `b`, `c` turn counterclockwise, zero if they are on one line.
///
/// ```
/// use thiessen::exact::{Sign, orientation};
///
/// let a_hair_above = [0.5, 0.5 + f64::EPSILON];
/// assert_eq!(orientation([12.0, 12.0], [24.0, 24.0], a_hair_above), Sign::Positive);
/// ```
#[inline]
pub fn orientation(a: Point, b: Point, c: Point) -> Sign {
    let (u, v) = (minus(a, c), minus(b, c));
    let (left, right) = (u[0] * v[1], u[1] * v[0]);
    // Shewchuk's bound is (3 + 16u)u times the sum of the two magnitudes.
    let error = 4.0 * ROUNDOFF * (left.abs() + right.abs());
    let value = left - right;
    if value.abs() >= error { Sign::of(value) } else { adaptive_orientation(a, b, c) }
}

/// Positive if `d` is inside the circle through the counterclockwise `a`, `b`, `c`, zero if it is
/// on it. The sign is reversed if they are clockwise.
#[inline]
pub fn in_circle(a: Point, b: Point, c: Point, d: Point) -> Sign {
    let estimate = estimate_in_circle(a, b, c, d);
    if estimate.is_certain() { Sign::of(estimate.value) } else { settle_in_circle(a, b, c, d) }
}

/// The first stage of [`in_circle`].
#[inline(always)]
pub(crate) fn estimate_in_circle<T: Number>(
    a: Point<T>,
    b: Point<T>,
    c: Point<T>,
    d: Point<T>,
) -> Estimate<T> {
    let (u, v, w) = (minus(a, d), minus(b, d), minus(c, d));
    let (uu, vv, ww) = (square(u), square(v), square(w));
    // Shewchuk's bound is (10 + 96u)u times the determinant with every product made positive.
    // There uu is multiplied by |vx·wy| + |vy·wx| ≤ (vv + ww)/2, and so on round, which sums to
    // the three products below. The eleventh u covers their own rounding.
    Estimate {
        value: uu * cross(v, w) + vv * cross(w, u) + ww * cross(u, v),
        error: T::splat(11.0 * ROUNDOFF) * (uu * vv + (uu + vv) * ww),
    }
}

/// The orientation of `p` with the side opposite each corner, and one error bound for all three.
/// Two triangles get exactly opposite values for the side that they share.
#[inline(always)]
pub(crate) fn estimate_sides<T: Number>([a, b, c]: [Point<T>; 3], p: Point<T>) -> ([T; 3], T) {
    let (u, v, w) = (minus(a, p), minus(b, p), minus(c, p));
    // As in `orientation`, with |ux·vy| + |uy·vx| ≤ (uu + vv)/2.
    let error = T::splat(2.0 * ROUNDOFF) * (square(u) + square(v) + square(w));
    ([cross(v, w), cross(w, u), cross(u, v)], error)
}

/// Whether `p` is on each side of a triangle, between its ends, and that is plain to see.
#[inline(always)]
pub(crate) fn plainly_on_sides<T: Float>(
    [a, b, c]: [Point<T>; 3],
    p: Point<T>,
    lattice: Lattice,
) -> [T::Truth; 3] {
    let ([u, v, w], error) = estimate_sides([a, b, c], p);
    let (left_of_u, left_of_v, left_of_w) = (u.exceeds(error), v.exceeds(error), w.exceeds(error));
    [
        is_on_line([b, c, p], Estimate { value: u, error }, lattice) & left_of_v & left_of_w,
        is_on_line([c, a, p], Estimate { value: v, error }, lattice) & left_of_w & left_of_u,
        is_on_line([a, b, p], Estimate { value: w, error }, lattice) & left_of_u & left_of_v,
    ]
}

#[inline(always)]
fn is_on_line<T: Float>([a, b, c]: [Point<T>; 3], side: Estimate<T>, lattice: Lattice) -> T::Truth {
    lattice.proves_zero(side, 2) | ties::is_along_axis(a, b, c)
}

/// The later stages of [`in_circle`].
#[inline]
pub(crate) fn settle_in_circle(a: Point, b: Point, c: Point, d: Point) -> Sign {
    if ties::is_upright_rectangle(a, b, c, d) { Sign::Zero } else { exact_in_circle(a, b, c, d) }
}

#[inline(never)]
fn exact_in_circle(a: Point, b: Point, c: Point, d: Point) -> Sign {
    let first = estimate_in_circle(a, b, c, d);
    if first.value.abs() > sharp_error(a, b, c, d) || ties::is_on_lattice(a, b, c, d) {
        return Sign::of(first.value);
    }
    let refined = refine_in_circle([a, b, c, d], first);
    if refined.is_certain() {
        return Sign::of(refined.value);
    }
    Sign::of(robust::incircle(coord(a), coord(b), coord(c), coord(d)))
}

/// Shewchuk's own bound on the first stage's error. For long, thin quadrilaterals it is far smaller
/// than the one that is quick to work out.
fn sharp_error(a: Point, b: Point, c: Point, d: Point) -> f64 {
    let (u, v, w) = (minus(a, d), minus(b, d), minus(c, d));
    let terms = |u: Point, v: Point| (u[0] * v[1]).abs() + (u[1] * v[0]).abs();
    11.0 * ROUNDOFF * (square(u) * terms(v, w) + square(v) * terms(w, u) + square(w) * terms(u, v))
}

/// The `first` estimate again, in twice the precision.
pub(super) fn refine_in_circle(points: [Point; 4], first: Estimate) -> Estimate {
    let [a, b, c, d] = points.map(|point| point.map(Twofold::splat));
    // The differences are exact. A square and a cross product cost 13u² each, their product 9u²
    // and the last two sums 8u²: 43u² of what the first bound takes 11u of. This allows 88u².
    Estimate {
        value: estimate_in_circle(a, b, c, d).value.rounded(),
        error: 8.0 * ROUNDOFF * first.error,
    }
}

#[inline(never)]
fn adaptive_orientation(a: Point, b: Point, c: Point) -> Sign {
    Sign::of(robust::orient2d(coord(a), coord(b), coord(c)))
}

fn coord([x, y]: Point) -> robust::Coord<f64> {
    robust::Coord { x, y }
}

#[inline(always)]
pub(crate) fn minus<T: Number>(a: Point<T>, b: Point<T>) -> Point<T> {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
pub(crate) fn cross<T: Number>(u: Point<T>, v: Point<T>) -> T {
    u[0] * v[1] - u[1] * v[0]
}

#[inline(always)]
pub(crate) fn square<T: Number>(u: Point<T>) -> T {
    u[0] * u[0] + u[1] * u[1]
}
