//! Adjacency lists, however they are stored.
//!
//! The routines are written against these traits. [`Packed`](super::packed::Packed) is the
//! caller's `IADJ` and `IEND`; [`Loose`](super::loose::Loose) is what `TRMESH` builds in.

use crate::fortran::{Error, ErrorKind, Result};

pub(super) trait Lists {
    fn list(&self, node: i32) -> Result<List<impl Fn(usize) -> Option<i32> + Copy>>;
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

/// A place in a node's list. Edits to other lists leave it valid.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub node: i32,
    pub position: usize,
}

/// One node's neighbours, counterclockwise, then a 0 if it is on the boundary. It is never empty.
pub(super) struct List<F> {
    pub node: i32,
    pub len: usize,
    /// Gives the entry at a position, which counts from 0.
    pub load: F,
}

impl<F: Fn(usize) -> Option<i32>> List<F> {
    /// The entry at `position`. Beyond the list it is 0, like the outside.
    #[inline]
    fn get(&self, position: usize) -> i32 {
        if position < self.len { (self.load)(position).unwrap_or(0) } else { 0 }
    }

    /// Every entry, a boundary node's 0 included.
    pub(super) fn entries(&self) -> impl Iterator<Item = i32> {
        (0..self.len).map(|position| self.get(position))
    }

    #[inline]
    pub(super) fn neighbours(&self) -> impl DoubleEndedIterator<Item = i32> {
        (0..self.end().position).map(|position| self.get(position))
    }

    #[inline]
    pub(super) fn on_boundary(&self) -> bool {
        self.get(self.len - 1) == 0
    }

    /// The first neighbour. On the boundary, it is the next node counterclockwise.
    #[inline]
    pub(super) fn first(&self) -> i32 {
        self.get(0)
    }

    /// The last neighbour. On the boundary, it is the next node clockwise.
    #[inline]
    pub(super) fn last(&self) -> i32 {
        self.get(self.end().position.wrapping_sub(1))
    }

    /// The place just after the last neighbour.
    #[inline]
    pub(super) fn end(&self) -> Place {
        Place { node: self.node, position: self.len - usize::from(self.on_boundary()) }
    }

    /// `INDEX`: where `neighbour` is. Should rounding have listed it twice, the later place counts.
    #[inline]
    pub(super) fn place_of(&self, neighbour: i32) -> Result<Place> {
        match (0..self.len).rfind(|&position| self.get(position) == neighbour) {
            Some(position) => Ok(Place { node: self.node, position }),
            None => Err(not_listed(self.node, neighbour)),
        }
    }

    /// The place just after `neighbour`.
    #[inline]
    pub(super) fn place_after(&self, neighbour: i32) -> Result<Place> {
        Ok(Place { node: self.node, position: self.place_of(neighbour)?.position + 1 })
    }

    /// The entry after `neighbour`, cyclically: the third corner of the triangle on the left of
    /// the arc to it, or 0.
    #[inline]
    pub(super) fn after(&self, neighbour: i32) -> Result<i32> {
        let next = self.place_after(neighbour)?.position;
        Ok(self.get(if next == self.len { 0 } else { next }))
    }

    /// The entry before `neighbour`, cyclically.
    #[inline]
    pub(super) fn before(&self, neighbour: i32) -> Result<i32> {
        let position = self.place_of(neighbour)?.position;
        Ok(self.get(if position == 0 { self.len - 1 } else { position - 1 }))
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
