//! Homes that are kept up to date, which is the fastest way for nodes in random order.
//!
//! The original tries the waiting nodes one by one. Here they are the leaves of a [`Tree`], and a
//! home holds whole branches, so that only the nodes near a bisector are tried.

use std::hint::black_box;

use super::choice::Choice;
use super::tree::{LANES, Lane, Lanes, Tree, each, lanes};
use crate::fortran::{Real, Result, work};
use crate::rings::Surface;

/// Who holds the lanes of one group. A lane that nobody holds is held in parts, or as a part.
///
/// What one home holds here is a *share*, which is filed under one of its lanes.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Holders {
    /// By share: its lanes, and the next share of its home.
    held: [Lanes; LANES],
    next: [Lane; LANES],
    /// The lanes with no waiting node.
    gone: Lanes,
    /// The lanes on their way to the node being offered.
    moving: Lanes,
}

/// The homes of the waiting nodes.
pub(crate) struct Eager<R, const D: usize> {
    pub(super) tree: Tree<R, D>,
    /// By group.
    holders: Vec<Holders>,
    /// By share: its home.
    home_of: Vec<[i32; LANES]>,
    /// By node: the start of the list of what it holds.
    first_at: Vec<Lane>,
    /// The groups that have had lanes set moving.
    stirred: Vec<usize>,
    /// How many shares have been sorted out.
    pub(super) work: u64,
}

impl<R: Real, const D: usize> Eager<R, D> {
    /// Gives each of nodes 4 to `n` the nearest of nodes 1, 2 and 3 as its home.
    pub(super) fn new<S: Surface<R, D>>(surface: &S, n: i32) -> Result<Self> {
        let tree = Tree::new(surface, 4, n)?;
        let unheld = |used: usize| Holders {
            held: [0; LANES],
            next: [Lane::NONE; LANES],
            gone: lanes(|lane| lane >= used),
            moving: 0,
        };
        let holders: Vec<_> = tree.lanes_used().map(unheld).collect();
        let root = holders.len().checked_sub(1);
        let first_at = vec![Lane::NONE; n as usize + 1];
        let mut homes = Self {
            tree,
            home_of: vec![[0; LANES]; holders.len()],
            holders,
            first_at,
            stirred: Vec::new(),
            work: 0,
        };
        if let Some(root) = root {
            homes.settle(root, !homes.holders[root].gone, 1);
        }
        homes.offer(surface, 2, &[1])?;
        homes.offer(surface, 3, &[1, 2])?;
        Ok(homes)
    }

    /// The home of the waiting node `k`.
    #[inline]
    pub(crate) fn home(&self, k: i32) -> i32 {
        let mut lane = self.tree.leaf(k);
        loop {
            let holders = &self.holders[lane.group()];
            let shares =
                u64::from_le_bytes(holders.held) >> lane.index() & u64::from_le_bytes([1; LANES]);
            match self.home_of[lane.group()].get(shares.trailing_zeros() as usize / LANES) {
                Some(&home) => return home,
                None => lane = self.tree.above(lane.group()),
            }
        }
    }

    /// Notes that `k` waits no longer.
    #[inline]
    pub(super) fn leave(&mut self, k: i32) {
        let mut lane = self.tree.leaf(k);
        while lane != Lane::NONE {
            let gone = &mut self.holders[lane.group()].gone;
            *gone |= 1 << lane.index();
            if *gone != Lanes::MAX {
                break;
            }
            lane = self.tree.above(lane.group());
        }
    }

    /// Reads the first few shares of each of these nodes, to bring them into the cache.
    #[inline]
    pub(crate) fn touch(&self, nodes: &[i32]) {
        let Some(last) = self.tree.points.len().checked_sub(1) else { return };
        let mut shares = [Lane::NONE; 64];
        for (share, &node) in shares.iter_mut().zip(nodes) {
            *share = self.first_at.get(node as usize).copied().unwrap_or(Lane::NONE);
        }
        for _ in 0..2 {
            for share in shares.iter_mut().take(nodes.len()) {
                // The end of a list reads the last group: that is cheaper than a branch.
                let group = share.group().min(last);
                let (holders, points) = (&self.holders[group], &self.tree.points[group].0);
                points.iter().for_each(|axis| _ = black_box(axis[0]));
                *share = black_box(holders.next[share.index()]);
            }
        }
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
            let choice = &Choice { old: surface.at(home)?, new };
            let Some(first) = self.first_at.get_mut(home as usize) else { continue };
            let mut lane = std::mem::replace(first, Lane::NONE);
            while lane != Lane::NONE {
                let (group, holders) = (lane.group(), &mut self.holders[lane.group()]);
                let held = std::mem::take(&mut holders.held[lane.index()]) & !holders.gone;
                lane = holders.next[lane.index()];
                self.sort_out::<S>(group, held, home, choice);
            }
        }
        while let Some(group) = self.stirred.pop() {
            let arrived = std::mem::take(&mut self.holders[group].moving);
            self.settle(group, arrived, k);
        }
        Ok(())
    }

    /// Leaves each `held` lane at its home, or sets it moving.
    #[inline(always)]
    fn sort_out<S: Surface<R, D>>(
        &mut self,
        group: usize,
        held: Lanes,
        home: i32,
        choice: &Choice<R, D>,
    ) {
        self.work += 1;
        work::count(1);
        let Some(points) = self.tree.points.get(group) else {
            return self.sort_out_branches::<S>(group, held, home, choice);
        };
        let going = choice.of_nodes::<S>(points);
        self.settle(group, held & !going, home);
        self.set_moving(group, held & going);
    }

    fn sort_out_branches<S: Surface<R, D>>(
        &mut self,
        group: usize,
        held: Lanes,
        home: i32,
        choice: &Choice<R, D>,
    ) {
        let [staying, going] = choice.of_branches::<S>(&self.tree, group);
        self.settle(group, held & staying, home);
        self.set_moving(group, held & going);
        for lane in each(held & !going & !staying) {
            let below = self.tree.below(group) + lane;
            self.sort_out::<S>(below, !self.holders[below].gone, home, choice);
        }
    }

    /// Where a whole group moves, its branch moves instead, or else the tree would crumble.
    #[inline(always)]
    fn set_moving(&mut self, mut group: usize, mut going: Lanes) {
        while going != 0 {
            let holders = &mut self.holders[group];
            if holders.moving == 0 {
                self.stirred.push(group);
            }
            holders.moving |= going;
            if holders.moving | holders.gone != Lanes::MAX || self.tree.above(group) == Lane::NONE {
                break;
            }
            holders.moving = 0;
            let branch = self.tree.above(group);
            (group, going) = (branch.group(), 1 << branch.index());
        }
    }

    #[inline(always)]
    fn settle(&mut self, group: usize, held: Lanes, home: i32) {
        if held != 0 {
            let (holders, lane) = (&mut self.holders[group], held.trailing_zeros() as usize);
            (holders.held[lane], self.home_of[group][lane]) = (held, home);
            holders.next[lane] =
                std::mem::replace(&mut self.first_at[home as usize], Lane::new(group, lane));
        }
    }
}
