//! `DELNOD`: deleting a node. The steps are in [`rings::delnod`].

use ndarray::ArrayViewMut2;

use super::Step;
use super::raw::{Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Error, Matrix, Real, Result, Store, StoreCell};
use crate::rings;

/// Deletes node `k`, and keeps the triangulation Delaunay. The nodes above it move down by one.
///
/// `iwk` has 2 rows and `lwk` columns. `lwk` becomes the number needed: the node's neighbours
/// less 3, or less 2 on the boundary. `iwk` receives the new arcs.
///
/// Fortran: `DELNOD(K, N, X, Y, Z, LIST, LPTR, LEND, LNEW, LWK, IWK, IER)`
///
/// # Errors
///
/// 1: `k` is out of range, `n < 4` or `lwk < 0`. 2: `lwk` is too small. 3: the lists are damaged.
/// 4: the node's arcs cannot be swapped away. 5: [`optim`](super::optim) failed on the new arcs.
/// 6: it ran out of sweeps. The node is gone after 5 and 6.
pub fn delnod<R: Real>(
    k: i32,
    n: &mut i32,
    x: &mut [R],
    y: &mut [R],
    z: &mut [R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    lwk: &mut i32,
    iwk: ArrayViewMut2<i32>,
) -> Result<()> {
    delnod_observed(k, n, x, y, z, list, lptr, lend, lnew, lwk, iwk, |_| {})
}

/// [`delnod`], telling `observer` of each step.
pub fn delnod_observed<R: Real>(
    k: i32,
    n: &mut i32,
    x: &mut [R],
    y: &mut [R],
    z: &mut [R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    lwk: &mut i32,
    iwk: ArrayViewMut2<i32>,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    let (nodes, rings) = (&mut Nodes::new(x, y, z), &mut Rings::new(list, lptr, lend));
    raw_delnod(k, n, nodes, rings, lnew, lwk, iwk, observer)
}

/// The body of [`delnod`].
pub fn raw_delnod<R: Real>(
    k: i32,
    n: &mut i32,
    nodes: &mut Nodes<impl Store<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    lwk: &mut i32,
    iwk: impl StoreCell<i32>,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    if !(1..=*n).contains(&k) || *n < 4 || *lwk < 0 {
        let message = format_args!(
            "K = {k} must be one of N = {n} nodes, at least 4, and LWK = {lwk} at least 0"
        );
        return Err(Error::reported(1, message));
    }
    rings::delnod::delnod(
        &Sphere,
        k,
        n,
        nodes,
        rings,
        lnew,
        lwk,
        &mut Matrix::new("IWK", iwk),
        observer,
    )
}
