//! Testing every edge of a store.

use super::Surface;
use super::kernel::Kernel;
use super::store::{Edge, GHOST, Triangle, Triangles};
use super::threads::Threads;
use super::worklist::{Verdicts, all, ask, places};
use crate::exact::Lattice;

/// The records that one job takes.
pub(super) const CHUNK: usize = 1 << 14;

/// The edges that are not Delaunay.
pub(super) fn failing_edges<S: Surface>(kernel: Kernel<'_, S>, threads: Threads) -> Vec<Edge> {
    select_edges(kernel.triangles, threads, &|edges| {
        let (mut failing, mut quads) = (Vec::new(), [[GHOST; 4]; 64]);
        for edges in edges.chunks(quads.len()) {
            quads.iter_mut().zip(edges).for_each(|(quad, &edge)| *quad = kernel.quad(edge));
            let Verdicts::<false> { flip, settled } =
                ask::<S, _>(kernel.points, Lattice::default(), &quads, edges.len());
            let suspects = places((flip | !settled) & all(edges.len()));
            failing.extend(suspects.filter(|&i| kernel.should_flip(quads[i])).map(|i| edges[i]));
        }
        failing
    })
}

/// The edges that pass a test, each by one of its two names.
pub(super) fn edges_where(
    triangles: Triangles<'_>,
    threads: Threads,
    test: impl Fn(Edge) -> bool + Send + Sync,
) -> Vec<Edge> {
    select_edges(triangles, threads, &|edges| edges.iter().copied().filter(|&e| test(e)).collect())
}

/// Gives `select` all the edges, a list at a time, and joins what it returns.
fn select_edges(
    triangles: Triangles<'_>,
    threads: Threads,
    select: &(dyn Fn(&[Edge]) -> Vec<Edge> + Sync),
) -> Vec<Edge> {
    let found = threads.map((0..triangles.len()).step_by(CHUNK), |first| {
        let (mut edges, mut count) =
            (vec![Edge::NONE; 3 * CHUNK.min(triangles.len() as usize) + 1], 0);
        // Listing them first saves a branch that no one could predict.
        for triangle in first..triangles.len().min(first + CHUNK as Triangle) {
            for (side, twin) in triangles.twins(triangle).into_iter().enumerate() {
                edges[count] = Edge::new(triangle, side);
                count += usize::from(edges[count] < twin);
            }
        }
        select(&edges[..count])
    });
    found.concat()
}
