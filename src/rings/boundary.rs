//! Following the boundary.

use super::Rings;
use crate::fortran::{Array, Cycle, Error, ErrorKind, Load, Result, Store};

/// What `BNODES` counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    /// Boundary nodes.
    pub nb: i32,
    /// Arcs.
    pub na: i32,
    /// Triangles.
    pub nt: i32,
}

impl Counts {
    /// Euler's counts for `n` nodes. With no boundary they are those of the whole sphere.
    pub(crate) fn of(n: i32, nb: i32) -> Self {
        let nt = n.wrapping_mul(2).wrapping_sub(nb.max(2)).wrapping_sub(2);
        Self { nb, na: nt.wrapping_add(n).wrapping_sub(if nb == 0 { 2 } else { 1 }), nt }
    }

    /// Euler's counts for `n` nodes and `nt` triangles that have a boundary.
    pub(crate) fn with_triangles(n: i32, nt: i32) -> Self {
        let nb = n.wrapping_mul(2).wrapping_sub(nt).wrapping_sub(2);
        Self { nb, na: nt.wrapping_add(n).wrapping_sub(1), nt }
    }
}

impl<L: Load<i32>, P: Load<i32>, E: Load<i32>> Rings<L, P, E> {
    /// The lowest-numbered boundary node, if there is a boundary.
    pub(crate) fn lowest_boundary_node(&self, n: i32) -> Result<Option<i32>> {
        for node in 1..=n {
            if self.on_boundary(node)? {
                return Ok(Some(node));
            }
        }
        Ok(None)
    }

    /// The lowest-numbered boundary node of a mesh in the plane, which must have one.
    pub(crate) fn lowest_in_plane(&self, n: i32) -> Result<i32> {
        self.lowest_boundary_node(n)?.ok_or_else(|| {
            let message =
                format_args!("the lists are damaged: none of {n} nodes is on the boundary");
            Error::new(ErrorKind::OutOfBounds, message)
        })
    }

    /// The nodes from `from` to `to` by predecessors, at least two and at most `limit`.
    pub(crate) fn boundary_chain(&self, from: i32, to: i32, limit: usize) -> Result<Vec<i32>> {
        let (mut nodes, mut node, mut cycle) = (vec![from], from, Cycle::new());
        loop {
            node = self.predecessor(node)?;
            nodes.push(node);
            if node == to || nodes.len() >= limit {
                return Ok(nodes);
            }
            if cycle.repeats(&node) {
                return Err(never_reaches(from, to));
            }
        }
    }

    /// Lists the boundary from `start` by successors, and returns its length.
    pub(crate) fn list_boundary(&self, n: i32, start: i32, nodes: impl Store<i32>) -> Result<i32> {
        let (mut nodes, mut node) = (Array::new("NODES", nodes), start);
        for count in 1..=n {
            nodes.set(count, node)?;
            node = self.successor(node)?;
            if node == start {
                return Ok(count);
            }
        }
        Err(never_reaches(start, start))
    }
}

fn never_reaches(from: i32, to: i32) -> Error {
    Error::endless(format_args!("the boundary does not lead from node {from} to node {to}"))
}
