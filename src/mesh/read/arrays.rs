//! The mesh as `ndarray` arrays, with a row for each item and numbers from 0.

use ndarray::{Array1, Array2};

use crate::mesh::store::{GHOST, Triangle, Triangles};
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
        if triangles.len() > JOB {
            return rows_by_jobs(triangles, numbers, self.ghosts_and_free_records()).into();
        }
        let mut rows = vec![[0; 3]; self.triangle_count()];
        fill_rows(&mut rows, triangles, 0, numbers);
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
}

fn table<T, const N: usize>(rows: impl ExactSizeIterator<Item = [T; N]>) -> Array2<T> {
    Vec::from_iter(rows).into()
}

fn rows_by_jobs(
    triangles: Triangles<'_>,
    numbers: &[u32],
    not_real: impl Iterator<Item = Triangle>,
) -> Vec<[usize; 3]> {
    let firsts = (0..triangles.len()).step_by(JOB as usize);
    let mut counts: Vec<usize> =
        firsts.clone().map(|first| JOB.min(triangles.len() - first) as usize).collect();
    not_real.chain([0]).for_each(|record| counts[(record / JOB) as usize] -= 1);
    let mut rows = memory::zeroed(counts.iter().sum());
    let mut rest = rows.as_mut_slice();
    let jobs =
        firsts.zip(counts.iter().map(|&count| rest.split_off_mut(..count).unwrap_or_default()));
    Threads::Pool.map(jobs, |(first, rows)| fill_rows(rows, triangles, first, numbers));
    rows
}

/// Fills `rows` with the point numbers of the real triangles from the record `first` on.
fn fill_rows(rows: &mut [[usize; 3]], triangles: Triangles<'_>, first: Triangle, numbers: &[u32]) {
    let mut filled = 0;
    for record in first..triangles.len() {
        let Some(row) = rows.get_mut(filled) else { break };
        let [a, b, c] = triangles.corners(record);
        *row = [a, b, c].map(|vertex| numbers[vertex as usize] as usize);
        // A ghost's row is overwritten, which is cheaper than a branch that cannot be predicted.
        filled += usize::from(a.min(b).min(c) != GHOST);
    }
}
