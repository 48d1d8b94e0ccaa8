//! A question about each of many quads of points, which is answered for four quads at a time.

use super::Surface;
use super::kernel::flips_on_tie;
use super::machine::{self, Task};
use super::store::Quad;
use crate::exact::{Four, Lattice};

/// Something to know about four points. It keeps its answers as sets of bits, one for each quad.
pub(super) trait Question<S: Surface>: Default + Copy {
    /// Answers for the quads at `first` and the three places after it.
    fn ask<V: Four>(&mut self, first: usize, points: [S::Coordinates<V>; 4], lattice: Lattice);
}

/// What the first or the `SECOND` filter says about each edge. Only a `settled` one is to `flip`.
#[derive(Clone, Copy, Default)]
pub(super) struct Verdicts<const SECOND: bool> {
    pub(super) flip: u64,
    pub(super) settled: u64,
}

impl<S: Surface, const SECOND: bool> Question<S> for Verdicts<SECOND> {
    #[inline(always)]
    fn ask<V: Four>(
        &mut self,
        first: usize,
        [near, start, end, far]: [S::Coordinates<V>; 4],
        lattice: Lattice,
    ) {
        let (flip, settled) = if SECOND {
            let circles = S::settle_four_circles([end, start, far, near]);
            let on_tie = circles.tied & V::bits(flips_on_tie::<V, _>([near, start, end, far]));
            (on_tie | circles.inside, circles.tied | circles.inside | circles.outside)
        } else {
            let estimate = S::estimate_four_circles([end, start, far, near]);
            let (mut flip, mut settled) =
                (estimate.value.exceeds(estimate.error), estimate.is_certain());
            if lattice.is_some() {
                let tied = lattice.proves_zero(estimate, 4);
                flip = flip | (tied & flips_on_tie::<V, _>([near, start, end, far]));
                settled = settled | tied;
            }
            (V::bits(flip), V::bits(settled))
        };
        self.flip |= u64::from(flip) << first;
        // With `|=` here too the compiler pairs the two in a vector, which is slower.
        self.settled += u64::from(settled) << first;
    }
}

/// The answers for the first `count` quads, up to 64. Those after them mean nothing.
#[inline]
pub(super) fn ask<S: Surface, Q: Question<S>>(
    points: &[S::Point],
    lattice: Lattice,
    quads: &[Quad],
    count: usize,
) -> Q {
    let fours = &quads.as_chunks().0[..count.div_ceil(4)];
    let mut task = Asking::<S, Q> { points, lattice, fours, answers: Q::default() };
    machine::with_vectors(&mut task);
    task.answers
}

struct Asking<'a, S: Surface, Q> {
    points: &'a [S::Point],
    lattice: Lattice,
    fours: &'a [[Quad; 4]],
    answers: Q,
}

impl<S: Surface, Q: Question<S>> Task for Asking<'_, S, Q> {
    #[inline(always)]
    fn run<V: Four>(&mut self) {
        let Asking { points, lattice, mut answers, .. } = *self;
        for (i, four) in self.fours.iter().enumerate() {
            let (a, b) = (corner::<S, V>(points, four, 0), corner::<S, V>(points, four, 1));
            let (c, d) = (corner::<S, V>(points, four, 2), corner::<S, V>(points, four, 3));
            answers.ask::<V>(4 * i, [a, b, c, d], lattice);
        }
        self.answers = answers;
    }
}

/// The same corner of four quads.
#[inline(always)]
fn corner<S: Surface, V: Four>(
    points: &[S::Point],
    four: &[Quad; 4],
    corner: usize,
) -> S::Coordinates<V> {
    let point = |quad: usize| &points[four[quad][corner] as usize];
    S::gather([point(0), point(1), point(2), point(3)])
}

/// The places of the bits that are set, from the lowest.
#[inline]
pub(super) fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

/// A bit for each of the first `count` places, up to 64.
#[inline]
pub(super) fn all(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count as u32)
}
