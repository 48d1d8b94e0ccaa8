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

use std::hint::select_unpredictable;
use std::ops::Range;

use super::records_of;
use super::rim::Rim;
use crate::exact::Sign;
use crate::mesh::Surface;
use crate::mesh::kernel::{Kernel, Overseer, Place};
use crate::mesh::machine;
use crate::mesh::store::{Edge, Triangle, Triangles, Vertex};

const MOST_LANES: usize = 32;

/// Shorter lanes would be too close together.
const SHORTEST_LANE: usize = 24;

/// The walk uses rounded signs, so it may go in circles.
const LONGEST_WALK: usize = 200;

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
    /// In order.
    pub(super) points: Vec<Leftover>,
}

/// A point that was not inserted.
pub(super) struct Leftover {
    /// Its place in the round.
    pub(super) position: usize,
    pub(super) vertex: Vertex,
    /// A triangle near it.
    pub(super) start: Triangle,
}

/// Inserts what it can of a region's round.
pub(super) fn insert<S: Surface>(kernel: Kernel<'_, S>, region: Region<'_>) -> Leftovers {
    let (most, block, warm) = (16, 3072, 1);
    let total = region.round.len();
    let mut batch = Batch {
        kernel,
        claims: Claims {
            first: region.vertices.start,
            busy: vec![false; region.vertices.len()],
            border: Vec::new(),
        },
        region,
        rim: Rim::new(),
        contested: Vec::new(),
        skipped: Vec::new(),
    };
    let blocks = total.div_ceil(block);
    for block in 0..blocks {
        let Range { start, end } = total * block / blocks..total * (block + 1) / blocks;
        let count = end - start;
        let length = count.div_ceil((count / SHORTEST_LANE).clamp(1, most));
        let mut lanes: Vec<Lane<S>> = (start..end)
            .step_by(length.max(1))
            .map(|position| Lane {
                position,
                point: S::NOWHERE,
                triangle: batch.region.start_near(position),
            })
            .collect();
        let (mut ahead, last) = (
            batch.region.round[end - 1],
            batch.region.round[end - 1] * 2 - batch.region.round[start],
        );
        let step = (last - ahead) / length as u32 + 1;
        for _ in 0..length {
            lanes.pop_if(|lane| lane.position == end);
            if warm == 1 && step < 200 {
                for v in (ahead..ahead + step).step_by(4) {
                    machine::prefetch(kernel.points, v as usize);
                    kernel.triangles.prefetch(2 * v);
                    kernel.triangles.prefetch(2 * v + 3);
                    kernel.triangles.prefetch(2 * v + 6);
                }
                ahead += step;
            }
            batch.run(&mut lanes);
        }
    }
    batch.skipped.sort_unstable_by_key(|skipped| skipped.position);
    Leftovers { edges: batch.claims.border, points: batch.skipped }
}

impl Region<'_> {
    fn start_near(&self, position: usize) -> Triangle {
        let after = self.earlier.partition_point(|&vertex| vertex < self.round[position]);
        let near = self.earlier.get(after).or(self.earlier.last());
        near.map_or(0, |&vertex| records_of(vertex)[0])
    }
}

struct Lane<S: Surface> {
    /// The place in the round of the point that is being inserted.
    position: usize,
    point: S::Point,
    /// How far the walk has come.
    triangle: Triangle,
}

/// Which vertices are the region's, and which of those the batch is inserting.
struct Claims {
    first: Vertex,
    busy: Vec<bool>,
    border: Vec<Edge>,
}

impl Claims {
    #[inline(always)]
    fn offset(&self, vertex: Vertex) -> usize {
        vertex.wrapping_sub(self.first) as usize
    }

    #[inline(always)]
    fn owns(&self, vertex: Vertex) -> bool {
        self.offset(vertex) < self.busy.len()
    }

    #[inline(always)]
    fn is_idle(&self, vertex: Vertex) -> bool {
        self.busy.get(self.offset(vertex)) == Some(&false)
    }

    #[inline(always)]
    fn set_busy(&mut self, vertex: Vertex, busy: bool) {
        let offset = self.offset(vertex);
        self.busy[offset] = busy;
    }
}

impl Overseer for Claims {
    fn allows_flip(&mut self, triangles: Triangles<'_>, edge: Edge) -> bool {
        let twin = triangles.twin(edge);
        let owned = self.owns(triangles.apex(twin));
        if !owned {
            // The far triangle does not change in this round, so its side still names the edge.
            self.border.push(twin);
        }
        owned
    }
}

struct Batch<'a, S: Surface> {
    kernel: Kernel<'a, S>,
    region: Region<'a>,
    claims: Claims,
    rim: Rim,
    /// Edges that should flip, but whose far triangle the batch could not take.
    contested: Vec<Edge>,
    skipped: Vec<Leftover>,
}

impl<S: Surface> Batch<'_, S> {
    fn run(&mut self, lanes: &mut [Lane<S>]) {
        for lane in lanes.iter_mut() {
            let vertex = self.region.round[lane.position];
            lane.point = self.kernel.point(vertex);
        }
        machine::with_wide_vectors(
            #[inline(always)]
            || walk(self.kernel, &self.claims, lanes),
        );
        machine::with_wide_vectors(
            #[inline(always)]
            || {
                for lane in lanes.iter_mut() {
                    self.split(lane)
                }
            },
        );
        let (first, busy) = (self.claims.first, self.claims.busy.as_slice());
        self.rim.flip_all(
            self.kernel,
            move |v| busy.get(v.wrapping_sub(first) as usize) == Some(&false),
            &mut self.contested,
        );
        self.kernel.legalise(&mut self.contested, &mut self.claims);
        for lane in lanes {
            self.claims.set_busy(self.region.round[lane.position], false);
            lane.position += 1;
        }
    }

    /// Links the lane's point in where its walk ended, if that is right and free to take.
    #[inline(always)]
    fn split(&mut self, lane: &mut Lane<S>) {
        let Batch { kernel, claims, .. } = self;
        let vertex = self.region.round[lane.position];
        let corners @ [a, b, c] = kernel.triangles.corners(lane.triangle);
        if !(claims.is_idle(a) & claims.owns(b) & claims.owns(c)) {
            return self.skip(lane, corners);
        }
        let ([u, v, w], error) = S::estimate_sides(kernel.corner_points(corners), lane.point);
        if (u > error) & (v > error) & (w > error) {
            let free @ [second, third] = records_of(vertex);
            let quads = kernel.triangles.split_to_quads(lane.triangle, vertex, free);
            self.rim.push([lane.triangle, second, third], quads);
        } else if !self.split_near_edge(lane, vertex) {
            return self.skip(lane, corners);
        }
        self.claims.set_busy(vertex, true);
    }

    #[cold]
    fn split_near_edge(&mut self, lane: &Lane<S>, vertex: Vertex) -> bool {
        let (triangles, free) = (self.kernel.triangles, records_of(vertex));
        let sides = self.kernel.sides(lane.triangle, lane.point);
        match Place::within(lane.triangle, sides) {
            _ if sides.contains(&Sign::Negative) => return false,
            Place::Inside(triangle) => {
                self.rim.push_star(triangles, triangles.split(triangle, vertex, free))
            }
            Place::OnEdge(edge) if self.claims.is_idle(triangles.apex(triangles.twin(edge))) => {
                self.rim.push_star(triangles, triangles.split_edge(edge, vertex, free));
            }
            _ => return false,
        }
        true
    }

    #[cold]
    fn skip(&mut self, lane: &mut Lane<S>, corners: [Vertex; 3]) {
        let position = lane.position;
        if !corners.into_iter().any(|corner| self.claims.owns(corner)) {
            // Where the walk entered another region depends on how far that one has got.
            lane.triangle = self.region.start_near(position);
        }
        let vertex = self.region.round[position];
        self.skipped.push(Leftover { position, vertex, start: lane.triangle });
    }
}

/// Moves each lane to the triangle that seems to hold its point, or as far as it can go.
#[inline(always)]
fn walk<S: Surface>(kernel: Kernel<'_, S>, claims: &Claims, lanes: &mut [Lane<S>]) {
    let mut walking: [u8; MOST_LANES] = std::array::from_fn(|lane| lane as u8);
    let mut count = lanes.len();
    for _ in 0..LONGEST_WALK {
        let mut still_walking = 0;
        for i in 0..count {
            let index = walking[i % MOST_LANES];
            let lane = &mut lanes[usize::from(index)];
            let corners @ [a, b, c] = kernel.triangles.corners(lane.triangle);
            if !claims.owns(a) && !claims.owns(b) && !claims.owns(c) {
                continue;
            }
            // At a ghost these are NaN, but for the side that leads back inside.
            let ([u, v, w], _) = S::estimate_sides(kernel.corner_points(corners), lane.point);
            let twins = kernel.triangles.twins(lane.triangle);
            let mut next = Edge::new(lane.triangle, 0);
            next = select_unpredictable(w < 0.0, twins[2], next);
            next = select_unpredictable(v < 0.0, twins[1], next);
            next = select_unpredictable(u < 0.0, twins[0], next);
            walking[still_walking % MOST_LANES] = index;
            still_walking += usize::from(next.triangle() != lane.triangle);
            lane.triangle = next.triangle();
        }
        count = still_walking;
        if count == 0 {
            break;
        }
    }
}
