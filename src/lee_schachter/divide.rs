//! Divide and conquer (Lee and Schachter, section 3.1).
//!
//! Sort by x, then y. Triangulate the first half and the second half. Find the two common tangents
//! of their hulls with HULL, and let MERGE zigzag from the lower to the upper.
//!
//! The paper assumes that no four points share a circle and is silent on small and collinear sets.
//! Here the recursion stops at two or three points, a collinear set is a chain of edges, and a tie
//! keeps the edge that is already there.

use super::input::{self, Point};
use super::lists::{AdjacencyLists, Rank};
use super::step::{DivideStep, Tangent};
use crate::exact::Sign;
use crate::fortran::Result;

/// The Delaunay triangulation of `points`, in O(N log N) time whatever they are.
///
/// # Errors
///
/// If there are fewer than three points, all are on one line, two are equal, or a coordinate is
/// not [`in_range`](crate::exact::in_range).
pub fn divide_and_conquer(points: &[[f64; 2]]) -> Result<AdjacencyLists> {
    divide_and_conquer_observed(points, |_, _| {})
}

/// [`divide_and_conquer`], showing `observer` each step and the lists as that step leaves them.
///
/// # Errors
///
/// As for [`divide_and_conquer`].
pub fn divide_and_conquer_observed(
    points: &[[f64; 2]],
    observer: impl FnMut(DivideStep<'_>, &AdjacencyLists),
) -> Result<AdjacencyLists> {
    input::check(points)?;
    let count = points.len() as Rank;
    let mut work = Work { lists: sort(points)?, observer };
    work.report(|lists| DivideStep::Sorted { order: lists.numbers(0, count) });
    work.triangulate(0, count);

    // A point inside a collinear chain had the outside on both sides, so its FIRST was a guess.
    let mut lists = work.lists;
    for edge in lists.hull_edges().collect::<Vec<_>>() {
        lists.set_first(edge);
    }
    Ok(lists)
}

fn sort(points: &[Point]) -> Result<AdjacencyLists> {
    // Adding zero turns -0 into 0, which `total_cmp` would tell apart.
    let mut sorted: Vec<_> = points.iter().map(|point| point.map(|c| c + 0.0)).zip(1..).collect();
    sorted.sort_unstable_by(|(a, i), (b, j)| {
        a[0].total_cmp(&b[0]).then_with(|| a[1].total_cmp(&b[1]).then(i32::cmp(i, j)))
    });
    if let Some(pair) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(input::repeated(pair[0].1, pair[1].1));
    }
    let (points, numbers) = sorted.into_iter().unzip();
    Ok(AdjacencyLists::new(points, numbers))
}

/// The lists being built, and whoever is watching.
pub(super) struct Work<O> {
    pub lists: AdjacencyLists,
    observer: O,
}

impl<O: FnMut(DivideStep<'_>, &AdjacencyLists)> Work<O> {
    #[inline(always)]
    pub(super) fn report(&mut self, step: impl FnOnce(&AdjacencyLists) -> DivideStep<'_>) {
        (self.observer)(step(&self.lists), &self.lists);
    }

    /// Triangulates the points `start..end`. Being sorted, they have LM first and RM last.
    fn triangulate(&mut self, start: Rank, end: Rank) {
        if end - start <= 3 {
            self.join_few(start, end);
            return self.report(|lists| DivideStep::Base { points: lists.numbers(start, end) });
        }
        let middle = start + (end - start) / 2;
        self.report(|lists| DivideStep::Split {
            left: lists.numbers(start, middle),
            right: lists.numbers(middle, end),
        });
        self.triangulate(start, middle);
        self.triangulate(middle, end);
        let lower = self.hull(Tangent::Lower, middle - 1, middle);
        let upper = self.hull(Tangent::Upper, middle - 1, middle);
        self.merge(lower, upper);
        self.report(|lists| DivideStep::Merged { points: lists.numbers(start, end) });
    }

    fn join_few(&mut self, start: Rank, end: Rank) {
        let lists = &mut self.lists;
        let [a, b, c] = [start, start + 1, start + 2];
        let ab = lists.insert([a, b], [None, None]);
        if c == end {
            return;
        }
        let bc = lists.insert([b, c], [Some(ab.reversed()), None]);
        let turn = lists.side(c, a, b);
        if turn == Sign::Zero {
            return;
        }
        let ca = lists.insert([c, a], [Some(bc.reversed()), Some(ab)]);
        for edge in [ab, bc, ca] {
            lists.set_first(if turn == Sign::Positive { edge } else { edge.reversed() });
        }
    }
}
