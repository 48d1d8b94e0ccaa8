//! The order of insertion: rounds of growing size, the large ones shared out by regions.

use std::ops::Range;

use super::inserter::{Coincident, Inserter};
use super::lanes::Region;
use super::records_of;
use crate::exact::Sign;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::Vertex;
use crate::mesh::threads::Threads;
use crate::mesh::{Error, Result, Surface};

/// Each round makes the mesh this many times as large.
const GROWTH: usize = 8;

/// The last rounds, which insert all but one point in 64, are shared out by regions.
const SHARED_ROUNDS: usize = 2;

/// Smaller regions would leave too many points on their borders, to be inserted on one thread.
const SMALLEST_REGION: usize = 1 << 16;

/// The round before the last has few points for its seams, so it takes this many regions as one.
const REGIONS_AS_ONE: usize = 4;

/// In a smaller mesh, insertions side by side would keep running into each other.
const SMALLEST_FOR_LANES: usize = 48;

/// Triangulates the kernel's distinct, sorted points in its empty store.
pub(super) fn insert_all<S: Surface>(
    kernel: Kernel<'_, S>,
    threads: Threads,
) -> Result<Vec<Coincident>> {
    let count = kernel.points.len() - 1;
    let all = 1..count as Vertex + 1;
    let region_count = region_count(count);
    let border = |region: usize| (1 + count as u64 * region as u64 / region_count as u64) as Vertex;
    let shared_rounds = if region_count > 1 { SHARED_ROUNDS } else { 0 };
    let mut shares = threads.map(0..region_count, |region| {
        let vertices = border(region)..border(region + 1);
        // The first write to a page is slow, and is better done here than in the unshared rounds.
        vertices.clone().step_by(64).for_each(|v| kernel.triangles.clear(records_of(v)[0]));
        Share::new(vertices, shared_rounds)
    });
    let early = shares.iter().flat_map(|share| &share.rounds[0]).copied().collect();
    let mut early_rounds = into_rounds(early, usize::MAX);

    let shared = shares.iter().flat_map(|share| share.rounds[1..].iter().flatten());
    let seed = first_triangle(kernel, early_rounds.iter().flatten().chain(shared).copied())?;
    let [[a, spare], [b, _], [c, _]] = seed.map(records_of);
    kernel.triangles.seed(seed, [a, b, c, spare]);
    let shared = shares.iter_mut().flat_map(|share| &mut share.rounds[1..]);
    for round in early_rounds.iter_mut().chain(shared) {
        for corner in seed {
            round.binary_search(&corner).map(|at| round.remove(at)).ok();
        }
    }

    let mut inserter = Inserter::new(kernel, a);
    let mut earlier: &[Vertex] = &[];
    for round in &early_rounds {
        let region = Region { vertices: all.clone(), earlier, round };
        inserter.run_round(vec![region], earlier.len() >= SMALLEST_FOR_LANES, Threads::One);
        earlier = round;
    }
    if region_count > 1 {
        let groups = shares.chunks((region_count / 2).min(REGIONS_AS_ONE));
        let joined: Vec<Share> = groups.map(Share::join).collect();
        for (round, shares) in [(1, &joined), (SHARED_ROUNDS, &shares)] {
            let regions = shares.iter().map(|Share { vertices, rounds }| Region {
                vertices: vertices.clone(),
                earlier: &rounds[round - 1],
                round: &rounds[round],
            });
            inserter.run_round(regions.collect(), true, threads);
        }
    }
    Ok(inserter.coincident)
}

/// A power of two, since such stretches of the curve have the shortest borders. The regions grow
/// in size as well as in number, so that the seams' share of the work falls.
fn region_count(points: usize) -> usize {
    1 << (points / SMALLEST_REGION).min(points.isqrt() / 64).max(1).ilog2()
}

/// A region's vertices by round. The first round stands for all those that are not shared.
struct Share {
    vertices: Range<Vertex>,
    rounds: Vec<Vec<Vertex>>,
}

impl Share {
    fn new(vertices: Range<Vertex>, shared_rounds: usize) -> Share {
        Share { rounds: into_rounds(vertices.clone().collect(), shared_rounds), vertices }
    }

    /// Neighbouring regions as one, without their last round.
    fn join(parts: &[Share]) -> Share {
        let round = |i: usize| parts.iter().flat_map(|part| &part.rounds[i]).copied().collect();
        let vertices = parts[0].vertices.start..parts[parts.len() - 1].vertices.end;
        Share { vertices, rounds: (0..SHARED_ROUNDS).map(round).collect() }
    }
}

/// Splits up to `most` rounds off the end, and returns all in order. One of each [`GROWTH`] in a
/// row goes to an earlier round: that is random enough, and spreads each round evenly.
fn into_rounds(mut vertices: Vec<Vertex>, most: usize) -> Vec<Vec<Vertex>> {
    let mut rounds = Vec::new();
    while rounds.len() < most && vertices.len() > GROWTH {
        let (groups, rest) = vertices.as_chunks::<GROWTH>();
        let mut earlier = Vec::with_capacity(groups.len());
        let mut round = Vec::with_capacity(vertices.len() - groups.len());
        for group in groups {
            let chosen = scramble(group[0], rounds.len()) % GROWTH;
            earlier.push(group[chosen]);
            round.extend((0..GROWTH - 1).map(|i| group[i + usize::from(i >= chosen)]));
        }
        round.extend(rest);
        rounds.push(round);
        vertices = earlier;
    }
    rounds.push(vertices);
    rounds.reverse();
    rounds
}

fn scramble(vertex: Vertex, round: usize) -> usize {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let mixed = (u64::from(vertex) | (round as u64) << 32).wrapping_mul(ODD);
    ((mixed ^ mixed >> 29).wrapping_mul(ODD) >> 40) as usize
}

/// The earliest three vertices that make a triangle, counterclockwise.
fn first_triangle<S: Surface>(
    kernel: Kernel<'_, S>,
    mut order: impl Iterator<Item = Vertex>,
) -> Result<[Vertex; 3]> {
    let distinct = kernel.points.len() - 1;
    let a = order.next().filter(|_| distinct >= 3).ok_or(Error::TooFew { distinct })?;
    let b = order.find(|&b| S::span_a_line(kernel.point(a), kernel.point(b))).ok_or(S::FLAT)?;
    let third = |c| match S::orientation(kernel.point(a), kernel.point(b), kernel.point(c)) {
        Sign::Positive => Some([a, b, c]),
        Sign::Negative => Some([b, a, c]),
        Sign::Zero => None,
    };
    order.find_map(third).ok_or(S::FLAT)
}
