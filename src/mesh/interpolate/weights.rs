//! Weights that are found once and applied to many fields.

use std::fmt;

use ndarray::AsArray;

use super::natural::Cavity;
use super::{Interpolation, field};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Result, Surface};

/// A sparse matrix from values at a mesh's points to values at other points, with a row for each of
/// those. Made by [`Mesh::weights`]. It does not follow later edits.
#[derive(Clone)]
pub struct Weights {
    point_count: usize,
    /// In each block but the last.
    rows_per_block: usize,
    blocks: Vec<Block>,
}

/// The rows that one job made.
#[derive(Clone)]
struct Block {
    /// Where each row starts in `terms`, and where the last ends.
    starts: Vec<usize>,
    terms: Vec<Term>,
}

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Term {
    weight: f64,
    vertex: u32,
}

impl Weights {
    pub(super) fn new<S: Surface>(
        mesh: &Mesh<S>,
        method: Interpolation,
        points: &[S::Point],
    ) -> Self {
        let rows_per_block = mesh.job_size(points.len());
        let blocks = Threads::Pool.map(points.chunks(rows_per_block), |points| {
            let (mut found, mut cavity) = (Vec::new(), Cavity::default());
            let mut rows = vec![0..0; points.len()];
            mesh.visit_in_mesh_order(points, |row, point| {
                let start = found.len();
                let keep = |vertex, weight| found.push(Term { weight, vertex: vertex as u32 });
                mesh.weigh(method, point, &mut cavity, keep);
                rows[row] = start..found.len();
            });
            let mut terms = Vec::with_capacity(found.len());
            let ends = rows.into_iter().map(|row| {
                terms.extend_from_slice(&found[row]);
                terms.len()
            });
            Block { starts: [0].into_iter().chain(ends).collect(), terms }
        });
        Weights { point_count: mesh.point_count(), rows_per_block, blocks }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.starts.len() - 1).sum()
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The vertices that have a weight in a row, each with it. There are none for a point outside
    /// the hull, or beyond the last row.
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone {
        let block = self.blocks.get(row / self.rows_per_block);
        let terms = block.and_then(|block| block.row(row % self.rows_per_block));
        terms.unwrap_or_default().iter().map(|term| (term.vertex as usize, term.weight))
    }

    /// What [`Mesh::interpolate_all`] would give for these values, to the bit.
    ///
    /// # Errors
    /// [`Error::Length`](crate::mesh::Error::Length) if there are fewer values than the mesh had
    /// points.
    pub fn apply<'a, T: Copy + Into<f64> + Sync + 'a>(
        &self,
        values: impl AsArray<'a, T>,
    ) -> Result<Vec<Option<f64>>> {
        let values = field(values, self.point_count)?;
        let add = |sum: f64, term: &Term| sum + term.weight * values[term.vertex as usize].into();
        let mut results = vec![None; self.len()];
        let jobs = results.chunks_mut(self.rows_per_block).zip(&self.blocks);
        Threads::Pool.map(jobs, |(results, block)| {
            for (row, result) in results.iter_mut().enumerate() {
                let terms = block.row(row).filter(|terms| !terms.is_empty());
                *result = terms.map(|terms| terms.iter().fold(0.0, add));
            }
        });
        Ok(results)
    }
}

impl Block {
    #[inline]
    fn row(&self, row: usize) -> Option<&[Term]> {
        Some(&self.terms[*self.starts.get(row)?..*self.starts.get(row + 1)?])
    }
}

impl fmt::Debug for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Weights").field("rows", &self.len()).finish_non_exhaustive()
    }
}
