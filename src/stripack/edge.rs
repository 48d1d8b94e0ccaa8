//! `EDGE`: forcing an arc. The steps are in [`rings::edge`].

use ndarray::ArrayViewMut2;

use super::raw::{Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Load, Matrix, Real, Result, Store, StoreCell};
use crate::rings;

/// Makes `in1` and `in2` adjacent, by swapping away the arcs between them.
///
/// `iwk` has 2 rows and `lwk` columns; `n − 3` are always enough. Unless the nodes were adjacent
/// already, `lwk` becomes the number of arcs that crossed, and that many columns hold the new arcs
/// on the left, two zeros, and the new arcs on the right. Later changes may swap the arc away.
///
/// Fortran: `EDGE(IN1, IN2, X, Y, Z, LWK, IWK, LIST, LPTR, LEND, IER)`
///
/// # Errors
///
/// 1: the nodes are equal or below 1, or `lwk < 0`. 2: `lwk` is too small. 3: no triangles lead
/// from one to the other. The lists are unchanged after these. 4: [`optim`](super::optim()) failed on the new arcs.
/// 5: it ran out of sweeps. The arc is present after these.
pub fn edge<R: Real>(
    in1: i32,
    in2: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    lwk: &mut i32,
    iwk: ArrayViewMut2<i32>,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
) -> Result<()> {
    raw_edge(in1, in2, &Nodes::new(x, y, z), lwk, iwk, &mut Rings::new(list, lptr, lend))
}

/// The body of [`edge`].
pub fn raw_edge<R: Real>(
    in1: i32,
    in2: i32,
    nodes: &Nodes<impl Load<R>>,
    lwk: &mut i32,
    iwk: impl StoreCell<i32>,
    rings: &mut Rings<impl Store<i32>>,
) -> Result<()> {
    rings::edge::edge(&Sphere, nodes, rings, [in1, in2], lwk, &mut Matrix::new("IWK", iwk))
}
