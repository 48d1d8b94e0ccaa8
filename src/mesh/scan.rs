//! Testing every edge of a store.

use super::Surface;
use super::kernel::Kernel;
use super::store::{Edge, Triangle, Triangles};
use super::threads::Threads;

/// The records that one job takes.
pub(super) const CHUNK: usize = 1 << 14;

/// The edges that are not Delaunay.
pub(super) fn failing_edges<S: Surface>(kernel: Kernel<'_, S>, threads: Threads) -> Vec<Edge> {
    edges_where(kernel.triangles, threads, |edge| kernel.should_flip(kernel.quad(edge)))
}

/// The edges that pass a test, each by one of its two names.
pub(super) fn edges_where(
    triangles: Triangles<'_>,
    threads: Threads,
    test: impl Fn(Edge) -> bool + Send + Sync,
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
        edges[..count].iter().copied().filter(|&edge| test(edge)).collect::<Vec<_>>()
    });
    found.concat()
}
