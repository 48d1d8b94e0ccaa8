//! The edges that face a batch's new vertices, tested and flipped a generation at a time.

use super::claims::Claims;
use super::walk::MOST_LANES;
use crate::exact::Lattice;
use crate::mesh::Surface;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, GHOST, Quad, Triangle, Triangles};
use crate::mesh::worklist::{Verdicts, all, ask, places};

/// Each has a bit of a `u64` for its verdict.
const TESTED_AT_ONCE: usize = 64;

/// A batch starts with at most four edges a lane.
const CAPACITY: usize = 2 * TESTED_AT_ONCE;
const _: () = assert!(4 * MOST_LANES < CAPACITY);

/// Edges that are yet to be tested. Each is side 0 of a triangle with a new vertex as corner 0.
pub(super) struct Rim {
    lattice: Lattice,
    len: usize,
    quads: [Quad; CAPACITY],
    triangles: [Triangle; CAPACITY],
    doubts: [Quad; TESTED_AT_ONCE],
    /// Edges that should flip, but whose far triangle is another region's or another insertion's.
    pub(super) contested: Vec<Edge>,
}

impl Rim {
    pub(super) fn new(lattice: Lattice) -> Rim {
        let (quads, doubts) = ([[GHOST; 4]; CAPACITY], [[GHOST; 4]; TESTED_AT_ONCE]);
        Rim { lattice, len: 0, quads, triangles: [0; CAPACITY], doubts, contested: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn push<const N: usize>(&mut self, triangles: [Triangle; N], quads: [Quad; N]) {
        let at = self.len.min(CAPACITY - N);
        self.triangles[at..at + N].copy_from_slice(&triangles);
        self.quads[at..at + N].copy_from_slice(&quads);
        self.len = at + N;
    }

    /// Flips until no edge is left but the contested ones.
    #[inline(never)]
    pub(super) fn flip_all<S: Surface>(&mut self, kernel: Kernel<'_, S>, claims: Claims<'_>) {
        while self.len > 0 {
            // The list is a stack, whose top is tested. The flips then put two edges each on it.
            let below = self.len.saturating_sub(TESTED_AT_ONCE).next_multiple_of(2);
            let (quads, count) = (&self.quads[below..], self.len - below);
            let Verdicts::<false> { mut flip, settled } =
                ask::<S, _>(kernel.points, self.lattice, quads, count);
            let listed = all(count);
            if listed & !settled != 0 {
                flip |= self.settle(listed & !settled, below, &kernel);
            }
            self.flip(flip & listed, below, kernel.triangles, claims);
        }
    }

    /// Which of the `doubtful` edges to flip. On a grid that is no [`Lattice`] they are many, and a
    /// second filter settles most of them.
    #[inline(never)]
    fn settle<S: Surface>(&mut self, doubtful: u64, below: usize, kernel: &Kernel<'_, S>) -> u64 {
        let mut origins = [0_u8; TESTED_AT_ONCE];
        let mut len = 0;
        for i in places(doubtful) {
            let quad = self.quads[(below + i) % CAPACITY];
            (self.doubts[len % TESTED_AT_ONCE], origins[len % TESTED_AT_ONCE]) = (quad, i as u8);
            // An edge of the hull stays.
            len += usize::from(quad[3] != GHOST);
        }
        let Verdicts::<true> { mut flip, settled } =
            ask::<S, _>(kernel.points, self.lattice, &self.doubts, len);
        for i in places(all(len) & !settled) {
            flip |= u64::from(kernel.settle_flip(self.doubts[i])) << i;
        }
        places(all(len) & flip).fold(0, |flips, i| flips | 1 << origins[i])
    }

    #[inline(never)]
    fn flip(&mut self, failing: u64, below: usize, store: Triangles<'_>, claims: Claims<'_>) {
        let tested = self.triangles[below..].as_chunks::<TESTED_AT_ONCE>().0[0];
        let triangles = self.triangles.as_chunks_mut().0;
        let quads = self.quads.as_chunks_mut().0;
        let mut pairs = below / 2;
        for triangle in places(failing).map(|i| tested[i]) {
            let twin = store.across(triangle, 0);
            // If another insertion has taken the far triangle since the test, its vertex is the apex.
            if pairs < CAPACITY / 2
                && let Some(pair) = store.flip_if(triangle, 0, twin, |far| claims.is_idle(far))
            {
                quads[pairs] = pair;
                triangles[pairs] = [triangle, twin.triangle()];
                pairs += 1;
            } else {
                std::hint::cold_path();
                self.contested.push(Edge::new(triangle, 0));
            }
        }
        self.len = 2 * pairs;
    }
}
