//! The mesh as `ndarray` arrays, with a row for each item and numbers from 0.

use std::ops::Range;

use ndarray::{Array1, Array2};

use crate::mesh::store::{GHOST, Triangle, Triangles, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface, memory};

/// The records that one job reads. A mesh with no more than this is read on the calling thread.
const JOB: Triangle = 1 << 16;

impl<S: Surface> Mesh<S> {
    /// The coordinates of each point, by its number. The row of a removed point is NaN.
    pub fn point_array(&self) -> Array2<f64> {
        let shape = (self.point_count(), S::NOWHERE.as_ref().len());
        Array2::from_shape_fn(shape, |(n, axis)| self.point(n).unwrap_or(S::NOWHERE).as_ref()[axis])
    }

    /// The [`triangles`](Self::triangles), in three columns. Made on the current `rayon` pool if
    /// there are many.
    pub fn triangle_array(&self) -> Array2<usize> {
        let (triangles, numbers) = (self.store.triangles(), &self.numbering.numbers);
        let counts = self.triangles_in_each_job();
        let mut rows = memory::zeroed(counts.iter().sum());
        let mut rest = rows.as_mut_slice();
        let shares = counts.iter().map(|&count| rest.split_off_mut(..count).unwrap_or_default());
        threads_for(triangles).map(jobs(triangles).zip(shares), |(records, rows)| {
            fill_rows(rows, triangles.corners_of(records), numbers);
        });
        rows.into()
    }

    /// The [`triangle_neighbours`](Self::triangle_neighbours), in three columns, with −1 for the
    /// outside.
    pub fn neighbour_array(&self) -> Array2<isize> {
        let signed = |row: [Option<usize>; 3]| row.map(|t| t.map_or(-1, usize::cast_signed));
        table(self.triangle_neighbours().map(signed))
    }

    /// The [`edges`](Self::edges), in two columns.
    pub fn edge_array(&self) -> Array2<usize> {
        table(self.edges())
    }

    /// The [`hull`](Self::hull).
    pub fn hull_array(&self) -> Array1<usize> {
        self.hull().collect()
    }

    fn triangles_in_each_job(&self) -> Vec<usize> {
        let triangles = self.store.triangles();
        let mut counts: Vec<usize> = jobs(triangles).map(|records| records.len()).collect();
        let mut others = self.ghosts_and_free_records();
        // A step round the hull waits for the last, and takes as long as reading many records.
        for record in others.by_ref().take(triangles.len() as usize / 16).chain([0]) {
            counts[(record / JOB) as usize] -= 1;
        }
        if others.next().is_none() {
            return counts;
        }
        threads_for(triangles).map(jobs(triangles), |records| {
            triangles.corners_of(records).filter(|corners| !corners.contains(&GHOST)).count()
        })
    }
}

fn table<T, const N: usize>(rows: impl ExactSizeIterator<Item = [T; N]>) -> Array2<T> {
    Vec::from_iter(rows).into()
}

fn jobs(triangles: Triangles<'_>) -> impl Iterator<Item = Range<Triangle>> {
    let len = triangles.len();
    (0..len).step_by(JOB as usize).map(move |first| first..len.min(first + JOB))
}

fn threads_for(triangles: Triangles<'_>) -> Threads {
    if triangles.len() > JOB { Threads::Pool } else { Threads::One }
}

/// Fills `rows` with the point numbers of the real triangles among the `records`.
fn fill_rows(rows: &mut [[usize; 3]], records: impl Iterator<Item = [Vertex; 3]>, numbers: &[u32]) {
    let mut filled = 0;
    for [a, b, c] in records {
        let Some(row) = rows.get_mut(filled) else { break };
        *row = [a, b, c].map(|vertex| numbers[vertex as usize] as usize);
        // A ghost's row is overwritten, which is cheaper than a branch that cannot be predicted.
        filled += usize::from(a.min(b).min(c) != GHOST);
    }
}
