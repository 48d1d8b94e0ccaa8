//! Where each search of `TRMESH` starts (Renka 1997, section 4.2).
//!
//! Each waiting node has a *home* in the mesh. When node `k` has been added, the nodes at home
//! with its neighbours move to `k` if that is strictly nearer. The home decides which corner
//! `TRFIND` names first, and so the slots. With rounding it is not always the nearest node, so
//! only this very rule gives the original's arrays.
//!
//! The original tries the nodes one by one, which is quadratic when they come in order and one
//! home holds most of them. Here they are the leaves of a [`Tree`], and a home holds whole
//! branches. A branch stays or moves as one if its box is clear of the bisector by more than any
//! rounding, and is split otherwise. Only the nodes near a bisector are tried.

use std::array::from_fn;
use std::hint::black_box;

use super::Surface;
use super::tree::{LANES, Lane, Tree};
use crate::fortran::{Real, Result};

/// A bound on the rounding of a comparison, in ε times the sizes of its terms. A term is off by
/// at most 3ε/2 and a sum of them by ε more, both at a node and at the corners of a box. The
/// differences at the corners add ε/2, which makes 5.5.
const ROUNDING: f64 = 16.0;

/// A set of a group's lanes, a bit for each.
type Lanes = u8;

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

/// A home, which is at `old`, and its new neighbour, which is at `new`.
struct Choice<R, const D: usize> {
    home: i32,
    old: [R; D],
    new: [R; D],
}

/// The homes of the waiting nodes.
pub(super) struct Homes<R, const D: usize> {
    tree: Tree<R, D>,
    /// By group.
    holders: Vec<Holders>,
    /// By share: its home.
    home_of: Vec<[i32; LANES]>,
    /// By node: the start of the list of what it holds.
    first_at: Vec<Lane>,
    /// The groups that have had lanes set moving.
    stirred: Vec<usize>,
}

impl<R: Real, const D: usize> Homes<R, D> {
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
    pub(super) fn home(&self, k: i32) -> i32 {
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
    pub(super) fn touch(&self, nodes: &[i32]) {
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
            let choice = &Choice { home, old: surface.at(home)?, new };
            let Some(first) = self.first_at.get_mut(home as usize) else { continue };
            let mut lane = std::mem::replace(first, Lane::NONE);
            while lane != Lane::NONE {
                let (group, holders) = (lane.group(), &mut self.holders[lane.group()]);
                let held = std::mem::take(&mut holders.held[lane.index()]) & !holders.gone;
                lane = holders.next[lane.index()];
                self.sort_out::<S>(group, held, choice);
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
    fn sort_out<S: Surface<R, D>>(&mut self, group: usize, held: Lanes, choice: &Choice<R, D>) {
        let &Choice { home, ref old, ref new } = choice;
        #[cfg(test)]
        tests::SHARES.set(tests::SHARES.get() + 1);
        let Some(points) = self.tree.points.get(group) else {
            return self.sort_out_branches::<S>(group, held, choice);
        };
        let (mut before, mut after) = ([R::ZERO; LANES], [R::ZERO; LANES]);
        for lane in 0..LANES {
            let point = from_fn(|axis| points.0[axis][lane]);
            (before[lane], after[lane]) = (S::measure(point, *old), S::measure(point, *new));
        }
        let nearer = lanes(|lane| after[lane] < before[lane]);
        self.settle(group, held & !nearer, home);
        self.set_moving(group, held & nearer);
    }

    fn sort_out_branches<S: Surface<R, D>>(
        &mut self,
        group: usize,
        held: Lanes,
        choice: &Choice<R, D>,
    ) {
        let &Choice { home, ref old, ref new } = choice;
        let [low, high] = self.tree.boxes(group);
        // The gain from moving is linear along each axis, so the corners of a box bound it.
        let [mut least, mut most, mut size] = [[R::ZERO; LANES]; 3];
        for axis in 0..D {
            for lane in 0..LANES {
                let mut gain = |end| {
                    let (before, after) = (S::term(end, old[axis]), S::term(end, new[axis]));
                    size[lane] = size[lane] + (before.abs() + after.abs());
                    before - after
                };
                let (a, b) = (gain(low.0[axis][lane]), gain(high.0[axis][lane]));
                least[lane] = least[lane] + if a < b { a } else { b };
                most[lane] = most[lane] + if a < b { b } else { a };
            }
        }
        // After an overflow or a NaN both comparisons fail, and the branch is split.
        let doubt = |lane: usize| R::from_f64(ROUNDING) * size[lane] * R::EPSILON + R::MIN_POSITIVE;
        let going = held & lanes(|lane| least[lane] > doubt(lane));
        let staying = held & lanes(|lane| most[lane] < -doubt(lane));
        self.settle(group, staying, home);
        self.set_moving(group, going);
        let mut split = held & !going & !staying;
        while split != 0 {
            let lane = split.trailing_zeros() as usize;
            split &= split - 1;
            let below = self.tree.below(group) + lane;
            self.sort_out::<S>(below, !self.holders[below].gone, choice);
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

/// The lanes that pass a test. All are tested, with no branch, so that it can be done at once.
#[inline(always)]
fn lanes(test: impl Fn(usize) -> bool) -> Lanes {
    (0..LANES).fold(0, |set, lane| set | Lanes::from(test(lane)) << lane)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    thread_local!(pub static SHARES: Cell<u32> = const { Cell::new(0) });

    /// How many shares TRMESH sorts out for `n` nodes that come from left to right.
    fn work(n: usize) -> u32 {
        let mut random = fastrand::Rng::with_seed(1);
        let (x, y): (Vec<f64>, Vec<f64>) =
            (0..n).map(|i| (i as f64, random.f64() * n as f64)).unzip();
        let [list, lptr, lend] = &mut [6 * n, 6 * n, n].map(|length| vec![0; length]);
        SHARES.set(0);
        crate::tripack::trmesh(
            n as i32,
            &x,
            &y,
            list,
            lptr,
            lend,
            &mut 0,
            &mut [],
            &mut [],
            &mut [],
        )
        .unwrap();
        SHARES.get()
    }

    #[test]
    fn ordered_nodes_do_not_take_quadratic_time() {
        // Four times the nodes make 16 times the work if it is quadratic. The tree makes about 10.
        let (few, many) = (work(2048), work(8192));
        assert!(many < 11 * few, "{few} shares, then {many}");
    }
}
