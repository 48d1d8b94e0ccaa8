//! `OPTIM`: optimising a set of arcs. The steps are in [`rings::optim`].

use ndarray::ArrayViewMut2;

use super::raw::{Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Load, Matrix, Real, Result, Store, StoreCell};
use crate::rings;

/// Sweeps over the `na` arcs in the columns of `iwk`, swapping those that fail the circle test,
/// until none does. `nit` gives the most sweeps allowed and returns the number begun.
///
/// Fortran: `OPTIM(X, Y, Z, NA, LIST, LPTR, LEND, NIT, IWK, IER)`
///
/// # Errors
///
/// 1: the last sweep allowed still swapped. 2: `na < 0` or `nit < 1`. 3: a column is not an arc.
/// 4: a swap was refused.
pub fn optim<R: Real>(
    x: &[R],
    y: &[R],
    z: &[R],
    na: i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    nit: &mut i32,
    iwk: ArrayViewMut2<i32>,
) -> Result<()> {
    raw_optim(&Nodes::new(x, y, z), na, &mut Rings::new(list, lptr, lend), nit, iwk)
}

/// The body of [`optim`].
pub fn raw_optim<R: Real>(
    nodes: &Nodes<impl Load<R>>,
    na: i32,
    rings: &mut Rings<impl Store<i32>>,
    nit: &mut i32,
    iwk: impl StoreCell<i32>,
) -> Result<()> {
    rings::optim::optim(&Sphere, nodes, rings, na, nit, &mut Matrix::new("IWK", iwk), 1, |_, _| {})
}
