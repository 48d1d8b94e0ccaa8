//! `TRMESH`: building the triangulation. The steps are in [`rings::trmesh`].

use super::raw::{Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Error, Load, Real, Result, Store};
use crate::rings::{self, step::Step, trmesh::addnod_failed};

/// Builds the Delaunay triangulation of `n` nodes, adding them in order (Renka 1997, section 4).
///
/// It covers their convex hull, which is the whole sphere unless they lie in one hemisphere.
/// It makes its own `NEAR`, `NEXT` and `DIST`, so `near`, `next` and `dist` are not touched and may
/// be empty. As in the original, sorted nodes can take time in proportion to N²: shuffle them, or
/// use [`SphereMesh`](crate::SphereMesh). The [module's page](super) has an example.
///
/// Fortran: `TRMESH(N, X, Y, Z, LIST, LPTR, LEND, LNEW, NEAR, NEXT, DIST, IER)`
///
/// # Errors
///
/// −1: `n < 3`. −2: the first three nodes are on one great circle. Above 0: a later node repeats
/// this one; the lists then hold the nodes before the repeat.
pub fn trmesh<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    near: &mut [i32],
    next: &mut [i32],
    dist: &mut [R],
) -> Result<()> {
    let _ = (near, next, dist);
    raw_trmesh(n, &Nodes::new(x, y, z), &mut Rings::new(list, lptr, lend), lnew)
}

/// [`trmesh`] without the work space, telling `observer` of each step.
pub fn trmesh_observed<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    let (nodes, rings) = (&Nodes::new(x, y, z), &mut Rings::new(list, lptr, lend));
    rings::trmesh::trmesh(&Sphere, n, nodes, rings, lnew, observer)
}

/// The body of [`trmesh`].
pub fn raw_trmesh<R: Real>(
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    rings::trmesh::trmesh(&Sphere, n, nodes, rings, lnew, |_| {})
}

/// The failure `ier` of [`trmesh`], with what the edition in force prints for it, for a caller that
/// has found the fault in another way. If `ier` is a node, `k` is the one that repeats it.
pub fn trmesh_error(ier: i32, k: i32) -> Error {
    let (facts, error) =
        (rings::facts::stripack(), Error::reported(ier, "TRMESH refuses the nodes"));
    match ier {
        -1 => error.printing(facts.messages.trmesh_too_few, &[]),
        -2 => error.printing(facts.messages.trmesh_in_line, &[]),
        _ => addnod_failed(facts, error.printing(facts.messages.addnod_repeat, &[ier, k])),
    }
}
