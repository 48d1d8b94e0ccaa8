//! Phase 2: the convex hull, by CONVEX (section 4.2).
//!
//! The points of least and greatest x + y and x − y are on the hull. Between any two such points I
//! and J, so is the point furthest to the right of I–J; and if none is to the right, so are those
//! on the segment.
//!
//! The paper goes back to the cells at each call. Here only the first calls do. They hand the
//! points on their right down to the others, which would find no more.

use std::cmp::Ordering;

use super::cells::Cells;
use super::{Step, Tin, Work};
use crate::exact::{self, Sign};
use crate::lee_schachter::input::{Point, offset};

impl<O: FnMut(Step<'_>, &Tin)> Work<O> {
    pub(super) fn find_hull(&mut self, cells: &Cells) {
        let corners = extremes(self.tin.points());
        self.tin.hull_start = corners[0];
        self.link(corners[0], &corners[1..], corners[0]);
        self.report(Step::Extremes { points: &corners });
        for (&i, &j) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let network = &self.tin.network;
            self.convex(i, j, &cells.on_or_right_of(network.point(i), network.point(j)));
        }
    }

    /// CONVEX(`i`, `j`). All points on or right of the segment are among the `candidates`.
    fn convex(&mut self, i: i32, j: i32, candidates: &[i32]) {
        let at = |number| self.tin.network.point(number);
        let (from, to) = (at(i), at(j));
        let (mut right, mut between) = (Vec::new(), Vec::new());
        for &k in candidates {
            match exact::orientation(from, to, at(k)) {
                Sign::Negative => right.push(k),
                Sign::Zero if at(k) != from && at(k) != to => between.push(k),
                _ => {}
            }
        }
        let further = |k, l| if is_further_right(from, to, at(l), at(k)) { l } else { k };
        if let Some(k) = right.iter().copied().reduce(further) {
            self.link(i, &[k], j);
            self.report(Step::Convex { edge: [i, j], found: &[k] });
            self.convex(i, k, &right);
            self.convex(k, j, &right);
            return;
        }

        // I–J is on the hull, but may be only part of a straight stretch. A repeated point is left
        // out, for phase 4 to report.
        between.retain(|&k| (from < at(k)) == (at(k) < to));
        between.sort_by(|&k, &l| at(k).partial_cmp(&at(l)).unwrap_or(Ordering::Equal));
        between.dedup_by_key(|&mut k| at(k));
        if to < from {
            between.reverse();
        }
        self.link(i, &between, j);
        self.report(Step::Convex { edge: [i, j], found: &between });
    }

    /// Puts `between` into the hull's list after `i` and before `j`.
    fn link(&mut self, mut i: i32, between: &[i32], j: i32) {
        for &next in between.iter().chain([&j]) {
            self.tin.hull_next[offset(i)] = next;
            i = next;
        }
    }
}

/// The points furthest towards the four corners, counterclockwise and without repeats.
fn extremes(points: &[Point]) -> Vec<i32> {
    const CORNERS: [Point; 4] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
    let mut best = [(f64::NEG_INFINITY, 1); 4];
    for (number, &point) in (1..).zip(points) {
        for ([x, y], (most, holder)) in CORNERS.into_iter().zip(&mut best) {
            // Rounding keeps the order of two sums, but may make them equal.
            let sum = x * point[0] + y * point[1];
            if sum > *most
                || sum == *most
                    && is_further_right([0.0; 2], [-y, x], point, points[offset(*holder)])
            {
                (*most, *holder) = (sum, number);
            }
        }
    }
    let mut corners = best.map(|(_, number)| number).to_vec();
    corners.dedup();
    corners.pop_if(|last| *last == best[0].1);
    corners
}

/// Whether `p` is strictly further than `q` to the right of the line from `a` to `b`.
fn is_further_right(a: Point, b: Point, p: Point, q: Point) -> bool {
    // With p and q lifted by 1, this volume is (b − a) × (q − p), and its sign is exact.
    let lift = |[x, y]: Point, z| robust::Coord3D { x, y, z };
    robust::orient3d(lift(a, 0.0), lift(b, 0.0), lift(p, 1.0), lift(q, 1.0)) > 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_are_compared_exactly() {
        let (a, b) = ([0.0, 0.0], [3.0, 3.0]);
        let (p, q) = ([1e17, 1e17], [1e-17, 0.0]);
        assert!(is_further_right(a, b, q, p));
        assert!(!is_further_right(a, b, p, q));
        assert!(!is_further_right(a, b, p, a));
    }
}
