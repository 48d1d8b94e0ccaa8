//! `TRFIND`: locating a point. The steps are in [`rings::trfind`].

use super::plane::Plane;
use super::raw::{Nodes, Rings};
use crate::fortran::{Load, Real, Result};
use crate::rings;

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
    Ok(rings::trfind::trfind(&Plane::new(), nodes, rings, n, nst, [px, py], |_| {})?.indices())
}
