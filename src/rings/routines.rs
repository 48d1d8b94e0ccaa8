//! The routines that are the same in STRIPACK and TRIPACK, as both packages offer them.

use ndarray::ArrayViewMut2;

use super::{Rings, raw};
use crate::fortran::{Real, Result};

pub use super::boundary::Counts;
pub use super::jrand::jrand;
pub use super::step::{Linker, Lists, Step};

/// Finds the slot of neighbour `nb` in the ring whose last slot is `lpl`, or else returns `lpl`.
///
/// Fortran: `LSTPTR(LPL, NB, LIST, LPTR)`
pub fn lstptr(lpl: i32, nb: i32, list: &[i32], lptr: &[i32]) -> Result<i32> {
    raw::lstptr(lpl, nb, list, lptr)
}

/// Counts the neighbours in the ring whose last slot is `lpl`.
///
/// Fortran: `NBCNT(LPL, LPTR)`
pub fn nbcnt(lpl: i32, lptr: &[i32]) -> Result<i32> {
    raw::nbcnt(lpl, lptr)
}

/// Links a fresh slot that holds `k` in after slot `lp`.
///
/// Fortran: `INSERT(K, LP, LIST, LPTR, LNEW)`
pub fn insert(k: i32, lp: i32, list: &mut [i32], lptr: &mut [i32], lnew: &mut i32) -> Result<()> {
    raw::insert(k, lp, list, lptr, lnew)
}

/// Returns `x`. The original forces it out of a wider register, which Rust never uses.
///
/// Fortran: `STORE(X)`
pub fn store<R: Real>(x: R) -> R {
    x
}

/// Links node `kk` in inside the counterclockwise triangle `i1`, `i2`, `i3`, with no swaps.
///
/// Fortran: `INTADD(KK, I1, I2, I3, LIST, LPTR, LEND, LNEW)`
pub fn intadd(
    kk: i32,
    i1: i32,
    i2: i32,
    i3: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<()> {
    raw::intadd(kk, i1, i2, i3, &mut Rings::new(list, lptr, lend), lnew)
}

/// Links node `kk` in outside, to the boundary nodes from `i1` clockwise to `i2`, with no swaps.
///
/// Fortran: `BDYADD(KK, I1, I2, LIST, LPTR, LEND, LNEW)`
pub fn bdyadd(
    kk: i32,
    i1: i32,
    i2: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<()> {
    raw::bdyadd(kk, i1, i2, &mut Rings::new(list, lptr, lend), lnew)
}

/// Replaces the arc `io1`–`io2` with `in1`–`in2`, where `io1`, `io2`, `in1` is counterclockwise.
///
/// Returns `LP21`, the slot of `in1` in the ring of `in2`. If the two are joined already, nothing
/// changes and the result is 0.
///
/// Fortran: `SWAP(IN1, IN2, IO1, IO2, LIST, LPTR, LEND, LP21)`
pub fn swap(
    in1: i32,
    in2: i32,
    io1: i32,
    io2: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
) -> Result<i32> {
    Ok(raw::swap(raw::facts(), in1, in2, io1, io2, &mut Rings::new(list, lptr, lend))?.unwrap_or(0))
}

/// Takes `nb` out of the ring of `n0`, but not the reverse. Returns `LPH`, the slot that it had.
///
/// Fortran: `DELNB(N0, NB, N, LIST, LPTR, LEND, LNEW, LPH)`
///
/// # Errors
///
/// The code is the original's negative `LPH`: −1 if a node is out of range or `n < 3`, and −2 if
/// `nb` is not a neighbour of `n0`.
pub fn delnb(
    n0: i32,
    nb: i32,
    n: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<i32> {
    raw::delnb(raw::facts(), n0, nb, n, &mut Rings::new(list, lptr, lend), lnew)
}

/// Removes the boundary arc `io1`–`io2` and its triangle. The mesh is then no longer convex, so
/// it must not be searched or added to.
///
/// Fortran: `DELARC(N, IO1, IO2, LIST, LPTR, LEND, LNEW, IER)`
///
/// # Errors
///
/// 1: `n < 4`, or the nodes are equal or out of range. 2: it is not a boundary arc. 3: the third
/// corner is on the boundary already. 4: the lists are damaged.
pub fn delarc(
    n: i32,
    io1: i32,
    io2: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<()> {
    raw::delarc(raw::facts(), n, io1, io2, &mut Rings::new(list, lptr, lend), lnew)
}

/// `trlist` with only the three rows of corners, and no curves. Burkardt's editions add it.
///
/// Fortran: `TRLIST2(N, LIST, LPTR, LEND, NT, LTRI, IER)`
pub fn trlist2(
    n: i32,
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    ltri: ArrayViewMut2<i32>,
) -> Result<i32> {
    raw::trlist2(n, &Rings::new(list, lptr, lend), ltri)
}
