//! Locating a point, and the node nearest to it.

use super::plane::Plane;
use super::raw::{Nodes, Rings};
use crate::fortran::plane::should_swap;
use crate::fortran::{Load, Real, Result};
use crate::rings::locate::locate;
use crate::rings::nearest::nearest;

/// Locates (`px`, `py`), starting from node `nst`, or from a random one if that is no node.
///
/// Returns `[I1, I2, I3]`: the corners of a triangle that holds the point, counterclockwise; or the
/// rightmost and leftmost nodes that it sees from outside, and 0; or zeros if all are in line.
///
/// Fortran: `TRFIND(NST, PX, PY, N, X, Y, LIST, LPTR, LEND, I1, I2, I3)`
pub fn trfind<R: Real>(
    nst: i32,
    px: R,
    py: R,
    n: i32,
    x: &[R],
    y: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
) -> Result<[i32; 3]> {
    raw_trfind(nst, px, py, n, &Nodes::new(x, y), &Rings::new(list, lptr, lend))
}

/// The body of [`trfind`].
pub fn raw_trfind<R: Real>(
    nst: i32,
    px: R,
    py: R,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
) -> Result<[i32; 3]> {
    Ok(locate(&Plane::new(nodes), rings, n, nst, [px, py], |_| {})?.indices())
}

/// Finds the node nearest (`xp`, `yp`), and `DSQ`, the square of the distance to it.
///
/// The search starts from node `ist`. Like the original, it looks at 25 nodes at most. The result
/// is `None`, for the original's 0, if `n < 3` or everything is in line.
///
/// Fortran: `NEARND(XP, YP, IST, N, X, Y, LIST, LPTR, LEND, DSQ)`
pub fn nearnd<R: Real>(
    xp: R,
    yp: R,
    ist: i32,
    n: i32,
    x: &[R],
    y: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
) -> Result<Option<(i32, R)>> {
    raw_nearnd(xp, yp, ist, n, &Nodes::new(x, y), &Rings::new(list, lptr, lend))
}

/// The body of [`nearnd`].
pub fn raw_nearnd<R: Real>(
    xp: R,
    yp: R,
    ist: i32,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
) -> Result<Option<(i32, R)>> {
    let p = [xp, yp];
    nearest(&Plane::new(nodes), rings, n, ist, p, |[v, u, d]| should_swap([d, p, v, u], R::ZERO))
}
