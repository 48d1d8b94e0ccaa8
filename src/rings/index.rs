//! A copy of the rings in which a neighbour is found without walking, however many there are.

use std::ops::Range;

use super::Adjacency;
use crate::fortran::{Error, ErrorKind, Result};

/// Sound rings have fewer than six slots for each node. Twice that, and they run into each other.
const MOST_SLOTS_PER_NODE: usize = 12;

/// An arc as one of its ends sees it.
#[derive(Clone, Copy)]
pub(crate) struct Spoke {
    /// The other end.
    pub to: i32,
    /// The third corner of the triangle on its left, or 0 for the outside.
    pub beyond: i32,
    pub slot: i32,
}

/// Every node's spokes. A *position* is an index into all of them.
pub(crate) struct Index {
    /// Node by node, each in ring order.
    pub spokes: Vec<Spoke>,
    /// Node by node, each in order of the other end: (that end, position).
    sorted: Vec<(i32, u32)>,
    /// Where each node's positions begin, and where the last node's end.
    starts: Vec<u32>,
}

impl Index {
    pub(crate) fn new(rings: &impl Adjacency, n: i32) -> Result<Self> {
        rings.last(n)?;
        let room = 6 * n as usize;
        let (mut spokes, mut sorted) = (Vec::with_capacity(room), Vec::with_capacity(room));
        let mut starts = vec![0];
        for node in 1..=n {
            let start = spokes.len();
            for link in rings.ring(node)? {
                let link = link?;
                let beyond = if link.entry < 0 { 0 } else { rings.after(link.slot)?.node() };
                sorted.push((link.node(), spokes.len() as u32));
                spokes.push(Spoke { to: link.node(), beyond, slot: link.slot });
            }
            sorted[start..].sort_unstable();
            if spokes.len() > (MOST_SLOTS_PER_NODE * n as usize).min(u32::MAX as usize) {
                let message =
                    format_args!("the lists are damaged: the rings up to node {node} share slots");
                return Err(Error::new(ErrorKind::Undefined, message));
            }
            starts.push(spokes.len() as u32);
        }
        Ok(Self { spokes, sorted, starts })
    }

    /// The positions of a node's spokes. There are none if it is no node.
    pub(crate) fn ring(&self, node: i32) -> Range<usize> {
        match self.starts.get((node as usize).wrapping_sub(1)..) {
            Some(&[start, end, ..]) => start as usize..end as usize,
            _ => 0..0,
        }
    }

    /// The positions of the spokes from `a` to `b`, in ring order. Sound rings have at most one.
    pub(crate) fn find(&self, a: i32, b: i32) -> impl Iterator<Item = usize> {
        let ring = &self.sorted[self.ring(a)];
        let rest = &ring[ring.partition_point(|&(to, _)| to < b)..];
        rest.iter().take_while(move |&&(to, _)| to == b).map(|&(_, position)| position as usize)
    }

    /// The triangle left of the spoke of `node` at `position`, if `node` is its lowest corner.
    pub(crate) fn triangle(&self, node: i32, position: usize) -> Option<[i32; 3]> {
        let Spoke { to, beyond, .. } = self.spokes[position];
        (to >= node && beyond >= node).then_some([node, to, beyond])
    }
}
