//! `NEARND`: the node nearest to a point. The steps are in [`rings::nearnd`].

use super::raw::{Nodes, Rings};
use super::sphere::{Sphere, angle};
use crate::fortran::{Load, Real, Result, Trig};
use crate::rings::{self, Surface};

/// Finds the node nearest the unit vector `p`, and `AL`, the angle to it in radians.
///
/// The search starts from node `ist`. Like the original, it looks at 25 nodes at most. The result
/// is `None`, for the original's 0, if `n < 3` or everything is on one great circle.
///
/// Fortran: `NEARND(P, IST, N, X, Y, Z, LIST, LPTR, LEND, AL)`
pub fn nearnd<R: Real>(
    p: [R; 3],
    ist: i32,
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
) -> Result<Option<(i32, R)>> {
    raw_nearnd(p, ist, n, &Nodes::new(x, y, z), &Rings::new(list, lptr, lend), Trig::Portable)
}

/// The body of [`nearnd`].
pub fn raw_nearnd<R: Real>(
    p: [R; 3],
    ist: i32,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    trig: Trig,
) -> Result<Option<(i32, R)>> {
    let joins = |[v, u, d]: [[R; 3]; 3]| Sphere.should_swap([v, u, d, p]);
    let found = rings::nearnd::nearnd(&Sphere, nodes, rings, n, ist, p, joins)?;
    Ok(found.map(|(node, distance)| (node, angle(-distance, trig))))
}
