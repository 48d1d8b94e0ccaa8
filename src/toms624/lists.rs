//! Adjacency lists, however they are stored.
//!
//! The routines are written against these traits. [`Packed`](super::packed::Packed) is the
//! caller's `IADJ` and `IEND`; [`Loose`](super::loose::Loose) is what `TRMESH` builds in.

use crate::fortran::{Error, ErrorKind, Result, work};

pub(super) trait Lists {
    fn list(&self, node: i32) -> Result<List<impl Entries>>;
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

/// The entries of one list. Each has a *position*, and one more position lies past them all.
pub(super) trait Entries: Copy {
    /// The entry at `position`. Beyond the list it is 0, like the outside.
    fn get(&self, position: usize) -> i32;
    fn front(&self) -> usize;
    fn past(&self) -> usize;
    fn next(&self, position: usize) -> usize;
    fn previous(&self, position: usize) -> usize;
    /// Where `entry` is. Should rounding have listed it twice, the later position counts.
    fn find(&self, entry: i32) -> Option<usize>;
}

/// Entries that lie one after another. Positions count from 0 at the front.
#[derive(Clone, Copy)]
pub(super) struct Stretch<F> {
    pub len: usize,
    pub load: F,
}

impl<F: Fn(usize) -> Option<i32> + Copy> Entries for Stretch<F> {
    #[inline]
    fn get(&self, position: usize) -> i32 {
        work::count(1);
        let entry = (position < self.len).then(|| (self.load)(position));
        entry.flatten().unwrap_or(0)
    }
    #[inline]
    fn front(&self) -> usize {
        0
    }
    #[inline]
    fn past(&self) -> usize {
        self.len
    }
    #[inline]
    fn next(&self, position: usize) -> usize {
        position + 1
    }
    #[inline]
    fn previous(&self, position: usize) -> usize {
        position.wrapping_sub(1)
    }
    #[inline]
    fn find(&self, entry: i32) -> Option<usize> {
        (0..self.len).rfind(|&position| self.get(position) == entry)
    }
}

/// One node's neighbours, counterclockwise, then a 0 if it is on the boundary. It is never empty.
pub(super) struct List<E> {
    node: i32,
    entries: E,
}

impl<E: Entries> List<E> {
    #[inline]
    pub(super) fn new(node: i32, entries: E) -> Self {
        Self { node, entries }
    }

    #[inline]
    fn get(&self, position: usize) -> i32 {
        self.entries.get(position)
    }

    /// Every entry, a boundary node's 0 included.
    pub(super) fn entries(&self) -> impl Iterator<Item = i32> {
        up_to(self.entries, self.entries.past())
    }

    #[inline]
    pub(super) fn neighbours(&self) -> impl Iterator<Item = i32> {
        up_to(self.entries, self.end().position)
    }

    #[inline]
    pub(super) fn on_boundary(&self) -> bool {
        self.get(self.entries.previous(self.entries.past())) == 0
    }

    /// The first neighbour. On the boundary, it is the next node counterclockwise.
    #[inline]
    pub(super) fn first(&self) -> i32 {
        self.get(self.entries.front())
    }

    /// The last neighbour. On the boundary, it is the next node clockwise.
    #[inline]
    pub(super) fn last(&self) -> i32 {
        self.get(self.entries.previous(self.end().position))
    }

    /// The place of the first neighbour.
    pub(super) fn front(&self) -> Place {
        Place { node: self.node, position: self.entries.front() }
    }

    /// The place just after the last neighbour.
    #[inline]
    pub(super) fn end(&self) -> Place {
        let past = self.entries.past();
        let position = if self.on_boundary() { self.entries.previous(past) } else { past };
        Place { node: self.node, position }
    }

    /// Where `neighbour` is.
    #[inline]
    pub(super) fn place_of(&self, neighbour: i32) -> Result<Place> {
        match self.entries.find(neighbour) {
            Some(position) => Ok(Place { node: self.node, position }),
            None => Err(not_listed(self.node, neighbour)),
        }
    }

    /// The place just after `neighbour`.
    #[inline]
    pub(super) fn place_after(&self, neighbour: i32) -> Result<Place> {
        let position = self.entries.next(self.place_of(neighbour)?.position);
        Ok(Place { node: self.node, position })
    }

    /// The entry after `neighbour`, cyclically: the third corner of the triangle on the left of
    /// the arc to it, or 0.
    #[inline]
    pub(super) fn after(&self, neighbour: i32) -> Result<i32> {
        let next = self.place_after(neighbour)?.position;
        Ok(self.get(if next == self.entries.past() { self.entries.front() } else { next }))
    }

    /// The entry before `neighbour`, cyclically.
    #[inline]
    pub(super) fn before(&self, neighbour: i32) -> Result<i32> {
        let (entries, position) = (&self.entries, self.place_of(neighbour)?.position);
        Ok(self.get(entries.previous(if position == entries.front() {
            entries.past()
        } else {
            position
        })))
    }
}

/// The entries before the position `end`.
#[inline]
pub(super) fn up_to(entries: impl Entries, end: usize) -> impl Iterator<Item = i32> {
    std::iter::successors(Some(entries.front()), move |&position| Some(entries.next(position)))
        .take_while(move |&position| position != end)
        .map(move |position| entries.get(position))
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
