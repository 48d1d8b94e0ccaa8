//! `TRILOC`: Lawson's walk.

use std::hint::{cold_path, select_unpredictable};

use ndarray::ArrayView2;

use crate::fortran::plane::{Point, minus};
use crate::fortran::{Array, Cycle, Error, ErrorKind, Load, LoadCell, Matrix, Real, Result};

/// Finds the triangle that encloses `(xp, yp)` by Lawson's walk (Sloan 1987, Fig. 8).
///
/// The walk starts at triangle `numtri`, and leaves each triangle by the first side that has the
/// point on its right.
///
/// Fortran: `TRILOC(XP, YP, X, Y, V, E, NUMTRI)`
///
/// # Errors
///
/// [`OutOfBounds`](ErrorKind::OutOfBounds) if the walk leaves the mesh, and
/// [`Endless`](ErrorKind::Endless) if it goes round in a circle.
pub fn triloc<R: Real>(
    xp: R,
    yp: R,
    x: &[R],
    y: &[R],
    v: ArrayView2<i32>,
    e: ArrayView2<i32>,
    numtri: i32,
) -> Result<i32> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    raw_triloc(xp, yp, &x, &y, &Matrix::new("V", v), &Matrix::new("E", e), numtri)
}

/// [`triloc`] on any storage.
pub fn raw_triloc<R: Real>(
    xp: R,
    yp: R,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    v: &Matrix<impl LoadCell<i32>>,
    e: &Matrix<impl LoadCell<i32>>,
    numtri: i32,
) -> Result<i32> {
    let point = |node| Ok::<_, Error>([x.get(node)?, y.get(node)?]);
    let (mut t, mut visited) = (numtri, Cycle::new());
    loop {
        let [a, b, c] = v.column(t)?;
        match next_triangle(t, [point(a)?, point(b)?, point(c)?], e.column(t)?, [xp, yp]) {
            None => return Ok(t),
            Some(0) => return Err(left_the_mesh()),
            Some(next) => t = next,
        }
        if visited.repeats(&t) {
            return Err(went_in_a_circle());
        }
    }
}

/// The neighbour across the first side of triangle `t` that has `p` strictly on its right.
#[inline(always)]
pub(super) fn next_triangle<R: Real>(
    t: i32,
    corners: [Point<R>; 3],
    neighbours: [i32; 3],
    p: Point<R>,
) -> Option<i32> {
    let [a, b, c] = corners.map(|corner| minus(corner, p));
    let faces_away = |from: Point<R>, to: Point<R>| from[1] * to[0] > from[0] * to[1];
    let exits = [faces_away(a, b), faces_away(b, c), faces_away(c, a)];
    // No branch picks the side: a processor would guess wrong more often than right.
    let next =
        (0..3).rfold(t, |later, side| select_unpredictable(exits[side], neighbours[side], later));
    if next != t {
        return Some(next);
    }
    // Unless the mesh is damaged, a triangle is not its own neighbour.
    cold_path();
    exits.contains(&true).then_some(t)
}

#[cold]
pub(super) fn left_the_mesh() -> Error {
    Error::new(ErrorKind::OutOfBounds, "the point lies outside every triangle")
}

#[cold]
pub(super) fn went_in_a_circle() -> Error {
    Error::endless("the walk to the point goes round in a circle, as repeated points can make it")
}
