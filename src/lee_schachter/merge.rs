//! MERGE: knitting two triangulations together, from their lower tangent to their upper.
//!
//! With the edge L–R in place, each side offers the first neighbour above it, R1 and L1, after
//! deleting the edges that a point of the other side has spoilt. QTEST picks between the two, and
//! the winner replaces L or R. Step numbers are the paper's.
//!
//! As printed, the loop ends without inserting the upper tangent. Here it is inserted.

use super::divide::Work;
use super::lists::{AdjacencyLists, Edge, Rank};
use super::qtest::qtest;
use super::step::DivideStep;
use crate::exact::Sign;

impl<O: FnMut(DivideStep<'_>, &AdjacencyLists)> Work<O> {
    /// `lower` and `upper` are the tangents as HULL gives them.
    pub(super) fn merge(&mut self, lower: [Edge; 2], upper: [Edge; 2]) {
        let top = upper.map(|edge| self.lists.from(edge));
        let [mut l, mut r] = lower.map(|edge| self.lists.from(edge));
        let mut base =
            self.lists.insert([l, r], [lower[0], self.lists.pred_edge(lower[1])].map(Some));
        self.lists.set_first(base);
        self.report_insert(l, r);

        while [l, r] != top {
            // Steps 5 to 9, and 10 to 14.
            let right = self.candidate(l, r, base.reversed(), AdjacencyLists::pred_edge);
            let left = self.candidate(l, r, base, AdjacencyLists::succ_edge);
            // Steps 15 to 22.
            let right_wins = match (left, right) {
                (Some(left), Some(right)) => {
                    self.qtest([l, r, self.lists.to(right)], self.lists.to(left))
                }
                _ => right.is_some(),
            };
            // Steps 23 and 4. The new edge closes a triangle on the old one.
            let lists = &mut self.lists;
            let after = if right_wins {
                let back = lists.pred_edge(base.reversed()).reversed();
                r = lists.from(back);
                [base, lists.pred_edge(back)]
            } else {
                let back = lists.succ_edge(base).reversed();
                l = lists.from(back);
                [back, lists.pred_edge(base.reversed())]
            };
            base = lists.insert([l, r], after.map(Some));
            self.report_insert(l, r);
        }
        self.lists.set_first(base.reversed());
    }

    /// The edge to R1 or L1, if it rises above L–R. `base` leaves R or L, and `turn` is PRED or
    /// SUCC to match.
    #[inline(always)]
    fn candidate(
        &mut self,
        l: Rank,
        r: Rank,
        base: Edge,
        turn: impl Fn(&AdjacencyLists, Edge) -> Edge,
    ) -> Option<Edge> {
        let mut edge = turn(&self.lists, base);
        let mut first = self.lists.to(edge);
        if self.lists.side(first, l, r) != Sign::Positive {
            return None;
        }
        loop {
            let next = turn(&self.lists, edge);
            let second = self.lists.to(next);
            if next == base || self.qtest([l, r, first], second) {
                return Some(edge);
            }
            let owner = self.lists.from(edge);
            self.lists.delete(edge);
            self.report(|lists| DivideStep::Delete {
                edge: [lists.number(owner), lists.number(first)],
            });
            (edge, first) = (next, second);
        }
    }

    #[inline(always)]
    fn qtest(&mut self, [h, i, j]: [Rank; 3], k: Rank) -> bool {
        let lists = &self.lists;
        let outside = qtest(lists.point(h), lists.point(i), lists.point(j), lists.point(k));
        self.report(|lists| DivideStep::Qtest {
            circle: [lists.number(h), lists.number(i), lists.number(j)],
            point: lists.number(k),
            inside: !outside,
        });
        outside
    }

    #[inline(always)]
    fn report_insert(&mut self, l: Rank, r: Rank) {
        self.report(|lists| DivideStep::Insert { edge: [lists.number(l), lists.number(r)] });
    }
}
