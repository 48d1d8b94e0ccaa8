//! `EDG`: which side two triangles share.

use ndarray::ArrayView2;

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
pub fn raw_edg(l: i32, k: i32, e: &Matrix<impl LoadCell<i32>>) -> Result<i32> {
    Ok(shared_side(l, e.column(l)?, k)? as i32 + 1)
}

/// The first place of `k` among the `neighbours` of `l`.
#[inline(always)]
pub(super) fn shared_side(l: i32, neighbours: [i32; 3], k: i32) -> Result<usize> {
    // Without branching: a processor would guess wrong more often than right.
    let [a, b, c] = neighbours.map(|neighbour| u32::from(neighbour == k));
    let side = (a | b << 1 | c << 2).trailing_zeros() as usize;
    if side < 3 { Ok(side) } else { Err(not_adjacent(l, k)) }
}

#[cold]
fn not_adjacent(l: i32, k: i32) -> Error {
    Error::new(ErrorKind::Stopped, format_args!("triangles {l} and {k} are not adjacent"))
}
