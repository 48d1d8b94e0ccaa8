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

/// The two angles that face the diagonal `io1`–`io2`, at `in1` and `in2`. The diagonal should give
/// way to `in1`–`in2` if they add up to more than π.
pub(crate) struct FacingAngles<R> {
    /// Their cosines, each times a positive length.
    cosines: [R; 2],
    /// The sine of their sum, likewise. Its sign alone is Algorithm 6a.
    pub sine_of_sum: R,
}

impl<R: Real> FacingAngles<R> {
    #[inline(always)]
    pub(crate) fn new([in1, in2, io1, io2]: [Point<R>; 4]) -> Self {
        let (p, q) = (minus(io1, in1), minus(io2, in1));
        let (r, s) = (minus(io2, in2), minus(io1, in2));
        let cosines @ [cos1, cos2] = [dot(p, q), dot(r, s)];
        Self { cosines, sine_of_sum: cross(p, q) * cos2 + cos1 * cross(r, s) }
    }

    /// Algorithm 6b: the sine's verdict counts only when just one of the angles is obtuse.
    #[inline(always)]
    pub(crate) fn exceed_pi(&self, by_sine: bool) -> bool {
        let [cos1, cos2] = self.cosines;
        let both_acute = (cos1 >= R::ZERO) & (cos2 >= R::ZERO);
        let both_obtuse = (cos1 < R::ZERO) & (cos2 < R::ZERO);
        // No short cuts: these branches would be mispredicted half the time.
        !both_acute & (both_obtuse | by_sine)
    }
}

/// Renka's `SWPTST` on `[in1, in2, io1, io2]`: a sine of `-tolerance` or more means no swap.
#[inline(always)]
pub(crate) fn should_swap<R: Real>(corners: [Point<R>; 4], tolerance: R) -> bool {
    let angles = FacingAngles::new(corners);
    let sum_is_small = angles.sine_of_sum >= -tolerance;
    angles.exceed_pi(!sum_is_small)
}
