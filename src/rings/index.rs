//! A copy of the rings through which `TRLIST` finds a triangle's number without searching the list
//! so far. This is what makes it linear, where the original is quadratic.

use std::ops::Range;

use super::Rings;
use crate::fortran::{Error, ErrorKind, Load, Result};

/// Sound rings have fewer than six slots for each node. Twice that, and they run into each other.
const MOST_SLOTS_PER_NODE: usize = 12;

/// A ring with no more neighbours than this is searched from its start.
const SHORT: usize = 16;

/// Every node's ring, one after another. A *position* is an index into all of them.
pub(crate) struct Index {
    /// The entries of `LIST`, in ring order.
    entries: Vec<i32>,
    /// The entries of the rings that are not short, in order: ([node, neighbour], position).
    sorted: Vec<([i32; 2], usize)>,
    /// Where each node's positions begin, and where the last node's end.
    starts: Vec<u32>,
}

impl Index {
    pub(crate) fn new(rings: &Rings<impl Load<i32>>, n: i32) -> Result<Self> {
        rings.last(n)?;
        let (mut entries, mut sorted) = (Vec::with_capacity(6 * n as usize), Vec::new());
        let mut starts = vec![0];
        for node in 1..=n {
            let start = entries.len();
            for link in rings.ring(node)? {
                entries.push(link?.entry);
            }
            if entries.len() - start > SHORT {
                let ends = |position: usize| [node, entries[position].wrapping_abs()];
                sorted.extend((start..entries.len()).map(|position| (ends(position), position)));
            }
            if entries.len() > (MOST_SLOTS_PER_NODE * n as usize).min(u32::MAX as usize) {
                let message =
                    format_args!("the lists are damaged: the rings up to node {node} share slots");
                return Err(Error::new(ErrorKind::Undefined, message));
            }
            starts.push(entries.len() as u32);
        }
        sorted.sort_unstable();
        Ok(Self { entries, sorted, starts })
    }

    /// How many positions there are.
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// The positions of a node's ring. There are none if it is no node.
    #[inline]
    pub(crate) fn ring(&self, node: i32) -> Range<usize> {
        match self.starts.get((node as usize).wrapping_sub(1)..) {
            Some(&[start, end, ..]) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    /// The positions of `b` in the ring of `a`, in ring order. A sound ring has at most one.
    #[inline]
    pub(crate) fn find(&self, a: i32, b: i32) -> impl Iterator<Item = usize> {
        let (short, long) = match self.ring(a) {
            ring if ring.len() <= SHORT => (ring, &[][..]),
            _ => (0..0, &self.sorted[self.sorted.partition_point(|&(ends, _)| ends < [a, b])..]),
        };
        let long = long
            .iter()
            .take_while(move |&&(ends, _)| ends == [a, b])
            .map(|&(_, position)| position);
        short.filter(move |&position| self.entries[position].wrapping_abs() == b).chain(long)
    }

    /// The third corner of the triangle left of the arc from `node` at `position`, or 0 for the outside.
    #[inline]
    pub(crate) fn beyond(&self, node: i32, position: usize) -> i32 {
        let ring = self.ring(node);
        let next = if position + 1 == ring.end { ring.start } else { position + 1 };
        if self.entries[position] < 0 { 0 } else { self.entries[next].wrapping_abs() }
    }

    /// That triangle, if `node` is its lowest corner.
    #[inline]
    pub(crate) fn triangle(&self, node: i32, position: usize) -> Option<[i32; 3]> {
        let (to, beyond) = (self.entries[position], self.beyond(node, position));
        (to >= node && beyond >= node).then_some([node, to, beyond])
    }
}
