//! `TRILOC`: Lawson's walk.

use ndarray::ArrayView2;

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
    triloc_body(xp, yp, x, y, v, e, numtri, |_| {})
}

/// The walk, telling `visited` of each triangle that it comes to.
#[inline]
pub(super) fn triloc_body<R: Real>(
    xp: R,
    yp: R,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    v: &Matrix<impl LoadCell<i32>>,
    e: &Matrix<impl LoadCell<i32>>,
    numtri: i32,
    mut visited: impl FnMut(i32),
) -> Result<i32> {
    let from_p = |vertex| Ok::<_, Error>([x.get(vertex)? - xp, y.get(vertex)? - yp]);
    let has_p_on_right = |from: [R; 2], to: [R; 2]| from[1] * to[0] > from[0] * to[1];
    let (mut t, mut cycle) = (numtri, Cycle::new());
    while !cycle.repeats(&t) {
        visited(t);
        let [v1, v2, v3] = v.column(t)?;
        let [p1, p2, p3] = [from_p(v1)?, from_p(v2)?, from_p(v3)?];
        t = if has_p_on_right(p1, p2) {
            e.get(1, t)?
        } else if has_p_on_right(p2, p3) {
            e.get(2, t)?
        } else if has_p_on_right(p3, p1) {
            e.get(3, t)?
        } else {
            return Ok(t);
        };
        if t == 0 {
            return Err(Error::new(
                ErrorKind::OutOfBounds,
                "the point lies outside every triangle",
            ));
        }
    }
    Err(Error::endless(
        "the walk to the point goes round in a circle, as repeated points can make it",
    ))
}
