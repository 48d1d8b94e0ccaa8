//! A k-d tree of the waiting nodes, with eight children to a branch.
//!
//! Siblings make a *group*, in which each has a *lane*. The groups of nodes are numbered first,
//! then the groups of branches, level by level. The last group is the root.

use std::array::from_fn;

use crate::fortran::boxes::bounds;
use crate::fortran::{Real, Result};
use crate::rings::Points;

pub(super) const LANES: usize = 8;

/// A set of a group's lanes, a bit for each.
pub(super) type Lanes = u8;

/// The lanes that pass a test. All are tested, with no branch, so that it can be done at once.
#[inline(always)]
pub(super) fn lanes(test: impl Fn(usize) -> bool) -> Lanes {
    (0..LANES).fold(0, |set, lane| set | Lanes::from(test(lane)) << lane)
}

/// The lanes of a set, from the lowest.
#[inline(always)]
pub(super) fn each(mut set: Lanes) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lane)
    })
}

/// Eight points, axis by axis.
#[repr(align(64))]
pub(super) struct Eight<R, const D: usize>(pub [[R; LANES]; D]);

impl<R: Real, const D: usize> Eight<R, D> {
    #[inline(always)]
    pub(super) fn point(&self, lane: usize) -> [R; D] {
        from_fn(|axis| self.0[axis][lane])
    }
}

/// One lane of one group.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Lane(u32);

impl Lane {
    pub(super) const NONE: Self = Self(u32::MAX);

    #[inline(always)]
    pub(super) fn new(group: usize, index: usize) -> Self {
        Self((group * LANES + index) as u32)
    }

    #[inline(always)]
    pub(super) fn group(self) -> usize {
        self.0 as usize / LANES
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize % LANES
    }
}

#[derive(Default)]
pub(super) struct Tree<R, const D: usize> {
    /// By group of nodes.
    pub points: Vec<Eight<R, D>>,
    /// By group of branches: the low and high corners of their boxes, and the first group below.
    branches: Vec<([Eight<R, D>; 2], usize)>,
    /// By group: the branch that it is, and how many of its lanes are in use.
    groups: Vec<(Lane, u8)>,
    /// By node.
    leaves: Vec<Lane>,
}

impl<R: Real, const D: usize> Tree<R, D> {
    /// The tree of the nodes from `first` to `last`.
    pub(super) fn new(nodes: &impl Points<R, D>, first: i32, last: i32) -> Result<Self> {
        let mut sorted = Vec::with_capacity(last as usize);
        for node in first..=last {
            sorted.push((nodes.at(node)?, node));
        }
        arrange(&mut sorted);
        let mut leaves = vec![Lane::NONE; last as usize + 1];
        (0..).zip(&sorted).for_each(|(place, &(_, node))| leaves[node as usize] = Lane(place));
        let points: Vec<_> =
            sorted.chunks(LANES).map(|group| spread(group, |leaf| leaf.0)).collect();
        let mut groups: Vec<_> =
            sorted.chunks(LANES).map(|group| (Lane::NONE, group.len() as u8)).collect();

        let mut branches = Vec::new();
        let mut boxes: Vec<_> =
            sorted.chunks(LANES).map(|group| bounds(group.iter().map(|leaf| leaf.0))).collect();
        while boxes.len() > 1 {
            let level = groups.len() - boxes.len();
            for (below, siblings) in (level..).step_by(LANES).zip(boxes.chunks(LANES)) {
                for index in 0..siblings.len() {
                    groups[below + index].0 = Lane::new(groups.len(), index);
                }
                groups.push((Lane::NONE, siblings.len() as u8));
                branches
                    .push(([0, 1].map(|corner| spread(siblings, |bounds| bounds[corner])), below));
            }
            boxes = boxes
                .chunks(LANES)
                .map(|siblings| bounds(siblings.as_flattened().iter().copied()))
                .collect();
        }
        Ok(Self { points, branches, groups, leaves })
    }

    /// For each group, how many of its lanes are in use.
    pub(super) fn lanes_used(&self) -> impl Iterator<Item = usize> {
        self.groups.iter().map(|&(_, used)| usize::from(used))
    }

    #[inline(always)]
    pub(super) fn leaf(&self, node: i32) -> Lane {
        self.leaves[node as usize]
    }

    /// The branch that a group is. The root is none.
    #[inline(always)]
    pub(super) fn above(&self, group: usize) -> Lane {
        self.groups[group].0
    }

    /// The group under the first lane of a group of branches. Those of the other lanes follow it.
    #[inline(always)]
    pub(super) fn below(&self, group: usize) -> usize {
        self.branches[group - self.points.len()].1
    }

    /// The low and high corners of the boxes of a group of branches.
    #[inline(always)]
    pub(super) fn boxes(&self, group: usize) -> &[Eight<R, D>; 2] {
        &self.branches[group - self.points.len()].0
    }
}

/// Lays up to eight points out in lanes. The last one fills the lanes that are left.
fn spread<T, R: Real, const D: usize>(items: &[T], point: impl Fn(&T) -> [R; D]) -> Eight<R, D> {
    Eight(from_fn(|axis| from_fn(|lane| point(&items[lane.min(items.len() - 1)])[axis])))
}

/// Orders the nodes so that each aligned run whose length is a power of two is compact.
fn arrange<R: Real, const D: usize>(nodes: &mut [([R; D], i32)]) {
    if nodes.len() <= LANES {
        return;
    }
    let sample = nodes.iter().step_by(nodes.len().div_ceil(16));
    let [low, high] = bounds(sample.map(|node| node.0));
    let width = |axis: usize| high[axis] - low[axis];
    let axis =
        (1..D).fold(0, |widest, axis| if width(axis) > width(widest) { axis } else { widest });
    let half = nodes.len().next_power_of_two() / 2;
    nodes.select_nth_unstable_by(half, |a, b| a.0[axis].to_f64().total_cmp(&b.0[axis].to_f64()));
    let (lower, upper) = nodes.split_at_mut(half);
    arrange(lower);
    arrange(upper);
}
