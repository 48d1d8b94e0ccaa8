//! The mesh as `ndarray` arrays, with a row for each item and numbers from 0.

use ndarray::{Array1, Array2};

use crate::mesh::{Mesh, Surface};

impl<S: Surface> Mesh<S> {
    /// The coordinates of each point, by its number. The row of a removed point is NaN.
    pub fn point_array(&self) -> Array2<f64> {
        let shape = (self.point_count(), S::NOWHERE.as_ref().len());
        Array2::from_shape_fn(shape, |(n, axis)| self.point(n).unwrap_or(S::NOWHERE).as_ref()[axis])
    }

    /// The [`triangles`](Self::triangles), in three columns.
    pub fn triangle_array(&self) -> Array2<usize> {
        table(self.triangles())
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
