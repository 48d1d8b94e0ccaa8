//! `IADJ` and `IEND` themselves, with `INDEX` and `SHIFTD` (Cline and Renka, section 4.1).
//!
//! There are no gaps between the lists, so every edit shifts the entries of other nodes.

use std::ops::{Deref, DerefMut, RangeInclusive};

use super::lists::{List, Lists, ListsMut, Place, no_list};
use crate::fortran::{Array, Error, ErrorKind, Load, Result, Store};

/// The position in `iadj` of `nabor` as a neighbour of `nvertx`. For a boundary node, `nabor` may be 0.
///
/// The search runs back from the end of the list, and on into earlier lists if it must.
///
/// Fortran: `INDEX(NVERTX, NABOR, IADJ, IEND)`
///
/// # Errors
///
/// [`OutOfBounds`](ErrorKind::OutOfBounds) if it runs off the front.
pub fn index(nvertx: i32, nabor: i32, iadj: &[i32], iend: &[i32]) -> Result<i32> {
    raw_index(nvertx, nabor, &Array::new("IADJ", iadj), &Array::new("IEND", iend))
}

/// [`index`] on any storage.
pub fn raw_index(
    nvertx: i32,
    nabor: i32,
    iadj: &Array<impl Load<i32>>,
    iend: &Array<impl Load<i32>>,
) -> Result<i32> {
    for position in (1..=iend.get(nvertx)?).rev() {
        if iadj.get(position)? == nabor {
            return Ok(position);
        }
    }
    let message = format!("node {nabor} is in no list up to that of node {nvertx}");
    Err(Error::new(ErrorKind::OutOfBounds, message))
}

/// Moves `iarr(nfrst..=nlast)` by `kk` places, up or down.
///
/// Fortran: `SHIFTD(NFRST, NLAST, KK, IARR)`
///
/// # Errors
///
/// [`OutOfBounds`](ErrorKind::OutOfBounds), with nothing moved, unless `iarr` holds both ranges.
pub fn shiftd(nfrst: i32, nlast: i32, kk: i32, iarr: &mut [i32]) -> Result<()> {
    raw_shiftd(nfrst, nlast, kk, &mut Array::new("IARR", iarr))
}

/// [`shiftd`] on any storage.
pub fn raw_shiftd(
    nfrst: i32,
    nlast: i32,
    kk: i32,
    iarr: &mut Array<impl Store<i32>>,
) -> Result<()> {
    if nfrst > nlast {
        return Ok(());
    }
    for end in [nfrst, nlast, nfrst.saturating_add(kk), nlast.saturating_add(kk)] {
        iarr.get(end)?;
    }
    let shift = |before: i32| iarr.set(before + 1 + kk, iarr.get(before + 1)?);
    // A half-open range makes the faster loop.
    let mut positions = nfrst - 1..nlast;
    if kk > 0 { positions.rev().try_for_each(shift) } else { positions.try_for_each(shift) }
}

/// The caller's arrays, borrowed to read or to write.
pub(super) struct Packed<A, E> {
    pub iadj: A,
    pub iend: E,
}

impl<A, E, SA: Load<i32>, SE: Load<i32>> Packed<A, E>
where
    A: Deref<Target = Array<SA>>,
    E: Deref<Target = Array<SE>>,
{
    /// How many entries come before the list of `node`.
    #[inline]
    fn entries_before(&self, node: i32) -> Result<i32> {
        if node == 1 { Ok(0) } else { self.iend.get(node.saturating_sub(1)) }
    }

    fn position(&self, place: Place) -> Result<i32> {
        Ok(self.entries_before(place.node)?.saturating_add(place.position as i32 + 1))
    }
}

impl<A, E, SA: Load<i32>, SE: Load<i32>> Lists for Packed<A, E>
where
    A: Deref<Target = Array<SA>>,
    E: Deref<Target = Array<SE>>,
{
    #[inline]
    fn list(&self, node: i32) -> Result<List<impl Fn(usize) -> Option<i32> + Copy>> {
        let (end, start) = (self.iend.get(node)?, self.entries_before(node)?);
        if start < 0 || end <= start {
            return Err(no_list(node));
        }
        self.iadj.require(end)?;
        let (start, len) = (start as usize, (end - start) as usize);
        let load = move |position| self.iadj.storage().load(start + position);
        Ok(List { node, len, load })
    }
}

impl<A, E, SA: Store<i32>, SE: Store<i32>> Packed<A, E>
where
    A: DerefMut<Target = Array<SA>>,
    E: DerefMut<Target = Array<SE>>,
{
    /// Takes out the entry at `place`, in a mesh of `nodes` nodes.
    pub(super) fn remove(&mut self, place: Place, nodes: i32) -> Result<()> {
        let (position, end) = (self.position(place)?, self.iend.get(nodes)?);
        raw_shiftd(position.saturating_add(1), end, -1, &mut self.iadj)?;
        self.move_ends(place.node..=nodes, -1)
    }

    fn move_ends(&mut self, nodes: RangeInclusive<i32>, by: i32) -> Result<()> {
        let iend = &mut *self.iend;
        nodes.into_iter().try_for_each(|node| iend.set(node, iend.get(node)?.wrapping_add(by)))
    }
}

impl<A, E, SA: Store<i32>, SE: Store<i32>> ListsMut for Packed<A, E>
where
    A: DerefMut<Target = Array<SA>>,
    E: DerefMut<Target = Array<SE>>,
{
    fn replace(&mut self, place: Place, entry: i32) -> Result<()> {
        let position = self.position(place)?;
        self.iadj.set(position, entry)
    }

    fn insert(&mut self, place: Place, entry: i32, nodes: i32) -> Result<()> {
        let (position, end) = (self.position(place)?, self.iend.get(nodes)?);
        raw_shiftd(position, end, 1, &mut self.iadj)?;
        self.iadj.set(position, entry)?;
        self.move_ends(place.node..=nodes, 1)
    }

    /// Only the entries between the two places move.
    fn transfer(&mut self, from: Place, to: Place, entry: i32) -> Result<()> {
        let (hole, target) = (self.position(from)?, self.position(to)?);
        if from.node < to.node {
            raw_shiftd(hole.saturating_add(1), target.saturating_sub(1), -1, &mut self.iadj)?;
            self.iadj.set(target.saturating_sub(1), entry)?;
            self.move_ends(from.node..=to.node - 1, -1)
        } else {
            raw_shiftd(target, hole.saturating_sub(1), 1, &mut self.iadj)?;
            self.iadj.set(target, entry)?;
            self.move_ends(to.node..=from.node - 1, 1)
        }
    }

    fn append(&mut self, node: i32, entries: &[i32]) -> Result<()> {
        let mut position = self.entries_before(node)?;
        for &entry in entries {
            position = position.saturating_add(1);
            self.iadj.set(position, entry)?;
        }
        self.iend.set(node, position)
    }
}
