//! Homes that are worked out afterwards, which is the fastest way for nodes in order.
//!
//! Such nodes sweep across the others, and each new one draws a long strip of waiting nodes from
//! all over memory. Here the offers are only noted. When the first node of a [`Block`] is due, the
//! block replays them, in the cache, and meets only the offers to the homes that it passes through.
//!
//! A node's moves depend on nothing but its home and the offers to it. So any home that a node has
//! had is a place to replay from, and the nodes of a block need not be equally far on.

use std::collections::BTreeMap;
use std::hint::black_box;

use super::block::{Block, Share};
use super::choice::Choice;
use super::history::History;
use super::tree::{LANES, Lanes, Tree, each, lanes};
use crate::fortran::{Real, Result};
use crate::rings::Surface;
use crate::rings::build::USUAL_DEGREE;

/// The sizes of the blocks, in groups. Each lies in one of the size before, and is due later.
pub(super) const BLOCKS: [usize; 3] = [1024, 64, 4];

/// A longer history than this is replayed for every node and forgotten, which bounds the memory.
const MOST_RUNS_PER_NODE: usize = 32;

pub(crate) struct Lazy<R, const D: usize> {
    tree: Tree<R, D>,
    history: History,
    /// By group of nodes, then lane: a home that the node has had, or 0 if it waits no longer.
    homes: Vec<[i32; LANES]>,
    /// By size, then block: whether a node of it has been due.
    reached: [Vec<bool>; BLOCKS.len()],
    /// Empty lists, to be used again.
    spare: Vec<Vec<Share>>,
}

impl<R: Real, const D: usize> Lazy<R, D> {
    /// Takes over the `waiting` nodes, each with its home. The last node is `n`.
    pub(super) fn new(tree: Tree<R, D>, n: i32, waiting: &[(i32, i32)]) -> Self {
        let mut homes = vec![[0; LANES]; tree.points.len()];
        for &(node, home) in waiting {
            homes[tree.leaf(node).group()][tree.leaf(node).index()] = home;
        }
        let reached = BLOCKS.map(|size| vec![false; homes.len().div_ceil(size)]);
        Self { tree, history: History::new(n), homes, reached, spare: Vec::new() }
    }

    /// The home of `k`, which then waits no longer.
    pub(super) fn take_home<S: Surface<R, D>>(&mut self, surface: &S, k: i32) -> Result<i32> {
        let leaf = self.tree.leaf(k);
        for (level, size) in BLOCKS.into_iter().enumerate() {
            let block = leaf.group() / size;
            if !std::mem::replace(&mut self.reached[level][block], true) {
                self.catch_up(surface, block, size)?;
            }
        }
        let mut home = std::mem::take(&mut self.homes[leaf.group()][leaf.index()]);
        let point = surface.at(k)?;
        'moves: loop {
            let old = surface.at(home)?;
            for offer in self.history.offers(home) {
                if (Choice { old, new: surface.at(offer)? }).moves::<S>(point) {
                    home = offer;
                    continue 'moves;
                }
            }
            return Ok(home);
        }
    }

    /// Notes that `k` is offered to the nodes at home with its `neighbours`.
    pub(super) fn offer(
        &mut self,
        surface: &impl Surface<R, D>,
        k: i32,
        neighbours: &[i32],
    ) -> Result<()> {
        self.history.record(k, neighbours);
        if self.history.runs_per_node() >= MOST_RUNS_PER_NODE {
            self.forget(surface)?;
        }
        Ok(())
    }

    pub(super) fn forget(&mut self, surface: &impl Surface<R, D>) -> Result<()> {
        (0..self.reached[0].len())
            .try_for_each(|block| self.catch_up(surface, block, BLOCKS[0]))?;
        self.history.clear();
        Ok(())
    }

    /// Brings the homes of a block up to date.
    fn catch_up<S: Surface<R, D>>(&mut self, surface: &S, block: usize, size: usize) -> Result<()> {
        let groups = block * size..self.homes.len().min((block + 1) * size);
        let (block, homes) =
            (Block::new(&self.tree.points[groups.clone()]), &mut self.homes[groups]);
        let mut arrivals = Arrivals { by_home: BTreeMap::new(), spare: &mut self.spare };
        for (group, homes) in (0..).zip(&*homes) {
            let mut waiting = lanes(|lane| homes[lane] != 0);
            while let Some(home) = each(waiting).next().map(|lane| homes[lane]) {
                let lanes = lanes(|lane| homes[lane] == home);
                arrivals.at(home).push(Share { group, lanes });
                waiting &= !lanes;
            }
        }
        let (mut joined, mut leaving) = (vec![0; homes.len()], Vec::new());
        // Every move is to a later node, so all who come to the earliest home have come.
        while let Some((home, mut held)) = arrivals.by_home.pop_first() {
            join(&mut held, &mut joined);
            let old = surface.at(home)?;
            // These are scattered through memory. Read together, their misses overlap.
            for offer in self.history.offers(home).take(USUAL_DEGREE) {
                self.history.touch(offer);
                black_box(surface.at(offer)?);
            }
            for offer in self.history.offers(home) {
                block.sort_out::<S>(
                    &Choice { old, new: surface.at(offer)? },
                    &mut held,
                    &mut leaving,
                );
                if !leaving.is_empty() {
                    arrivals.at(offer).append(&mut leaving);
                }
                if held.is_empty() {
                    break;
                }
            }
            for Share { group, lanes } in held.drain(..) {
                each(lanes).for_each(|lane| homes[usize::from(group)][lane] = home);
            }
            arrivals.spare.push(held);
        }
        Ok(())
    }
}

/// The nodes of a block that have yet to see the offers to their homes.
struct Arrivals<'a> {
    by_home: BTreeMap<i32, Vec<Share>>,
    spare: &'a mut Vec<Vec<Share>>,
}

impl Arrivals<'_> {
    #[inline]
    fn at(&mut self, home: i32) -> &mut Vec<Share> {
        self.by_home.entry(home).or_insert_with(|| self.spare.pop().unwrap_or_default())
    }
}

/// Makes one share of those of each group, by way of `joined`, which is zero before and after.
fn join(shares: &mut Vec<Share>, joined: &mut [Lanes]) {
    shares.iter().for_each(|share| joined[usize::from(share.group)] |= share.lanes);
    let mut kept = 0;
    for next in 0..shares.len() {
        let group = shares[next].group;
        let lanes = std::mem::take(&mut joined[usize::from(group)]);
        shares[kept] = Share { group, lanes };
        kept += usize::from(lanes != 0);
    }
    shares.truncate(kept);
}
