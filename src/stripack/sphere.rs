//! `LEFT`, `SWPTST` and the other rounded tests on the sphere (Renka 1997, section 4.1).
//!
//! The order of the operations decides the last bit.

use std::array::from_fn;
use std::cell::Cell;

use super::raw::Nodes;
use crate::fortran::{Load, Real, Result, Trig};
use crate::rings::jrand::{FIRST_SEEDS, draw, jrand};
use crate::rings::{Facts, Surface, facts};

thread_local! {
    static SEEDS: Cell<[i32; 3]> = const { Cell::new(FIRST_SEEDS) };
}

/// Puts this thread's hidden state, the seeds of [`trfind`](super::trfind), back as it is when a
/// program starts.
pub fn reset() {
    SEEDS.set(FIRST_SEEDS);
}

/// [`jrand`], under the name that it has in the paper.
///
/// Fortran: `IRAND(N, IX, IY, IZ)`
pub fn irand<R: Real>(n: i32, ix: &mut i32, iy: &mut i32, iz: &mut i32) -> i32 {
    jrand::<R>(n, ix, iy, iz)
}

/// Whether point 0 is on or left of the great circle from point 1 to point 2.
///
/// Fortran: `LEFT(X1, Y1, Z1, X2, Y2, Z2, X0, Y0, Z0)`
pub fn left<R: Real>(x1: R, y1: R, z1: R, x2: R, y2: R, z2: R, x0: R, y0: R, z0: R) -> bool {
    determinant([x1, y1, z1], [x2, y2, z2], [x0, y0, z0]) >= R::ZERO
}

/// Whether the arc `n3`–`n4` should give way to `n1`–`n2`: the circle test.
///
/// Fortran: `SWPTST(N1, N2, N3, N4, X, Y, Z)`
pub fn swptst<R: Real>(
    n1: i32,
    n2: i32,
    n3: i32,
    n4: i32,
    x: &[R],
    y: &[R],
    z: &[R],
) -> Result<bool> {
    raw_swptst(n1, n2, n3, n4, &Nodes::new(x, y, z))
}

/// The body of [`swptst`].
pub fn raw_swptst<R: Real>(
    n1: i32,
    n2: i32,
    n3: i32,
    n4: i32,
    nodes: &Nodes<impl Load<R>>,
) -> Result<bool> {
    Sphere.swptst(nodes, [n1, n2, n3, n4])
}

pub(super) type Vector<R> = [R; 3];

#[inline(always)]
pub(super) fn minus<R: Real>(u: Vector<R>, v: Vector<R>) -> Vector<R> {
    from_fn(|axis| u[axis] - v[axis])
}

#[inline(always)]
pub(super) fn dot<R: Real>(u: Vector<R>, v: Vector<R>) -> R {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

#[inline(always)]
pub(super) fn cross<R: Real>(u: Vector<R>, v: Vector<R>) -> Vector<R> {
    [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}

/// `u` at unit length, unless its squared length is zero.
pub(crate) fn normalised<R: Real>(u: Vector<R>) -> Option<Vector<R>> {
    let length = dot(u, u).sqrt();
    (length != R::ZERO).then(|| u.map(|value| value / length))
}

/// The angle with this cosine, which rounding may have taken beyond ±1.
pub fn angle<R: Real>(cosine: R, trig: Trig) -> R {
    R::from_f64(cosine.to_f64().clamp(-1.0, 1.0)).acos_by(trig)
}

#[inline(always)]
fn determinant<R: Real>(a: Vector<R>, b: Vector<R>, p: Vector<R>) -> R {
    p[0] * (a[1] * b[2] - b[1] * a[2]) - p[1] * (a[0] * b[2] - b[0] * a[2])
        + p[2] * (a[0] * b[1] - b[0] * a[1])
}

/// The unit sphere.
pub(crate) struct Sphere;

impl<R: Real> Surface<R, 3> for Sphere {
    /// Barycentric coordinates, not normalised.
    type Weights = [R; 3];

    #[inline(always)]
    fn facts(&self) -> &'static Facts {
        facts::stripack()
    }

    #[inline(always)]
    fn left(a: Vector<R>, b: Vector<R>, p: Vector<R>) -> bool {
        determinant(a, b, p) >= R::ZERO
    }

    #[inline(always)]
    fn right(a: Vector<R>, b: Vector<R>, p: Vector<R>) -> bool {
        determinant(a, b, p) < R::ZERO
    }

    fn ahead(s: Vector<R>, t: Vector<R>, w: Vector<R>) -> bool {
        dot(t, w) - dot(s, t) * dot(s, w) >= R::ZERO
    }

    fn folded(u: Vector<R>, v: Vector<R>, w: Vector<R>, p: Vector<R>) -> bool {
        let cosine = dot(u, v);
        let back = minus(u, v.map(|value| cosine * value));
        dot(p, back) < R::ZERO && dot(w, back) < R::ZERO
    }

    fn coincides(o: Vector<R>, p: Vector<R>) -> bool {
        dot(o, p).abs() >= R::ONE - R::from_i32(4) * R::EPSILON
    }

    #[inline(always)]
    fn weigh([a, b, c]: [Vector<R>; 3], p: Vector<R>) -> Option<[R; 3]> {
        let b3 = determinant(a, b, p);
        let weights = if b3 >= R::EPSILON {
            [determinant(b, c, p), determinant(c, a, p), b3]
        } else {
            // The point is on the great circle through `a` and `b`.
            let (pa, pb, ab) = (dot(p, a), dot(p, b), dot(a, b));
            [pa - ab * pb, pb - ab * pa, R::ZERO]
        };
        let least = R::from_i32(-100) * R::EPSILON;
        let astray = weights[0] < least || weights[1] < least;
        (!astray).then(|| weights.map(|weight| if weight < R::ZERO { R::ZERO } else { weight }))
    }

    #[inline(always)]
    fn should_swap(&self, [a, b, c, o]: [Vector<R>; 4]) -> bool {
        determinant(minus(b, o), minus(a, o), minus(c, o)) > R::ZERO
    }

    /// Minus the cosine of the angle between them (section 4.2).
    #[inline(always)]
    fn distance(a: Vector<R>, b: Vector<R>) -> R {
        -dot(a, b)
    }

    fn draw(n: i32) -> i32 {
        SEEDS.with(|seeds| draw::<R>(n, seeds))
    }
}
