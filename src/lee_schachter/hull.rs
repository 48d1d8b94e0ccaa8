//! HULL: a common tangent of two hulls that lie side by side.
//!
//! Start with the line from the left hull's rightmost point to the right hull's leftmost. While
//! the next point along either hull lies beyond the line, move that end to it.
//!
//! As printed, HULL advances Z before copying it to Y, and so skips a point. Here Y takes Z first.

use super::divide::Work;
use super::lists::{AdjacencyLists, Edge, Rank};
use super::step::{DivideStep, Tangent};
use crate::exact::Sign;

impl<O: FnMut(DivideStep<'_>, &AdjacencyLists)> Work<O> {
    /// The tangent's left and right ends, each as the hull edge that leads on away from the gap.
    #[inline(always)]
    pub(super) fn hull(&mut self, tangent: Tangent, rightmost: Rank, leftmost: Rank) -> [Edge; 2] {
        // Downwards is clockwise on the left hull and counterclockwise on the right.
        let (beyond, left_way, right_way) = match tangent {
            Tangent::Lower => (Sign::Negative, Way::Clockwise, Way::Counterclockwise),
            Tangent::Upper => (Sign::Positive, Way::Counterclockwise, Way::Clockwise),
        };
        let mut left = left_way.leave(&self.lists, rightmost);
        let mut right = right_way.leave(&self.lists, leftmost);
        loop {
            let lists = &self.lists;
            let (x, y) = (lists.from(left), lists.from(right));
            let mut found = false;
            if lists.side(lists.to(right), x, y) == beyond {
                right = right_way.follow(lists, right);
            } else if lists.side(lists.to(left), x, y) == beyond {
                left = left_way.follow(lists, left);
            } else {
                found = true;
            }
            let line = [lists.number(x), lists.number(y)];
            self.report(|_| DivideStep::Hull { tangent, line, found });
            if found {
                return [left, right];
            }
        }
    }
}

/// A direction of travel round a hull.
#[derive(Clone, Copy)]
enum Way {
    Clockwise,
    Counterclockwise,
}

impl Way {
    /// The hull edge out of `point`.
    #[inline(always)]
    fn leave(self, lists: &AdjacencyLists, point: Rank) -> Edge {
        match self {
            Self::Clockwise => lists.pred_edge(lists.first_edge(point)),
            Self::Counterclockwise => lists.first_edge(point),
        }
    }

    /// The hull edge after `edge`.
    #[inline(always)]
    fn follow(self, lists: &AdjacencyLists, edge: Edge) -> Edge {
        match self {
            Self::Clockwise => lists.pred_edge(edge.reversed()),
            Self::Counterclockwise => lists.succ_edge(edge.reversed()),
        }
    }
}
