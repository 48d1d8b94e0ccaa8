//! `TRFIND`: locating a point. The steps are in [`rings::trfind`].

use super::raw::{Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Load, Real, Result};
use crate::rings::{self, trfind::Location};

/// Locates the unit vector `p`, starting from node `nst`, or from a random one if that is no node.
///
/// Returns `[B1, B2, B3]` and `[I1, I2, I3]`:
///
/// | `p` is | `I1`, `I2`, `I3` | `B1`, `B2`, `B3` |
/// |---|---|---|
/// | in a triangle | its corners, counterclockwise | barycentric coordinates, not normalised |
/// | outside | the rightmost and leftmost nodes that it sees, and 0 | 0 |
/// | outside, seeing the whole boundary | one boundary node twice, and 0 | 0 |
/// | on a great circle with all the nodes | 0 | 0 |
///
/// Fortran: `TRFIND(NST, P, N, X, Y, Z, LIST, LPTR, LEND, B1, B2, B3, I1, I2, I3)`
pub fn trfind<R: Real>(
    nst: i32,
    p: [R; 3],
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
) -> Result<([R; 3], [i32; 3])> {
    raw_trfind(nst, p, n, &Nodes::new(x, y, z), &Rings::new(list, lptr, lend))
}

/// The body of [`trfind`].
pub fn raw_trfind<R: Real>(
    nst: i32,
    p: [R; 3],
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
) -> Result<([R; 3], [i32; 3])> {
    Ok(match rings::trfind::trfind(&Sphere, nodes, rings, n, nst, p, |_| {})? {
        Location::Triangle(corners, weights) => (weights, corners),
        elsewhere => ([R::ZERO; 3], elsewhere.indices()),
    })
}
