//! `DELNB` and `DELARC`: taking slots out of rings.
//!
//! The slots in use have no gaps, so the highest one moves into each that is freed. The original
//! scans all of `LPTR` and `LEND` for what pointed to it. Here its own ring is walked instead.

use super::{Facts, Rings};
use crate::fortran::{Error, ErrorKind, Load, Result, Store};

/// `DELNB`: takes `nb` out of the ring of `n0`. The original's negative `LPH` is the error's code.
pub fn delnb(
    facts: &Facts,
    n0: i32,
    nb: i32,
    n: i32,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<i32> {
    if n < 3 || !(1..=n).contains(&n0) || !(1..=n).contains(&nb) {
        let message = format_args!("nodes {n0} and {nb} must be among N = {n} nodes, at least 3");
        return Err(Error::reported(-1, message));
    }
    let Some((previous, link)) = rings.place_with_previous(n0, nb)? else {
        return Err(Error::reported(-2, format_args!("node {nb} is not a neighbour of node {n0}")));
    };
    let was_last = link.slot == rings.last(n0)?;
    let opens = rings.on_boundary(nb)? && (was_last || !rings.on_boundary(n0)?);
    if opens {
        rings.negate(previous.slot)?;
    }
    if opens || was_last {
        rings.lend.set(n0, previous.slot)?;
    }
    rings.lptr.set(previous.slot, rings.next(link.slot)?)?;
    let how = if facts.redirects_every_link { Repoint::ByRing } else { Repoint::HighestOnly };
    refill(rings, n, lnew, link.slot, how)?;
    Ok(link.slot)
}

/// `DELARC`: removes the boundary arc `io1`–`io2`.
pub fn delarc(
    facts: &Facts,
    n: i32,
    io1: i32,
    io2: i32,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    if n < 4 || !(1..=n).contains(&io1) || !(1..=n).contains(&io2) || io1 == io2 {
        let message = format_args!("{io1} and {io2} must be two of N = {n} nodes, at least 4");
        return Err(Error::reported(1, message));
    }
    let (u, v) = if rings.predecessor(io2)? == io1 {
        (io1, io2)
    } else if rings.predecessor(io1)? == io2 {
        (io2, io1)
    } else {
        return Err(Error::reported(2, format_args!("{io1}–{io2} is not a boundary arc")));
    };
    let w = rings.after(rings.first_link(u)?.slot)?.node();
    if rings.on_boundary(w)? {
        let message = format_args!("node {w}, opposite {io1}–{io2}, is on the boundary already");
        return Err(Error::reported(3, message));
    }
    delnb(facts, u, v, n, rings, lnew).map_err(recode(4))?;
    match delnb(facts, v, u, n, rings, lnew) {
        Err(error) if error.kind() != ErrorKind::Reported => return Err(error),
        _ => {}
    }
    let slot = rings.place(w, u)?.slot;
    rings.lend.set(w, slot)?;
    rings.list.set(slot, -u)
}

/// Gives an error that a called routine reports the caller's code for it.
pub(crate) fn recode(ier: i32) -> impl Fn(Error) -> Error {
    move |error| if error.kind() == ErrorKind::Reported { error.with_ier(ier) } else { error }
}

/// How to find what points to a slot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repoint {
    /// Walk its ring, and scan only if it turns out to be in none.
    ByRing,
    /// Scan every slot, since some are in no ring.
    ByScan,
    /// Scan down from the highest slot, and stop at the first that points to it.
    HighestOnly,
    /// It is about to be freed itself.
    Not,
}

/// Moves the highest slot in use into `hole`, which is in no ring.
pub(super) fn refill(
    rings: &mut Rings<impl Store<i32>>,
    n: i32,
    lnew: &mut i32,
    hole: i32,
    how: Repoint,
) -> Result<()> {
    let top = lnew.wrapping_sub(1);
    let (entry, next) = (rings.entry(top)?, rings.next(top)?);
    if top != hole && how != Repoint::Not {
        let ring = (how == Repoint::ByRing).then(|| ring_of(rings, top)).flatten();
        let owners = match ring.as_ref().and_then(|ring| owner(rings, n, ring)) {
            Some(node) => node..=node,
            None => 1..=n,
        };
        for node in owners.rev() {
            if rings.last(node)? == top {
                rings.lend.set(node, hole)?;
                break;
            }
        }
        rings.list.set(hole, entry)?;
        rings.lptr.set(hole, next)?;
        let pointers = match ring.as_deref() {
            Some(&[.., previous, _]) => previous..=previous,
            _ => 1..=top - 1,
        };
        for slot in pointers.rev() {
            if rings.next(slot)? == top {
                rings.lptr.set(slot, hole)?;
                if how == Repoint::HighestOnly {
                    break;
                }
            }
        }
    }
    *lnew = top;
    Ok(())
}

/// The slots of a ring, ending with `slot`, unless that is in none.
fn ring_of(rings: &Rings<impl Load<i32>>, slot: i32) -> Option<Vec<i32>> {
    rings.round(slot).map(|link| Some(link.ok()?.slot)).collect()
}

/// The node whose ring this is. It is sought among the neighbours of its neighbours.
fn owner(rings: &Rings<impl Load<i32>>, n: i32, ring: &[i32]) -> Option<i32> {
    let mut slots = ring.to_vec();
    slots.sort_unstable();
    let owns =
        |node| node <= n && rings.last(node).is_ok_and(|last| slots.binary_search(&last).is_ok());
    ring.iter().find_map(|&slot| {
        let neighbour = Some(rings.link(slot).ok()?.node()).filter(|&node| node <= n)?;
        rings.ring(neighbour).ok()?.flatten().map(|link| link.node()).find(|&node| owns(node))
    })
}
