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

/// Algorithm 6b: whether the diagonal `io1`–`io2` should give way to `in1`–`in2`. It should if the
/// angles at `in1` and `in2` add up to more than π.
///
/// Their cosines decide unless just one of the angles is obtuse. Then the sine of their sum does,
/// and each package says for itself whether that `is_negative`.
#[inline(always)]
pub(crate) fn angles_exceed_pi<R: Real>(
    corners @ [in1, in2, io1, io2]: [Point<R>; 4],
    is_negative: impl FnOnce(R) -> bool,
) -> bool {
    let cos1 = dot(minus(io1, in1), minus(io2, in1));
    let cos2 = dot(minus(io2, in2), minus(io1, in2));
    if cos1 >= R::ZERO && cos2 >= R::ZERO {
        false
    } else if cos1 < R::ZERO && cos2 < R::ZERO {
        true
    } else {
        is_negative(sine_of_sum(corners))
    }
}

/// The sine of the sum of those two angles, times a positive length. Its sign is Algorithm 6a.
#[inline(always)]
pub(crate) fn sine_of_sum<R: Real>([in1, in2, io1, io2]: [Point<R>; 4]) -> R {
    let (p, q) = (minus(io1, in1), minus(io2, in1));
    let (r, s) = (minus(io2, in2), minus(io1, in2));
    cross(p, q) * dot(r, s) + dot(p, q) * cross(r, s)
}

/// Renka's `SWPTST` on `[in1, in2, io1, io2]`: a sine of `-tolerance` or more means no swap.
#[inline(always)]
pub(crate) fn should_swap<R: Real>(corners: [Point<R>; 4], tolerance: R) -> bool {
    angles_exceed_pi(corners, |sine| sine < -tolerance || sine.to_f64().is_nan())
}
