//! The edges that face a batch's new vertices, tested and flipped a generation at a time.

use std::hint::select_unpredictable;

use super::claims::Claims;
use super::worklist::Worklist;
use crate::exact::{Estimate, Four};
use crate::mesh::Surface;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, Quad, Triangle, Triangles};

const CAPACITY: usize = 256;

/// The other verdicts are 1 to flip and 0 to keep.
const UNCERTAIN: u64 = 2;

/// Edges that are yet to be tested. Each is side 0 of a triangle with a new vertex as corner 0.
pub(super) struct Rim {
    list: Worklist<CAPACITY>,
    triangles: [Triangle; CAPACITY],
    failing: [Triangle; CAPACITY],
    /// Edges that should flip, but whose far triangle is another region's or another insertion's.
    pub(super) contested: Vec<Edge>,
}

impl Rim {
    pub(super) fn new() -> Rim {
        let none = [0; CAPACITY];
        Rim { list: Worklist::new(), triangles: none, failing: none, contested: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn push<const N: usize>(&mut self, triangles: [Triangle; N], quads: [Quad; N]) {
        // A batch starts with at most four edges a lane, which is half the room.
        let at = self.list.len % (CAPACITY / 2);
        self.triangles[at..at + N].copy_from_slice(&triangles);
        self.list.quads[at..at + N].copy_from_slice(&quads);
        self.list.len = at + N;
    }

    pub(super) fn push_star<const N: usize>(&mut self, store: Triangles<'_>, star: [Triangle; N]) {
        self.push(star, star.map(|triangle| store.quad(Edge::new(triangle, 0))));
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
            let failing = self.keep_failing(&kernel);
            self.flip(failing, kernel.triangles, claims);
        }
    }

    #[inline(never)]
    fn keep_failing<S: Surface>(&mut self, kernel: &Kernel<'_, S>) -> usize {
        let Worklist { len, quads, verdicts } = &mut self.list;
        let padded = len.next_multiple_of(4).min(CAPACITY);
        // Old entries that fill up the last four must not count.
        (0..3).filter(|i| *len + i < CAPACITY).for_each(|i| verdicts[*len + i] = 0);
        let fours = verdicts[..padded].as_chunks_mut::<4>().0.iter_mut();
        let mut count = 0;
        for (i, (verdicts, triangles)) in fours.zip(self.triangles.as_chunks::<4>().0).enumerate() {
            if (verdicts[0] | verdicts[1] | verdicts[2] | verdicts[3]) >= UNCERTAIN {
                std::hint::cold_path();
                for (verdict, &quad) in verdicts.iter_mut().zip(&quads[4 * i..]) {
                    if *verdict == UNCERTAIN {
                        *verdict = kernel.settle_flip(quad).into();
                    }
                }
            }
            for (&verdict, &triangle) in verdicts.iter().zip(triangles) {
                self.failing[count % CAPACITY] = triangle;
                count += verdict as usize;
            }
        }
        count
    }

    #[inline(never)]
    fn flip(&mut self, count: usize, store: Triangles<'_>, claims: Claims<'_>) {
        let triangles = self.triangles.as_chunks_mut().0;
        let quads = self.list.quads.as_chunks_mut().0;
        let mut flips = 0;
        for &triangle in &self.failing[..count] {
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
