//! The walks of a batch, a step of each at a time.

use std::hint::select_unpredictable;

use super::claims::Claims;
use super::worklist::Worklist;
use crate::exact::Four;
use crate::mesh::Surface;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{GHOST, Triangle, Triangles, Vertex};

pub(super) const MOST_LANES: usize = 16;

/// The walk uses rounded signs, so it may go in circles.
const LONGEST_WALK: usize = 200;

/// A verdict below these is the side to leave by.
const INSIDE: u64 = 3;
const UNCERTAIN: u64 = 4;

/// Where a point's walk has come to, and the verdict there.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub(super) struct Stop {
    pub(super) vertex: Vertex,
    pub(super) triangle: Triangle,
    verdict: u64,
}

impl Stop {
    /// Whether the point is certain to be strictly inside the triangle.
    #[inline(always)]
    pub(super) fn is_inside(self) -> bool {
        self.verdict == INSIDE
    }
}

pub(super) struct Walks {
    /// For each walk that goes on: its triangle's corners, and its point.
    list: Worklist<MOST_LANES>,
    going: [Stop; MOST_LANES],
    ended: [Stop; MOST_LANES],
    ended_count: usize,
}

impl Walks {
    pub(super) fn new() -> Walks {
        let none = [Stop::default(); MOST_LANES];
        Walks { list: Worklist::new(), going: none, ended: none, ended_count: 0 }
    }

    /// Adds a walk, unless the triangle has no corner in the region.
    #[inline(always)]
    pub(super) fn start(
        &mut self,
        vertex: Vertex,
        triangle: Triangle,
        triangles: Triangles<'_>,
        claims: Claims<'_>,
    ) -> bool {
        let at = self.list.len % MOST_LANES;
        let Some([a, b, c]) = claims.corners_within_reach(triangles, triangle) else {
            return false;
        };
        (self.going[at].vertex, self.going[at].triangle) = (vertex, triangle);
        self.list.quads[at] = [a, b, c, vertex];
        self.list.len = at + 1;
        true
    }

    /// Takes each walk to the triangle that holds its point, or as far as it goes.
    #[inline(never)]
    pub(super) fn run<S: Surface>(&mut self, kernel: Kernel<'_, S>, claims: Claims<'_>) -> &[Stop] {
        self.ended_count = 0;
        let mut steps = 0;
        while self.list.len > 0 {
            self.list.judge(
                kernel.points,
                #[inline(always)]
                |[a, b, c, point]| {
                    // At a ghost these are NaN, but for the side that leads back inside.
                    let ([Four(u), Four(v), Four(w)], Four(error)) =
                        S::estimate_four_sides([a, b, c], point);
                    let verdict = |i: usize| {
                        let inside = (u[i] > error[i]) & (v[i] > error[i]) & (w[i] > error[i]);
                        let verdict = select_unpredictable(inside, INSIDE, UNCERTAIN);
                        let verdict = select_unpredictable(w[i] < 0.0, 2, verdict);
                        let verdict = select_unpredictable(v[i] < 0.0, 1, verdict);
                        select_unpredictable(u[i] < 0.0, 0, verdict)
                    };
                    [verdict(0), verdict(1), verdict(2), verdict(3)]
                },
            );
            steps += 1;
            if steps == LONGEST_WALK {
                self.list.verdicts.fill(UNCERTAIN);
            }
            self.step(kernel.triangles, claims);
        }
        &self.ended[..self.ended_count]
    }

    #[inline(never)]
    fn step(&mut self, triangles: Triangles<'_>, claims: Claims<'_>) {
        let (mut going, mut ended) = (0, self.ended_count);
        for i in 0..self.list.len.min(MOST_LANES) {
            let stop = Stop { verdict: self.list.verdicts[i], ..self.going[i] };
            self.going[going % MOST_LANES] = stop;
            self.ended[ended % MOST_LANES] = stop;
            going += usize::from(stop.verdict < INSIDE);
            ended += usize::from(stop.verdict >= INSIDE);
        }
        (self.list.len, self.ended_count) = (going, ended);
        let going = going.min(MOST_LANES);
        for (stop, quad) in self.going[..going].iter_mut().zip(&mut self.list.quads[..going]) {
            let next = triangles.across(stop.triangle, stop.verdict as usize).triangle();
            if let Some([a, b, c]) = claims.corners_within_reach(triangles, next) {
                (stop.triangle, *quad) = (next, [a, b, c, stop.vertex]);
            } else {
                *quad = [GHOST; 4];
            }
        }
    }
}
