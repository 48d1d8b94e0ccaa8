//! `TRLIST`: from the rings to a list of triangles.

use ndarray::ArrayViewMut2;

use super::curves::Curves;
use super::raw::Rings;
use crate::fortran::{Array, Load, Matrix, Result, Store, StoreCell};
use crate::rings::trlist::{Lister, check_arguments};

/// Lists the triangles in the columns of `ltri`, and returns their number, at most `2n − 5`.
///
/// The rows are as in [STRIPACK's](crate::stripack::trlist). The excluded triangles come last,
/// curve by curve, and `LCT(j)` is where those of curve `j` begin.
///
/// Fortran: `TRLIST(NCC, LCC, N, LIST, LPTR, LEND, NROW, NT, LTRI, LCT, IER)`
///
/// # Errors
///
/// 1: `n`, `nrow` or the curves are out of range. 2: a node's neighbour does not have it as one.
pub fn trlist(
    ncc: i32,
    lcc: &[i32],
    n: i32,
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    nrow: i32,
    ltri: ArrayViewMut2<i32>,
    lct: &mut [i32],
) -> Result<i32> {
    raw_trlist(ncc, lcc, n, &Rings::new(list, lptr, lend), nrow, ltri, lct)
}

/// The body of [`trlist`].
pub fn raw_trlist(
    ncc: i32,
    lcc: impl Load<i32>,
    n: i32,
    rings: &Rings<impl Load<i32>>,
    nrow: i32,
    ltri: impl StoreCell<i32>,
    lct: impl Store<i32>,
) -> Result<i32> {
    check_arguments(n, nrow)?;
    let curves = Curves::checked(ncc, lcc, n, 1)?;
    let (mut ltri, mut lct) = (Matrix::new("LTRI", ltri), Array::new("LCT", lct));
    let mut lister = Lister::new(rings, n, nrow, &mut ltri)?;
    lister.append(1..=n - 2, |corners| Ok(!curves.excludes(corners)?))?;
    for curve in curves.all() {
        let curve = curve?;
        lct.set(curve.number, lister.count + 1)?;
        lister.append(curve.first..=curve.last, |corners| curves.excludes(corners))?;
    }
    Ok(lister.count)
}
