//! `DELTRI`: the whole triangulation (Sloan 1987, "Subroutine DELTRI").
//!
//! 1. The coordinates are normalised to the unit square.
//! 2. `BSORT` orders the points so that each is near the one before.
//! 3. `DELAUN` inserts them in that order.
//! 4. The coordinates are scaled back.

use ndarray::ArrayViewMut2;

use super::bsort::{bins_a_side, raw_bsort};
use super::delaun::{delaun_body, listed_point};
use super::step::{Arrays, Step};
use crate::fortran::plane::Point;
use crate::fortran::{Array, Error, ErrorKind, Load, Matrix, Real, Result, Store, StoreCell};

/// Triangulates the points `list(1..=n)`, out of `numpts`, and returns `NUMTRI`.
///
/// - `x` and `y` have `numpts + 3` places. They are scaled and scaled back, so their last bits may
///   change, and the three spare places get the supertriangle.
/// - `list` comes back in the order of insertion.
/// - `bin` is work space of length `numpts`.
/// - `v` and `e` have 3 rows and `2 * n + 1` columns, of which the first `NUMTRI` get the triangles.
///
/// The supertriangle is finite, so thin triangles on the hull may be missing. The
/// [module](super) has an example.
///
/// Fortran: `DELTRI(NUMPTS, N, X, Y, LIST, BIN, V, E, NUMTRI)`
///
/// # Errors
///
/// [`Undefined`](ErrorKind::Undefined) if a coordinate is not finite, or the points are on one
/// horizontal or vertical line. [`Endless`](ErrorKind::Endless) or [`Stopped`](ErrorKind::Stopped)
/// where rounding has tangled the mesh, as it may on repeated points. After an error `list`, and
/// the points in `x` and `y`, are as they were.
pub fn deltri<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut [R],
    y: &mut [R],
    list: &mut [i32],
    bin: &mut [i32],
    v: ArrayViewMut2<i32>,
    e: ArrayViewMut2<i32>,
) -> Result<i32> {
    deltri_observed(numpts, n, x, y, list, bin, v, e, |_, _| {})
}

/// [`deltri`], telling `observer` of every [`Step`] and lending it the [`Arrays`].
///
/// # Errors
///
/// Those of [`deltri`].
pub fn deltri_observed<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut [R],
    y: &mut [R],
    list: &mut [i32],
    bin: &mut [i32],
    v: ArrayViewMut2<i32>,
    e: ArrayViewMut2<i32>,
    observer: impl FnMut(Step, Arrays<'_, R>),
) -> Result<i32> {
    let (mut x, mut y) = (Array::new("X", x), Array::new("Y", y));
    let (mut list, mut bin) = (Array::new("LIST", list), Array::new("BIN", bin));
    let (mut v, mut e) = (Matrix::new("V", v), Matrix::new("E", e));
    deltri_body(numpts, n, &mut x, &mut y, &mut list, &mut bin, &mut v, &mut e, observer)
}

/// [`deltri`] on any storage.
pub fn raw_deltri<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut Array<impl Store<R>>,
    y: &mut Array<impl Store<R>>,
    list: &mut Array<impl Store<i32>>,
    bin: &mut Array<impl Store<i32>>,
    v: &mut Matrix<impl StoreCell<i32>>,
    e: &mut Matrix<impl StoreCell<i32>>,
) -> Result<i32> {
    deltri_body(numpts, n, x, y, list, bin, v, e, |_, _| {})
}

fn deltri_body<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut Array<impl Store<R>>,
    y: &mut Array<impl Store<R>>,
    list: &mut Array<impl Store<i32>>,
    bin: &mut Array<impl Store<i32>>,
    v: &mut Matrix<impl StoreCell<i32>>,
    e: &mut Matrix<impl StoreCell<i32>>,
    mut observer: impl FnMut(Step, Arrays<'_, R>),
) -> Result<i32> {
    let given = given_points(numpts, n, x, y, list)?;
    let ([xmin, xmax], [ymin, ymax]) = (limits(&given, 0), limits(&given, 1));
    let dmax = if xmax - xmin > ymax - ymin { xmax - xmin } else { ymax - ymin };
    let scale = R::ONE / dmax;

    let mut attempt = || {
        // 1. Normalise.
        move_points(&given, x, y, |[x, y]| [(x - xmin) * scale, (y - ymin) * scale])?;
        observer(Step::Normalised, Arrays::new(numpts, n, x, y, list, bin));
        // 2. Sort into bins (Fig. 5).
        raw_bsort(n, x, y, xmin, xmax, ymin, ymax, dmax, bin, list)?;
        let sorted = Step::Sorted { ndiv: bins_a_side::<R>(n) };
        observer(sorted, Arrays::new(numpts, n, x, y, list, bin));
        // 3. Triangulate. BIN is no longer needed, and serves as the stack.
        delaun_body(numpts, n, x, y, list, bin, v, e, &mut observer)
    };
    let numtri = attempt();
    // 4. Scale back. After a failure the caller gets the very points that it gave.
    if numtri.is_ok() {
        move_points(&given, x, y, |[x, y]| [x * dmax + xmin, y * dmax + ymin])?;
    } else {
        for (i, &(p, [across, up])) in (1..).zip(&given) {
            list.set(i, p).and(x.set(p, across)).and(y.set(p, up))?;
        }
    }
    numtri
}

/// The listed points as the caller gave them, each with its number.
fn given_points<R: Real>(
    numpts: i32,
    n: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    list: &Array<impl Load<i32>>,
) -> Result<Vec<(i32, Point<R>)>> {
    list.require(n)?;
    let mut given = Vec::with_capacity(n.max(0) as usize);
    for i in 1..=n {
        let p = listed_point(numpts, list, i)?;
        let point = [x.get(p)?, y.get(p)?];
        if !point.iter().all(|value| value.to_f64().is_finite()) {
            let message = format!("point {p} has a coordinate that is not finite");
            return Err(Error::new(ErrorKind::Undefined, message));
        }
        given.push((p, point));
    }
    Ok(given)
}

/// The least and the greatest coordinate along an axis.
fn limits<R: Real>(points: &[(i32, Point<R>)], axis: usize) -> [R; 2] {
    let mut values = points.iter().map(|(_, point)| point[axis]);
    let first = values.next().unwrap_or(R::ZERO);
    values.fold([first; 2], |[low, high], value| {
        [if value < low { value } else { low }, if value > high { value } else { high }]
    })
}

fn move_points<R: Real>(
    points: &[(i32, Point<R>)],
    x: &mut Array<impl Store<R>>,
    y: &mut Array<impl Store<R>>,
    moved: impl Fn(Point<R>) -> Point<R>,
) -> Result<()> {
    points.iter().try_for_each(|&(p, _)| {
        let [across, up] = moved([x.get(p)?, y.get(p)?]);
        x.set(p, across).and(y.set(p, up))
    })
}
