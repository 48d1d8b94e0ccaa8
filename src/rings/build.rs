//! `TRMESH`: one triangle, then one node after another (Renka 1997, section 4.2).

use std::hint::black_box;

use super::add::append;
use super::homes::{Eager, Homes};
use super::link::add_ring;
use super::step::{Step, Watch};
use super::{Adjacency, AdjacencyMut, Points, Surface};
use crate::fortran::{Error, Real, Result};

/// A mesh of fewer nodes than this stays in the cache by itself.
const CACHED_NODES: i32 = 20_000;
/// How many nodes are read ahead for at once.
const BATCH: usize = 8;
/// Most nodes have no more neighbours than this.
pub(crate) const USUAL_DEGREE: usize = 7;

/// Triangulates nodes 1 to `n`.
pub(crate) fn build<R: Real, const D: usize, S: Surface<R, D>, A: AdjacencyMut>(
    surface: &S,
    n: i32,
    rings: &mut A,
    lnew: &mut i32,
    watch: &mut impl Watch<A>,
) -> Result<()> {
    check_count(surface, n)?;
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
        if k >= CACHED_NODES
            && (k as usize).is_multiple_of(BATCH)
            && n - k >= BATCH as i32
            && let Homes::Eager(homes) = &homes
        {
            read_ahead(rings, homes, k, n)?;
        }
        append(surface, rings, lnew, k, homes.take(surface, k)?, watch)?;
        neighbours.clear();
        for link in rings.ring(k)? {
            neighbours.push(link?.node());
        }
        homes.offer(surface, k, n, &neighbours)?;
    }
    Ok(())
}

/// Brings into the cache the rings round the homes of the next batch of nodes. It changes nothing.
///
/// One ring is a chain of misses, each waiting for the last. Here many are walked in step, with no
/// branch on what is read, so that their misses overlap.
fn read_ahead<R: Real, const D: usize>(
    rings: &impl Adjacency,
    homes: &Eager<R, D>,
    k: i32,
    n: i32,
) -> Result<()> {
    let mut batch = [0; BATCH];
    for (home, node) in batch.iter_mut().zip(k..=n) {
        *home = homes.home(node);
    }
    let near: [i32; BATCH * USUAL_DEGREE] = walk_in_step(rings, batch)?;
    homes.touch(&near);
    let far: [i32; BATCH * USUAL_DEGREE * USUAL_DEGREE] = walk_in_step(rings, near)?;
    far.iter().try_for_each(|&node| rings.last(node).map(|last| _ = black_box(last)))
}

/// The first few neighbours of each of some nodes: all the first ones, then all the second…
#[inline(always)]
pub(super) fn walk_in_step<const N: usize, const M: usize>(
    rings: &impl Adjacency,
    nodes: [i32; N],
) -> Result<[i32; M]> {
    let (mut slots, mut neighbours) = (nodes, [0; M]);
    for slot in &mut slots {
        *slot = rings.last(*slot)?;
    }
    for row in neighbours.chunks_exact_mut(N) {
        for (neighbour, slot) in row.iter_mut().zip(&mut slots) {
            (*neighbour, *slot) = (rings.link(*slot)?.node(), rings.next(*slot)?);
        }
    }
    Ok(neighbours)
}

/// Checks that there are `n` nodes, and enough of them, before any room is made for them.
pub(super) fn check_count<R, const D: usize>(nodes: &impl Points<R, D>, n: i32) -> Result<()> {
    if n < 3 {
        return Err(Error::reported(
            -1,
            format_args!("a triangulation needs three nodes, and N is {n}"),
        ));
    }
    nodes.at(n).map(drop)
}
