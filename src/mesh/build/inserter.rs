//! One round: the regions side by side, and then what is left, one vertex at a time.

use super::lanes::Leftovers;
use super::rounds::Round;
use super::walk::Stop;
use super::{records_of, regions, sort};
use crate::exact::Sign;
use crate::mesh::Surface;
use crate::mesh::kernel::{Kernel, Place};
use crate::mesh::store::{Edge, GHOST, Triangle, Vertex};
use crate::mesh::threads::Threads;

/// With a smaller sample, insertions side by side would keep running into each other.
const SMALLEST_FOR_LANES: usize = 48;

/// On each side of the latest vertex, before a walk is tried.
const HULL_EDGES_TRIED: usize = 48;

/// A vertex that was left out, because it has the direction of another, if not its length.
pub(super) struct Coincident {
    pub(super) left_out: Vertex,
    pub(super) kept: Vertex,
}

/// Inserts the vertices that are not in the sample.
pub(super) struct Inserter<'a, S: Surface> {
    round: Round<'a, S>,
    stack: Vec<Edge>,
    coincident: Vec<Coincident>,
}

impl<'a, S: Surface> Inserter<'a, S> {
    /// The `coincident` vertices were left out of the sample's triangles.
    pub(super) fn new(round: Round<'a, S>, coincident: Vec<Coincident>) -> Self {
        Inserter { round, stack: Vec::with_capacity(64), coincident }
    }

    /// Returns all the vertices that are left out.
    pub(super) fn run(mut self, threads: Threads) -> Vec<Coincident> {
        let Round { kernel, sample, .. } = self.round;
        let all = || sample.others(1..kernel.points.len() as Vertex);
        if sample.len() < SMALLEST_FOR_LANES {
            self.insert_by_walks(&all());
        } else if self.is_mostly_hull() {
            self.insert_along_hull(&sort::by_angle::<S>(kernel.points, &all(), self.centre()));
        } else {
            let Leftovers { mut edges, vertices } = regions::fill(self.round, threads);
            kernel.legalise(&mut edges, &mut ());
            self.insert_by_walks(&vertices);
        }
        self.coincident
    }

    /// Whether most of the sample is on its hull, as on a convex curve. Lanes are then of no use.
    fn is_mostly_hull(&self) -> bool {
        let Round { kernel, sample, .. } = self.round;
        // Each vertex has two records, and each vertex of the hull makes one ghost.
        let probes = sample.vertices().iter().skip(1).step_by(sample.len().div_ceil(64));
        let is_ghost = |&record: &Triangle| !kernel.triangles.is_real(record);
        let ghosts = probes.clone().flat_map(|&vertex| records_of(vertex)).filter(is_ghost);
        2 * ghosts.count() > probes.len()
    }

    /// The mean of the sample.
    fn centre(&self) -> [f64; 2] {
        let Round { kernel, sample, .. } = self.round;
        let places = sample.vertices()[1..].iter().map(|&v| S::flatten(kernel.point(v)));
        let sum = places.fold([0.0; 2], |[x, y], place| [x + place[0], y + place[1]]);
        sum.map(|sum| sum / sample.len() as f64)
    }

    fn insert_by_walks(&mut self, vertices: &[Vertex]) {
        let Round { kernel, sample, .. } = self.round;
        let mut last = Stop::default();
        for &vertex in vertices {
            let place = kernel.locate(kernel.point(vertex), sample.start(vertex, last));
            self.insert(vertex, place);
            last = Stop { vertex, triangle: place.triangle() };
        }
    }

    /// Going round the hull, each vertex sees an edge that is beside the last one.
    fn insert_along_hull(&mut self, vertices: &[Vertex]) {
        let Round { kernel, sample, .. } = self.round;
        let mut ghost = None;
        for &vertex in vertices {
            let point = kernel.point(vertex);
            let place = match ghost.and_then(|ghost| self.hull_edge_seen_from(point, ghost)) {
                Some(edge) => Place::Outside(edge),
                // A walk from the last vertex could be long, through thin triangles.
                None => kernel.locate(point, sample.record_near(vertex)),
            };
            self.insert(vertex, place);
            // Where points are on the hull's edges, as along a straight side, trying would be in vain.
            let is_outside = matches!(place, Place::Outside(_));
            let is_ghost = |&record: &Triangle| is_outside && !kernel.triangles.is_real(record);
            ghost = records_of(vertex).into_iter().find(is_ghost);
        }
    }

    #[inline]
    fn insert(&mut self, vertex: Vertex, place: Place) {
        let kernel = self.round.kernel;
        if let Place::AtVertex(edge) = place {
            let kept = kernel.triangles.from(edge);
            self.coincident.push(Coincident { left_out: vertex, kept });
        }
        kernel.insert(vertex, place, records_of(vertex), &mut self.stack, &mut ());
    }

    /// Tries the hull edges on either side of a ghost, which is quicker than going through the
    /// thin triangles behind them.
    fn hull_edge_seen_from(&self, point: S::Point, ghost: Triangle) -> Option<Edge> {
        let kernel @ Kernel { triangles, .. } = self.round.kernel;
        let side = triangles.corners(ghost).iter().position(|&corner| corner == GHOST)?;
        let first = Some(Edge::new(ghost, side)).filter(|_| !triangles.is_free(ghost))?;
        let (mut start, mut end) = (triangles.from(first), triangles.to(first));
        let sees = |from, to| {
            S::orientation(kernel.point(from), kernel.point(to), point) == Sign::Positive
        };
        if sees(start, end) {
            return Some(first);
        }
        // Each is an edge at the ghost, in the next ghost triangle. Its apex is the next corner.
        let (mut ahead, mut behind) = (first.next(), first.previous());
        for _ in 0..HULL_EDGES_TRIED {
            let entry = triangles.twin(ahead);
            let next = triangles.apex(entry);
            if sees(end, next) {
                return Some(entry.next());
            }
            (ahead, end) = (entry.previous(), next);
            let entry = triangles.twin(behind);
            let next = triangles.apex(entry);
            if sees(next, start) {
                return Some(entry.previous());
            }
            (behind, start) = (entry.next(), next);
        }
        None
    }
}
