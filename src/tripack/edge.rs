//! `EDGE`: forcing an arc. The steps are in [`rings::edge`].

use ndarray::ArrayViewMut2;

use super::plane::Plane;
use super::raw::{Nodes, Rings};
use crate::fortran::{Load, Matrix, Real, Result, Store, StoreCell};
use crate::rings;

/// Makes `in1` and `in2` adjacent, by swapping away the arcs between them.
///
/// `lwk` and `iwk` are as in [STRIPACK's](crate::stripack::edge). No third node may lie on the
/// segment: like the original, this may then wreck the lists and report nothing.
///
/// Fortran: `EDGE(IN1, IN2, X, Y, LWK, IWK, LIST, LPTR, LEND, IER)`
///
/// # Errors
///
/// 1: the nodes are equal or below 1, or `lwk < 0`. 2: `lwk` is too small. 3: no triangles lead
/// from one to the other. 4: [`optim`](super::optim()) failed on the new arcs; the arc is present.
pub fn edge<R: Real>(
    in1: i32,
    in2: i32,
    x: &[R],
    y: &[R],
    lwk: &mut i32,
    iwk: ArrayViewMut2<i32>,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
) -> Result<()> {
    raw_edge(in1, in2, &Nodes::new(x, y), lwk, iwk, &mut Rings::new(list, lptr, lend))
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
    rings::edge::edge(&Plane::new(), nodes, rings, [in1, in2], lwk, &mut Matrix::new("IWK", iwk))
}
