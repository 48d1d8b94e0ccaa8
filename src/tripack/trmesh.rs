//! `TRMESH`: building the triangulation. The steps are in [`rings::trmesh`].

use super::plane::{Plane, set_tolerance};
use super::raw::{Nodes, Rings};
use crate::fortran::{Load, Real, Result, Store};
use crate::rings::{self, step::Step};

/// Triangulates `n` nodes, adding them in order, and sets the tolerance of [`swptst`](super::swptst).
///
/// It makes its own `NEAR`, `NEXT` and `DIST`, so `near`, `next` and `dist` are not touched and may
/// be empty. As in the original, sorted nodes can take time in proportion to N²: shuffle them, or
/// use [`PlaneMesh`](crate::PlaneMesh). The [module's page](super) has an example.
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
    trmesh_body(n, &Nodes::new(x, y), &mut Rings::new(list, lptr, lend), lnew, observer)
}

/// [`trmesh`] on any storage.
pub fn raw_trmesh<R: Real>(
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    trmesh_body(n, nodes, rings, lnew, |_| {})
}

fn trmesh_body<R: Real>(
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    if n >= 3 {
        set_tolerance::<R>();
    }
    rings::trmesh::trmesh(&Plane::new(), n, nodes, rings, lnew, observer)
}
