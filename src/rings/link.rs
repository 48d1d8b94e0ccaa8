//! Linking a node in, and swapping an arc. Which slot goes where is part of the output.

use super::AdjacencyMut;
use super::boundary::chain;
use crate::fortran::{Result, Store};

/// The body of `INSERT`.
pub fn insert<S: Store<i32>>(k: i32, lp: i32, list: S, lptr: S, lnew: &mut i32) -> Result<()> {
    add_after(&mut super::Rings::new(list, lptr, Vec::new()), lnew, lp, k).map(drop)
}

/// Links a fresh slot that holds `entry` in after `previous`, and returns it.
#[inline(always)]
pub(crate) fn add_after(
    rings: &mut impl AdjacencyMut,
    lnew: &mut i32,
    previous: i32,
    entry: i32,
) -> Result<i32> {
    let slot = *lnew;
    rings.link_after(previous, slot, entry)?;
    *lnew = slot.wrapping_add(1);
    Ok(slot)
}

/// [`add_after`], where `previous` is in the ring of `node`.
#[inline(always)]
fn add_to(
    rings: &mut impl AdjacencyMut,
    lnew: &mut i32,
    node: i32,
    previous: i32,
    entry: i32,
) -> Result<i32> {
    let slot = add_after(rings, lnew, previous, entry)?;
    rings.gained(node, slot).map(|()| slot)
}

/// Gives `node` a ring of consecutive fresh slots.
#[inline(always)]
pub(crate) fn add_ring(
    rings: &mut impl AdjacencyMut,
    lnew: &mut i32,
    node: i32,
    entries: &[i32],
) -> Result<()> {
    let (first, mut last) = (*lnew, *lnew);
    for &entry in entries {
        last = *lnew;
        rings.set_entry(last, entry)?;
        *lnew = last.wrapping_add(1);
        rings.set_next(last, *lnew)?;
    }
    rings.set_next(last, first)?;
    rings.set_last(node, last)?;
    (first..*lnew).try_for_each(|slot| rings.gained(node, slot))
}

/// The body of `INTADD`.
#[inline]
pub fn intadd(
    kk: i32,
    i1: i32,
    i2: i32,
    i3: i32,
    rings: &mut impl AdjacencyMut,
    lnew: &mut i32,
) -> Result<()> {
    for (corner, next) in [(i1, i2), (i2, i3), (i3, i1)] {
        let previous = rings.place(corner, next)?.slot;
        add_to(rings, lnew, corner, previous, kk)?;
    }
    add_ring(rings, lnew, kk, &[i1, i2, i3])
}

/// The body of `BDYADD`.
pub fn bdyadd(
    kk: i32,
    i1: i32,
    i2: i32,
    rings: &mut impl AdjacencyMut,
    lnew: &mut i32,
) -> Result<()> {
    let mut visible = chain(rings, i1, i2, usize::MAX)?;
    let end = visible.len() - 1;
    for (place, &node) in visible.iter().enumerate() {
        let last = rings.last(node)?;
        if place < end {
            rings.negate(last)?;
        }
        if place == 0 {
            let slot = add_to(rings, lnew, node, last, kk.wrapping_neg())?;
            rings.set_last(node, slot)?;
        } else {
            add_to(rings, lnew, node, last, kk)?;
        }
    }
    visible[end] = i2.wrapping_neg();
    add_ring(rings, lnew, kk, &visible)
}

/// The body of `COVSPH`.
pub fn covsph(kk: i32, n0: i32, rings: &mut impl AdjacencyMut, lnew: &mut i32) -> Result<()> {
    let mut boundary = chain(rings, n0, n0, usize::MAX)?;
    boundary.pop();
    for &node in &boundary {
        let last = rings.last(node)?;
        add_to(rings, lnew, node, last, kk)?;
        rings.negate(last)?;
    }
    add_ring(rings, lnew, kk, &boundary)
}

/// The body of `SWAP`: returns the slot of `in1` in the ring of `in2`, or `None` if it refuses.
#[inline]
pub fn swap(
    in1: i32,
    in2: i32,
    io1: i32,
    io2: i32,
    rings: &mut impl AdjacencyMut,
) -> Result<Option<i32>> {
    if rings.adjacent(in1, in2)? {
        return Ok(None);
    }
    hand_over(rings, io1, in1, in2)?;
    hand_over(rings, io2, in2, in1).map(Some)
}

/// Half a swap: the slot after `far` in the ring of `from` moves to the ring of `to`, holding `far`.
#[inline(always)]
fn hand_over(rings: &mut impl AdjacencyMut, from: i32, to: i32, far: i32) -> Result<i32> {
    let previous = rings.place(from, far)?.slot;
    let slot = rings.next(previous)?;
    rings.set_next(previous, rings.next(slot)?)?;
    let last = rings.last(from)?;
    rings.set_last(from, if last == slot { previous } else { last })?;
    rings.lost(from, slot)?;
    rings.link_after(rings.place(to, from)?.slot, slot, far)?;
    rings.gained(to, slot).map(|()| slot)
}
