//! `LEFT`, `SWPTST` and the other rounded tests in the plane, and the package's hidden state.

use std::cell::Cell;

use super::raw::Nodes;
use crate::fortran::plane::{self, Point, cross, dot, minus};
use crate::fortran::{Load, Real, Result};
use crate::rings::jrand::{FIRST_SEEDS, draw};
use crate::rings::{Facts, Surface, facts};

thread_local! {
    static SEEDS: Cell<[i32; 3]> = const { Cell::new(FIRST_SEEDS) };
    /// `SWTOL`, in units of ε, so that it serves both precisions.
    static TOLERANCE: Cell<i32> = const { Cell::new(0) };
}

/// Puts this thread's hidden state back as it is when a program starts: the seeds of
/// [`trfind`](super::trfind), and a tolerance of 0 in [`swptst`].
pub fn reset() {
    SEEDS.set(FIRST_SEEDS);
    TOLERANCE.set(0);
}

/// Sets `SWTOL`, as `TRMESH` and `TRMSHR` do.
pub fn set_tolerance<R: Real>() {
    TOLERANCE.set(facts::tripack::<R>().swtol);
}

/// Whether point 0 is on or left of the line from point 1 to point 2.
///
/// Fortran: `LEFT(X1, Y1, X2, Y2, X0, Y0)`
pub fn left<R: Real>(x1: R, y1: R, x2: R, y2: R, x0: R, y0: R) -> bool {
    plane::left([x1, y1], [x2, y2], [x0, y0])
}

/// Whether the arc `io1`–`io2` should give way to `in1`–`in2`: the circle test.
///
/// Once [`trmesh`](super::trmesh) or [`trmshr`](super::trmshr) has run on this thread, the test
/// has a tolerance of 10ε, or 20ε in Burkardt's edition. That is absolute, so small meshes may be
/// far from Delaunay.
///
/// Fortran: `SWPTST(IN1, IN2, IO1, IO2, X, Y)`
pub fn swptst<R: Real>(in1: i32, in2: i32, io1: i32, io2: i32, x: &[R], y: &[R]) -> Result<bool> {
    raw_swptst(in1, in2, io1, io2, &Nodes::new(x, y))
}

/// The body of [`swptst`].
pub fn raw_swptst<R: Real>(
    in1: i32,
    in2: i32,
    io1: i32,
    io2: i32,
    nodes: &Nodes<impl Load<R>>,
) -> Result<bool> {
    Plane::new().swptst(nodes, [in1, in2, io1, io2])
}

/// The plane, with the tolerance of the swap test.
pub(crate) struct Plane<R> {
    tolerance: R,
}

impl<R: Real> Plane<R> {
    /// Takes the tolerance as it is now.
    pub(crate) fn new() -> Self {
        Self { tolerance: R::from_i32(TOLERANCE.get()) * R::EPSILON }
    }
}

impl<R: Real> Surface<R, 2> for Plane<R> {
    type Weights = ();

    #[inline(always)]
    fn facts(&self) -> &'static Facts {
        facts::tripack::<R>()
    }

    #[inline(always)]
    fn left(a: Point<R>, b: Point<R>, p: Point<R>) -> bool {
        plane::left(a, b, p)
    }

    #[inline(always)]
    fn right(a: Point<R>, b: Point<R>, p: Point<R>) -> bool {
        !plane::left(a, b, p)
    }

    fn ahead(s: Point<R>, t: Point<R>, w: Point<R>) -> bool {
        dot(minus(t, s), minus(w, s)) >= R::ZERO
    }

    fn folded(u: Point<R>, v: Point<R>, w: Point<R>, p: Point<R>) -> bool {
        [p, w].iter().all(|&point| dot(minus(u, v), minus(point, v)) < R::ZERO)
    }

    fn coincides(o: Point<R>, p: Point<R>) -> bool {
        o == p
    }

    #[inline(always)]
    fn weigh([a, b, c]: [Point<R>; 3], p: Point<R>) -> Option<()> {
        // Adding 1 forgives an area that is negative by less than ε/4.
        let holds = |from, to| cross(minus(to, from), minus(p, from)) + R::ONE >= R::ONE;
        (holds(b, c) && holds(c, a)).then_some(())
    }

    #[inline(always)]
    fn should_swap(&self, quadrilateral: [Point<R>; 4]) -> bool {
        plane::should_swap(quadrilateral, self.tolerance)
    }

    #[inline(always)]
    fn distance(a: Point<R>, b: Point<R>) -> R {
        plane::squared_distance(a, b)
    }

    fn draw(n: i32) -> i32 {
        SEEDS.with(|seeds| draw::<R>(n, seeds))
    }
}
