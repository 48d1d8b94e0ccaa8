//! `TRLIST`: from the rings to a list of triangles.

use ndarray::ArrayViewMut2;

use super::raw::Rings;
use crate::fortran::{Load, Result, StoreCell};
use crate::rings::trlist::{check_arguments, list_all};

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
