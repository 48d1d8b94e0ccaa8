//! `TRMESH`: one triangle, then one node after another (Renka 1997, section 4).

use super::add::append;
use super::homes::Homes;
use super::link::add_ring;
use super::step::{Step, Watch};
use super::{AdjacencyMut, Surface};
use crate::fortran::{Error, Real, Result};

/// Triangulates nodes 1 to `n`.
pub(crate) fn build<R: Real, const D: usize, S: Surface<R, D>, A: AdjacencyMut>(
    surface: &S,
    n: i32,
    rings: &mut A,
    lnew: &mut i32,
    watch: &mut impl Watch<A>,
) -> Result<()> {
    if n < 3 {
        return Err(too_few(n));
    }
    surface.at(n)?;
    let [a, b, c] = [surface.at(1)?, surface.at(2)?, surface.at(3)?];
    let first_rings = if S::right(a, b, c) {
        [[3, -2], [1, -3], [2, -1]]
    } else if S::right(b, a, c) {
        [[2, -3], [3, -1], [1, -2]]
    } else {
        return Err(Error::reported(-2, "the first three nodes are in line"));
    };
    *lnew = 1;
    (1..).zip(first_rings).try_for_each(|(node, ring)| add_ring(rings, lnew, node, &ring))?;
    watch.see(rings, *lnew, |lists| Step::FirstTriangle { lists });

    let mut homes = Homes::new(surface, n)?;
    let mut neighbours = Vec::new();
    for k in 4..=n {
        append(surface, rings, lnew, k, homes.leave(k), watch)?;
        neighbours.clear();
        for link in rings.ring(k)? {
            neighbours.push(link?.node());
        }
        homes.offer(surface, k, &neighbours)?;
    }
    Ok(())
}

pub(crate) fn too_few(n: i32) -> Error {
    Error::reported(-1, format_args!("a triangulation needs three nodes, and N is {n}"))
}
