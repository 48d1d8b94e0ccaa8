//! `DELNOD`: deleting a node. The steps are in [`rings::delnod`].

use ndarray::ArrayViewMut2;

use super::curves::Curves;
use super::plane::Plane;
use super::raw::{Nodes, Rings};
use crate::fortran::{Array, Error, Matrix, Real, Result, Store, StoreCell};
use crate::rings::{self, step::Step};

/// Deletes node `k`, which must be on no curve. The nodes above it, and `lcc`, move down by one.
///
/// `lwk` and `iwk` are as in [STRIPACK's](crate::stripack::delnod).
///
/// Fortran: `DELNOD(K, NCC, LCC, N, X, Y, LIST, LPTR, LEND, LNEW, LWK, IWK, IER)`
///
/// # Errors
///
/// 1: `k` or the curves are out of range, `n < 4` or `lwk < 0`. 2: `lwk` is too small. 3: the lists
/// are damaged. 4: the node's arcs cannot be swapped away. 5: [`optim`](super::optim) failed on the
/// new arcs; the node is gone.
pub fn delnod<R: Real>(
    k: i32,
    ncc: i32,
    lcc: &mut [i32],
    n: &mut i32,
    x: &mut [R],
    y: &mut [R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    lwk: &mut i32,
    iwk: ArrayViewMut2<i32>,
) -> Result<()> {
    delnod_observed(k, ncc, lcc, n, x, y, list, lptr, lend, lnew, lwk, iwk, |_| {})
}

/// [`delnod`], telling `observer` of each step.
pub fn delnod_observed<R: Real>(
    k: i32,
    ncc: i32,
    lcc: &mut [i32],
    n: &mut i32,
    x: &mut [R],
    y: &mut [R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    lwk: &mut i32,
    iwk: ArrayViewMut2<i32>,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    let (nodes, rings) = (&mut Nodes::new(x, y), &mut Rings::new(list, lptr, lend));
    raw_delnod(k, ncc, lcc, n, nodes, rings, lnew, lwk, iwk, observer)
}

/// The body of [`delnod`].
pub fn raw_delnod<R: Real>(
    k: i32,
    ncc: i32,
    lcc: impl Store<i32>,
    n: &mut i32,
    nodes: &mut Nodes<impl Store<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    lwk: &mut i32,
    iwk: impl StoreCell<i32>,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    let highest = Curves::checked(ncc, &lcc, *n, 1)?.free_nodes()?;
    if !(1..=highest).contains(&k) || *n < 4 || *lwk < 0 {
        let message = format_args!(
            "K = {k} must be from 1 to {highest}, N = {n} at least 4 and LWK = {lwk} at least 0"
        );
        return Err(Error::reported(1, message));
    }
    let (before, iwk) = (*n, &mut Matrix::new("IWK", iwk));
    let outcome =
        rings::delnod::delnod(&Plane::new(), k, n, nodes, rings, lnew, lwk, iwk, observer);
    // The node is gone even if OPTIM has failed.
    if *n < before {
        Array::new("LCC", lcc).update(ncc, |first: i32| first.wrapping_sub(1))?;
    }
    outcome
}
