//! `DELAUN`: incremental insertion into an enclosing triangle (Sloan 1987, Figs. 6 and 7).
//!
//! For each point in turn:
//!
//! 1. walk from the newest triangle to the one that encloses the point;
//! 2. split that into three, and stack them;
//! 3. for each stacked triangle, test the side opposite the point. If the point is inside the
//!    circle of the triangle beyond, swap that side and stack the two new triangles.
//!
//! Last, the triangles on the enclosing one's corners are removed.
//!
//! Unlike the original, this works on a copy of the points in their order of insertion and on
//! [`Triangles`], and fills `V` and `E` at the end. That is faster, and leaves the same values.

use std::hint::black_box;

use ndarray::ArrayViewMut2;

use super::stack::{raw_pop, raw_push};
use super::step::{Arrays, Step, numbers_of};
use super::swap::swap;
use super::triangles::{FIRST_POINT, Quadrilateral, Triangle, Triangles, Turn};
use super::triloc::{left_the_mesh, next_triangle, went_in_a_circle};
use crate::fortran::plane::Point;
use crate::fortran::{Array, Error, ErrorKind, Load, Matrix, Real, Result, Store, StoreCell};

/// The corners of the enclosing triangle, in normalised coordinates.
const ENCLOSING: [[i32; 2]; 3] = [[-100, -100], [100, -100], [0, 100]];

/// A swap hands the new point one more triangle, so a sound mesh needs fewer swaps for a point
/// than it has triangles. After this many times as many, the swaps are taken to be endless.
const MAX_SWAPS_PER_TRIANGLE: i64 = 16;

/// Triangulates the points `list(1..=n)`, in that order, and returns `NUMTRI`.
///
/// Their coordinates must be normalised to the unit square. The three places of `x` and `y` after
/// the first `numpts` get the enclosing triangle. `stack` is work space of length `numpts`, and `v`
/// and `e` have 3 rows and `2 * n + 1` columns.
///
/// Fortran: `DELAUN(NUMPTS, N, X, Y, LIST, STACK, V, E, NUMTRI)`
///
/// # Errors
///
/// [`Endless`](ErrorKind::Endless) or [`Stopped`](ErrorKind::Stopped) where rounding has tangled
/// the mesh, and [`OutOfBounds`](ErrorKind::OutOfBounds) for a point outside the enclosing triangle.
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
    assemble(numpts, n, &mut x, &mut y, &list, &mut stack, &mut v, &mut e, observer)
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
    assemble(numpts, n, x, y, list, stack, v, e, |_, _| {})
}

pub(super) fn assemble<R: Real>(
    numpts: i32,
    n: i32,
    x: &mut Array<impl Store<R>>,
    y: &mut Array<impl Store<R>>,
    list: &Array<impl Load<i32>>,
    stack: &mut Array<impl Store<i32>>,
    v: &mut Matrix<impl StoreCell<i32>>,
    e: &mut Matrix<impl StoreCell<i32>>,
    observer: impl FnMut(Step, Arrays<'_, R>),
) -> Result<i32> {
    if n < 0 {
        return Err(Error::new(ErrorKind::Stopped, format_args!("N is negative: {n}")));
    }
    let columns = n.saturating_mul(2).saturating_add(1);
    v.get::<i32>(3, columns).and(e.get::<i32>(3, columns))?;
    let numbers = numbers_by_turn(numpts, n, list)?;
    for (&corner, [across, up]) in numbers.iter().zip(ENCLOSING) {
        x.set(corner, R::from_i32(across))?;
        y.set(corner, R::from_i32(up))?;
    }
    let mut points = Vec::with_capacity(numbers.len());
    for &p in &numbers {
        points.push([x.get(p)?, y.get(p)?]);
    }

    // The stack is being written, so `report` puts it in the place that `list` holds for it here.
    let given =
        Arrays { numbers: &numbers, ..Arrays::before_triangles(numpts, n, x, y, list, list) };
    let triangles = Triangles::enclosing(n as usize);
    let mut work = Assembly { given, points: &points, triangles, stack, topstk: 0, observer };
    work.report(Step::Enclosed);
    for (turn, &p) in (FIRST_POINT..).zip(&numbers[FIRST_POINT as usize..]) {
        work.insert(turn, p).map_err(|error| error.during(format!("inserting point {p}")))?;
    }
    let numtri = work.triangles.remove_enclosing()?;
    let triangles = work.triangles.all();
    let kept = &triangles[..numtri as usize];
    (work.observer)(Step::Trimmed, Arrays { bin: work.stack.storage(), triangles: kept, ..given });

    for (t, triangle) in (1..).zip(triangles) {
        v.set_column(t, numbers_of(triangle.corners, &numbers))?;
        e.set_column(t, triangle.neighbours)?;
    }
    Ok(numtri)
}

/// The enclosing triangle's corners, then `list(1..=n)`.
fn numbers_by_turn(numpts: i32, n: i32, list: &Array<impl Load<i32>>) -> Result<Vec<i32>> {
    let mut numbers = Vec::with_capacity(n as usize + ENCLOSING.len());
    numbers.extend([1, 2, 3].map(|corner| numpts.saturating_add(corner)));
    for i in 1..=n {
        numbers.push(listed_point(numpts, list, i)?);
    }
    Ok(numbers)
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

struct Assembly<'a, R, S, O> {
    /// The arrays that do not change, for the observer.
    given: Arrays<'a, R>,
    points: &'a [Point<R>],
    triangles: Triangles,
    stack: &'a mut Array<S>,
    topstk: i32,
    observer: O,
}

impl<R: Real, S: Store<i32>, O: FnMut(Step, Arrays<'_, R>)> Assembly<'_, R, S, O> {
    /// Inserts point `p`, whose turn it is.
    #[inline(never)]
    fn insert(&mut self, turn: Turn, p: i32) -> Result<()> {
        let point @ [xp, yp] = self.points[turn as usize];
        let t = self.locate(p, point)?;
        let triangles = self.triangles.split(t, turn)?;
        triangles.into_iter().try_for_each(|t| self.await_test(t))?;
        self.report(Step::Split { p, triangles });

        let mut swaps_left = MAX_SWAPS_PER_TRIANGLE * i64::from(self.triangles.count());
        while self.topstk > 0 {
            let l = raw_pop(&mut self.topstk, self.stack)?;
            let quadrilateral @ Quadrilateral { r, .. } = self.triangles.quadrilateral(l)?;
            let [[x1, y1], [x2, y2], [x3, y3]] = self.positions(quadrilateral.corners);
            let swap = swap(x1, y1, x2, y2, x3, y3, xp, yp);
            let corners = numbers_of(quadrilateral.corners, self.given.numbers);
            self.report(Step::Tested { p, l, r, corners, swap });
            if swap {
                self.triangles.swap(quadrilateral, turn)?;
                self.await_test(l)?;
                self.await_test(r)?;
                self.report(Step::Swapped { p, l, r, corners });
                swaps_left -= 1;
                if swaps_left < 0 {
                    return Err(Error::endless("the swaps never end"));
                }
            }
        }
        Ok(())
    }

    /// `TRILOC`. A walk that takes more steps than there are triangles has met one twice.
    // Over half of the time is spent here. Out of line, the loop keeps its values in registers.
    #[inline(never)]
    fn locate(&mut self, p: i32, point: Point<R>) -> Result<i32> {
        let mut t = self.triangles.count();
        for _ in 0..self.triangles.count() {
            self.report(Step::Visited { p, t });
            let Triangle { corners, neighbours } = self.triangles[t];
            // Reading the neighbours brings them into the cache while the sides are tested.
            black_box(neighbours.iter().fold(0, |sum, &t| sum ^ self.triangles[t].corners[2]));
            match next_triangle(t, self.positions(corners), neighbours, point) {
                None => return Ok(t),
                Some(0) => return Err(left_the_mesh()),
                Some(next) => t = next,
            }
        }
        Err(went_in_a_circle())
    }

    /// Stacks a triangle, unless its side opposite the new point has the outside beyond it.
    #[inline(always)]
    fn await_test(&mut self, t: i32) -> Result<()> {
        match self.triangles.opposite(t) {
            0 => Ok(()),
            _ => raw_push(t, self.given.numpts, &mut self.topstk, self.stack),
        }
    }

    #[inline(always)]
    fn positions(&self, [a, b, c]: [Turn; 3]) -> [Point<R>; 3] {
        [self.points[a as usize], self.points[b as usize], self.points[c as usize]]
    }

    #[inline(always)]
    fn report(&mut self, step: Step) {
        let (bin, triangles) = (self.stack.storage(), self.triangles.all());
        (self.observer)(step, Arrays { bin, topstk: self.topstk, triangles, ..self.given });
    }
}
