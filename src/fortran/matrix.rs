//! The 1-based view of a two-dimensional array.

use ndarray::{ArrayView2, ArrayViewMut2};

use super::array::offset;
use super::{Error, ErrorKind, Load, Result, Store};

/// A table that can be read one cell at a time. Rows and columns count from 0.
pub trait LoadCell<T> {
    /// The cell, unless it is known to be outside.
    fn load_cell(&self, row: usize, column: usize) -> Option<T>;

    /// The numbers of rows and columns, if the caller chose them.
    fn shape(&self) -> Option<(usize, usize)> {
        None
    }
}

/// A table that can also be written.
pub trait StoreCell<T>: LoadCell<T> {
    /// Writes the cell, unless it is known to be outside.
    fn store_cell(&mut self, row: usize, column: usize, value: T) -> Option<()>;
}

impl<T: Copy> LoadCell<T> for ArrayView2<'_, T> {
    #[inline(always)]
    fn load_cell(&self, row: usize, column: usize) -> Option<T> {
        self.get((row, column)).copied()
    }

    fn shape(&self) -> Option<(usize, usize)> {
        Some(self.dim())
    }
}

impl<T: Copy> LoadCell<T> for ArrayViewMut2<'_, T> {
    #[inline(always)]
    fn load_cell(&self, row: usize, column: usize) -> Option<T> {
        self.get((row, column)).copied()
    }

    fn shape(&self) -> Option<(usize, usize)> {
        Some(self.dim())
    }
}

impl<T: Copy> StoreCell<T> for ArrayViewMut2<'_, T> {
    #[inline(always)]
    fn store_cell(&mut self, row: usize, column: usize, value: T) -> Option<()> {
        self.get_mut((row, column)).map(|cell| *cell = value)
    }
}

/// Flat memory taken column by column, as Fortran lays a table out.
#[derive(Clone, Copy, Debug)]
pub struct Columns<S> {
    /// The length of a column.
    pub rows: usize,
    /// The cells.
    pub storage: S,
}

impl<S> Columns<S> {
    #[inline(always)]
    fn offset(&self, row: usize, column: usize) -> Option<usize> {
        let inside = row < self.rows && column < i32::MAX as usize;
        inside.then(|| column.checked_mul(self.rows)?.checked_add(row))?
    }
}

impl<T, S: Load<T>> LoadCell<T> for Columns<S> {
    #[inline(always)]
    fn load_cell(&self, row: usize, column: usize) -> Option<T> {
        self.storage.load(self.offset(row, column)?)
    }
}

impl<T, S: Store<T>> StoreCell<T> for Columns<S> {
    #[inline(always)]
    fn store_cell(&mut self, row: usize, column: usize, value: T) -> Option<()> {
        self.storage.store(self.offset(row, column)?, value)
    }
}

/// A Fortran table: indexed from 1 by `i32`, checked, and named so that errors can name it.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<S> {
    name: &'static str,
    storage: S,
}

impl<S> Matrix<S> {
    /// Views `storage` as the table that the listing calls `name`.
    #[inline(always)]
    pub fn new(name: &'static str, storage: S) -> Self {
        Self { name, storage }
    }

    /// The memory underneath.
    #[inline(always)]
    pub fn storage(&self) -> &S {
        &self.storage
    }

    /// `A(row, column)`.
    #[inline(always)]
    pub fn get<T>(&self, row: i32, column: i32) -> Result<T>
    where
        S: LoadCell<T>,
    {
        let cell = self.storage.load_cell(offset(row), offset(column));
        cell.ok_or_else(|| outside(self.name, row, column, self.storage.shape()))
    }

    /// `A(row, column) = value`.
    #[inline(always)]
    pub fn set<T>(&mut self, row: i32, column: i32, value: T) -> Result<()>
    where
        S: StoreCell<T>,
    {
        let done = self.storage.store_cell(offset(row), offset(column), value);
        done.ok_or_else(|| outside(self.name, row, column, self.storage.shape()))
    }

    /// The first `ROWS` cells of a column.
    #[inline(always)]
    pub fn column<const ROWS: usize>(&self, column: i32) -> Result<[i32; ROWS]>
    where
        S: LoadCell<i32>,
    {
        let mut cells = [0; ROWS];
        for (row, cell) in (1..).zip(&mut cells) {
            *cell = self.get(row, column)?;
        }
        Ok(cells)
    }

    /// Writes the first `ROWS` cells of a column.
    #[inline(always)]
    pub fn set_column<const ROWS: usize>(&mut self, column: i32, cells: [i32; ROWS]) -> Result<()>
    where
        S: StoreCell<i32>,
    {
        (1..).zip(cells).try_for_each(|(row, cell)| self.set(row, column, cell))
    }
}

#[cold]
#[inline(never)]
fn outside(name: &str, row: i32, column: i32, shape: Option<(usize, usize)>) -> Error {
    let mut message = format!("{name}({row},{column}) is outside the array");
    // An index below 1 is outside an array of any shape.
    if let Some((rows, columns)) = shape.filter(|_| row > 0 && column > 0) {
        let wanted = match name {
            "V" | "E" => "(3, 2 * n + 1) for n points",
            "IWK" => "(2, lwk), with a column for each arc",
            "LTRI" => "(6 or 9, triangles), with a column for each triangle",
            _ => "a larger one",
        };
        message += &format!(", whose shape is ({rows}, {columns}); the shape wanted is {wanted}");
    }
    Error::new(ErrorKind::OutOfBounds, message)
}

#[cfg(test)]
mod tests {
    use ndarray::ShapeBuilder;

    use super::*;

    #[test]
    fn flat_memory_and_views_agree() {
        let cells = [1, 2, 3, 4, 5, 6];
        let flat = Matrix::new("IWK", Columns { rows: 2, storage: &cells[..] });
        let view = Matrix::new("IWK", ArrayView2::from_shape((2, 3).f(), &cells).unwrap());
        assert_eq!(flat.column(3), Ok([5, 6]));
        for row in [i32::MIN, 0, 1, 2, 3] {
            for column in [i32::MIN, 0, 1, 3, 4, i32::MAX] {
                let kind = |error: Error| error.kind();
                assert_eq!(
                    flat.get(row, column).map_err(kind),
                    view.get(row, column).map_err(kind)
                );
            }
        }
    }
}
