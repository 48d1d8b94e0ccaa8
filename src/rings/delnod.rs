//! `DELNOD`: deleting a node (Renka 1997, section 5.4).
//!
//! 1. `SWAP` takes arcs away from the node until it has three neighbours. For a boundary node, the
//!    outside counts as one of them.
//! 2. On the sphere, the hole that the node leaves may become the outside.
//! 3. `DELNB` takes the node out of its neighbours' rings, and the numbering closes up.
//! 4. `OPTIM` swaps the arcs that step 1 made, until they pass the circle test.

use super::delnb::{Repoint, delnb, recode, refill};
use super::link::swap;
use super::optim::{Action, optimise_new_arcs};
use super::step::{Observer, Step};
use super::{Facts, Nodes, Rings, Surface};
use crate::fortran::{Cycle, Error, ErrorKind, Load, Matrix, Real, Result, Store, StoreCell};

/// Deletes node `k`, which the caller has checked to be one of the `n`.
pub(crate) fn delnod<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    k: i32,
    n: &mut i32,
    nodes: &mut Nodes<impl Store<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    lwk: &mut i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    let (facts, observer) = (surface.facts(), &mut Observer::new(observer));
    let on_boundary = rings.on_boundary(k)?;
    let degree = rings.neighbours(k)?.len() as i32 + i32::from(on_boundary);
    if degree < 3 {
        let message = format_args!("the lists are damaged: node {k} has too few neighbours");
        return Err(
            Error::reported(3, message).printing(facts.messages.delnod_low_degree, &[degree])
        );
    }
    let room = std::mem::replace(lwk, degree - 3);
    if room < *lwk {
        let message = format_args!("deleting node {k} needs LWK = {lwk}, not {room}");
        return Err(Error::reported(2, message));
    }

    let arcs = swap_arcs_away(surface, nodes, rings, *lnew, k, degree, iwk, observer)?;
    let degree = degree - arcs;

    if facts.delnod_opens_sphere && !on_boundary {
        open_sphere(surface, nodes, rings, *n, k, degree)?;
    }

    // A refused swap that went unnoticed makes this count one too few, and a slot is never freed.
    let slots = match facts.delnod_notices_refused_swap {
        true => usize::MAX,
        false => degree as usize - usize::from(on_boundary),
    };
    unlink(facts, k, slots, n, nodes, rings, lnew)?;
    observer.see(rings, *lnew, |lists| Step::Unlinked { k, lists });

    let new_arcs = std::iter::once(1..arcs + 1);
    let (call, message) = (facts.delnod_optim, facts.messages.delnod_optim_failed);
    optimise_new_arcs(surface, nodes, rings, iwk, new_arcs, call, message, |rings, action| {
        observer.see(rings, *lnew, |lists| match action {
            Action::Tested(nodes, swap) => Step::Tested { k, nodes, swap, lists },
            Action::Swapped(nodes) => Step::Swapped { k, nodes, lists },
        });
    })
}

/// Step 1: goes round node `k` by three neighbours at a time, `r`, `c` and `l` for right, centre
/// and left, and swaps the arc `k`–`c` for `l`–`r` wherever their quadrilateral is convex.
///
/// The new arcs go to `iwk`, in the numbering that there will be without `k`. Returns their number.
fn swap_arcs_away<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: i32,
    k: i32,
    mut degree: i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
    observer: &mut Observer<impl FnMut(Step<'_>)>,
) -> Result<i32> {
    let (facts, on_boundary) = (surface.facts(), rings.on_boundary(k)?);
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
        let convex = (on_boundary || surface.node_left(nodes, r, l, k)?)
            && (rings.on_boundary(c)? || surface.node_left(nodes, l, r, c)?);
        let four = [l, r, k, c];
        observer.see(rings, lnew, |lists| Step::TestedConvex { k, nodes: four, convex, lists });
        let slot = if convex { swap(facts, l, r, k, c, rings)? } else { None };
        if slot.is_some() {
            observer.see(rings, lnew, |lists| Step::Swapped { k, nodes: four, lists });
        } else if !convex || facts.delnod_notices_refused_swap {
            // The arc stays. If it leads to the first neighbour, all have been tried.
            match (c == first, facts.delnod_opens_sphere) {
                (true, true) => break,
                (true, false) => return Err(too_many_neighbours(facts, k)),
                (false, _) => (r, c, ahead) = (c, l, rings.after(ahead.slot)?),
            }
            continue;
        }
        (arcs, degree) = (arcs + 1, degree - 1);
        iwk.set_column(arcs, [l, r].map(|node| node - i32::from(node > k)))?;
        if facts.delnod_rereads_first_neighbour {
            first = rings.first_link(k)?.node();
        }
        if r == first {
            (c, ahead) = (l, rings.after(ahead.slot)?);
        } else if let Some(slot) = slot {
            // The swap may have made the quadrilateral before this one convex, so step back. In
            // the ring of `r`, `l` is followed by `k`, and that by the neighbour before `r`.
            (r, c) = (rings.after(rings.after(slot)?.slot)?.node(), r);
        } else if degree > 3 {
            let message =
                format_args!("deleting node {k} would join nodes {l} and {r} a second time");
            return Err(Error::new(ErrorKind::Undefined, message));
        }
    }
    Ok(arcs)
}

/// Step 2: if all the other nodes lie in one hemisphere, the interior node `k` is marked as being
/// on the boundary, so that the hole which it leaves is the new outside.
fn open_sphere<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    n: i32,
    k: i32,
    degree: i32,
) -> Result<()> {
    let opens = match rings.neighbours(k)?[..] {
        [r, c, l] => surface.node_left(nodes, r, l, c)?,
        _ => true,
    };
    if opens && rings.lowest_boundary_node(n)?.is_none() {
        rings.negate(rings.last(k)?)?;
    } else if opens && degree > 3 {
        return Err(too_many_neighbours(surface.facts(), k));
    }
    Ok(())
}

/// Step 3: takes node `k` out of the arrays. At most `slots` of its own slots are freed.
fn unlink<R: Real, const D: usize>(
    facts: &Facts,
    k: i32,
    slots: usize,
    n: &mut i32,
    nodes: &mut Nodes<impl Store<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    nodes.at(*n)?;
    rings.lend.require(*n)?;
    for neighbour in rings.neighbours(k)? {
        delnb(facts, neighbour, k, *n, rings, lnew)
            .map_err(|error| recode(3)(error).printing(facts.messages.delnod_cannot_unlink, &[]))?;
    }
    let mut own = rings.ring(k)?.map(|link| Ok(link?.slot)).collect::<Result<Vec<_>>>()?;
    own.rotate_right(1);

    // The nodes above `k` move down by one.
    nodes.0.iter_mut().try_for_each(|axis| axis.close_gap(k, *n))?;
    rings.lend.close_gap(k, *n)?;
    if k < *n {
        let renumber = |entry: i32| entry - i32::from(entry > k) + i32::from(entry < -k);
        rings.list.update(lnew.wrapping_sub(1), renumber)?;
    }
    *n -= 1;

    if !facts.redirects_every_link {
        return free_by_links(own[0], slots, *n, rings, lnew);
    }
    // Its own slots are freed from the last on. One that moves meanwhile is freed where it then is.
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

/// Frees `count` slots of a ring from `slot` on, as TRIPACK's first edition does.
///
/// The last slot of that ring goes on pointing at the place that was freed first, and may so take
/// the one redirection that another slot needed. That leaves a link to a slot that is out of use.
fn free_by_links(
    mut slot: i32,
    count: usize,
    n: i32,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    for _ in 0..count {
        let (top, follower) = (lnew.wrapping_sub(1), rings.next(slot)?);
        if rings.next(follower)? == top {
            rings.lptr.set(follower, slot)?;
        }
        refill(rings, n, lnew, slot, Repoint::HighestOnly)?;
        if follower != top {
            slot = follower;
        }
    }
    Ok(())
}

fn too_many_neighbours(facts: &Facts, k: i32) -> Error {
    let message = format_args!(
        "node {k} keeps more than three neighbours: nodes round it are nearly in line"
    );
    Error::reported(4, message).printing(facts.messages.delnod_high_degree, &[])
}
