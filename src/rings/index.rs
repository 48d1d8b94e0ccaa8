//! A copy of the rings in which `TRLIST` keeps each triangle's number, and finds it again without
//! searching the list so far. This is what makes it linear, where the original is quadratic.

use std::ops::Range;

use super::Rings;
use crate::fortran::{Error, ErrorKind, Load, Result};

/// Sound rings have fewer than six slots for each node. Twice that, and they run into each other.
const MOST_SLOTS_PER_NODE: usize = 12;

/// A ring with no more neighbours than this is searched from its start.
const SHORT: usize = 16;

/// An arc as one of its ends sees it.
#[derive(Clone, Copy)]
pub(crate) struct Spoke {
    /// The other end.
    pub to: i32,
    /// The third corner of the triangle on its left, or 0 for the outside.
    pub beyond: i32,
    /// The number of the triangle that is listed from here, or 0.
    pub number: i32,
}

/// Every node's spokes. A *position* is an index into all of them.
pub(crate) struct Index {
    /// Node by node, each in ring order.
    pub spokes: Vec<Spoke>,
    /// The spokes of the rings that are not short, in order: ([node, other end], position).
    sorted: Vec<([i32; 2], usize)>,
    /// Where each node's positions begin, and where the last node's end.
    starts: Vec<u32>,
}

impl Index {
    pub(crate) fn new(rings: &Rings<impl Load<i32>>, n: i32) -> Result<Self> {
        rings.last(n)?;
        let (mut spokes, mut sorted) = (Vec::with_capacity(6 * n as usize), Vec::new());
        let mut starts = vec![0];
        for node in 1..=n {
            let start = spokes.len();
            for link in rings.ring(node)? {
                let link = link?;
                let beyond = if link.entry < 0 { 0 } else { rings.after(link.slot)?.node() };
                spokes.push(Spoke { to: link.node(), beyond, number: 0 });
            }
            if spokes.len() - start > SHORT {
                sorted.extend(
                    (start..spokes.len()).map(|position| ([node, spokes[position].to], position)),
                );
            }
            if spokes.len() > (MOST_SLOTS_PER_NODE * n as usize).min(u32::MAX as usize) {
                let message =
                    format_args!("the lists are damaged: the rings up to node {node} share slots");
                return Err(Error::new(ErrorKind::Undefined, message));
            }
            starts.push(spokes.len() as u32);
        }
        sorted.sort_unstable();
        Ok(Self { spokes, sorted, starts })
    }

    /// The positions of a node's spokes. There are none if it is no node.
    #[inline]
    pub(crate) fn ring(&self, node: i32) -> Range<usize> {
        match self.starts.get((node as usize).wrapping_sub(1)..) {
            Some(&[start, end, ..]) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    /// The positions of the spokes from `a` to `b`, in ring order. Sound rings have at most one.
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
        short.filter(move |&position| self.spokes[position].to == b).chain(long)
    }

    /// The triangle left of the spoke of `node` at `position`, if `node` is its lowest corner.
    #[inline]
    pub(crate) fn triangle(&self, node: i32, position: usize) -> Option<[i32; 3]> {
        let Spoke { to, beyond, .. } = self.spokes[position];
        (to >= node && beyond >= node).then_some([node, to, beyond])
    }
}
