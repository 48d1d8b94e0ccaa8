//! A list of questions about four points each, which are answered four at a time.

use crate::mesh::machine;
use crate::mesh::store::{GHOST, Quad, Vertex};

/// `N` is a power of two, so that an index needs no check once it is reduced.
pub(super) struct Worklist<const N: usize> {
    pub(super) len: usize,
    pub(super) quads: [Quad; N],
    pub(super) verdicts: [u64; N],
}

impl<const N: usize> Worklist<N> {
    pub(super) fn new() -> Worklist<N> {
        Worklist { len: 0, quads: [[GHOST; 4]; N], verdicts: [0; N] }
    }

    /// Sets the verdicts. `judge` gets the first point of four quads, then the second, and so on.
    #[inline(always)]
    pub(super) fn judge<P: Copy>(&mut self, points: &[P], judge: impl Fn([[P; 4]; 4]) -> [u64; 4]) {
        machine::with_wide_vectors(
            #[inline(always)]
            || {
                // The last four may include old entries, whose verdicts nobody reads.
                let fours = &self.quads.as_chunks().0[..self.len.div_ceil(4)];
                let verdicts = self.verdicts.as_chunks_mut().0;
                for ([p, q, r, s], verdicts) in fours.iter().zip(verdicts) {
                    let point = |vertex: Vertex| points[vertex as usize];
                    let nth = |i: usize| [point(p[i]), point(q[i]), point(r[i]), point(s[i])];
                    *verdicts = judge([nth(0), nth(1), nth(2), nth(3)]);
                }
            },
        );
    }
}
