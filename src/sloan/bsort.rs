//! `BSORT`: an order in which each point is near the one before.

use super::facts::facts;
use super::qsorti::raw_qsorti;
use crate::fortran::{Array, Error, ErrorKind, Load, Real, Result, Store};

/// The bins are this much too wide, so that the farthest points fall inside the last ones.
const WIDENING: f64 = 1.01;

/// Sorts `list(1..=n)` by bins, which snake through a grid row by row (Sloan 1987, Fig. 5).
///
/// `x` and `y` are already normalised, as `(x - xmin) / dmax`. The limits are those from before,
/// and `dmax` is the longer side of their box. `bin(p)` gets the bin of point `p`.
///
/// Fortran: `BSORT(N, X, Y, XMIN, XMAX, YMIN, YMAX, DMAX, BIN, LIST)`
///
/// # Errors
///
/// [`Undefined`](ErrorKind::Undefined) if the box has no width or no height, or if a point is so
/// far from it that its bin has no number.
pub fn bsort<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    xmin: R,
    xmax: R,
    ymin: R,
    ymax: R,
    dmax: R,
    bin: &mut [i32],
    list: &mut [i32],
) -> Result<()> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    let (mut bin, mut list) = (Array::new("BIN", bin), Array::new("LIST", list));
    raw_bsort(n, &x, &y, xmin, xmax, ymin, ymax, dmax, &mut bin, &mut list)
}

/// [`bsort`] on any storage.
pub fn raw_bsort<R: Real>(
    n: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    xmin: R,
    xmax: R,
    ymin: R,
    ymax: R,
    dmax: R,
    bin: &mut Array<impl Store<i32>>,
    list: &mut Array<impl Store<i32>>,
) -> Result<()> {
    let ndiv = bins_a_side::<R>(n);
    let bins_per_unit = |extent: R| R::from_i32(ndiv) / (extent * R::from_f64(WIDENING) / dmax);
    let (factx, facty) = (bins_per_unit(xmax - xmin), bins_per_unit(ymax - ymin));
    for k in 1..=n {
        let p = list.get(k)?;
        let number = bin_number(y.get(p)? * facty, x.get(p)? * factx, ndiv);
        bin.set(p, number.ok_or_else(|| no_bin(p, xmax == xmin, ymax == ymin))?)?;
    }
    raw_qsorti(n, list, bin)
}

/// `NDIV`: the fourth root of `n`, rounded to the working precision and then to an integer.
pub(super) fn bins_a_side<R: Real>(n: i32) -> i32 {
    let n =
        if facts().bsort_rounds_n_to_single { (n as f32).into() } else { R::from_i32(n).to_f64() };
    R::from_f64(n.sqrt().sqrt()).to_f64().round() as i32
}

/// Even rows are numbered from the left and odd rows from the right.
#[inline]
fn bin_number<R: Real>(row: R, column: R, ndiv: i32) -> Option<i32> {
    let whole = |value: R| (value.abs().to_f64() < i32::MAX.into()).then(|| value.to_i32().into());
    let (row, column, ndiv): (i64, i64, i64) = (whole(row)?, whole(column)?, ndiv.into());
    let along = if row % 2 == 0 { column + 1 } else { ndiv - column };
    (row * ndiv + along).try_into().ok()
}

#[cold]
fn no_bin(p: i32, no_width: bool, no_height: bool) -> Error {
    let message = match (no_width, no_height) {
        (true, true) => "the points are all at one place, so the bins have no size".into(),
        (true, false) => "the points are on one vertical line, so the bins have no width".into(),
        (false, true) => "the points are on one horizontal line, so the bins have no height".into(),
        (false, false) => format!("point {p} has no bin: the coordinates are out of range"),
    };
    Error::new(ErrorKind::Undefined, message)
}

#[test]
fn calculix_has_other_bins_from_17_307_681_points() {
    let in_calculix = |n| crate::fortran::Edition::SloanCalculix.run(|| bins_a_side::<f64>(n));
    assert_eq!((bins_a_side::<f64>(17_307_680), in_calculix(17_307_680)), (64, 64));
    assert_eq!((bins_a_side::<f64>(17_307_681), in_calculix(17_307_681)), (65, 64));
}
