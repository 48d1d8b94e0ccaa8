//! What an observer of `TRMESH` is told, and what it may look at.

use super::loose::Loose;

/// Something that `TRMESH` has just done. Nodes go by their numbers, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// The first node off the line of those before it was joined to them all (Algorithm 2).
    Started {
        /// That node: 3, unless the first nodes are collinear.
        k: i32,
    },
    /// `TRFIND` began to look round a node for the wedge that holds the new one (Algorithm 3).
    Pivot {
        /// The new node.
        k: i32,
        /// The pivot.
        node: i32,
    },
    /// `TRFIND`'s walk came to a triangle.
    Visited {
        /// The new node.
        k: i32,
        /// The corners, counterclockwise. The walk would leave between the first two.
        triangle: [i32; 3],
    },
    /// `TRFIND` returned.
    Located {
        /// The new node.
        k: i32,
        /// `I1`, `I2` and `I3`, as [`trfind`](super::trfind()) gives them.
        found: [i32; 3],
    },
    /// `INTADD` or `BDYADD` linked the new node in (Algorithm 4).
    Linked {
        /// The new node.
        k: i32,
        /// Whether it lay outside or on the boundary, so that `BDYADD` did the work.
        outside: bool,
    },
    /// `SWPTST` tested an arc opposite the new node (Algorithms 5 and 6b).
    Tested {
        /// `IN1`, `IN2`, `IO1` and `IO2`. The arc is `IO1`–`IO2`, and `IN2` is the new node.
        nodes: [i32; 4],
        /// Whether the arc must give way to `IN1`–`IN2`.
        swap: bool,
    },
    /// `SWAP` replaced `IO1`–`IO2` with `IN1`–`IN2`.
    Swapped {
        /// `IN1`, `IN2`, `IO1` and `IO2`.
        nodes: [i32; 4],
    },
}

/// The lists after a [`Step`]. A method copies an array out; nothing is copied otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Arrays<'a>(pub(super) &'a Loose);

impl<'a> Arrays<'a> {
    /// The list of each node that is in the mesh, from node 1.
    pub fn lists(&self) -> impl ExactSizeIterator<Item = &'a [i32]> + use<'a> {
        self.0.all()
    }

    /// The part of `IADJ` that is in use.
    pub fn iadj(&self) -> Vec<i32> {
        self.lists().flatten().copied().collect()
    }

    /// `IEND` for the nodes that are in the mesh.
    pub fn iend(&self) -> Vec<i32> {
        let ends = self.lists().scan(0, |end, list| {
            *end += list.len() as i32;
            Some(*end)
        });
        ends.collect()
    }
}
