//! Inserting many points side by side, in one region.
//!
//! A lone insertion is a chain of dependent loads and of branches that no processor can predict.
//! Here a round is cut into *lanes*, far apart along the curve, and a *batch* takes the next point
//! of each. The batch goes through Lawson's steps together, in four loops: walk, split, test, flip.
//! No item depends on the one before, and a test only sets a bit, so the loops run without stalls.
//!
//! Whatever does not fit is put off. A long walk goes on in the next batch. Edges where two
//! insertions meet go to the kernel after the batch. Points and edges on the border wait for a
//! larger region, and those on the hull for the kernel at the end of the round.

use std::ops::Range;

use super::claims::{Claims, Fence};
use super::records_of;
use super::rim::Rim;
use super::rounds::Round;
use super::sample::Sample;
use super::walk::{MOST_LANES, Stop, Unfinished, Walks};
use crate::mesh::kernel::{Kernel, Place};
use crate::mesh::store::{Edge, Vertex};
use crate::mesh::worklist::{all, places};
use crate::mesh::{Surface, machine};

/// Shorter lanes would be too close together.
const SHORTEST_LANE: usize = 32;

/// A region is taken in blocks, so that one block and the next fit the second-level cache.
const SHORTEST_BLOCK: usize = 2048;

/// A vertex whose walk has not ended after so many batches is left over.
const MOST_BATCHES: u8 = 40;

/// What is left to do after a round.
#[derive(Default)]
pub(super) struct Leftovers {
    /// Edges on the border that are not Delaunay.
    pub(super) edges: Vec<Edge>,
    /// Vertices that were not inserted, in order.
    pub(super) vertices: Vec<Vertex>,
}

/// Inserts what it can of a region's `vertices` that are not in the sample.
pub(super) fn insert<S: Surface>(round: Round<'_, S>, vertices: Range<Vertex>) -> Leftovers {
    let mut flags = Vec::new();
    let mut batch = Batch::new(round, Claims::new(vertices.clone(), &mut flags));
    let size = vertices.len().div_ceil((vertices.len() / SHORTEST_BLOCK).max(1));
    for first in vertices.clone().step_by(size) {
        let end = vertices.end.min(first + size as Vertex);
        batch.insert(&round.sample.others(first..end), end..vertices.end);
    }
    batch.finish()
}

/// Does what it can of the leftovers of smaller regions, within a larger one.
pub(super) fn retry<S: Surface>(
    round: Round<'_, S>,
    vertices: Range<Vertex>,
    leftovers: Leftovers,
) -> Leftovers {
    let mut flags = Vec::new();
    let mut batch = Batch::new(round, Claims::new(vertices, &mut flags));
    batch.rim.contested = leftovers.edges;
    batch.settle_contested();
    batch.insert(&leftovers.vertices, 0..0);
    batch.finish()
}

/// The part of a list of vertices that one lane has yet to insert.
#[derive(Clone, Default)]
struct Lane<'a> {
    vertices: std::slice::Iter<'a, Vertex>,
    /// How many batches the present vertex has been in.
    batches: u8,
}

struct Batch<'a, S: Surface> {
    kernel: Kernel<'a, S>,
    claims: Claims<'a>,
    sample: &'a Sample,
    walks: Walks,
    rim: Rim,
    left: Leftovers,
}

impl<'a, S: Surface> Batch<'a, S> {
    fn new(Round { kernel, sample, lattice }: Round<'a, S>, claims: Claims<'a>) -> Self {
        Batch {
            kernel,
            claims,
            sample,
            walks: Walks::new(lattice),
            rim: Rim::new(lattice),
            left: Leftovers::default(),
        }
    }

    fn finish(mut self) -> Leftovers {
        self.left.vertices.sort_unstable();
        self.left
    }

    /// Inserts what it can of `vertices`, and meanwhile fetches the first of those that are `next`.
    #[inline(never)]
    fn insert(&mut self, vertices: &[Vertex], mut next: Range<Vertex>) {
        let count = (vertices.len() / SHORTEST_LANE).clamp(1, MOST_LANES);
        let mut lanes: [Lane<'_>; MOST_LANES] = Default::default();
        for (lane, part) in
            lanes.iter_mut().zip(vertices.chunks(vertices.len().div_ceil(count).max(1)))
        {
            lane.vertices = part.iter();
        }
        // The lanes that have a vertex, and those among them that have had it for a batch already.
        let (mut active, mut going) = (all(count), 0);
        while active != 0 {
            for i in places(going) {
                lanes[i].batches += 1;
                if lanes[i].batches == MOST_BATCHES
                    || !self.walks.start(i, self.kernel.triangles, self.claims)
                {
                    self.left.vertices.push(self.walks.stops[i].vertex);
                    going &= !(1 << i);
                }
            }
            for i in places(active & !going) {
                lanes[i].batches = 0;
                if !lanes[i].vertices.any(|&vertex| self.start(i, vertex)) {
                    active &= !(1 << i);
                }
            }
            self.prefetch(&mut next);
            going = self.run(active);
        }
    }

    /// Inserts the `active` lanes' vertices. Returns the lanes that have to go on with theirs.
    fn run(&mut self, active: u64) -> u64 {
        let Unfinished { doubtful, going } = self.walks.run(self.kernel, self.claims);
        let mut rest = self.split_triangles(active & !(doubtful | going));
        if doubtful != 0 {
            rest |= self.split_edges(doubtful);
        }
        let again = if rest != 0 { self.split_with_care(rest) } else { 0 };
        self.rim.flip_all(self.kernel, self.claims);
        self.settle_contested();
        for stop in &self.walks.stops[..MOST_LANES] {
            self.claims.set_busy(stop.vertex, false);
        }
        going | again
    }

    fn settle_contested(&mut self) {
        let mut fence = Fence { claims: self.claims, refused: &mut self.left.edges };
        self.kernel.legalise(&mut self.rim.contested, &mut fence);
    }

    /// Starts a lane's walk to its next vertex, or leaves that over.
    #[inline(always)]
    fn start(&mut self, lane: usize, vertex: Vertex) -> bool {
        let stop = &mut self.walks.stops[lane];
        *stop = Stop { vertex, triangle: self.sample.start(vertex, *stop) };
        let started = self.walks.start(lane, self.kernel.triangles, self.claims);
        if !started {
            std::hint::cold_path();
            // The next vertex must not start from here as well.
            self.walks.stops[lane] = Stop::default();
            self.left.vertices.push(vertex);
        }
        started
    }

    /// Fetches what about one batch needs, from the start of the `next` vertices.
    #[inline(always)]
    fn prefetch(&self, next: &mut Range<Vertex>) {
        // Four vertices have about one cache line of coordinates, and three of records.
        if next.len() >= MOST_LANES {
            for vertex in (0..MOST_LANES as Vertex / 4).map(|i| next.start + 4 * i) {
                machine::prefetch(self.kernel.points, vertex as usize);
                for line in [0, 3, 6] {
                    self.kernel.triangles.prefetch(records_of(vertex)[0] + line);
                }
            }
            next.start += MOST_LANES as Vertex;
        }
    }

    /// Links in the points that are `inside` their triangles. Returns those whose triangle was taken.
    #[inline(never)]
    fn split_triangles(&mut self, inside: u64) -> u64 {
        let (triangles, claims) = (self.kernel.triangles, self.claims);
        let mut taken = 0;
        for i in places(inside) {
            let Stop { vertex, triangle } = self.walks.stops[i];
            let free @ [second, third] = records_of(vertex);
            let available = |corners| claims.may_split(corners);
            if let Some(quads) = triangles.split_if(triangle, vertex, free, available) {
                self.rim.push([triangle, second, third], quads);
                claims.set_busy(vertex, true);
            } else {
                taken |= 1 << i;
            }
        }
        taken
    }

    /// Links in those of the `doubtful` points that are plainly on edges. Returns the others.
    #[inline(never)]
    fn split_edges(&mut self, mut doubtful: u64) -> u64 {
        let (triangles, claims) = (self.kernel.triangles, self.claims);
        for (lane, vertex, edge) in self.walks.on_edges(doubtful, self.kernel) {
            if claims.may_split_edge(triangles, edge) {
                let (star, quads) = triangles.split_edge(edge, vertex, records_of(vertex));
                self.rim.push(star, quads);
                claims.set_busy(vertex, true);
                doubtful &= !(1 << lane);
            }
        }
        doubtful
    }

    /// Settles what the filter could not, or leaves the vertices over. Returns the lanes whose
    /// triangle another lane has just split: they try again in the next batch.
    #[inline(never)]
    fn split_with_care(&mut self, doubtful: u64) -> u64 {
        let (triangles, claims) = (self.kernel.triangles, self.claims);
        let mut again = 0;
        for i in places(doubtful) {
            let Stop { vertex, triangle } = self.walks.stops[i];
            let corners = triangles.corners(triangle);
            let place = claims
                .may_split(corners)
                .then(|| self.kernel.place_in(triangle, self.kernel.point(vertex)));
            match place.flatten() {
                Some(Place::OnEdge(edge)) if claims.may_split_edge(triangles, edge) => {
                    let (star, quads) = triangles.split_edge(edge, vertex, records_of(vertex));
                    self.rim.push(star, quads);
                    claims.set_busy(vertex, true);
                }
                Some(Place::Inside(_)) => {
                    let (star, quads) = triangles.split(triangle, vertex, records_of(vertex));
                    self.rim.push(star, quads);
                    claims.set_busy(vertex, true);
                }
                _ if claims.is_busy(corners[0]) => again |= 1 << i,
                _ => self.left.vertices.push(vertex),
            }
        }
        again
    }
}
