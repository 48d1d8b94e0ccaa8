//! `TRMESH`'s working copy of the arrays.
//!
//! On a large mesh the time goes to cache misses. Here a slot's `LIST` and `LPTR` share a cache
//! line, and so do a node's coordinates and `LEND`. A long ring is not walked, but looked up.

use std::cell::Cell;

use super::build::{build, check_count};
use super::directory::{Directory, LONG};
use super::lists::Link;
use super::{Adjacency, AdjacencyMut, Points, Surface};
use crate::fortran::{Array, Error, ErrorKind, Real, Result, work};

#[repr(align(32))]
struct Node<R, const D: usize> {
    point: [R; D],
    /// `LEND`, or 0 until the node is linked in.
    last: Cell<i32>,
    /// How many slots its ring has.
    degree: Cell<u32>,
}

/// The nodes.
pub(crate) struct PackedNodes<R, const D: usize>(Vec<Node<R, D>>);

/// The rings of those nodes.
struct PackedRings<'a, R, const D: usize> {
    nodes: &'a PackedNodes<R, D>,
    slots: Array<Vec<[i32; 2]>>,
    directory: Directory,
}

impl<R: Real, const D: usize> PackedNodes<R, D> {
    /// Copies nodes 1 to `n`.
    pub(crate) fn new(nodes: &impl Points<R, D>, n: i32) -> Result<Self> {
        check_count(nodes, n)?;
        let mut packed = Vec::with_capacity(n as usize);
        for node in 1..=n {
            packed.push(Node { point: nodes.at(node)?, last: Cell::new(0), degree: Cell::new(0) });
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
        let (mut packed, mut free) = (PackedRings::new(self), 0);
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

impl<'a, R: Real, const D: usize> PackedRings<'a, R, D> {
    fn new(nodes: &'a PackedNodes<R, D>) -> Self {
        let slots = Array::new("LIST", vec![[0; 2]; 6 * nodes.0.len() - 12]);
        Self { nodes, slots, directory: Directory::default() }
    }

    /// Writes the slots below `lnew`, and the nodes that have been linked in, to `rings`.
    fn unpack(&self, lnew: i32, rings: &mut impl AdjacencyMut) -> Result<()> {
        for (slot, &[entry, next]) in (1..lnew).zip(self.slots.storage()) {
            rings.set_entry(slot, entry)?;
            rings.set_next(slot, next)?;
        }
        let lasts = self.nodes.0.iter().map(|node| node.last.get()).take_while(|&last| last != 0);
        (1..).zip(lasts).try_for_each(|(node, last)| rings.set_last(node, last))
    }

    /// Enters the `slot` that a long ring has gained, and the rest if that has made it long.
    #[cold]
    fn enter(&mut self, node: i32, degree: u32, slot: i32) -> Result<()> {
        if degree == LONG + 1 && self.directory.is_kept() {
            for link in self.ring(node)?.collect::<Result<Vec<_>>>()? {
                self.directory.enter(node, link.node(), link.slot);
            }
        }
        self.directory.enter(node, self.link(slot)?.node(), slot);
        Ok(())
    }

    /// Strikes out the `slot` that a long ring has lost, and the rest if it is long no more.
    #[cold]
    fn strike(&mut self, node: i32, degree: u32, slot: i32) -> Result<()> {
        if degree == LONG && self.directory.is_kept() {
            self.neighbours(node)?.into_iter().for_each(|other| self.directory.strike(node, other));
        }
        self.directory.strike(node, self.link(slot)?.node());
        Ok(())
    }

    /// [`place`](Adjacency::place), in a long ring.
    #[cold]
    fn look_up(&self, node: i32, last: i32, entry: i32) -> Result<Link> {
        let Some(listed) = self.directory.find(node, entry.wrapping_abs()) else {
            return self.seek(last, entry);
        };
        let link = self.link(listed.unwrap_or(last))?;
        if link.entry == entry { Ok(link) } else { self.link(last) }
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
        work::count(1);
        self.slots.get(slot).map(|[_, next]| next)
    }
    #[inline(always)]
    fn last(&self, node: i32) -> Result<i32> {
        Ok(self.nodes.node(node)?.last.get())
    }

    #[inline(always)]
    fn place(&self, a: i32, b: i32) -> Result<Link> {
        let Node { last, degree, .. } = self.nodes.node(a)?;
        let last = last.get();
        if degree.get() <= LONG {
            let mut link = self.after(last)?;
            for _ in 0..LONG {
                if link.entry == b || link.slot == last {
                    return Ok(link);
                }
                link = self.after(link.slot)?;
            }
        }
        self.look_up(a, last, b)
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

    #[inline(always)]
    fn gained(&mut self, node: i32, slot: i32) -> Result<()> {
        let degree = &self.nodes.node(node)?.degree;
        degree.update(|degree| degree.wrapping_add(1));
        if degree.get() > LONG { self.enter(node, degree.get(), slot) } else { Ok(()) }
    }

    #[inline(always)]
    fn lost(&mut self, node: i32, slot: i32) -> Result<()> {
        let degree = &self.nodes.node(node)?.degree;
        degree.update(|degree| degree.wrapping_sub(1));
        match degree.get() {
            // A ring cannot lose its only slot: that is now in two rings.
            0 => self.directory.abandon(),
            1..LONG => {}
            degree => self.strike(node, degree, slot)?,
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rings::Nodes;
    use crate::rings::link::{add_ring, intadd, swap};

    #[test]
    fn a_place_is_the_one_that_a_walk_finds_even_in_damaged_rings() {
        const N: i32 = 400;
        let zeros = [0.0; N as usize];
        for seed in 0..60 {
            let nodes = &PackedNodes::new(&Nodes::<_, 2>::new(&zeros[..], &zeros[..]), N).unwrap();
            let (mut rings, mut lnew) = (PackedRings::new(nodes), 1);
            let mut random = fastrand::Rng::with_seed(seed);
            for (node, ring) in (1..).zip([[2, -3], [3, -1], [1, -2]]) {
                add_ring(&mut rings, &mut lnew, node, &ring).unwrap();
            }
            for k in 4..=N {
                // Nodes 1 and 2 are hubs. Edits that make no sense begin at a different node each time.
                let wild = k > 10 * seed as i32;
                let [a, b, c] = [0; 3].map(|_| random.i32(1..k));
                let corners = if wild { [1, b, c] } else { [1, 2, k - 1] };
                let added = intadd(k, corners[0], corners[1], corners[2], &mut rings, &mut lnew);
                assert!(wild || added.is_ok());
                if wild {
                    _ = swap(a, b, 2, c, &mut rings);
                }
                for (node, entry) in [(1, a), (2, b), (2, -3), (1, 3), (2, k), (a, b)] {
                    assert_eq!(
                        rings.place(node, entry),
                        rings.seek(rings.last(node).unwrap(), entry)
                    );
                }
            }
        }
    }
}
