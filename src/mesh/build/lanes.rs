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
//! Whatever does not fit is left to the kernel: edges where two insertions meet, after the batch;
//! points and edges on the region's border or the hull, after the round.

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
const SHORTEST_LANE: usize = 24;

/// A round is taken in blocks, so that one block and the next fit the second-level cache.
const SHORTEST_BLOCK: usize = 1024;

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
    let mut flags = Vec::new();
    let claims = Claims::new(region.vertices, &mut flags);
    let left = Leftovers::default();
    let mut batch = Batch { kernel, earlier: region.earlier, claims, rim: Rim::new(), left };
    let mut walks = Walks::new();
    let blocks = region.round.len() / SHORTEST_BLOCK;
    for block in region.round.chunks(region.round.len().div_ceil(blocks.max(1)).max(1)) {
        batch.insert_block(block, &mut walks);
    }
    batch.left.vertices.sort_unstable();
    batch.left
}

struct Batch<'a, S: Surface> {
    kernel: Kernel<'a, S>,
    earlier: &'a [Vertex],
    claims: Claims<'a>,
    rim: Rim,
    left: Leftovers,
}

impl<S: Surface> Batch<'_, S> {
    /// Cuts a stretch of the round into lanes, and runs batches until they are done.
    fn insert_block(&mut self, block: &[Vertex], walks: &mut Walks) {
        let (triangles, claims) = (self.kernel.triangles, self.claims);
        let length = block.len().div_ceil((block.len() / SHORTEST_LANE).clamp(1, MOST_LANES));
        let (first, last) = (block[0], block[block.len() - 1]);
        let stride = (last - first) / length as Vertex + 1;
        for step in 0..length {
            self.prefetch(last + stride * step as Vertex, stride);
            let mut position = step;
            while let Some(&vertex) = block.get(position) {
                let after_last = step > 0
                    && walks.start(vertex, records_of(block[position - 1])[0], triangles, claims);
                if !after_last {
                    self.start_afresh(vertex, walks);
                }
                position += length;
            }
            let stops = walks.run(self.kernel, claims);
            self.split_all(stops);
            self.rim.flip_all(self.kernel, claims);
            if !self.rim.contested.is_empty() {
                let mut fence = Fence { claims, refused: &mut self.left.edges };
                self.kernel.legalise(&mut self.rim.contested, &mut fence);
            }
            stops.iter().for_each(|stop| claims.set_busy(stop.vertex, false));
        }
    }

    /// Starts a walk from a vertex of the round before.
    #[cold]
    #[inline(never)]
    fn start_afresh(&mut self, vertex: Vertex, walks: &mut Walks) {
        let after = self.earlier.partition_point(|&earlier| earlier < vertex);
        let near = self.earlier.get(after).or(self.earlier.last());
        let triangle = near.map_or(0, |&near| records_of(near)[0]);
        if !walks.start(vertex, triangle, self.kernel.triangles, self.claims) {
            self.left.vertices.push((vertex, triangle));
        }
    }

    /// Fetches part of the next block, unless the round is so sparse that most would go unused.
    #[inline(always)]
    fn prefetch(&self, first: Vertex, count: Vertex) {
        if count as usize <= 8 * MOST_LANES {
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
                self.rim.push_star(triangles, triangles.split(triangle, vertex, free))
            }
            Some(Place::OnEdge(edge)) if claims.is_idle(triangles.apex(triangles.twin(edge))) => {
                self.rim.push_star(triangles, triangles.split_edge(edge, vertex, free));
            }
            _ => return self.left.vertices.push((vertex, triangle)),
        }
        claims.set_busy(vertex, true);
    }
}
