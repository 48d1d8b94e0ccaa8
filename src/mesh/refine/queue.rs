//! The bad triangles, those with the shortest sides first.
//!
//! That order lets the mesh grow outwards from its smallest features, which takes the fewest
//! points. It need only be rough, so the triangles wait in buckets rather than in a heap.

use std::collections::VecDeque;

use crate::mesh::store::Triangle;

/// The top bits of the square of a triangle's shortest side. A greater rank is a longer side.
type Rank = u16;

/// No side has this rank, since no square of a length is so small.
const NOT_WAITING: Rank = 0;

/// The bits of an `f64` that a rank leaves out: all but the exponent and one more.
const DROPPED_BITS: u32 = 51;

pub(super) struct Queue {
    buckets: Vec<VecDeque<Triangle>>,
    /// No bucket before this one holds anything.
    first: usize,
    /// The bucket in which each record waits. An entry in any other is out of date.
    ranks: Vec<Rank>,
}

impl Queue {
    pub(super) fn new() -> Queue {
        let count = 1 << (63 - DROPPED_BITS);
        Queue { buckets: vec![VecDeque::new(); count], first: count, ranks: Vec::new() }
    }

    /// Makes room for so many records.
    #[inline]
    pub(super) fn grow(&mut self, records: usize) {
        self.ranks.resize(records, NOT_WAITING);
    }

    /// Lets a record wait by the square of its shortest side, in place of any earlier entry.
    #[inline]
    pub(super) fn push(&mut self, triangle: Triangle, square: f64) {
        let rank = (square.to_bits() >> DROPPED_BITS) as Rank;
        if std::mem::replace(&mut self.ranks[triangle as usize], rank) != rank {
            self.buckets[usize::from(rank)].push_back(triangle);
            self.first = self.first.min(usize::from(rank));
        }
    }

    #[inline]
    pub(super) fn withdraw(&mut self, triangle: Triangle) {
        self.ranks[triangle as usize] = NOT_WAITING;
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Triangle> {
        loop {
            match self.buckets.get_mut(self.first)?.pop_front() {
                None => self.first += 1,
                Some(triangle) if usize::from(self.ranks[triangle as usize]) == self.first => {
                    self.withdraw(triangle);
                    return Some(triangle);
                }
                Some(_) => {}
            }
        }
    }
}
