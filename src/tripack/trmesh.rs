//! Building the triangulation.

use super::plane::{Plane, set_tolerance};
use super::raw::{Nodes, Rings};
use crate::fortran::{Load, Real, Result, Store};
use crate::rings::build::build;
use crate::rings::packed::PackedNodes;
use crate::rings::step::{Observer, Step};

/// Triangulates `n` nodes, adding them in order, and sets the tolerance of [`swptst`](super::swptst).
///
/// The original's work space, `near`, `next` and `dist`, is not touched and may be empty. The
/// [module's page](super) has an example.
///
/// Fortran: `TRMESH(N, X, Y, LIST, LPTR, LEND, LNEW, NEAR, NEXT, DIST, IER)`
///
/// # Errors
///
/// −1: `n < 3`. −2: the first three nodes are in line, or rounding makes all seem so. −4: a swap
/// was refused. Above 0: a later node repeats this one; the lists then hold the nodes before the
/// repeat.
pub fn trmesh<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    near: &mut [i32],
    next: &mut [i32],
    dist: &mut [R],
) -> Result<()> {
    let _ = (near, next, dist);
    raw_trmesh(n, &Nodes::new(x, y), &mut Rings::new(list, lptr, lend), lnew)
}

/// [`trmesh`] without the work space, telling `observer` of each step.
pub fn trmesh_observed<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    if n >= 3 {
        set_tolerance();
    }
    let mut rings = Rings::new(list, lptr, lend);
    build(&Plane::new(&Nodes::new(x, y)), n, &mut rings, lnew, &mut Observer(observer))
}

/// The body of [`trmesh`].
pub fn raw_trmesh<R: Real>(
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    let nodes = PackedNodes::new(nodes, n)?;
    set_tolerance();
    nodes.build(&Plane::new(&nodes), rings, lnew)
}
