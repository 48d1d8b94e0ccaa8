//! The rounded plane tests of Cline and Renka (1984), which TRIPACK and Algorithm 624 share.
//!
//! The order of the operations decides the last bit, and so the mesh. It must not change.

use super::Real;

pub(crate) type Point<R> = [R; 2];

#[inline(always)]
pub(crate) fn minus<R: Real>(a: Point<R>, b: Point<R>) -> Point<R> {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
pub(crate) fn dot<R: Real>(u: Point<R>, v: Point<R>) -> R {
    u[0] * v[0] + u[1] * v[1]
}

#[inline(always)]
pub(crate) fn cross<R: Real>(u: Point<R>, v: Point<R>) -> R {
    u[0] * v[1] - v[0] * u[1]
}

#[inline(always)]
pub(crate) fn squared_distance<R: Real>(a: Point<R>, b: Point<R>) -> R {
    let between = minus(a, b);
    dot(between, between)
}

/// Whether `p` is on or left of the line from `a` to `b`.
#[inline(always)]
pub(crate) fn left<R: Real>(a: Point<R>, b: Point<R>, p: Point<R>) -> bool {
    (b[0] - a[0]) * (p[1] - a[1]) >= (p[0] - a[0]) * (b[1] - a[1])
}

/// Whether the diagonal `io1`–`io2` should give way to `in1`–`in2` (Algorithm 6b).
///
/// It should if the angles at `in1` and `in2` add up to more than π. The sine of their sum is
/// needed only when just one of them is obtuse, and must then be below `-tolerance`.
#[inline(always)]
pub(crate) fn should_swap<R: Real>([in1, in2, io1, io2]: [Point<R>; 4], tolerance: R) -> bool {
    let (p, q) = (minus(io1, in1), minus(io2, in1));
    let (r, s) = (minus(io2, in2), minus(io1, in2));
    let (cos1, cos2) = (dot(p, q), dot(r, s));
    let both_acute = (cos1 >= R::ZERO) & (cos2 >= R::ZERO);
    let both_obtuse = (cos1 < R::ZERO) & (cos2 < R::ZERO);
    let sum_is_small = cross(p, q) * cos2 + cos1 * cross(r, s) >= -tolerance;
    // No short cuts: these branches would be mispredicted half the time.
    !both_acute & (both_obtuse | !sum_is_small)
}
