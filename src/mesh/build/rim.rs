//! The edges that face a batch's new vertices, tested and flipped a generation at a time.

use std::hint::select_unpredictable;

use super::claims::Claims;
use super::walk::MOST_LANES;
use super::worklist::Worklist;
use crate::exact::{Estimate, Four};
use crate::mesh::Surface;
use crate::mesh::kernel::{Kernel, flips_on_tie};
use crate::mesh::store::{Edge, Quad, Triangle, Triangles};

const CAPACITY: usize = 8 * MOST_LANES;

/// The other verdicts are 1 to flip and 0 to keep.
const UNCERTAIN: u64 = 2;

/// Edges that are yet to be tested. Each is side 0 of a triangle with a new vertex as corner 0.
pub(super) struct Rim {
    list: Worklist<CAPACITY>,
    triangles: [Triangle; CAPACITY],
    chosen: [u32; CAPACITY],
    doubts: Worklist<CAPACITY>,
    /// Edges that should flip, but whose far triangle is another region's or another insertion's.
    pub(super) contested: Vec<Edge>,
}

impl Rim {
    pub(super) fn new() -> Rim {
        let none = [0; CAPACITY];
        let (list, doubts) = (Worklist::new(), Worklist::new());
        Rim { list, triangles: none, chosen: none, doubts, contested: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn push<const N: usize>(&mut self, triangles: [Triangle; N], quads: [Quad; N]) {
        // A batch starts with at most four edges a lane, which is half the room.
        let at = self.list.len % (CAPACITY / 2);
        self.triangles[at..at + N].copy_from_slice(&triangles);
        self.list.quads[at..at + N].copy_from_slice(&quads);
        self.list.len = at + N;
    }

    /// Flips until no edge is left but the contested ones.
    #[inline(never)]
    pub(super) fn flip_all<S: Surface>(&mut self, kernel: Kernel<'_, S>, claims: Claims<'_>) {
        while self.list.len > 0 {
            self.list.judge(
                kernel.points,
                #[inline(always)]
                |[near, start, end, far]| {
                    let Estimate { value: Four(value), error: Four(error) } =
                        S::estimate_four_circles(end, start, far, near);
                    let verdict = |i: usize| {
                        let certain = Estimate { value: value[i], error: error[i] }.is_certain();
                        select_unpredictable(certain, u64::from(value[i] > 0.0), UNCERTAIN)
                    };
                    [verdict(0), verdict(1), verdict(2), verdict(3)]
                },
            );
            let verdicts = &self.list.verdicts[..self.list.len];
            if verdicts.iter().fold(0, |all, verdict| all | verdict) >= UNCERTAIN {
                self.settle_uncertain(&kernel);
            }
            self.flip_failing(kernel.triangles, claims);
        }
    }

    /// On a grid these are many, and nearly all are plain ties, which are broken four at a time.
    #[inline(never)]
    fn settle_uncertain<S: Surface>(&mut self, kernel: &Kernel<'_, S>) {
        let count = self.choose(|rim, i| (i as u32, rim.list.verdicts[i] == UNCERTAIN));
        let chosen = self.chosen[..count].iter().map(|&i| i as usize % CAPACITY);
        self.doubts.len = count;
        for (quad, i) in self.doubts.quads.iter_mut().zip(chosen.clone()) {
            *quad = self.list.quads[i];
        }
        self.doubts.judge(
            kernel.points,
            #[inline(always)]
            |[near, start, end, far]| {
                let mut verdicts = [UNCERTAIN; 4];
                for (i, verdict) in verdicts.iter_mut().enumerate() {
                    let flips = flips_on_tie([near[i], start[i], end[i], far[i]]);
                    let tied = S::is_plain_tie(end[i], start[i], far[i], near[i]);
                    *verdict = select_unpredictable(tied, u64::from(flips), UNCERTAIN);
                }
                verdicts
            },
        );
        for (&verdict, i) in self.doubts.verdicts.iter().zip(chosen) {
            self.list.verdicts[i] = match verdict {
                UNCERTAIN => kernel.settle_flip(self.list.quads[i]).into(),
                verdict => verdict,
            };
        }
    }

    /// Lists a value for each edge that is picked, and returns how many are.
    #[inline(always)]
    fn choose(&mut self, pick: impl Fn(&Rim, usize) -> (u32, bool)) -> usize {
        let mut count = 0;
        for i in 0..self.list.len.min(CAPACITY) {
            let (value, picked) = pick(self, i);
            self.chosen[count % CAPACITY] = value;
            count += usize::from(picked);
        }
        count
    }

    #[inline(never)]
    fn flip_failing(&mut self, store: Triangles<'_>, claims: Claims<'_>) {
        let count = self.choose(|rim, i| (rim.triangles[i], rim.list.verdicts[i] & 1 == 1));
        let triangles = self.triangles.as_chunks_mut().0;
        let quads = self.list.quads.as_chunks_mut().0;
        let mut flips = 0;
        for &triangle in &self.chosen[..count] {
            let twin = store.across(triangle, 0);
            // If another insertion has taken the far triangle since the test, its vertex is the apex.
            if flips < CAPACITY / 2
                && let Some(pair) = store.flip_if(triangle, 0, twin, |far| claims.is_idle(far))
            {
                quads[flips] = pair;
                triangles[flips] = [triangle, twin.triangle()];
                flips += 1;
            } else {
                std::hint::cold_path();
                self.contested.push(Edge::new(triangle, 0));
            }
        }
        self.list.len = 2 * flips;
    }
}
