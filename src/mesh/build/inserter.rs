//! One round: the regions side by side, then their seams, then what is left one by one.

use super::lanes::{self, Leftovers, Region};
use super::records_of;
use crate::exact::Sign;
use crate::mesh::Surface;
use crate::mesh::kernel::{Kernel, Place};
use crate::mesh::store::{Edge, GHOST, Triangle, Vertex};
use crate::mesh::threads::Threads;

/// On each side of the latest vertex, before a walk is tried.
const HULL_EDGES_TRIED: usize = 12;

/// A vertex that was left out, because it has the direction of another, if not its length.
pub(super) struct Coincident {
    pub(super) left_out: Vertex,
    pub(super) kept: Vertex,
}

/// Fills the regions, then joins them in pairs and fills the seams, until there is one.
fn fill_regions<S: Surface>(
    kernel: Kernel<'_, S>,
    regions: Vec<Region<'_>>,
    threads: Threads,
) -> Leftovers {
    let mut level =
        threads.map(regions, |region| (region.vertices.clone(), lanes::insert(kernel, region)));
    while level.len() > 1 {
        level = threads.map(level.chunks(2), |parts| {
            let vertices = parts[0].0.start..parts[parts.len() - 1].0.end;
            let mut leftovers = Leftovers::default();
            for (_, part) in parts {
                leftovers.edges.extend(&part.edges);
                leftovers.vertices.extend(&part.vertices);
            }
            (vertices.clone(), lanes::retry(kernel, vertices, leftovers))
        });
    }
    level.pop().map(|(_, leftovers)| leftovers).unwrap_or_default()
}

/// Runs the rounds, and inserts one by one what the lanes cannot.
pub(super) struct Inserter<'a, S: Surface> {
    kernel: Kernel<'a, S>,
    stack: Vec<Edge>,
    pub(super) coincident: Vec<Coincident>,
    /// A triangle at the latest vertex that was inserted alone.
    last: Triangle,
    /// How many of this round's vertices were outside the hull.
    outside: usize,
    /// Whether most of the last round's were, as on a convex curve. Lanes are then of no use.
    mostly_outside: bool,
}

impl<'a, S: Surface> Inserter<'a, S> {
    pub(super) fn new(kernel: Kernel<'a, S>, start: Triangle) -> Self {
        let (stack, coincident) = Default::default();
        Inserter { kernel, stack, coincident, last: start, outside: 0, mostly_outside: false }
    }

    /// `large` says whether the mesh has room for lanes.
    pub(super) fn run_round(&mut self, regions: Vec<Region<'_>>, large: bool, threads: Threads) {
        let count: usize = regions.iter().map(|region| region.round.len()).sum();
        if large && !self.mostly_outside {
            let Leftovers { mut edges, vertices } = fill_regions(self.kernel, regions, threads);
            self.kernel.legalise(&mut edges, &mut ());
            vertices.into_iter().for_each(|(vertex, start)| self.insert(vertex, start, &[]));
        } else {
            for Region { earlier, round, .. } in regions {
                round.iter().for_each(|&vertex| self.insert(vertex, self.last, earlier));
            }
        }
        self.mostly_outside = std::mem::take(&mut self.outside) > count / 2;
    }

    /// Where points are mostly outside, a walk starts near an `earlier` vertex and not at `start`:
    /// the curve jumps along a convex hull, and walks behind that are long.
    fn insert(&mut self, vertex: Vertex, start: Triangle, earlier: &[Vertex]) {
        let point = self.kernel.point(vertex);
        let seen = self.hull_edge_seen_from(point, start).map(Place::Outside);
        let place = seen.unwrap_or_else(|| {
            let near =
                if self.mostly_outside { lanes::record_near(vertex, earlier) } else { start };
            self.kernel.locate(point, near)
        });
        match place {
            Place::AtVertex(edge) => {
                let kept = self.kernel.triangles.from(edge);
                self.coincident.push(Coincident { left_out: vertex, kept });
            }
            Place::Outside(_) => self.outside += 1,
            Place::Inside(_) | Place::OnEdge(_) => {}
        }
        self.kernel.insert(vertex, place, records_of(vertex), &mut self.stack, &mut ());
        let mut star = records_of(vertex).into_iter();
        let is_ghost = |&triangle: &Triangle| !self.kernel.triangles.is_real(triangle);
        let ghost = matches!(place, Place::Outside(_)).then(|| star.find(is_ghost));
        self.last = ghost.flatten().unwrap_or(place.triangle());
    }

    /// Tries the few hull edges on either side of a ghost, which is quicker than going through the
    /// thin triangles behind them.
    fn hull_edge_seen_from(&self, point: S::Point, ghost: Triangle) -> Option<Edge> {
        let Kernel { triangles, .. } = self.kernel;
        let side = triangles.corners(ghost).iter().position(|&corner| corner == GHOST)?;
        let mut ahead = Some(Edge::new(ghost, side)).filter(|_| !triangles.is_free(ghost))?;
        let mut behind = ahead;
        let sees = |edge| {
            let (from, to) = (triangles.from(edge), triangles.to(edge));
            S::orientation(self.kernel.point(from), self.kernel.point(to), point) == Sign::Positive
        };
        for _ in 0..HULL_EDGES_TRIED {
            if sees(ahead) {
                return Some(ahead);
            }
            behind = triangles.twin(behind.previous()).previous();
            if sees(behind) {
                return Some(behind);
            }
            ahead = triangles.twin(ahead.next()).next();
        }
        None
    }
}
