//! `NEARNDS`: `NEARND` for many points, as stripy adds it to Burkardt's TRIPACK.

use crate::fortran::plane::{cross, minus};
use crate::fortran::{Array, Load, Real, Result, Store};
use crate::tripack::raw::{Nodes, Rings, nearnd};

/// Finds the node nearest each of the `l` points in `xp` and `yp`, and flags those outside the mesh.
///
/// Each search starts from the point's entry of `ist`, which receives the result of
/// [`nearnd`](crate::tripack::nearnd), or 0. `dsqs` receives the squared distance, or −1. The point's entry
/// of `ier` becomes 1 if it is right of a boundary arc, and is otherwise not touched. Like the
/// original, this does not try the arc that leads to the lowest-numbered boundary node.
///
/// Fortran: `NEARNDS(L, XP, YP, IST, N, X, Y, LIST, LPTR, LEND, DSQS, IER)`
///
/// # Errors
///
/// That of the first search which fails. Its point gets 0 and −1, and the others are still answered.
pub fn nearnds<R: Real>(
    l: i32,
    xp: &[R],
    yp: &[R],
    ist: &mut [i32],
    n: i32,
    x: &[R],
    y: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    dsqs: &mut [R],
    ier: &mut [i32],
) -> Result<()> {
    let (nodes, rings) = (Nodes::new(x, y), Rings::new(list, lptr, lend));
    raw_nearnds(l, xp, yp, ist, n, &nodes, &rings, dsqs, ier)?
}

/// [`nearnds`] on any storage. The inner error is that of a search, after which it went on.
pub fn raw_nearnds<R: Real>(
    l: i32,
    xp: impl Load<R>,
    yp: impl Load<R>,
    ist: impl Store<i32>,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    dsqs: impl Store<R>,
    ier: impl Store<i32>,
) -> Result<Result<()>> {
    let (xp, yp, mut ist) = (Array::new("XP", xp), Array::new("YP", yp), Array::new("IST", ist));
    let (mut dsqs, mut ier) = (Array::new("DSQS", dsqs), Array::new("IER", ier));

    // The boundary, counterclockwise from its lowest-numbered node.
    let mut boundary = Vec::new();
    if n >= 3 {
        let lowest = rings.lowest_in_plane(n)?;
        for &node in rings.boundary_chain(lowest, lowest, usize::MAX)?[1..].iter().rev() {
            boundary.push(nodes.at(node)?);
        }
    }

    let mut searches = Ok(());
    for i in 1..=l {
        let p = [xp.get(i)?, yp.get(i)?];
        let found = nearnd(p[0], p[1], ist.get(i)?, n, nodes, rings);
        let (node, dsq) = found.as_ref().ok().copied().flatten().unwrap_or((0, -R::ONE));
        searches = searches.and(found.map(drop));
        ist.set(i, node)?;
        dsqs.set(i, dsq)?;
        if boundary.windows(2).any(|arc| cross(minus(arc[1], arc[0]), minus(p, arc[0])) < R::ZERO) {
            ier.set(i, 1)?;
        }
    }
    Ok(searches)
}
