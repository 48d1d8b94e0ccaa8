//! The order in which phase 4 takes the points.
//!
//! The paper takes them as they come, and finds a triangle near each through a second grid of
//! cells. Here they are taken cell by cell, so that the last triangle made is near the next point
//! and memory is visited in order. Two things keep that quick where the paper's way slows down:
//!
//! - a crowded cell is cut into cells of its own, for clusters;
//! - the points go in rounds, each a sample eight times the last, for grids and curves (Amenta,
//!   Choi and Rote's biased randomised order).

use super::cells::POINTS_PER_CELL;
use crate::fortran::boxes::bounds;
use crate::lee_schachter::bins::{Bins, Site};

/// A cell with more points than this is cut up again.
const CROWDED: usize = 32;

/// The first round is of about this many points, or up to eight times as many.
const FIRST_ROUND: usize = 32;

/// The `sites`, of which there are at most `count`, in rounds.
pub(super) fn rounds(sites: impl Iterator<Item = Site>, count: usize) -> Vec<Vec<Site>> {
    let last = (count / FIRST_ROUND).max(1).ilog(8) as usize;
    let room = |round| Vec::with_capacity(count >> (3 * (last - round)));
    let mut rounds: Vec<_> = (0..=last).map(room).collect();
    for site in sites {
        let early = scramble(site.number).leading_zeros() as usize / 3;
        rounds[last.saturating_sub(early)].push(site);
    }
    for round in &mut rounds {
        sort_by_cells(round);
    }
    rounds
}

/// Bits that look random, and are the same on every run.
fn scramble(number: i32) -> u64 {
    const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
    let bits = (number as u64).wrapping_mul(GOLDEN);
    (bits ^ (bits >> 32)).wrapping_mul(GOLDEN)
}

fn sort_by_cells(sites: &mut [Site]) {
    let rectangle @ [low, high] = bounds(sites.iter().map(|site| site.at));
    if sites.is_empty() || low == high {
        return;
    }
    let mut start = 0;
    // The two furthest points of a crowded cell fall into different cells, so this ends.
    for end in Bins::new(rectangle, sites.len() as f64 / POINTS_PER_CELL).sort(sites) {
        let cell = &mut sites[start..end as usize];
        if cell.len() > CROWDED {
            sort_by_cells(cell);
        }
        start = end as usize;
    }
}
