//! The order of insertion: a random sample is triangulated first, and then the rest is inserted.
//!
//! The sample is built in the same way, from a sample of its own. Each has its own arrays, so that
//! its triangles are as close together in memory as those of the whole mesh will be.

use std::sync::atomic::AtomicBool;

use super::inserter::{Coincident, Inserter};
use super::sample::Sample;
use super::{CHUNK, records_of};
use crate::exact::{Lattice, Sign};
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, Store, Triangle, Triangles, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Error, Result, Surface, memory};

/// The vertices or records of a sample that one job moves. They are far apart, and so take long.
const JOB: usize = 1 << 13;

/// What the insertions of one round share.
#[derive(Clone, Copy)]
pub(super) struct Round<'a, S: Surface> {
    /// It starts with the sample's triangles.
    pub(super) kernel: Kernel<'a, S>,
    pub(super) sample: &'a Sample,
    pub(super) lattice: Lattice,
}

/// Triangulates distinct, sorted points. The first is the ghost's.
pub(super) fn insert_all<S: Surface>(
    points: &[S::Point],
    crowded: &AtomicBool,
    threads: Threads,
) -> Result<(Store, Vec<Coincident>)> {
    let seed = first_triangle::<S>(points)?;
    Ok(triangulate::<S>(points, seed, lattice(S::planar(&points[1..]), threads), crowded, threads))
}

fn triangulate<S: Surface>(
    points: &[S::Point],
    seed: [Vertex; 3],
    lattice: Lattice,
    crowded: &AtomicBool,
    threads: Threads,
) -> (Store, Vec<Coincident>) {
    let sample = Sample::new(points.len() - 1, seed);
    let (store, coincident) = if sample.len() == seed.len() {
        let store = Store::new(2 * points.len());
        let [[a, spare], [b, _], [c, _]] = seed.map(records_of);
        store.triangles().seed(seed, [a, b, c, spare]);
        (store, Vec::new())
    } else {
        let sample = sample.vertices();
        let mut chosen: Vec<S::Point> = memory::zeroed(sample.len());
        threads.map(chosen.chunks_mut(JOB).zip(sample.chunks(JOB)), |(chosen, sample)| {
            chosen.iter_mut().zip(sample).for_each(|(to, &vertex)| *to = points[vertex as usize]);
        });
        let seed = seed.map(|corner| sample.partition_point(|&vertex| vertex < corner) as Vertex);
        let (coarse, mut coincident) = triangulate::<S>(&chosen, seed, lattice, crowded, threads);
        for Coincident { left_out, kept } in &mut coincident {
            (*left_out, *kept) = (sample[*left_out as usize], sample[*kept as usize]);
        }
        (spread(coarse.triangles(), sample, points.len(), threads), coincident)
    };
    let kernel: Kernel<S> = Kernel { triangles: store.triangles(), points, crowded };
    let coincident =
        Inserter::new(Round { kernel, sample: &sample, lattice }, coincident).run(threads);
    (store, coincident)
}

/// The sample's triangles in a store for all the `vertices`. Each record moves with its vertex.
fn spread(coarse: Triangles<'_>, sample: &[Vertex], vertices: usize, threads: Threads) -> Store {
    let store = Store::new(2 * vertices);
    let fine = store.triangles();
    let vertex = |vertex: Vertex| sample[vertex as usize];
    let record = |record: Triangle| records_of(vertex(record / 2))[record as usize % 2];
    let edge = |edge: Edge| Edge::new(record(edge.triangle()), edge.side());
    threads.map((0..coarse.len()).step_by(JOB), |first| {
        for triangle in first..coarse.len().min(first + JOB as Triangle) {
            let ([a, b, c], [x, y, z]) = (coarse.corners(triangle), coarse.twins(triangle));
            fine.write(
                record(triangle),
                [vertex(a), vertex(b), vertex(c)],
                [edge(x), edge(y), edge(z)],
            );
        }
    });
    store
}

/// A lattice that all the points are on, if there is one to be found.
fn lattice(points: &[[f64; 2]], threads: Threads) -> Lattice {
    let has_all = |lattice: &Lattice| {
        !threads.map(points.chunks(CHUNK), |chunk| lattice.holds(chunk, points[0])).contains(&false)
    };
    Lattice::guess(points).filter(has_all).unwrap_or_default()
}

/// Three vertices that make a triangle, counterclockwise, and far apart if that comes easily.
fn first_triangle<S: Surface>(points: &[S::Point]) -> Result<[Vertex; 3]> {
    let distinct = points.len() - 1;
    if distinct < 3 {
        return Err(Error::TooFew { distinct });
    }
    let (a, last) = (1, distinct as Vertex);
    let point = |vertex: Vertex| points[vertex as usize];
    let mut order = [last, last / 2 + 1].into_iter().chain(2..last);
    let b = order.find(|&b| S::span_a_line(point(a), point(b))).ok_or(S::FLAT)?;
    let third = |c| match S::orientation(point(a), point(b), point(c)) {
        Sign::Positive => Some([a, b, c]),
        Sign::Negative => Some([b, a, c]),
        Sign::Zero => None,
    };
    order.find_map(third).ok_or(S::FLAT)
}
