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
    first_true(neighbours.map(|neighbour| neighbour == k)).ok_or_else(|| not_adjacent(l, k))
}

/// Picks a side without branching: a processor would guess wrong as often as right.
#[inline(always)]
pub(super) fn first_true([a, b, c]: [bool; 3]) -> Option<usize> {
    let side = (u32::from(a) | u32::from(b) << 1 | u32::from(c) << 2).trailing_zeros();
    (side < 3).then_some(side as usize)
}

#[cold]
fn not_adjacent(l: i32, k: i32) -> Error {
    Error::new(ErrorKind::Stopped, format_args!("triangles {l} and {k} are not adjacent"))
}
