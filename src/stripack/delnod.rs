//! Deleting a node.

use ndarray::ArrayViewMut2;

use super::raw::{Adjacency, AdjacencyMut, Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Error, Matrix, Real, Result, Store, StoreCell};
use crate::rings::delete::{remove, stuck, thin};
use crate::rings::optim::Polish;
use crate::rings::{Surface, boundary};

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
    raw_delnod(k, n, &mut Nodes::new(x, y, z), &mut Rings::new(list, lptr, lend), lnew, lwk, iwk)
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
) -> Result<()> {
    if !(1..=*n).contains(&k) || *n < 4 || *lwk < 0 {
        let message = format_args!(
            "K = {k} must be one of N = {n} nodes, at least 4, and LWK = {lwk} at least 0"
        );
        return Err(Error::reported(1, message));
    }
    let iwk = &mut Matrix::new("IWK", iwk);
    let thinned = thin(&Sphere(nodes), rings, k, lwk, iwk)?;

    // If the other nodes lie in one hemisphere, the hole that `k` leaves is the new outside.
    let opens = !thinned.on_boundary
        && match rings.neighbours(k)?[..] {
            [r, c, l] => Sphere(nodes).node_left(r, l, c)?,
            _ => true,
        };
    if opens {
        if boundary::lowest(rings, *n)?.is_none() {
            rings.negate(rings.last(k)?)?;
        } else if thinned.degree > 3 {
            return Err(stuck(k));
        }
    }

    remove(k, usize::MAX, n, nodes, rings, lnew)?;
    let polish = Polish { sweeps_per_arc: 4, failed: 5, unsettled: Some(6) };
    polish.run(&Sphere(nodes), rings, iwk, &[(0, thinned.arcs)])
}
