//! `ADDNOD`: adding a node. The steps are in [`rings::addnod`].

use super::raw::{self, Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Error, Load, Real, Result, Store};
use crate::rings::{self, step::Observer};

/// Adds node `k` to the triangulation of the nodes below it, and keeps it Delaunay.
///
/// The search for its place starts from node `nst`, or from `k − 1` if `nst < 1`.
///
/// Fortran: `ADDNOD(NST, K, X, Y, Z, LIST, LPTR, LEND, LNEW, IER)`
///
/// # Errors
///
/// −1: `k < 4`. −2: all the nodes are on one great circle. Above 0: `k` repeats this node.
/// Nothing has changed in these cases.
pub fn addnod<R: Real>(
    nst: i32,
    k: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<()> {
    raw_addnod(nst, k, &Nodes::new(x, y, z), &mut Rings::new(list, lptr, lend), lnew)
}

/// The body of [`addnod`].
pub fn raw_addnod<R: Real>(
    nst: i32,
    k: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    if k < 4 {
        let error = Error::reported(-1, format_args!("K must be at least 4, not {k}"));
        return Err(error.printing(rings::facts::stripack().messages.addnod_too_few, &[]));
    }
    let nst = if nst < 1 { k - 1 } else { nst };
    rings::addnod::addnod(&Sphere, nst, k, nodes, rings, lnew, &mut Observer::new(|_| {}))
}

/// Joins node `kk` to every boundary node, from `n0` on, and so covers the sphere. It makes no swaps.
///
/// Fortran: `COVSPH(KK, N0, LIST, LPTR, LEND, LNEW)`
pub fn covsph(
    kk: i32,
    n0: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<()> {
    raw::covsph(kk, n0, &mut Rings::new(list, lptr, lend), lnew)
}
