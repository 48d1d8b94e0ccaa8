//! `BNODES`: the boundary, and the counts that follow from it (Cline and Renka, Theorem 1).

use super::lists::Lists;
use super::packed::Packed;
use crate::fortran::{Array, Error, ErrorKind, Load, Result, Store};
use crate::rings::boundary::Counts;

/// Lists the boundary in `nodes`, counterclockwise from its lowest node, for a mesh of `n` nodes.
///
/// Fortran: `BNODES(N, IADJ, IEND, NB, NA, NT, NODES)`
pub fn bnodes(n: i32, iadj: &[i32], iend: &[i32], nodes: &mut [i32]) -> Result<Counts> {
    let (iadj, iend) = (Array::new("IADJ", iadj), Array::new("IEND", iend));
    raw_bnodes(n, &iadj, &iend, &mut Array::new("NODES", nodes))
}

/// [`bnodes`] on any storage.
pub fn raw_bnodes(
    n: i32,
    iadj: &Array<impl Load<i32>>,
    iend: &Array<impl Load<i32>>,
    nodes: &mut Array<impl Store<i32>>,
) -> Result<Counts> {
    iend.require(n)?;
    let lists = Packed { iadj, iend };
    let start = lowest_boundary_node(&lists, n)?;
    let mut node = start;
    for nb in 1..=n {
        nodes.set(nb, node)?;
        node = lists.list(node)?.first();
        if node == start {
            return Ok(Counts::of(n, nb));
        }
    }
    Err(Error::endless(format!("the boundary never comes back to node {start}")))
}

fn lowest_boundary_node(lists: &impl Lists, n: i32) -> Result<i32> {
    for node in 1..=n {
        if lists.list(node)?.on_boundary() {
            return Ok(node);
        }
    }
    Err(Error::new(ErrorKind::OutOfBounds, format!("none of the {n} nodes is on the boundary")))
}
