//! `DELNOD`, in stages that the two packages put together in their own ways.
//!
//! 1. Swap arcs away from the node until it has three neighbours, the outside counting as one.
//! 2. On the sphere, see whether the hole that it leaves opens the mesh.
//! 3. Unlink it, and close up the numbering.
//! 4. Optimise the arcs that stage 1 made.

use super::link::swap;
use super::unlink::{Repoint, delnb, recode, refill};
use super::{Adjacency, AdjacencyMut, Nodes, Rings, Surface};
use crate::fortran::{Cycle, Error, ErrorKind, Matrix, Real, Result, Store, StoreCell};

/// A node after stage 1.
pub(crate) struct Thinned {
    /// Its neighbours, with one more for the outside, as the original counts them.
    pub degree: i32,
    pub on_boundary: bool,
    /// The columns of `IWK` that have been filled.
    pub arcs: i32,
}

/// Stage 1. The new arcs go to `iwk`, in the numbering that there will be without `k`.
///
/// STRIPACK's is the later and more careful version. TRIPACK's does not notice when the first
/// neighbour has been swapped away or a swap is refused, and gives up where STRIPACK goes on.
pub(crate) fn thin<R: Real, const D: usize, S: Surface<R, D>>(
    surface: &S,
    rings: &mut impl AdjacencyMut,
    k: i32,
    lwk: &mut i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
) -> Result<Thinned> {
    let careful = S::CLOSED;
    let on_boundary = rings.on_boundary(k)?;
    let mut degree = rings.neighbours(k)?.len() as i32 + i32::from(on_boundary);
    if degree < 3 {
        return Err(Error::reported(
            3,
            format_args!("the lists are damaged: node {k} has too few neighbours"),
        ));
    }
    let room = std::mem::replace(lwk, degree - 3);
    if room < *lwk {
        return Err(Error::reported(
            2,
            format_args!("deleting node {k} needs LWK = {lwk}, not {room}"),
        ));
    }

    // Three neighbours in a row: right, centre, and the one `ahead` on the left.
    let start = rings.first_link(k)?;
    let second = rings.after(start.slot)?;
    let (mut first, mut r, mut c) = (start.node(), start.node(), second.node());
    let mut ahead = rings.after(second.slot)?;
    let (mut arcs, mut cycle) = (0, Cycle::new());
    while degree > 3 && !(on_boundary && ahead.node() == first) {
        if cycle.repeats(&[r, c, ahead.slot, degree]) {
            return Err(Error::endless(format_args!("no arc can be swapped away from node {k}")));
        }
        let l = ahead.node();
        let convex = (on_boundary || surface.node_left(r, l, k)?)
            && (rings.on_boundary(c)? || surface.node_left(l, r, c)?);
        let slot = if convex { swap(l, r, k, c, rings)? } else { None };
        let refused = convex && slot.is_none();
        if !convex || (refused && careful) {
            match (c == first, careful) {
                (true, true) => break,
                (true, false) => return Err(stuck(k)),
                _ => (r, c, ahead) = (c, l, rings.after(ahead.slot)?),
            }
            continue;
        }
        (arcs, degree) = (arcs + 1, degree - 1);
        iwk.set_column(arcs, [l, r].map(|node| node - i32::from(node > k)))?;
        if careful {
            first = rings.first_link(k)?.node();
        }
        if r == first {
            (c, ahead) = (l, rings.after(ahead.slot)?);
        } else if let Some(slot) = slot {
            // In the ring of `r`, `l` is followed by `k`, and that by the neighbour before `r`.
            (r, c) = (rings.after(rings.after(slot)?.slot)?.node(), r);
        } else if degree > 3 {
            let message =
                format_args!("deleting node {k} would join nodes {l} and {r} a second time");
            return Err(Error::new(ErrorKind::Undefined, message));
        }
    }
    Ok(Thinned { degree, on_boundary, arcs })
}

pub(crate) fn stuck(k: i32) -> Error {
    let message = format_args!(
        "node {k} keeps more than three neighbours: nodes round it are nearly in line"
    );
    Error::reported(4, message)
}

/// Stage 3. Only the first `slots` of the node's own slots are freed, from its last one on.
pub(crate) fn remove<R: Real, const D: usize>(
    k: i32,
    slots: usize,
    n: &mut i32,
    nodes: &mut Nodes<impl Store<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    nodes.0.iter().try_for_each(|axis| axis.require(*n))?;
    rings.lend.require(*n)?;
    for neighbour in rings.neighbours(k)? {
        delnb(neighbour, k, *n, rings, lnew).map_err(recode(3))?;
    }
    let mut own = rings.ring(k)?.map(|link| Ok(link?.slot)).collect::<Result<Vec<_>>>()?;
    own.rotate_right(1);

    nodes.0.iter_mut().try_for_each(|axis| axis.close_gap(k, *n))?;
    rings.lend.close_gap(k, *n)?;
    if k < *n {
        let renumber = |entry: i32| entry - i32::from(entry > k) + i32::from(entry < -k);
        rings.list.update(lnew.wrapping_sub(1), renumber)?;
    }
    *n -= 1;

    let leaks = slots < own.len();
    for place in 0..own.len().min(slots) {
        let (hole, top) = (own[place], lnew.wrapping_sub(1));
        let moved = own[place + 1..].iter_mut().find(|slot| **slot == top).map(|slot| *slot = hole);
        let how = match moved {
            _ if leaks => Repoint::ByScan,
            Some(()) => Repoint::Not,
            None => Repoint::ByRing,
        };
        refill(rings, *n, lnew, hole, how)?;
    }
    Ok(())
}
