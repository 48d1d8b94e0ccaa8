//! Sparse matrices whose entries are 3 by 3 blocks: one for each pair of linked nodes.

use std::array::from_fn;

use super::Unknowns;
use crate::mesh::measure::{cross, dot, plus, scaled};

pub(super) type Block = [[f64; 3]; 3];

pub(super) const ZERO: Block = [[0.0; 3]; 3];

#[inline]
pub(super) fn outer(column: [f64; 3], row: [f64; 3]) -> Block {
    column.map(|factor| scaled(row, factor))
}

#[inline(always)]
pub(super) fn times([a, b, c]: Block, vector: Unknowns) -> Unknowns {
    [dot(a, vector), dot(b, vector), dot(c, vector)]
}

#[inline]
pub(super) fn sum(a: Block, b: Block) -> Block {
    from_fn(|i| plus(a[i], b[i]))
}

#[inline]
pub(super) fn product(a: Block, b: Block) -> Block {
    let columns = transposed(b);
    a.map(|row| times(columns, row))
}

#[inline]
pub(super) fn transposed(block: Block) -> Block {
    from_fn(|i| from_fn(|j| block[j][i]))
}

/// The inverse of a block on the diagonal of a positive semidefinite matrix.
///
/// The diagonal is raised a little first, since a node whose links are all in line has no stiffness
/// across them. An unknown with no stiffness at all gets zeros, so it is never changed.
pub(super) fn inverse(block: Block) -> Block {
    const RAISE: f64 = 1e-10;
    let stiffness = [block[0][0], block[1][1] + block[2][2], block[1][1] + block[2][2]];
    let scales =
        stiffness.map(|stiffness| if stiffness > 0.0 { stiffness.sqrt().recip() } else { 0.0 });
    let rescaled = |block: Block| from_fn(|i| from_fn(|j| block[i][j] * scales[i] * scales[j]));
    let mut raised: Block = rescaled(block);
    (0..3).for_each(|i| raised[i][i] += if scales[i] > 0.0 { RAISE } else { 1.0 });
    let [a, b, c] = raised;
    let determinant = dot(a, cross(b, c));
    let factor = if determinant > 0.0 { determinant.recip() } else { 0.0 };
    rescaled([cross(b, c), cross(c, a), cross(a, b)].map(|row| scaled(row, factor)))
}

/// In compressed rows.
#[derive(Clone)]
pub(super) struct Matrix {
    width: usize,
    /// Where each row starts in `columns` and `blocks`, and where the last ends.
    starts: Vec<usize>,
    columns: Vec<u32>,
    blocks: Vec<Block>,
}

/// A matrix whose last row is being filled.
pub(super) struct Row {
    matrix: Matrix,
    /// For each column, one more than the latest place at which it has a block.
    places: Vec<usize>,
    start: usize,
}

impl Row {
    /// Adds to the block in a column.
    #[inline]
    pub(super) fn add(&mut self, column: usize, block: Block) {
        let Matrix { columns, blocks, .. } = &mut self.matrix;
        if self.places[column] > self.start {
            let place = self.places[column] - 1;
            blocks[place] = sum(blocks[place], block);
        } else {
            columns.push(column as u32);
            blocks.push(block);
            self.places[column] = blocks.len();
        }
    }
}

impl Matrix {
    pub(super) fn from_rows(
        height: usize,
        width: usize,
        mut fill: impl FnMut(usize, &mut Row),
    ) -> Matrix {
        let matrix = Matrix { width, starts: vec![0], columns: Vec::new(), blocks: Vec::new() };
        let mut row = Row { matrix, places: vec![0; width], start: 0 };
        for index in 0..height {
            fill(index, &mut row);
            row.start = row.matrix.blocks.len();
            row.matrix.starts.push(row.start);
        }
        row.matrix
    }

    pub(super) fn height(&self) -> usize {
        self.starts.len() - 1
    }

    /// The blocks of a row, with their columns.
    #[inline]
    pub(super) fn row(&self, row: usize) -> impl Iterator<Item = (usize, &Block)> + Clone {
        let places = self.starts[row]..self.starts[row + 1];
        self.columns[places.clone()].iter().map(|&column| column as usize).zip(&self.blocks[places])
    }

    pub(super) fn diagonal(&self, row: usize) -> Block {
        self.row(row).find(|&(column, _)| column == row).map_or(ZERO, |(_, &block)| block)
    }

    #[inline]
    pub(super) fn row_times(&self, row: usize, vector: impl Fn(usize) -> Unknowns) -> Unknowns {
        self.row(row)
            .fold([0.0; 3], |sum, (column, &block)| plus(sum, times(block, vector(column))))
    }

    pub(super) fn times(&self, vector: &[Unknowns]) -> Vec<Unknowns> {
        (0..self.height()).map(|row| self.row_times(row, |column| vector[column])).collect()
    }

    /// The transpose of this matrix, times a vector.
    pub(super) fn transposed_times(&self, vector: impl Fn(usize) -> Unknowns) -> Vec<Unknowns> {
        let mut result = vec![[0.0; 3]; self.width];
        for row in 0..self.height() {
            let entry = vector(row);
            for (column, &block) in self.row(row) {
                result[column] = plus(result[column], times(transposed(block), entry));
            }
        }
        result
    }

    pub(super) fn product(&self, other: &Matrix) -> Matrix {
        Matrix::from_rows(self.height(), other.width, |index, row| {
            for (middle, &left) in self.row(index) {
                other
                    .row(middle)
                    .for_each(|(column, &right)| row.add(column, product(left, right)));
            }
        })
    }

    pub(super) fn transposed(&self) -> Matrix {
        let mut columns = vec![Vec::new(); self.width];
        for row in 0..self.height() {
            self.row(row).for_each(|(column, block)| columns[column].push((row, block)));
        }
        Matrix::from_rows(self.width, self.height(), |index, row| {
            columns[index].iter().for_each(|&(column, &block)| row.add(column, transposed(block)));
        })
    }

    /// This matrix plus a multiple of another.
    pub(super) fn plus(&self, factor: f64, other: &Matrix) -> Matrix {
        Matrix::from_rows(self.height(), self.width, |index, row| {
            self.row(index).for_each(|(column, &block)| row.add(column, block));
            for (column, block) in other.row(index) {
                row.add(column, block.map(|part| scaled(part, factor)));
            }
        })
    }
}
