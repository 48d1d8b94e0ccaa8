//! Adjacency lists, however they are stored.
//!
//! The routines are written against these traits. [`Packed`](super::packed::Packed) is the
//! caller's `IADJ` and `IEND`; [`Loose`](super::loose::Loose) is what `TRMESH` builds in.

use crate::fortran::{Error, ErrorKind, Load, Result};

pub(super) trait Lists {
    type Entries: Load<i32>;

    fn list(&self, node: i32) -> Result<List<'_, Self::Entries>>;
}

pub(super) trait ListsMut: Lists {
    fn replace(&mut self, place: Place, entry: i32) -> Result<()>;

    /// Puts `entry` at `place`, in a mesh of `nodes` nodes. What was there comes next.
    fn insert(&mut self, place: Place, entry: i32, nodes: i32) -> Result<()>;

    /// Removes the entry at `from` and inserts `entry` at `to`, in another node's list.
    fn transfer(&mut self, from: Place, to: Place, entry: i32) -> Result<()>;

    /// Gives a list to `node`, which is one higher than the last that has one.
    fn append(&mut self, node: i32, entries: &[i32]) -> Result<()>;
}

/// A place in a node's list, counted from 0 at its front. Edits to other lists leave it valid.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub node: i32,
    pub offset: usize,
}

impl Place {
    pub(super) fn next(self) -> Self {
        Self { offset: self.offset + 1, ..self }
    }
}

/// One node's neighbours, counterclockwise, then a 0 if it is on the boundary.
pub(super) struct List<'a, S> {
    node: i32,
    entries: &'a S,
    start: usize,
    len: usize,
}

impl<'a, S: Load<i32>> List<'a, S> {
    /// The `len` entries from offset `start`. They must exist, and there must be at least one.
    #[inline]
    pub(super) fn new(node: i32, entries: &'a S, start: usize, len: usize) -> Self {
        Self { node, entries, start, len }
    }

    /// The entry at `offset`. Beyond the list it is 0, like the outside.
    #[inline]
    pub(super) fn get(&self, offset: usize) -> i32 {
        let entry = (offset < self.len).then(|| self.entries.load(self.start + offset));
        entry.flatten().unwrap_or(0)
    }

    /// Every entry, a boundary node's 0 included.
    pub(super) fn entries(&self) -> impl Iterator<Item = i32> {
        (0..self.len).map(|offset| self.get(offset))
    }

    pub(super) fn neighbours(&self) -> impl Iterator<Item = i32> {
        self.entries().take(self.degree())
    }

    #[inline]
    pub(super) fn on_boundary(&self) -> bool {
        self.get(self.len - 1) == 0
    }

    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.len - usize::from(self.on_boundary())
    }

    /// The first neighbour. On the boundary, it is the next node counterclockwise.
    #[inline]
    pub(super) fn first(&self) -> i32 {
        self.get(0)
    }

    /// The last neighbour. On the boundary, it is the next node clockwise.
    #[inline]
    pub(super) fn last(&self) -> i32 {
        self.get(self.degree().wrapping_sub(1))
    }

    /// The place just after the last neighbour.
    pub(super) fn end(&self) -> Place {
        Place { node: self.node, offset: self.degree() }
    }

    /// Where `neighbour` is. Should rounding have listed it twice, the later place counts.
    #[inline]
    pub(super) fn place_of(&self, neighbour: i32) -> Result<Place> {
        match (0..self.len).rfind(|&offset| self.get(offset) == neighbour) {
            Some(offset) => Ok(Place { node: self.node, offset }),
            None => Err(not_listed(self.node, neighbour)),
        }
    }

    /// The entry after `neighbour`, cyclically: the third corner of the triangle on the left of
    /// the arc to it, or 0.
    #[inline]
    pub(super) fn after(&self, neighbour: i32) -> Result<i32> {
        let next = self.place_of(neighbour)?.offset + 1;
        Ok(self.get(if next == self.len { 0 } else { next }))
    }

    /// The entry before `neighbour`, cyclically.
    #[inline]
    pub(super) fn before(&self, neighbour: i32) -> Result<i32> {
        let offset = self.place_of(neighbour)?.offset;
        Ok(self.get(if offset == 0 { self.len } else { offset } - 1))
    }
}

#[cold]
fn not_listed(node: i32, neighbour: i32) -> Error {
    Error::new(ErrorKind::Undefined, format!("node {neighbour} is not a neighbour of node {node}"))
}

#[cold]
pub(super) fn no_list(node: i32) -> Error {
    Error::new(ErrorKind::Undefined, format!("node {node} has no list of neighbours"))
}

/// Refuses nodes that are not all different.
#[inline]
pub(super) fn require_distinct<const N: usize>(nodes: [i32; N]) -> Result<()> {
    if (1..N).any(|i| nodes[..i].contains(&nodes[i])) {
        return Err(Error::new(ErrorKind::Undefined, format!("nodes {nodes:?} are not distinct")));
    }
    Ok(())
}
