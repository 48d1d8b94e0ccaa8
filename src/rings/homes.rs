//! Where each search of `TRMESH` starts (Renka 1997, section 4).
//!
//! Each waiting node has a *home* in the mesh. When node `k` has been added, the nodes at home
//! with its neighbours move to `k` if that is strictly nearer. The home decides which corner
//! `TRFIND` names first, and so the slots. With rounding it is not always the nearest node, so
//! only this very rule gives the original's arrays.
//!
//! The original tries the nodes one by one, which is quadratic when they come in order and one
//! home holds most of them. Here they are the leaves of a k-d tree, and a home holds whole
//! branches. A branch stays or moves as one if its box is clear of the bisector by more than any
//! rounding, and is split otherwise. Only the nodes near a bisector are tried, about √N of them.

use super::Surface;
use crate::fortran::{Real, Result};

/// The children of a branch.
const FAN: usize = 8;
/// The end of a list of items.
const END: u32 = u32::MAX;
/// The home of an item that is held as a part of a branch, or in parts.
const NOT_HELD: i32 = 0;
/// The home of a node that waits no longer.
const GONE: i32 = -1;

/// A bound on the rounding of a comparison, in ε times the sizes of its terms. A term is off by
/// at most 3ε/2 and a sum of them by ε more, both at a node and at the corners of a box; the
/// differences at the corners add ε/2. That makes 5.5.
const ROUNDING: f64 = 8.0;

/// An item's home, and the next item at that home.
#[derive(Clone, Copy)]
struct Holding {
    home: i32,
    next: u32,
}

const UNHELD: Holding = Holding { home: NOT_HELD, next: END };

struct Leaf<R, const D: usize> {
    point: [R; D],
    holding: Holding,
}

struct Branch<R, const D: usize> {
    low: [R; D],
    high: [R; D],
    holding: Holding,
    parent: u32,
    children: std::ops::Range<u32>,
    /// How many of its children have moved to the node being offered.
    arrived: u32,
}

/// The homes of the waiting nodes. *Items* are the leaves and then the branches, in one numbering.
pub(super) struct Homes<R, const D: usize> {
    leaves: Vec<Leaf<R, D>>,
    branches: Vec<Branch<R, D>>,
    /// By node: its leaf.
    leaf_of: Vec<u32>,
    /// By node: the first item at home there.
    first_at: Vec<u32>,
    /// The items on their way to the node being offered.
    moving: Vec<u32>,
}

impl<R: Real, const D: usize> Homes<R, D> {
    /// Gives each of nodes 4 to `n` the nearest of nodes 1, 2 and 3 as its home.
    pub(super) fn new<S: Surface<R, D>>(surface: &S, n: i32) -> Result<Self> {
        let mut leaves = Vec::with_capacity(n as usize);
        for node in 4..=n {
            // Until the leaves are in order, `next` keeps the node's number.
            leaves.push(Leaf {
                point: surface.at(node)?,
                holding: Holding { next: node as u32, ..UNHELD },
            });
        }
        arrange(&mut leaves);
        let mut leaf_of = vec![END; n as usize + 1];
        (0..).zip(&leaves).for_each(|(item, leaf)| leaf_of[leaf.holding.next as usize] = item);
        let first_at = vec![END; n as usize + 1];
        let mut homes =
            Self { leaves, branches: Vec::new(), leaf_of, first_at, moving: Vec::new() };
        if let Some(root) = homes.grow_branches() {
            homes.settle(root, 1);
        }
        homes.offer(surface, 2, &[1])?;
        homes.offer(surface, 3, &[1, 2])?;
        Ok(homes)
    }

    /// Returns the home of the waiting node `k`, which waits no longer.
    pub(super) fn leave(&mut self, k: i32) -> i32 {
        let leaf = self.leaf_of[k as usize];
        let mut item = leaf;
        while self.holding(item).home == NOT_HELD {
            item = self.parent(item);
        }
        let home = self.holding(item).home;
        self.holding(leaf).home = GONE;
        home
    }

    /// Moves to `k` the nodes that are nearer to it than to their home among its `neighbours`.
    pub(super) fn offer<S: Surface<R, D>>(
        &mut self,
        surface: &S,
        k: i32,
        neighbours: &[i32],
    ) -> Result<()> {
        let new = surface.at(k)?;
        for &home in neighbours {
            let old = surface.at(home)?;
            let Some(first) = self.first_at.get_mut(home as usize) else { continue };
            let mut item = std::mem::replace(first, END);
            while item != END {
                let next = self.holding(item).next;
                self.sort_out::<S>(item, home, old, new);
                item = next;
            }
        }
        self.gather(k);
        Ok(())
    }

    /// Leaves an item at `home`, which is at `old`, or sets it moving to `new`, or some of each.
    #[inline(always)]
    fn sort_out<S: Surface<R, D>>(&mut self, item: u32, home: i32, old: [R; D], new: [R; D]) {
        match self.leaves.get(item as usize) {
            Some(leaf) if leaf.holding.home == GONE => {}
            Some(leaf) if S::measure(leaf.point, new) < S::measure(leaf.point, old) => {
                self.moving.push(item)
            }
            Some(_) => self.settle(item, home),
            None => self.sort_out_branch::<S>(item, home, old, new),
        }
    }

    fn sort_out_branch<S: Surface<R, D>>(
        &mut self,
        item: u32,
        home: i32,
        old: [R; D],
        new: [R; D],
    ) {
        let branch = self.branch(item);
        // The gain from moving is linear along each axis, so the corners bound it.
        let (mut least, mut most, mut size) = (R::ZERO, R::ZERO, R::ZERO);
        for axis in 0..D {
            let [a, b] = [branch.low[axis], branch.high[axis]].map(|end| {
                let (before, after) = (S::term(end, old[axis]), S::term(end, new[axis]));
                size = size + before.abs() + after.abs();
                before - after
            });
            least = least + if a < b { a } else { b };
            most = most + if a < b { b } else { a };
        }
        // After an overflow or a NaN both comparisons fail, and the branch is split.
        let doubt = R::from_f64(ROUNDING) * R::EPSILON * (size + size) + R::MIN_POSITIVE;
        if least > doubt {
            self.moving.push(item);
        } else if most < -doubt {
            self.settle(item, home);
        } else {
            branch.holding = UNHELD;
            for child in branch.children.clone() {
                self.sort_out::<S>(child, home, old, new);
            }
        }
    }

    /// Settles the moving items at `k`. Where all the children of a branch have come, it takes
    /// their place, or else the tree would crumble into leaves.
    fn gather(&mut self, k: i32) {
        let mut place = 0;
        while let Some(&item) = self.moving.get(place) {
            place += 1;
            let parent = self.parent(item);
            if parent != END {
                let branch = self.branch(parent);
                branch.arrived += 1;
                if branch.is_complete() {
                    self.moving.push(parent);
                }
            }
        }
        // Children come before their parent, so it is still complete when they look.
        for place in 0..self.moving.len() {
            let item = self.moving[place];
            let parent = self.parent(item);
            if parent != END && self.branch(parent).is_complete() {
                *self.holding(item) = UNHELD;
            } else {
                self.settle(item, k);
                if parent != END {
                    self.branch(parent).arrived = 0;
                }
            }
            if item as usize >= self.leaves.len() {
                self.branch(item).arrived = 0;
            }
        }
        self.moving.clear();
    }

    #[inline(always)]
    fn settle(&mut self, item: u32, home: i32) {
        let next = std::mem::replace(&mut self.first_at[home as usize], item);
        *self.holding(item) = Holding { home, next };
    }

    #[inline(always)]
    fn holding(&mut self, item: u32) -> &mut Holding {
        match (item as usize).checked_sub(self.leaves.len()) {
            None => &mut self.leaves[item as usize].holding,
            Some(branch) => &mut self.branches[branch].holding,
        }
    }

    #[inline(always)]
    fn branch(&mut self, item: u32) -> &mut Branch<R, D> {
        &mut self.branches[item as usize - self.leaves.len()]
    }

    #[inline(always)]
    fn parent(&self, item: u32) -> u32 {
        match (item as usize).checked_sub(self.leaves.len()) {
            None => self.leaves.len() as u32 + item / FAN as u32,
            Some(branch) => self.branches[branch].parent,
        }
    }

    /// Puts levels of branches over the leaves, and returns the root.
    fn grow_branches(&mut self) -> Option<u32> {
        let mut level = 0..self.leaves.len() as u32;
        while level.len() > 1 || (level.len() == 1 && self.branches.is_empty()) {
            let mut parent = level.end;
            for start in level.clone().step_by(FAN) {
                let children = start..level.end.min(start + FAN as u32);
                let mut corners = Vec::with_capacity(2 * FAN);
                for child in children.clone() {
                    match self.leaves.get(child as usize) {
                        Some(leaf) => corners.push(leaf.point),
                        None => {
                            let branch = self.branch(child);
                            branch.parent = parent;
                            corners.extend([branch.low, branch.high]);
                        }
                    }
                }
                let [low, high] = bounds(corners.into_iter());
                self.branches.push(Branch {
                    low,
                    high,
                    holding: UNHELD,
                    parent: END,
                    children,
                    arrived: 0,
                });
                parent += 1;
            }
            level = level.end..parent;
        }
        level.next()
    }
}

impl<R, const D: usize> Branch<R, D> {
    fn is_complete(&self) -> bool {
        self.arrived as usize == self.children.len()
    }
}

/// Orders the leaves so that each aligned run whose length is a power of two is compact.
fn arrange<R: Real, const D: usize>(leaves: &mut [Leaf<R, D>]) {
    if leaves.len() <= FAN {
        return;
    }
    let sample = leaves.iter().step_by(leaves.len().div_ceil(16));
    let [low, high] = bounds(sample.map(|leaf| leaf.point));
    let width = |axis: usize| high[axis] - low[axis];
    let axis =
        (1..D).fold(0, |widest, axis| if width(axis) > width(widest) { axis } else { widest });
    let half = leaves.len().next_power_of_two() / 2;
    leaves.select_nth_unstable_by(half, |a, b| {
        a.point[axis].to_f64().total_cmp(&b.point[axis].to_f64())
    });
    let (lower, upper) = leaves.split_at_mut(half);
    arrange(lower);
    arrange(upper);
}

/// The corners of the box round some points. An axis with a NaN has NaN for a limit.
fn bounds<R: Real, const D: usize>(points: impl Iterator<Item = [R; D]>) -> [[R; D]; 2] {
    let [mut low, mut high] = [f64::INFINITY, f64::NEG_INFINITY].map(|far| [R::from_f64(far); D]);
    for point in points {
        for axis in 0..D {
            let value = point[axis];
            low[axis] =
                if value < low[axis] || value.to_f64().is_nan() { value } else { low[axis] };
            high[axis] = if value > high[axis] { value } else { high[axis] };
        }
    }
    [low, high]
}
