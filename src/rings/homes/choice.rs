//! Which lanes of a group leave their home for a new node.

use super::tree::{Eight, LANES, Lanes, Tree, lanes};
use crate::fortran::Real;
use crate::fortran::boxes::doubt;
use crate::rings::Surface;

/// A home, which is at `old`, and its new neighbour, which is at `new`.
pub(super) struct Choice<R, const D: usize> {
    pub old: [R; D],
    pub new: [R; D],
}

impl<R: Real, const D: usize> Choice<R, D> {
    /// The rule itself.
    #[inline(always)]
    pub(super) fn moves<S: Surface<R, D>>(&self, point: [R; D]) -> bool {
        S::measure(point, self.new) < S::measure(point, self.old)
    }

    /// The lanes of a group of nodes that go.
    #[inline(always)]
    pub(super) fn of_nodes<S: Surface<R, D>>(&self, points: &Eight<R, D>) -> Lanes {
        let (mut before, mut after) = ([R::ZERO; LANES], [R::ZERO; LANES]);
        for lane in 0..LANES {
            let point = points.point(lane);
            (before[lane], after[lane]) =
                (S::measure(point, self.old), S::measure(point, self.new));
        }
        lanes(|lane| after[lane] < before[lane])
    }

    /// The lanes of a group of branches that stay whole, and those that go whole: their boxes are
    /// clear of the bisector by more than any rounding. The rest must be split.
    #[inline(always)]
    pub(super) fn of_branches<S: Surface<R, D>>(
        &self,
        tree: &Tree<R, D>,
        group: usize,
    ) -> [Lanes; 2] {
        let [low, high] = tree.boxes(group);
        let [mut least, mut most, mut size] = [[R::ZERO; LANES]; 3];
        for axis in 0..D {
            for lane in 0..LANES {
                let ends = [low.0[axis][lane], high.0[axis][lane]];
                let [a, b] = self.gains::<S>(axis, ends, &mut size[lane]);
                least[lane] = least[lane] + if a < b { a } else { b };
                most[lane] = most[lane] + if a < b { b } else { a };
            }
        }
        // After an overflow or a NaN both comparisons fail, and the branch is split.
        [
            lanes(|lane| most[lane] < -doubt(size[lane])),
            lanes(|lane| least[lane] > doubt(size[lane])),
        ]
    }

    /// One axis's part of the gain from moving, at the two `ends` of a box. It is linear between
    /// them. The sizes of its terms are added to `size`.
    ///
    /// [`doubt`] covers the rounding. A term is off by at most 3ε/2 and a sum of them by ε more,
    /// both at a node and at the corners of a box. The differences at the corners add ε/2: 5.5ε.
    #[inline(always)]
    pub(super) fn gains<S: Surface<R, D>>(
        &self,
        axis: usize,
        [low, high]: [R; 2],
        size: &mut R,
    ) -> [R; 2] {
        let mut gain = |end| {
            let (before, after) = (S::term(end, self.old[axis]), S::term(end, self.new[axis]));
            *size = *size + (before.abs() + after.abs());
            before - after
        };
        [gain(low), gain(high)]
    }
}
