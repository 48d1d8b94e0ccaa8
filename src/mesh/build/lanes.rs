//! Inserting many points side by side, in one region.
//!
//! A lone insertion is a chain of dependent loads and of branches that no processor can predict.
//! Here a round is cut into *lanes*, far apart along the curve, and a *batch* takes the next point
//! of each. The batch goes through Lawson's steps together, in four loops over work lists: walk,
//! split, test, flip. No item depends on the one before, and a test decides only how far a list's
//! end moves, so the loops run without stalls.
//!
//! **Regions.** A region is a range of vertices, and owns the triangles that have all their corners
//! in it. Only those are split or flipped, so regions never write the same word. A triangle with
//! corners in several regions, or a ghost, keeps its corners all through the round.
//!
//! Whatever does not fit is put off. Edges where two insertions meet go to the kernel after the
//! batch. Points and edges on the border wait for a larger region, and those on the hull for the
//! kernel at the end of the round.

use std::ops::Range;

use super::claims::{Claims, Fence};
use super::records_of;
use super::rim::Rim;
use super::walk::{MOST_LANES, Stop, Walks};
use crate::exact::Sign;
use crate::mesh::kernel::{Kernel, Place};
use crate::mesh::store::{Edge, Triangle, Vertex};
use crate::mesh::{Surface, machine};

/// Shorter lanes would be too close together.
const SHORTEST_LANE: usize = 32;

/// A round is taken in blocks, so that one block and the next fit the second-level cache.
const SHORTEST_BLOCK: usize = 2048;

/// One region's part of one round.
pub(super) struct Region<'a> {
    pub(super) vertices: Range<Vertex>,
    /// Vertices of the round before, in order.
    pub(super) earlier: &'a [Vertex],
    /// The vertices to insert, in order.
    pub(super) round: &'a [Vertex],
}

/// What is left to do after a round.
#[derive(Default)]
pub(super) struct Leftovers {
    /// Edges on the border that are not Delaunay.
    pub(super) edges: Vec<Edge>,
    /// Vertices that were not inserted, in order, each with a triangle near it.
    pub(super) vertices: Vec<(Vertex, Triangle)>,
}

/// Inserts what it can of a region's round.
pub(super) fn insert<S: Surface>(kernel: Kernel<'_, S>, region: Region<'_>) -> Leftovers {
    let Region { vertices, earlier, round } = region;
    let mut flags = Vec::new();
    let mut batch = Batch::new(kernel, Claims::new(vertices, &mut flags));
    let mut walks = Walks::new();
    let blocks = (round.len() / SHORTEST_BLOCK).max(1);
    for block in round.chunks(round.len().div_ceil(blocks).max(1)) {
        let length = lane_length(block.len());
        let (first, last) = (block[0], block[block.len() - 1]);
        let stride = (last - first) / length as Vertex + 1;
        for step in 0..length {
            batch.prefetch(last + stride * step as Vertex, stride);
            for position in (step..block.len()).step_by(length) {
                let vertex = block[position];
                let at_last = |position: usize| records_of(block[position - 1])[0];
                if step == 0
                    || !walks.start(vertex, at_last(position), kernel.triangles, batch.claims)
                {
                    batch.start(vertex, record_near(vertex, earlier), &mut walks);
                }
            }
            batch.run(&mut walks);
        }
    }
    batch.finish()
}

/// Does what it can of the leftovers of smaller regions, within a larger one.
pub(super) fn retry<S: Surface>(
    kernel: Kernel<'_, S>,
    vertices: Range<Vertex>,
    leftovers: Leftovers,
) -> Leftovers {
    let mut flags = Vec::new();
    let mut batch = Batch::new(kernel, Claims::new(vertices, &mut flags));
    let mut walks = Walks::new();
    batch.rim.contested = leftovers.edges;
    batch.settle_contested();
    let length = lane_length(leftovers.vertices.len());
    for step in 0..length {
        for &(vertex, start) in leftovers.vertices[step..].iter().step_by(length) {
            batch.start(vertex, start, &mut walks);
        }
        batch.run(&mut walks);
    }
    batch.finish()
}

fn lane_length(vertices: usize) -> usize {
    vertices.div_ceil((vertices / SHORTEST_LANE).clamp(1, MOST_LANES))
}

/// A record of the vertex in `earlier` that is next along the curve.
#[cold]
pub(super) fn record_near(vertex: Vertex, earlier: &[Vertex]) -> Triangle {
    let after = earlier.partition_point(|&other| other < vertex);
    earlier.get(after).or(earlier.last()).map_or(0, |&near| records_of(near)[0])
}

struct Batch<'a, S: Surface> {
    kernel: Kernel<'a, S>,
    claims: Claims<'a>,
    rim: Rim,
    left: Leftovers,
}

impl<'a, S: Surface> Batch<'a, S> {
    fn new(kernel: Kernel<'a, S>, claims: Claims<'a>) -> Self {
        Batch { kernel, claims, rim: Rim::new(), left: Leftovers::default() }
    }

    fn finish(mut self) -> Leftovers {
        self.left.vertices.sort_unstable();
        self.left
    }

    /// Inserts the vertices whose walks have been started.
    fn run(&mut self, walks: &mut Walks) {
        let stops = walks.run(self.kernel, self.claims);
        self.split_all(stops);
        self.rim.flip_all(self.kernel, self.claims);
        self.settle_contested();
        stops.iter().for_each(|stop| self.claims.set_busy(stop.vertex, false));
    }

    fn settle_contested(&mut self) {
        let mut fence = Fence { claims: self.claims, refused: &mut self.left.edges };
        self.kernel.legalise(&mut self.rim.contested, &mut fence);
    }

    /// Starts a walk, or leaves the vertex over.
    fn start(&mut self, vertex: Vertex, triangle: Triangle, walks: &mut Walks) {
        if !walks.start(vertex, triangle, self.kernel.triangles, self.claims) {
            self.left.vertices.push((vertex, triangle));
        }
    }

    /// Fetches part of the next block, unless the round is so sparse that most would go unused.
    #[inline(always)]
    fn prefetch(&self, first: Vertex, count: Vertex) {
        if count as usize <= 16 * MOST_LANES {
            // Four vertices have about one cache line of coordinates, and three of records.
            for vertex in (first..first + count).step_by(4) {
                machine::prefetch(self.kernel.points, vertex as usize);
                for line in [0, 3, 6] {
                    self.kernel.triangles.prefetch(records_of(vertex)[0] + line);
                }
            }
        }
    }

    /// Links each point in where its walk ended, if that is right and free to take.
    #[inline(never)]
    fn split_all(&mut self, stops: &[Stop]) {
        let (triangles, claims) = (self.kernel.triangles, self.claims);
        for &stop @ Stop { vertex, triangle, .. } in stops {
            let free @ [second, third] = records_of(vertex);
            let available = |corners| claims.may_split(corners);
            if stop.is_inside()
                && let Some(quads) = triangles.split_if(triangle, vertex, free, available)
            {
                self.rim.push([triangle, second, third], quads);
                claims.set_busy(vertex, true);
            } else {
                self.split_with_care(triangle, vertex);
            }
        }
    }

    /// Settles what the filter could not, or leaves the vertex over.
    #[cold]
    #[inline(never)]
    fn split_with_care(&mut self, triangle: Triangle, vertex: Vertex) {
        let (triangles, claims, free) = (self.kernel.triangles, self.claims, records_of(vertex));
        let place = (claims.may_split(triangles.corners(triangle)))
            .then(|| self.kernel.sides(triangle, self.kernel.point(vertex)))
            .filter(|sides| !sides.contains(&Sign::Negative))
            .map(|sides| Place::within(triangle, sides));
        match place {
            Some(Place::Inside(_)) => {
                let (star, quads) = triangles.split(triangle, vertex, free);
                self.rim.push(star, quads);
            }
            Some(Place::OnEdge(edge)) if claims.is_idle(triangles.apex(triangles.twin(edge))) => {
                let (star, quads) = triangles.split_edge(edge, vertex, free);
                self.rim.push(star, quads);
            }
            _ => return self.left.vertices.push((vertex, triangle)),
        }
        claims.set_busy(vertex, true);
    }
}
