//! Sharing out a round among threads.
//!
//! A *region* is a stretch of the curve, and owns the triangles that have all their corners in it.
//! Only those are split or flipped, so regions never write the same word. A triangle with corners in
//! several regions, or a ghost, keeps its corners until one region has them all.

use super::lanes::{self, Leftovers};
use super::rounds::Round;
use crate::mesh::Surface;
use crate::mesh::store::Vertex;
use crate::mesh::threads::Threads;

/// Smaller regions would leave too many points on their borders.
const SMALLEST_REGION: usize = 30_000;

/// A power of two, since such stretches of the curve have the shortest borders. The regions grow
/// in size as well as in number, so that the seams' share of the work falls.
fn region_count(points: usize) -> usize {
    1 << (points / SMALLEST_REGION).min(points.isqrt() / 48).max(1).ilog2()
}

/// Fills the regions, then joins them in pairs and fills the seams, until there is one.
pub(super) fn fill<S: Surface>(round: Round<'_, S>, threads: Threads) -> Leftovers {
    let count = round.kernel.points.len() - 1;
    let regions = region_count(count);
    let border = |region: usize| (1 + count as u64 * region as u64 / regions as u64) as Vertex;
    let mut level = threads.map(0..regions, |region| {
        let vertices = border(region)..border(region + 1);
        (vertices.clone(), lanes::insert(round, vertices))
    });
    while level.len() > 1 {
        level = threads.map(level.chunks(2), |parts| {
            let vertices = parts[0].0.start..parts[parts.len() - 1].0.end;
            let mut leftovers = Leftovers::default();
            for (_, part) in parts {
                leftovers.edges.extend(&part.edges);
                leftovers.vertices.extend(&part.vertices);
            }
            (vertices.clone(), lanes::retry(round, vertices, leftovers))
        });
    }
    level.pop().map(|(_, leftovers)| leftovers).unwrap_or_default()
}
