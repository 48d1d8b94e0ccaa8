//! `BNODES`: listing the boundary.

use super::raw::Rings;
use crate::fortran::{Load, Result, Store};
use crate::rings::boundary::Counts;

/// Lists the boundary counterclockwise in `nodes`, from its lowest-numbered node, and counts the
/// boundary nodes, arcs and triangles.
///
/// Fortran: `BNODES(N, LIST, LPTR, LEND, NODES, NB, NA, NT)`
pub fn bnodes(
    n: i32,
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    nodes: &mut [i32],
) -> Result<Counts> {
    raw_bnodes(n, &Rings::new(list, lptr, lend), nodes)
}

/// The body of [`bnodes`].
pub fn raw_bnodes(n: i32, rings: &Rings<impl Load<i32>>, nodes: impl Store<i32>) -> Result<Counts> {
    let start = rings.lowest_in_plane(n)?;
    Ok(Counts::of(n, rings.list_boundary(n, start, nodes)?))
}
