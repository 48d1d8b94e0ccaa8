//! `ADDNOD`: adding a node (Renka 1997, section 4.1; Cline and Renka 1984, Algorithms 3 to 5).
//!
//! 1. `TRFIND` locates the node.
//! 2. `INTADD`, `BDYADD` or `COVSPH` joins it to all the nodes that it sees.
//! 3. `SWPTST` tests each arc opposite it, and `SWAP` swaps those that fail.

use super::link::{bdyadd, covsph, intadd, swap};
use super::step::{Linker, Observer, Step};
use super::trfind::{Location, Move, trfind};
use super::{Facts, Nodes, Rings, Surface};
use crate::fortran::{Cycle, Error, Load, Real, Result, Store};

/// Adds node `k` to the triangulation of the nodes below it, searching from node `nst`.
#[inline]
pub(crate) fn addnod<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    nst: i32,
    k: i32,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    observer: &mut Observer<impl FnMut(Step<'_>)>,
) -> Result<()> {
    let found = locate_node(surface, nodes, rings, k - 1, k, nst, nodes.at(k)?, |moved| {
        observer.see(rings, *lnew, |lists| match moved {
            Move::Pivot(pivot) => Step::Pivot { k, pivot, lists },
            Move::Triangle(corners) => Step::Entered { k, corners, lists },
        });
    })?;
    observer.see(rings, *lnew, |lists| Step::Located { k, found, lists });

    let by = link_node(surface.facts(), rings, lnew, k, found)?;
    observer.see(rings, *lnew, |lists| Step::Linked { k, by, lists });

    swap_opposite_arcs(surface, nodes, rings, *lnew, k, |_| Ok(false), observer)
}

/// Step 1: `I1`, `I2` and `I3` for the point `p` that is to be node `k`, among nodes 1 to `n`.
#[inline]
pub(crate) fn locate_node<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &Rings<impl Load<i32>>,
    n: i32,
    k: i32,
    nst: i32,
    p: [R; D],
    moved: impl FnMut(Move),
) -> Result<[i32; 3]> {
    let location = trfind(surface, nodes, rings, n, nst, p, moved)
        .map_err(|error| error.during(format_args!("node {k}")))?;
    let messages = &surface.facts().messages;
    match location {
        Location::Collinear => {
            let message = format_args!("node {k} is in line with all the others");
            return Err(Error::reported(-2, message).printing(messages.addnod_in_line, &[]));
        }
        Location::Triangle(corners, _) => {
            for corner in corners {
                if nodes.at(corner)? == p {
                    let message = format_args!("node {k} repeats node {corner}");
                    let error = Error::reported(corner, message);
                    return Err(error.printing(messages.addnod_repeat, &[corner, k]));
                }
            }
        }
        Location::Outside(..) => {}
    }
    Ok(location.indices())
}

/// Step 2: links node `k` in where it was `found`, and says which routine did so.
#[inline]
pub(crate) fn link_node(
    facts: &Facts,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    k: i32,
    found: [i32; 3],
) -> Result<Linker> {
    match found {
        [i1, i2, 0] if i1 == i2 && facts.has_covsph => {
            covsph(k, i1, rings, lnew).map(|()| Linker::Covsph)
        }
        [i1, i2, 0] => bdyadd(k, i1, i2, rings, lnew).map(|()| Linker::Bdyadd),
        [i1, i2, i3] => intadd(k, i1, i2, i3, rings, lnew).map(|()| Linker::Intadd),
    }
}

/// Step 3: goes round node `k`, and tests the arc between each two neighbours `u` and `v`.
///
/// A swap gives `k` a new neighbour `d` between the two, and the arc `u`–`d` is tested next. An
/// arc is passed over if the triangle beyond it is `excluded` by one of TRIPACK's constraints.
#[inline]
pub(crate) fn swap_opposite_arcs<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: i32,
    k: i32,
    excluded: impl Fn([i32; 3]) -> Result<bool>,
    observer: &mut Observer<impl FnMut(Step<'_>)>,
) -> Result<()> {
    let (facts, first) = (surface.facts(), rings.first_link(k)?);
    let (mut u, mut ahead) = (first.node(), rings.after(first.slot)?);
    let mut cycle = Cycle::new();
    while !cycle.repeats(&[u, ahead.slot]) {
        let v = ahead.node();
        if let Some(d) = rings.beyond(v, u)?
            && !excluded([v, u, d])?
        {
            let four = [d, k, v, u];
            let fails = surface.swptst(nodes, four)?;
            observer.see(rings, lnew, |lists| Step::Tested { k, nodes: four, swap: fails, lists });
            if fails {
                if let Some(slot) = swap(facts, d, k, v, u, rings)? {
                    observer.see(rings, lnew, |lists| Step::Swapped { k, nodes: four, lists });
                    ahead = rings.link(slot)?;
                    continue;
                }
                if facts.addnod_reports_refused_swap {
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
