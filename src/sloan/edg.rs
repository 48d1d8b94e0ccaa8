//! `EDG`: which side two triangles share.

use ndarray::ArrayView2;

use super::facts::facts;
use crate::fortran::{Error, ErrorKind, LoadCell, Matrix, Result};

/// The side of triangle `l`, 1 to 3, that has triangle `k` across it.
///
/// Fortran: `EDG(L, K, E)`
///
/// # Errors
///
/// [`Stopped`](ErrorKind::Stopped) if they are not adjacent.
pub fn edg(l: i32, k: i32, e: ArrayView2<i32>) -> Result<i32> {
    raw_edg(l, k, &Matrix::new("E", e))
}

/// [`edg`] on any storage.
#[inline]
pub fn raw_edg(l: i32, k: i32, e: &Matrix<impl LoadCell<i32>>) -> Result<i32> {
    for side in 1..=3 {
        if e.get(side, l)? == k {
            return Ok(side);
        }
    }
    Err(not_adjacent(l, k))
}

#[cold]
fn not_adjacent(l: i32, k: i32) -> Error {
    let message = format_args!("triangles {l} and {k} are not adjacent");
    Error::new(ErrorKind::Stopped, message).printing(facts().not_adjacent, &[])
}
