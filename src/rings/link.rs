//! `INSERT`, `INTADD`, `BDYADD`, `COVSPH` and `SWAP`: linking a node in, and swapping an arc.
//!
//! The caller sees the arrays, so which slot goes where is part of the result.

use super::{Facts, Rings};
use crate::fortran::{Result, Store};

/// `INSERT`: links a fresh slot that holds `k` in after slot `lp`.
pub fn insert<S: Store<i32>>(k: i32, lp: i32, list: S, lptr: S, lnew: &mut i32) -> Result<()> {
    Rings::new(list, lptr, ()).insert(k, lp, lnew).map(drop)
}

/// Gives `node` a ring of consecutive fresh slots.
#[inline(always)]
pub(crate) fn add_ring(
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    node: i32,
    entries: &[i32],
) -> Result<()> {
    let (first, mut last) = (*lnew, *lnew);
    for &entry in entries {
        last = *lnew;
        rings.list.set(last, entry)?;
        *lnew = last.wrapping_add(1);
        rings.lptr.set(last, *lnew)?;
    }
    rings.lptr.set(last, first)?;
    rings.lend.set(node, last)
}

/// `INTADD`: joins node `kk` to the corners of the triangle that holds it.
#[inline]
pub fn intadd(
    kk: i32,
    i1: i32,
    i2: i32,
    i3: i32,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    for (corner, next) in [(i1, i2), (i2, i3), (i3, i1)] {
        let previous = rings.place(corner, next)?.slot;
        rings.insert(kk, previous, lnew)?;
    }
    add_ring(rings, lnew, kk, &[i1, i2, i3])
}

/// `BDYADD`: joins node `kk` to the boundary nodes that it sees, from `i1` to `i2`.
pub fn bdyadd(
    kk: i32,
    i1: i32,
    i2: i32,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    let mut visible = rings.boundary_chain(i1, i2, usize::MAX)?;
    let end = visible.len() - 1;
    for (place, &node) in visible.iter().enumerate() {
        let last = rings.last(node)?;
        if place < end {
            rings.negate(last)?;
        }
        if place == 0 {
            let slot = rings.insert(kk.wrapping_neg(), last, lnew)?;
            rings.lend.set(node, slot)?;
        } else {
            rings.insert(kk, last, lnew)?;
        }
    }
    visible[end] = i2.wrapping_neg();
    add_ring(rings, lnew, kk, &visible)
}

/// `COVSPH`: joins node `kk` to every boundary node, which leaves no boundary.
pub fn covsph(kk: i32, n0: i32, rings: &mut Rings<impl Store<i32>>, lnew: &mut i32) -> Result<()> {
    let mut boundary = rings.boundary_chain(n0, n0, usize::MAX)?;
    boundary.pop();
    for &node in &boundary {
        let last = rings.last(node)?;
        rings.insert(kk, last, lnew)?;
        rings.negate(last)?;
    }
    add_ring(rings, lnew, kk, &boundary)
}

/// `SWAP`: replaces the arc `io1`–`io2` with `in1`–`in2`, and returns the slot of `in1` in the ring
/// of `in2`. If the new arc is there already, it *refuses*: nothing changes, and the result is `None`.
#[inline]
pub fn swap(
    facts: &Facts,
    in1: i32,
    in2: i32,
    io1: i32,
    io2: i32,
    rings: &mut Rings<impl Store<i32>>,
) -> Result<Option<i32>> {
    if facts.swap_refuses_duplicate_arc && rings.adjacent(in1, in2)? {
        return Ok(None);
    }
    move_slot(rings, io1, in1, in2)?;
    move_slot(rings, io2, in2, in1).map(Some)
}

/// Half a swap: the slot after `far` in the ring of `from` moves to the ring of `to`, holding `far`.
#[inline(always)]
fn move_slot(rings: &mut Rings<impl Store<i32>>, from: i32, to: i32, far: i32) -> Result<i32> {
    let previous = rings.place(from, far)?.slot;
    let slot = rings.next(previous)?;
    rings.lptr.set(previous, rings.next(slot)?)?;
    if rings.last(from)? == slot {
        rings.lend.set(from, previous)?;
    }
    rings.link_after(rings.place(to, from)?.slot, slot, far)?;
    Ok(slot)
}
