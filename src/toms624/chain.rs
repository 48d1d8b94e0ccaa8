//! A long list, linked both ways and indexed, so that no search or edit passes along it.

use rustc_hash::FxHashMap;

use super::lists::Entries;
use crate::fortran::work;

#[derive(Clone, Copy, Debug, Default)]
struct Link {
    entry: i32,
    previous: u32,
    next: u32,
}

/// The position of the link that joins the two ends. Its entry is 0.
const PAST: usize = 0;

/// A list in which no entry comes twice.
#[derive(Debug)]
pub(super) struct Chain {
    /// By position. Those of removed entries are not used again.
    links: Vec<Link>,
    /// By entry.
    positions: FxHashMap<i32, u32>,
}

impl Chain {
    /// A chain of these entries, if they are all different.
    pub(super) fn new(entries: &[i32]) -> Option<Self> {
        let mut chain = Self { links: vec![Link::default()], positions: FxHashMap::default() };
        chain.positions.reserve(2 * entries.len());
        entries.iter().all(|&entry| chain.insert(PAST, entry)).then_some(chain)
    }

    pub(super) fn len(&self) -> usize {
        self.positions.len()
    }

    /// Puts `entry` before `position`, and says whether it was new. If not, this is no longer a
    /// sound chain, though it can still be read in order.
    pub(super) fn insert(&mut self, position: usize, entry: i32) -> bool {
        let (previous, fresh) = (self.links[position].previous, self.links.len() as u32);
        self.links.push(Link { entry, previous, next: position as u32 });
        (self.links[previous as usize].next, self.links[position].previous) = (fresh, fresh);
        self.positions.insert(entry, fresh).is_none()
    }

    /// Takes out the entry at `position`, and returns the position after it.
    pub(super) fn remove(&mut self, position: usize) -> usize {
        let Link { entry, previous, next } = self.links[position];
        (self.links[previous as usize].next, self.links[next as usize].previous) = (next, previous);
        self.positions.remove(&entry);
        next as usize
    }
}

impl Entries for &Chain {
    #[inline]
    fn get(&self, position: usize) -> i32 {
        work::count(1);
        self.links[position].entry
    }
    #[inline]
    fn front(&self) -> usize {
        self.next(PAST)
    }
    #[inline]
    fn past(&self) -> usize {
        PAST
    }
    #[inline]
    fn next(&self, position: usize) -> usize {
        self.links[position].next as usize
    }
    #[inline]
    fn previous(&self, position: usize) -> usize {
        self.links[position].previous as usize
    }
    #[inline]
    fn find(&self, entry: i32) -> Option<usize> {
        self.positions.get(&entry).map(|&position| position as usize)
    }
}
