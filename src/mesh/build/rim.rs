//! The edges that face a batch's new vertices, tested and flipped a generation at a time.

use crate::exact::{Estimate, Four, Number};
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, GHOST, Quad, Triangle, Triangles, Vertex};
use crate::mesh::{Surface, machine};

/// A power of two, so that an index needs no check once it is reduced.
const CAPACITY: usize = 256;

/// Edges that are yet to be tested. Each is side 0 of a triangle with a new vertex as corner 0.
pub(super) struct Rim {
    len: usize,
    triangles: [Triangle; CAPACITY],
    quads: [Quad; CAPACITY],
    /// For each edge: 1 to flip, 0 to keep, [`UNCERTAIN`] if the filter cannot tell.
    verdicts: [u64; CAPACITY],
    failing: [Triangle; CAPACITY],
}

const UNCERTAIN: u64 = 2;

impl Rim {
    pub(super) fn new() -> Rim {
        Rim {
            len: 0,
            triangles: [0; CAPACITY],
            quads: [[GHOST; 4]; CAPACITY],
            verdicts: [0; CAPACITY],
            failing: [0; CAPACITY],
        }
    }

    #[inline(always)]
    pub(super) fn push<const N: usize>(&mut self, triangles: [Triangle; N], quads: [Quad; N]) {
        self.triangles[self.len..][..N].copy_from_slice(&triangles);
        self.quads[self.len..][..N].copy_from_slice(&quads);
        self.len += N;
    }

    pub(super) fn push_star<const N: usize>(&mut self, store: Triangles<'_>, star: [Triangle; N]) {
        self.push(star, star.map(|triangle| store.quad(Edge::new(triangle, 0))));
    }

    /// Flips until the rim is empty. An edge goes to `contested` instead if the corner across it
    /// is not idle: that triangle is another region's, or another insertion has taken it.
    pub(super) fn flip_all<S: Surface>(
        &mut self,
        kernel: Kernel<'_, S>,
        is_idle: impl Fn(Vertex) -> bool + Copy,
        contested: &mut Vec<Edge>,
    ) {
        while self.len > 0 {
            machine::with_wide_vectors(
                #[inline(always)]
                || self.test::<S>(kernel.points),
            );
            let failing = self.keep_failing(&kernel);
            self.flip(failing, kernel.triangles, is_idle, contested);
        }
    }

    #[inline(always)]
    fn test<S: Surface>(&mut self, points: &[S::Point]) {
        // The last four may include old entries, whose verdicts nobody reads.
        let fours = self.quads.as_chunks::<4>().0.iter().zip(self.verdicts.as_chunks_mut::<4>().0);
        for ([p, q, r, s], verdicts) in fours.take(self.len.div_ceil(4)) {
            let point = |vertex: Vertex| points[vertex as usize];
            let corner = |i: usize| [point(p[i]), point(q[i]), point(r[i]), point(s[i])];
            let Estimate { value, error } =
                S::estimate_in_circles(corner(2), corner(1), corner(3), corner(0));
            let Four(bits) = value.combine(error, |value, error| {
                let certain = Estimate { value, error }.is_certain();
                f64::from_bits(if certain { u64::from(value > 0.0) } else { UNCERTAIN })
            });
            *verdicts = bytemuck::cast(bits);
        }
    }

    #[inline(never)]
    fn keep_failing<S: Surface>(&mut self, kernel: &Kernel<'_, S>) -> usize {
        let mut count = 0;
        for i in 0..self.len.min(CAPACITY) {
            self.failing[count % CAPACITY] = self.triangles[i];
            count += match self.verdicts[i] {
                UNCERTAIN => usize::from(kernel.settle_flip(self.quads[i])),
                verdict => verdict as usize,
            };
        }
        count
    }

    #[inline(never)]
    fn flip(
        &mut self,
        count: usize,
        store: Triangles<'_>,
        is_idle: impl Fn(Vertex) -> bool,
        contested: &mut Vec<Edge>,
    ) {
        let (triangles, quads) = (self.triangles.as_chunks_mut().0, self.quads.as_chunks_mut().0);
        let mut flips = 0;
        for &triangle in &self.failing[..count] {
            let twin = store.across(triangle, 0);
            if flips < CAPACITY / 2 && is_idle(store.apex(twin)) {
                quads[flips] = store.flip_to_quads(triangle, 0, twin);
                triangles[flips] = [triangle, twin.triangle()];
                flips += 1;
            } else {
                contest(contested, triangle);
            }
        }
        self.len = 2 * flips;
    }
}

#[cold]
fn contest(contested: &mut Vec<Edge>, triangle: Triangle) {
    contested.push(Edge::new(triangle, 0));
}
