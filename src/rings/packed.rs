//! `TRMESH`'s working copy of the arrays.
//!
//! On a large mesh the time goes to cache misses. Here a slot's `LIST` and `LPTR` share a cache
//! line, and so do a node's coordinates and `LEND`.

use std::cell::Cell;

use super::build::{build, check_count};
use super::{Adjacency, AdjacencyMut, Points, Surface};
use crate::fortran::{Array, Error, ErrorKind, Real, Result};

#[repr(align(32))]
struct Node<R, const D: usize> {
    point: [R; D],
    /// `LEND`, or 0 until the node is linked in.
    last: Cell<i32>,
}

/// The nodes.
pub(crate) struct PackedNodes<R, const D: usize>(Vec<Node<R, D>>);

/// The rings of those nodes.
struct PackedRings<'a, R, const D: usize> {
    nodes: &'a PackedNodes<R, D>,
    slots: Array<Vec<[i32; 2]>>,
}

impl<R: Real, const D: usize> PackedNodes<R, D> {
    /// Copies nodes 1 to `n`.
    pub(crate) fn new(nodes: &impl Points<R, D>, n: i32) -> Result<Self> {
        check_count(nodes, n)?;
        let mut packed = Vec::with_capacity(n as usize);
        for node in 1..=n {
            packed.push(Node { point: nodes.at(node)?, last: Cell::new(0) });
        }
        Ok(Self(packed))
    }

    /// [`build`] on a `surface` made of these nodes. `rings` receive whatever was built, even if
    /// it ends in an error.
    pub(crate) fn build(
        &self,
        surface: &impl Surface<R, D>,
        rings: &mut impl AdjacencyMut,
        lnew: &mut i32,
    ) -> Result<()> {
        let slots = Array::new("LIST", vec![[0; 2]; 6 * self.0.len() - 12]);
        let (mut packed, mut free) = (PackedRings { nodes: self, slots }, 0);
        let outcome = build(surface, self.0.len() as i32, &mut packed, &mut free, &mut ());
        if free > 0 {
            packed.unpack(free, rings)?;
            *lnew = free;
        }
        outcome
    }

    #[inline(always)]
    fn node(&self, node: i32) -> Result<&Node<R, D>> {
        self.0.get((node as usize).wrapping_sub(1)).ok_or_else(|| no_node(node))
    }
}

#[cold]
#[inline(never)]
fn no_node(node: i32) -> Error {
    Error::new(ErrorKind::OutOfBounds, format_args!("there is no node {node}"))
}

impl<R: Real, const D: usize> PackedRings<'_, R, D> {
    /// Writes the slots below `lnew`, and the nodes that have been linked in, to `rings`.
    fn unpack(&self, lnew: i32, rings: &mut impl AdjacencyMut) -> Result<()> {
        for (slot, &[entry, next]) in (1..lnew).zip(self.slots.storage()) {
            rings.set_entry(slot, entry)?;
            rings.set_next(slot, next)?;
        }
        let lasts = self.nodes.0.iter().map(|node| node.last.get()).take_while(|&last| last != 0);
        (1..).zip(lasts).try_for_each(|(node, last)| rings.set_last(node, last))
    }
}

impl<R: Real, const D: usize> Points<R, D> for PackedNodes<R, D> {
    #[inline(always)]
    fn at(&self, node: i32) -> Result<[R; D]> {
        Ok(self.node(node)?.point)
    }
}

impl<R: Real, const D: usize> Adjacency for PackedRings<'_, R, D> {
    #[inline(always)]
    fn entry(&self, slot: i32) -> Result<i32> {
        self.slots.get(slot).map(|[entry, _]| entry)
    }
    #[inline(always)]
    fn next(&self, slot: i32) -> Result<i32> {
        self.slots.get(slot).map(|[_, next]| next)
    }
    #[inline(always)]
    fn last(&self, node: i32) -> Result<i32> {
        Ok(self.nodes.node(node)?.last.get())
    }
}

impl<R: Real, const D: usize> AdjacencyMut for PackedRings<'_, R, D> {
    #[inline(always)]
    fn set_entry(&mut self, slot: i32, entry: i32) -> Result<()> {
        self.slots.set(slot, [entry, self.next(slot)?])
    }
    #[inline(always)]
    fn set_next(&mut self, slot: i32, next: i32) -> Result<()> {
        self.slots.set(slot, [self.entry(slot)?, next])
    }
    #[inline(always)]
    fn set_last(&mut self, node: i32, slot: i32) -> Result<()> {
        self.nodes.node(node).map(|node| node.last.set(slot))
    }
}
