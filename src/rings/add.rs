//! `ADDNOD`: find the node's place, link it in, and swap the arcs opposite it (Lawson 1977).

use super::link::{bdyadd, covsph, intadd, swap};
use super::locate::{Location, Move, locate};
use super::step::{Linker, Step, Watch};
use super::{Adjacency, AdjacencyMut, Surface};
use crate::fortran::{Cycle, Error, Real, Result};

/// Adds node `k` to the mesh of the nodes below it, searching from `start`.
#[inline]
pub(crate) fn append<R: Real, const D: usize, A: AdjacencyMut>(
    surface: &impl Surface<R, D>,
    rings: &mut A,
    lnew: &mut i32,
    k: i32,
    start: i32,
    watch: &mut impl Watch<A>,
) -> Result<()> {
    let found = find_place(surface, rings, k - 1, k, start, surface.at(k)?, |moved| {
        watch.see(rings, *lnew, |lists| match moved {
            Move::Pivot(pivot) => Step::Pivot { k, pivot, lists },
            Move::Triangle(corners) => Step::Entered { k, corners, lists },
        });
    })?;
    watch.see(rings, *lnew, |lists| Step::Located { k, found, lists });
    join(surface, rings, lnew, k, found, |_| Ok(false), watch)
}

/// `TRFIND`'s result for the point `p` that is to be node `k`, if it can be added to nodes 1 to `n`.
#[inline]
pub(crate) fn find_place<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    rings: &impl Adjacency,
    n: i32,
    k: i32,
    start: i32,
    p: [R; D],
    moved: impl FnMut(Move),
) -> Result<[i32; 3]> {
    let location = locate(surface, rings, n, start, p, moved)
        .map_err(|error| error.during(format_args!("node {k}")))?;
    match location {
        Location::Collinear => {
            return Err(Error::reported(
                -2,
                format_args!("node {k} is in line with all the others"),
            ));
        }
        Location::Triangle(corners, _) => {
            for corner in corners {
                if surface.at(corner)? == p {
                    return Err(Error::reported(
                        corner,
                        format_args!("node {k} repeats node {corner}"),
                    ));
                }
            }
        }
        Location::Outside(..) => {}
    }
    Ok(location.indices())
}

/// Links `k` in where it was `found`, and swaps, sparing the triangles that are `excluded`.
#[inline]
pub(crate) fn join<R: Real, const D: usize, S: Surface<R, D>, A: AdjacencyMut>(
    surface: &S,
    rings: &mut A,
    lnew: &mut i32,
    k: i32,
    found: [i32; 3],
    excluded: impl Fn([i32; 3]) -> Result<bool>,
    watch: &mut impl Watch<A>,
) -> Result<()> {
    let by = match found {
        [i1, i2, 0] if S::CLOSED && i1 == i2 => covsph(k, i1, rings, lnew).map(|()| Linker::Covsph),
        [i1, i2, 0] => bdyadd(k, i1, i2, rings, lnew).map(|()| Linker::Bdyadd),
        [i1, i2, i3] => intadd(k, i1, i2, i3, rings, lnew).map(|()| Linker::Intadd),
    }?;
    watch.see(rings, *lnew, |lists| Step::Linked { k, by, lists });

    // Go round `k` by pairs of neighbours (u, v). A swap puts a new neighbour between the two.
    let first = rings.first_link(k)?;
    let (mut u, mut ahead) = (first.node(), rings.after(first.slot)?);
    let mut cycle = Cycle::new();
    while !cycle.repeats(&[u, ahead.slot]) {
        let v = ahead.node();
        if let Some(d) = rings.beyond(v, u)?
            && !excluded([v, u, d])?
        {
            let nodes = [d, k, v, u];
            let verdict = surface.swap_test(nodes)?;
            watch.see(rings, *lnew, |lists| Step::Tested { k, nodes, swap: verdict, lists });
            if verdict {
                if let Some(slot) = swap(d, k, v, u, rings)? {
                    watch.see(rings, *lnew, |lists| Step::Swapped { k, nodes, lists });
                    ahead = rings.link(slot)?;
                    continue;
                }
                // STRIPACK passes over a refusal, and TRIPACK does not.
                if !S::CLOSED {
                    let message = format_args!("a swap would join nodes {k} and {d} a second time");
                    return Err(Error::reported(-4, message));
                }
            }
        }
        if ahead.slot == first.slot || ahead.entry < 0 {
            return Ok(());
        }
        (u, ahead) = (v, rings.after(ahead.slot)?);
    }
    Err(Error::endless(format_args!("the lists are damaged: the swaps round node {k} never end")))
}
