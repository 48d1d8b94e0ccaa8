//! `NEARND`: the node nearest to a point. The steps are in [`rings::nearnd`].

use super::plane::Plane;
use super::raw::{Nodes, Rings};
use crate::fortran::plane::should_swap;
use crate::fortran::{Load, Real, Result};
use crate::rings;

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
    let joins = |[v, u, d]: [[R; 2]; 3]| should_swap([d, p, v, u], R::ZERO);
    rings::nearnd::nearnd(&Plane::new(), nodes, rings, n, ist, p, joins)
}
