//! The edges that an insertion has yet to flip.

use super::store::Edge;

/// First in, first out, so that the next flip need not wait for the tests of the last one.
pub(super) struct Queue<'a> {
    /// The edges from `head` to `tail` are waiting.
    edges: &'a mut Vec<Edge>,
    head: usize,
    tail: usize,
}

impl<'a> Queue<'a> {
    /// An empty queue in the memory of `edges`, which it leaves in no particular state.
    #[inline]
    pub(super) fn new(edges: &'a mut Vec<Edge>) -> Self {
        edges.extend([Edge::NONE; 16]);
        Queue { edges, head: 0, tail: 0 }
    }

    /// An edge is as likely to be `wanted` as not, so there is no branch on that.
    #[inline]
    pub(super) fn push_if(&mut self, edge: Edge, wanted: bool) {
        match self.edges.get_mut(self.tail) {
            Some(place) => *place = edge,
            None => {
                std::hint::cold_path();
                self.edges.push(edge);
            }
        }
        self.tail += usize::from(wanted);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Edge> {
        let edge = (self.head < self.tail).then(|| self.edges[self.head])?;
        self.head += 1;
        Some(edge)
    }
}
