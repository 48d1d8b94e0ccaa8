//! `TRLIST`: from the rings to a list of triangles.

use ndarray::ArrayViewMut2;

use super::raw::Rings;
use crate::fortran::{Load, Matrix, Result, StoreCell};
use crate::rings::trlist::{Lister, check_arguments};

/// Lists the triangles in the columns of `ltri`, and returns their number, at most `2n − 4`.
///
/// Rows 1 to 3 are the corners, counterclockwise from the lowest. Rows 4 to 6 are the triangles
/// opposite them, or 0 for the outside. If `nrow` is 9, rows 7 to 9 number the arcs opposite them.
///
/// Fortran: `TRLIST(N, LIST, LPTR, LEND, NROW, NT, LTRI, IER)`
///
/// # Errors
///
/// 1: `n < 3`, or `nrow` is neither 6 nor 9. 2: a node's neighbour does not have it as one.
pub fn trlist(
    n: i32,
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    nrow: i32,
    ltri: ArrayViewMut2<i32>,
) -> Result<i32> {
    raw_trlist(n, &Rings::new(list, lptr, lend), nrow, ltri)
}

/// [`trlist`] with only the three rows of corners, as in Burkardt's Fortran 90 edition.
///
/// Fortran: `TRLIST2(N, LIST, LPTR, LEND, NT, LTRI, IER)`
pub fn trlist2(
    n: i32,
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    ltri: ArrayViewMut2<i32>,
) -> Result<i32> {
    raw_trlist2(n, &Rings::new(list, lptr, lend), ltri)
}

/// The body of [`trlist`].
pub fn raw_trlist(
    n: i32,
    rings: &Rings<impl Load<i32>>,
    nrow: i32,
    ltri: impl StoreCell<i32>,
) -> Result<i32> {
    check_arguments(n, nrow)?;
    list_all(n, rings, nrow, ltri)
}

/// The body of [`trlist2`].
pub fn raw_trlist2(
    n: i32,
    rings: &Rings<impl Load<i32>>,
    ltri: impl StoreCell<i32>,
) -> Result<i32> {
    check_arguments(n, 6)?;
    list_all(n, rings, 3, ltri)
}

fn list_all(
    n: i32,
    rings: &Rings<impl Load<i32>>,
    nrow: i32,
    ltri: impl StoreCell<i32>,
) -> Result<i32> {
    let mut ltri = Matrix::new("LTRI", ltri);
    let mut lister = Lister::new(rings, n, nrow, &mut ltri)?;
    lister.append(1..=n - 2, |_| Ok(true))?;
    Ok(lister.count)
}
