//! Many queries at once: on threads, and in an order that suits the cache.

use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface};

/// Fewer queries than this are not worth a job of their own.
const SMALLEST_JOB: usize = 1 << 12;

/// Bounds the work space of a job.
const LARGEST_JOB: usize = 1 << 20;

/// A mesh with fewer records than this stays in the cache whatever the order.
const CACHED_RECORDS: u32 = 1 << 15;

impl<S: Surface> Mesh<S> {
    /// How many of `count` queries one job takes. The more, the closer they are to each other.
    pub(in crate::mesh) fn job_size(&self, count: usize) -> usize {
        if count > 0 {
            // Made now, so that no thread waits for another.
            self.grid();
        }
        if count <= SMALLEST_JOB {
            return SMALLEST_JOB;
        }
        count.div_ceil(rayon::current_num_threads()).clamp(SMALLEST_JOB, LARGEST_JOB)
    }

    /// The answer for each point, in order. Each job has a work space of type `W`.
    pub(in crate::mesh) fn answer_all<R: Clone + Send, W: Default>(
        &self,
        points: &[S::Point],
        answer: impl Fn(S::Point, &mut W) -> Option<R> + Send + Sync,
    ) -> Vec<Option<R>> {
        let (mut answers, size) = (vec![None; points.len()], self.job_size(points.len()));
        Threads::Pool.map(
            points.chunks(size).zip(answers.chunks_mut(size)),
            |(points, answers)| {
                let mut space = W::default();
                self.visit_in_mesh_order(points, |i, point| answers[i] = answer(point, &mut space));
            },
        );
        answers
    }

    /// Visits each point of a job, with its index, roughly in the order of the store.
    pub(in crate::mesh) fn visit_in_mesh_order(
        &self,
        points: &[S::Point],
        mut visit: impl FnMut(usize, S::Point),
    ) {
        const BUCKET_BITS: u32 = 11;
        let records = self.store.triangles().len();
        if records < CACHED_RECORDS || points.len() < SMALLEST_JOB || self.are_in_sequence(points) {
            return points.iter().enumerate().for_each(|(i, &point)| visit(i, point));
        }
        let (grid, shift) = (self.grid(), records.ilog2() + 1 - BUCKET_BITS);
        let bucket = |&point: &S::Point| (grid.hint::<S>(point).min(records) >> shift) as u16;
        let buckets: Vec<u16> = points.iter().map(bucket).collect();
        let mut next = vec![0_u32; (1 << BUCKET_BITS) + 1];
        buckets.iter().for_each(|&bucket| next[usize::from(bucket) + 1] += 1);
        (1..next.len()).for_each(|bucket| next[bucket] += next[bucket - 1]);
        let mut dealt = vec![(0, S::NOWHERE); points.len()];
        for ((i, &point), bucket) in (0_u32..).zip(points).zip(buckets) {
            dealt[next[usize::from(bucket)] as usize] = (i, point);
            next[usize::from(bucket)] += 1;
        }
        dealt.into_iter().for_each(|(i, point)| visit(i as usize, point));
    }

    /// Whether most points, going by a sample, lie near the one before, as those of a raster do.
    fn are_in_sequence(&self, points: &[S::Point]) -> bool {
        const SAMPLE: usize = 32;
        let hint = |point: S::Point| self.grid().hint::<S>(point);
        let pairs = points.windows(2).step_by(points.len() / SAMPLE);
        pairs.filter(|pair| hint(pair[0]).abs_diff(hint(pair[1])) < 1024).count() > 3 * SAMPLE / 4
    }
}
