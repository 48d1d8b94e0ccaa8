//! `DELAUN`: incremental insertion into a *supertriangle*, which encloses every point (Sloan 1987,
//! "Subroutine DELAUN").
//!
//! 1. The supertriangle is the first triangle.
//! 2. For each point P in turn, `TRILOC` finds the triangle T that encloses it (Fig. 8).
//! 3. T is split into three at P, and these are put on a stack (Fig. 6).
//! 4. Each triangle L is taken off the stack. If `SWAP` finds P inside the circle of the triangle R
//!    opposite, the diagonal is swapped, and both go back on the stack (Fig. 7).
//! 5. Last, the triangles that have a vertex of the supertriangle are removed.

use ndarray::ArrayViewMut2;

use super::edg::raw_edg as edg;
use super::facts::supertriangle;
use super::stack::{raw_pop as pop, raw_push as push};
use super::step::{Arrays, Step};
use super::swap::swap;
use super::triloc::triloc_body as triloc;
use crate::fortran::{Array, Error, ErrorKind, Load, Matrix, Real, Result, Store, StoreCell};

/// A swap gives the new point one more triangle, so a sound mesh needs fewer swaps for a point
/// than it has triangles. After this many times as many, the swaps are taken to be endless.
const MAX_SWAPS_PER_TRIANGLE: i64 = 16;

/// Triangulates the points `list(1..=n)`, in that order, and returns `NUMTRI`.
///
/// Their coordinates must be normalised to the unit square. The three places of `x` and `y` after
/// the first `numpts` get the supertriangle. `stack` is work space of length `numpts`, and `v`
/// and `e` have 3 rows and `2 * n + 1` columns.
///
/// Fortran: `DELAUN(NUMPTS, N, X, Y, LIST, STACK, V, E, NUMTRI)`
///
/// # Errors
///
/// [`Endless`](ErrorKind::Endless) or [`Stopped`](ErrorKind::Stopped) where rounding has tangled
/// the mesh, and [`OutOfBounds`](ErrorKind::OutOfBounds) for a point outside the supertriangle.
pub fn delaun<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut [R],
    y: &mut [R],
    list: &[i32],
    stack: &mut [i32],
    v: ArrayViewMut2<i32>,
    e: ArrayViewMut2<i32>,
) -> Result<i32> {
    delaun_observed(numpts, n, x, y, list, stack, v, e, |_, _| {})
}

/// [`delaun`], telling `observer` of every [`Step`] from [`Step::Enclosed`] on.
///
/// # Errors
///
/// Those of [`delaun`].
pub fn delaun_observed<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut [R],
    y: &mut [R],
    list: &[i32],
    stack: &mut [i32],
    v: ArrayViewMut2<i32>,
    e: ArrayViewMut2<i32>,
    observer: impl FnMut(Step, Arrays<'_, R>),
) -> Result<i32> {
    let (mut x, mut y) = (Array::new("X", x), Array::new("Y", y));
    let (list, mut stack) = (Array::new("LIST", list), Array::new("STACK", stack));
    let (mut v, mut e) = (Matrix::new("V", v), Matrix::new("E", e));
    delaun_body(numpts, n, &mut x, &mut y, &list, &mut stack, &mut v, &mut e, observer)
}

/// [`delaun`] on any storage.
pub fn raw_delaun<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut Array<impl Store<R>>,
    y: &mut Array<impl Store<R>>,
    list: &Array<impl Load<i32>>,
    stack: &mut Array<impl Store<i32>>,
    v: &mut Matrix<impl StoreCell<i32>>,
    e: &mut Matrix<impl StoreCell<i32>>,
) -> Result<i32> {
    delaun_body(numpts, n, x, y, list, stack, v, e, |_, _| {})
}

pub(super) fn delaun_body<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut Array<impl Store<R>>,
    y: &mut Array<impl Store<R>>,
    list: &Array<impl Load<i32>>,
    stack: &mut Array<impl Store<i32>>,
    v: &mut Matrix<impl StoreCell<i32>>,
    e: &mut Matrix<impl StoreCell<i32>>,
    mut observer: impl FnMut(Step, Arrays<'_, R>),
) -> Result<i32> {
    if n < 0 {
        return Err(Error::new(ErrorKind::Stopped, format_args!("N is negative: {n}")));
    }
    let columns = n.saturating_mul(2).saturating_add(1);
    v.get::<i32>(3, columns).and(e.get::<i32>(3, columns))?;
    (1..=n).try_for_each(|i| listed_point(numpts, list, i).map(drop))?;

    // 1. The supertriangle.
    let vertices = [1, 2, 3].map(|vertex| numpts.saturating_add(vertex));
    for (vertex, [across, up]) in vertices.into_iter().zip(supertriangle()) {
        x.set(vertex, R::from_i32(across))?;
        y.set(vertex, R::from_i32(up))?;
    }
    v.set_column(1, vertices)?;
    e.set_column(1, [0; 3])?;
    let (mut numtri, mut topstk) = (1, 0);
    // A macro rather than a closure, since the arrays that it shows change between its calls.
    macro_rules! report {
        ($step:expr) => {
            observer($step, Arrays::new(numpts, n, x, y, list, stack).with(topstk, v, e, numtri))
        };
    }
    report!(Step::Enclosed);

    for i in 1..=n {
        let p = list.get(i)?;
        let (xp, yp) = (x.get(p)?, y.get(p)?);
        let mut insert = || {
            // 2. The triangle that encloses P.
            let t = triloc(xp, yp, x, y, v, e, numtri, |t| report!(Step::Visited { p, t }))?;

            // 3. Three triangles take its place. A stacked triangle's side 2 is opposite P, and
            // needs no test if the outside lies beyond it.
            let triangles = split(t, p, v, e, &mut numtri)?;
            for t in triangles {
                if e.get(2, t)? != 0 {
                    push(t, numpts, &mut topstk, stack)?;
                }
            }
            report!(Step::Split { p, triangles });

            // 4. Lawson's swaps. L is (P, V2, V1), and R is (V1, V2, V3).
            let mut swaps_left = MAX_SWAPS_PER_TRIANGLE * i64::from(numtri);
            while topstk > 0 {
                let l = pop(&mut topstk, stack)?;
                let r = e.get(2, l)?;
                let erl = edg(r, l, e)?;
                let (era, erb) = (erl % 3 + 1, (erl + 1) % 3 + 1);
                let corners @ [v1, v2, v3] = [v.get(erl, r)?, v.get(era, r)?, v.get(erb, r)?];
                let [x1, x2, x3] = [x.get(v1)?, x.get(v2)?, x.get(v3)?];
                let [y1, y2, y3] = [y.get(v1)?, y.get(v2)?, y.get(v3)?];
                let inside = swap(x1, y1, x2, y2, x3, y3, xp, yp);
                report!(Step::Tested { p, l, r, corners, swap: inside });
                if !inside {
                    continue;
                }

                // The diagonal V1–V2 gives way to P–V3. A, B and C are the triangles round them.
                let (a, b, c) = (e.get(era, r)?, e.get(erb, r)?, e.get(3, l)?);
                v.set(3, l, v3)?;
                e.set(2, l, a)?;
                e.set(3, l, r)?;
                v.set_column(r, [p, v3, v1])?;
                e.set_column(r, [l, b, c])?;
                replace_neighbour(a, r, l, e)?;
                replace_neighbour(c, l, r, e)?;
                if a != 0 {
                    push(l, numpts, &mut topstk, stack)?;
                }
                if b != 0 {
                    push(r, numpts, &mut topstk, stack)?;
                }
                report!(Step::Swapped { p, l, r, corners });
                swaps_left -= 1;
                if swaps_left < 0 {
                    return Err(Error::endless("the swaps never end"));
                }
            }
            Ok(())
        };
        insert().map_err(|error| error.during(format!("inserting point {p}")))?;
    }

    // 5. Only the triangles of the points themselves stay.
    numtri = remove_supertriangle(numpts, numtri, v, e)?;
    report!(Step::Trimmed);
    Ok(numtri)
}

/// Splits triangle `t` into three at the point `p` (Fig. 6), each with `p` as its first vertex.
#[inline]
fn split(
    t: i32,
    p: i32,
    v: &mut Matrix<impl StoreCell<i32>>,
    e: &mut Matrix<impl StoreCell<i32>>,
    numtri: &mut i32,
) -> Result<[i32; 3]> {
    let ([v1, v2, v3], [a, b, c]) = (v.column(t)?, e.column(t)?);
    let (second, third) = (*numtri + 1, *numtri + 2);
    *numtri = third;
    v.set_column(t, [p, v1, v2])?;
    v.set_column(second, [p, v2, v3])?;
    v.set_column(third, [p, v3, v1])?;
    e.set_column(t, [third, a, second])?;
    e.set_column(second, [t, b, third])?;
    e.set_column(third, [second, c, t])?;
    replace_neighbour(b, t, second, e)?;
    replace_neighbour(c, t, third, e)?;
    Ok([t, second, third])
}

/// Removes the triangles that have a vertex above `numpts`, and returns how many are left.
///
/// Those close up in their order. The columns after them keep what they held, as in the original.
fn remove_supertriangle(
    numpts: i32,
    numtri: i32,
    v: &mut Matrix<impl StoreCell<i32>>,
    e: &mut Matrix<impl StoreCell<i32>>,
) -> Result<i32> {
    let mut kept = 0;
    for t in 1..=numtri {
        let vertices: [i32; 3] = v.column(t)?;
        let mut new_number = 0;
        if vertices.iter().all(|&vertex| vertex <= numpts) {
            kept += 1;
            new_number = kept;
            v.set_column(kept, vertices)?;
            e.set_column::<3>(kept, e.column(t)?)?;
        }
        if new_number != t {
            for side in 1..=3 {
                replace_neighbour(e.get(side, t)?, t, new_number, e)?;
            }
        }
    }
    Ok(kept)
}

/// Tells triangle `t`, unless it is the outside, that its neighbour `old` is now `new`.
#[inline]
fn replace_neighbour(
    t: i32,
    old: i32,
    new: i32,
    e: &mut Matrix<impl StoreCell<i32>>,
) -> Result<()> {
    if t == 0 { Ok(()) } else { e.set(edg(t, old, e)?, t, new) }
}

/// `list(i)`, which must be one of the `numpts` points.
#[inline]
pub(super) fn listed_point(numpts: i32, list: &Array<impl Load<i32>>, i: i32) -> Result<i32> {
    match list.get(i)? {
        p if (1..=numpts).contains(&p) => Ok(p),
        p => Err(Error::new(
            ErrorKind::OutOfBounds,
            format!("LIST({i}) is {p}, but the points are numbered from 1 to {numpts}"),
        )),
    }
}
