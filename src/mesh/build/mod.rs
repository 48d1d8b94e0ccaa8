//! Building a mesh from all its points at once.
//!
//! 1. [`sort`]: the points are copied into their order along a Hilbert curve.
//! 2. [`rounds`]: they are inserted in random rounds of growing size, each along the curve
//!    (Amenta, Choi and Rote, 2003). The rounds before the last are a [`sample`] of the points.
//! 3. [`regions`]: in a large round, threads fill stretches of the curve independently. The seams
//!    between them are filled as they are joined, and the [`inserter`] does what is left.
//! 4. [`lanes`]: within a region, several insertions advance side by side.
//! 5. [`finish`]: each vertex is given an edge, and each point number its vertex.
//!
//! Every step depends on the set of points alone, and not on their order or the number of threads.

mod claims;
mod finish;
mod hilbert;
mod inserter;
mod lanes;
mod regions;
mod rim;
mod rounds;
mod sample;
pub(super) mod sort;
mod walk;

use std::borrow::Cow;
use std::marker::PhantomData;
use std::sync::atomic::AtomicBool;

use super::store::{Triangle, Vertex};
use super::threads::Threads;
use super::{Duplicate, Error, MAX_POINTS, Mesh, Result, Surface};

/// Below this many points, threads cost more than they save.
const FEWEST_FOR_THREADS: usize = 1 << 15;

/// The points that one job of a simple pass takes.
const CHUNK: usize = 1 << 15;

/// What to do about a point that is at the same place as an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duplicates {
    /// Merge it into the first, and list it in [`Mesh::duplicates`].
    #[default]
    Merge,
    /// Fail with [`Error::Repeated`].
    Reject,
}

/// Options for building a [`Mesh`].
///
/// ```
/// use thiessen::{PlaneMesh, mesh::Duplicates};
///
/// let builder = PlaneMesh::builder().threads(1).duplicates(Duplicates::Reject);
/// let error = builder.build(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 0.0]]).unwrap_err();
/// assert_eq!(error.to_string(), "point 3 repeats point 1");
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Builder<S> {
    threads: usize,
    duplicates: Duplicates,
    surface: PhantomData<S>,
}

impl<S> Default for Builder<S> {
    fn default() -> Builder<S> {
        Builder { threads: 0, duplicates: Duplicates::Merge, surface: PhantomData }
    }
}

impl<S: Surface> Builder<S> {
    /// How many threads to use. The default, 0, means the current `rayon` pool.
    pub fn threads(self, threads: usize) -> Builder<S> {
        Builder { threads, ..self }
    }

    /// What to do about repeated points. The default is to merge them.
    pub fn duplicates(self, duplicates: Duplicates) -> Builder<S> {
        Builder { duplicates, ..self }
    }

    /// Triangulates `points`.
    ///
    /// # Errors
    /// As for [`Mesh::new`], and for a repeated point under [`Duplicates::Reject`].
    pub fn build(&self, points: &[S::Point]) -> Result<Mesh<S>> {
        S::build(self, points)
    }

    pub(super) fn threads_for(&self, points: usize) -> usize {
        if points < FEWEST_FOR_THREADS { 1 } else { self.threads }
    }

    pub(super) fn run(&self, points: &[S::Point]) -> Result<Mesh<S>> {
        let mesh = Threads::with(self.threads_for(points.len()), |threads| {
            let sorted = sort::along_curve::<S>(&admit::<S>(points, threads)?, threads);
            let crowded = AtomicBool::new(false);
            let (store, coincident) = rounds::insert_all::<S>(&sorted.points, &crowded, threads)?;
            Ok(finish::mesh(sorted, store, crowded, coincident, threads))
        })?;
        match (self.duplicates, mesh.duplicates().first()) {
            (Duplicates::Reject, Some(&Duplicate { point, first })) => {
                Err(Error::Repeated { point, first })
            }
            _ => Ok(mesh),
        }
    }
}

/// The points as a mesh uses them, or what is wrong with the first bad one.
pub(super) fn admit<S: Surface>(
    points: &[S::Point],
    threads: Threads,
) -> Result<Cow<'_, [S::Point]>> {
    if points.len() > MAX_POINTS {
        return Err(Error::TooMany);
    }
    let admitted = |chunk: &[S::Point]| chunk.iter().fold(true, |all, &p| all & S::is_admitted(p));
    if !threads.map(points.chunks(CHUNK), admitted).contains(&false) {
        return Ok(Cow::Borrowed(points));
    }
    let mut copy = points.to_vec();
    let outcomes = threads.map(copy.chunks_mut(CHUNK).enumerate(), |(job, chunk)| {
        (job * CHUNK..).zip(chunk).try_for_each(|(number, point)| {
            S::admit(*point, number).map(|admitted| *point = admitted)
        })
    });
    outcomes.into_iter().collect::<Result<()>>().map(|()| Cow::Owned(copy))
}

/// The two records that the insertion of a vertex takes. Nothing is allocated, threads never want
/// the same record, and a record stays near its vertex, so it is a good place to start a walk.
#[inline(always)]
fn records_of(vertex: Vertex) -> [Triangle; 2] {
    [2 * vertex, 2 * vertex + 1]
}
