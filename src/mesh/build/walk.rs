//! The walks of a batch, a step of each at a time.

use super::claims::Claims;
use crate::exact::{Four, Lattice};
use crate::mesh::Surface;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, GHOST, Quad, Triangle, Triangles, Vertex};
use crate::mesh::worklist::{Question, all, ask, places};

pub(super) const MOST_LANES: usize = 20;

/// The next power of two, so that an index needs no check once it is reduced.
const ROOM: usize = MOST_LANES.next_power_of_two();

/// In one batch. The walk uses rounded signs, so it may go in circles.
const MOST_STEPS: usize = 12;

/// A vertex to insert, and the triangle that its walk has come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Stop {
    pub(super) vertex: Vertex,
    pub(super) triangle: Triangle,
}

pub(super) struct Walks {
    lattice: Lattice,
    /// How many walks go on.
    len: usize,
    /// For each of them: its triangle's corners, and its point.
    quads: [Quad; MOST_LANES],
    /// For each of them: its lane.
    lanes: [u8; MOST_LANES],
    /// By lane.
    pub(super) stops: [Stop; ROOM],
}

/// The lanes whose walks did not end at a triangle that is certain to hold the point strictly inside.
pub(super) struct Unfinished {
    /// These go no further.
    pub(super) doubtful: u64,
    /// These are still on their way.
    pub(super) going: u64,
}

/// Where each point lies to its triangle.
#[derive(Clone, Copy, Default)]
struct Sides {
    /// Beyond each side, by the rounded sign.
    beyond: [u32; 3],
    /// Certain to be strictly inside.
    inside: u32,
}

impl<S: Surface> Question<S> for Sides {
    #[inline(always)]
    fn ask<V: Four>(&mut self, first: usize, points: [S::Coordinates<V>; 4], _: Lattice) {
        // At a ghost these are NaN, but for the side that leads back inside.
        let ([u, v, w], error) = S::estimate_four_sides(points);
        let zero = V::splat(0.0);
        self.beyond[0] |= V::bits(zero.exceeds(u)) << first;
        self.beyond[1] |= V::bits(zero.exceeds(v)) << first;
        self.beyond[2] |= V::bits(zero.exceeds(w)) << first;
        self.inside |= V::bits(u.exceeds(error) & v.exceeds(error) & w.exceeds(error)) << first;
    }
}

/// For each side of its triangle: whether the point is plainly on it.
#[derive(Clone, Copy, Default)]
struct OnSides([u32; 3]);

impl<S: Surface> Question<S> for OnSides {
    #[inline(always)]
    fn ask<V: Four>(&mut self, first: usize, points: [S::Coordinates<V>; 4], lattice: Lattice) {
        let [u, v, w] = S::four_on_sides(points, lattice);
        self.0 = [self.0[0] | u << first, self.0[1] | v << first, self.0[2] | w << first];
    }
}

impl Walks {
    pub(super) fn new(lattice: Lattice) -> Walks {
        let (quads, stops) = ([[GHOST; 4]; MOST_LANES], [Stop::default(); ROOM]);
        Walks { lattice, len: 0, quads, lanes: [0; MOST_LANES], stops }
    }

    /// Lets a lane walk from its stop, unless that triangle has no corner in the region.
    #[inline(always)]
    pub(super) fn start(
        &mut self,
        lane: usize,
        triangles: Triangles<'_>,
        claims: Claims<'_>,
    ) -> bool {
        let Stop { vertex, triangle } = self.stops[lane % ROOM];
        let Some([a, b, c]) = claims.corners_within_reach(triangles, triangle) else {
            return false;
        };
        (self.quads[self.len], self.lanes[self.len]) = ([a, b, c, vertex], lane as u8);
        self.len += 1;
        true
    }

    /// Takes most of the walks to their ends. The longest few are not waited for.
    #[inline(never)]
    pub(super) fn run<S: Surface>(
        &mut self,
        kernel: Kernel<'_, S>,
        claims: Claims<'_>,
    ) -> Unfinished {
        let (few, mut doubtful) = (self.len / 5, 0);
        for _ in 0..MOST_STEPS {
            let sides = ask::<S, Sides>(kernel.points, self.lattice, &self.quads, self.len);
            doubtful |= self.step(sides, kernel.triangles, claims);
            if self.len <= few {
                break;
            }
        }
        let going = self.lanes[..std::mem::take(&mut self.len)].iter();
        Unfinished { doubtful, going: going.fold(0, |lanes, lane| lanes | 1 << lane) }
    }

    /// Those of the `doubtful` lanes whose point is plainly on an edge, as half of a grid's are.
    #[inline(always)]
    pub(super) fn on_edges<S: Surface>(
        &mut self,
        doubtful: u64,
        kernel: Kernel<'_, S>,
    ) -> impl Iterator<Item = (usize, Vertex, Edge)> {
        let mut len = 0;
        for lane in places(doubtful) {
            let Stop { vertex, triangle } = self.stops[lane % ROOM];
            let [a, b, c] = kernel.triangles.corners(triangle);
            (self.quads[len], self.lanes[len]) = ([a, b, c, vertex], lane as u8);
            len += 1;
        }
        let OnSides([first, second, third]) =
            ask::<S, _>(kernel.points, self.lattice, &self.quads, len);
        places(u64::from(first | second | third) & all(len)).map(move |i| {
            let (lane, side) =
                (usize::from(self.lanes[i]), (second >> i & 1) + 2 * (third >> i & 1));
            let Stop { vertex, triangle } = self.stops[lane % ROOM];
            (lane, vertex, Edge::new(triangle, side as usize))
        })
    }

    /// Crosses a side where there is one to cross. Returns the walks that have ended in doubt.
    #[inline(always)]
    fn step(&mut self, sides: Sides, triangles: Triangles<'_>, claims: Claims<'_>) -> u64 {
        let ([first, second, third], listed) = (sides.beyond, all(self.len));
        let going = u64::from(first | second | third) & listed;
        let stuck = places(listed & !going & !u64::from(sides.inside));
        let mut doubtful = stuck.fold(0, |lanes, i| lanes | 1 << self.lanes[i]);
        let (not_first, only_third) = (!first, !(first | second));
        let mut len = 0;
        for i in places(going) {
            let lane = self.lanes[i];
            let stop = &mut self.stops[usize::from(lane) % ROOM];
            let side = (not_first >> i & 1) + (only_third >> i & 1);
            let next = triangles.across(stop.triangle, side as usize).triangle();
            if let Some([a, b, c]) = claims.corners_within_reach(triangles, next) {
                stop.triangle = next;
                self.quads[len] = [a, b, c, stop.vertex];
                self.lanes[len] = lane;
                len += 1;
            } else {
                doubtful |= 1 << lane;
            }
        }
        self.len = len;
        doubtful
    }
}
