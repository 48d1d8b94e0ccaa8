//! Forcing an arc, and optimising a set of arcs.

use ndarray::ArrayViewMut2;

use super::plane::Plane;
use super::raw::{Nodes, Rings};
use crate::fortran::{Load, Matrix, Real, Result, Store, StoreCell};
use crate::rings::edge::force;
use crate::rings::optim::{Polish, optimise};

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
/// from one to the other. 4: [`optim`] failed on the new arcs; the arc is present.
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
    let polish = Polish { sweeps_per_arc: 3, failed: 4, unsettled: None };
    force(&Plane::new(nodes), rings, [in1, in2], lwk, &mut Matrix::new("IWK", iwk), polish)
}

/// Sweeps over the `na` arcs in the columns of `iwk`, swapping those that fail the circle test.
///
/// `nit` and the error codes are as in [STRIPACK's](crate::stripack::optim).
///
/// Fortran: `OPTIM(X, Y, NA, LIST, LPTR, LEND, NIT, IWK, IER)`
pub fn optim<R: Real>(
    x: &[R],
    y: &[R],
    na: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    nit: &mut i32,
    iwk: ArrayViewMut2<i32>,
) -> Result<()> {
    raw_optim(&Nodes::new(x, y), na, &mut Rings::new(list, lptr, lend), nit, iwk)
}

/// The body of [`optim`].
pub fn raw_optim<R: Real>(
    nodes: &Nodes<impl Load<R>>,
    na: i32,
    rings: &mut Rings<impl Store<i32>>,
    nit: &mut i32,
    iwk: impl StoreCell<i32>,
) -> Result<()> {
    optimise(&Plane::new(nodes), rings, na, nit, &mut Matrix::new("IWK", iwk), 0)
}
