//! Weights that are found once and applied to many fields.

use std::fmt;

use ndarray::{Array2, AsArray, Axis, Ix2};

use super::natural::Cavity;
use super::regrid::add_row;
use super::site::Outside;
use super::{Interpolation, field};
use crate::mesh::read::long_enough;
use crate::mesh::threads::Threads;
use crate::mesh::{Error, Mesh, Result, Surface};
#[cfg(feature = "stored")]
use crate::stored::{self, Kind};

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
        outside: Outside,
        points: &[S::Point],
    ) -> Self {
        let rows_per_block = mesh.job_size(points.len());
        let blocks = Threads::Pool.map(points.chunks(rows_per_block), |points| {
            let (mut found, mut cavity) = (Vec::new(), Cavity::default());
            let mut rows = vec![0..0; points.len()];
            mesh.visit_in_mesh_order(points, |row, point| {
                let start = found.len();
                let keep = |vertex, weight| found.push(Term { weight, vertex: vertex as u32 });
                mesh.weigh(method, outside, point, &mut cavity, keep);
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

    /// The weights with these [`row`](Self::row)s, for a mesh of `point_count` points.
    ///
    /// # Errors
    /// [`Error::NoSuchPoint`] if a row names a point beyond the last.
    pub fn from_rows(
        point_count: usize,
        rows: impl IntoIterator<Item: IntoIterator<Item = (usize, f64)>>,
    ) -> Result<Weights> {
        const ROWS_PER_BLOCK: usize = 1 << 16;
        let (mut rows, mut blocks) = (rows.into_iter().peekable(), Vec::new());
        while rows.peek().is_some() {
            let mut block = Block { starts: vec![0], terms: Vec::new() };
            for row in rows.by_ref().take(ROWS_PER_BLOCK) {
                for (point, weight) in row {
                    let vertex = u32::try_from(point).ok().filter(|_| point < point_count);
                    let vertex = vertex.ok_or(Error::NoSuchPoint { point })?;
                    block.terms.push(Term { weight, vertex });
                }
                block.starts.push(block.terms.len());
            }
            blocks.push(block);
        }
        Ok(Weights { point_count, rows_per_block: ROWS_PER_BLOCK, blocks })
    }

    /// The number of columns: the mesh's [`point_count`](Mesh::point_count).
    pub fn point_count(&self) -> usize {
        self.point_count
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
    /// [`Error::Length`] if there are fewer values than the mesh had points.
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

    /// [`apply`](Self::apply) for a table with a row for each point and a column for each field.
    /// The result has the same columns, with NaN where there is no value.
    ///
    /// # Errors
    /// [`Error::Length`] if there are fewer rows than the mesh had points.
    pub fn apply_columns<'a, T: Copy + Into<f64> + Sync + 'a>(
        &self,
        table: impl AsArray<'a, T, Ix2>,
    ) -> Result<Array2<f64>> {
        let table = table.into();
        long_enough("each column of values", table.nrows(), self.point_count)?;
        let mut results = Array2::zeros((self.len(), table.ncols()));
        let jobs = results.axis_chunks_iter_mut(Axis(0), self.rows_per_block).zip(&self.blocks);
        Threads::Pool.map(jobs, |(mut results, block)| {
            for (row, mut sums) in results.rows_mut().into_iter().enumerate() {
                let terms = block.row(row).unwrap_or_default();
                if terms.is_empty() {
                    sums.fill(f64::NAN);
                }
                for term in terms {
                    add_row(&mut sums, term.weight, table.row(term.vertex as usize));
                }
            }
        });
        Ok(results)
    }
}

#[cfg(feature = "stored")]
impl Weights {
    /// The weights in the [`stored`] format.
    pub fn to_bytes(&self) -> Vec<u8> {
        stored::write(Kind::Weights, |writer| {
            writer.put(&(self.point_count, self.len()));
            for row in 0..self.len() {
                writer.put_list(self.row(row).map(|(point, weight)| (point as u32, weight)));
            }
        })
    }

    /// Opens what [`to_bytes`](Self::to_bytes) gave, in this release or an earlier one.
    ///
    /// # Errors
    /// If the bytes are damaged, are of another kind or a later version, or name no point.
    pub fn from_bytes(bytes: &[u8]) -> stored::Result<Weights> {
        stored::read(bytes, Kind::Weights, |reader| {
            let (point_count, rows): (usize, Vec<Vec<(u32, f64)>>) = reader.take()?;
            let widened = |(point, weight)| (point as usize, weight);
            let rows = rows.into_iter().map(|row| row.into_iter().map(widened));
            Weights::from_rows(point_count, rows).map_err(stored::Error::invalid)
        })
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
