//! Heights on a regular grid: what the text formats share with the JSON and GeoTIFF ones.

use super::error::{Result, counted, refuse};
use super::table::Table;
use super::{Column, Notes, limits};

/// A grid whose rows run from north to south.
pub(super) struct Grid {
    pub columns: usize,
    pub rows: usize,
    /// The centre of the south-western cell.
    pub origin: [f64; 2],
    pub step: [f64; 2],
    /// NaN where there is no height.
    pub heights: Vec<f64>,
}

impl Grid {
    /// A point at the centre of each cell that has a height, numbered by its cell.
    pub fn into_table(self, notes: &mut Notes) -> Result<Table> {
        let Self { columns, rows, origin, step, mut heights } = self;
        let cells = heights.len();
        if columns.checked_mul(rows) != Some(cells) {
            refuse!(
                "the grid is said to be {columns} by {rows}, but has {}",
                counted(cells, "value")
            );
        }
        limits::check_table(cells, 0, 0)?;
        limits::check_memory(48 * cells)?;
        let filled = || (0..cells).filter(|&cell| !heights[cell].is_nan());
        let numbers: Vec<u32> = filled().map(|cell| cell as u32 + 1).collect();
        let xs: Vec<_> =
            filled().map(|cell| origin[0] + (cell % columns) as f64 * step[0]).collect();
        let ys: Vec<_> =
            filled().map(|cell| origin[1] + (rows - 1 - cell / columns) as f64 * step[1]).collect();
        if !xs.iter().chain(&ys).all(|value| value.is_finite()) {
            refuse!("the grid reaches beyond the largest number");
        }
        heights.retain(|height| !height.is_nan());
        if heights.len() < cells {
            let empty = counted(cells - heights.len(), "cell");
            notes.assumptions.push(format!("left out {empty} without data"));
        }
        let columns = [("x", xs), ("y", ys), ("z", heights)];
        let columns = columns.map(|(name, values)| Column::of_numbers(name, values));
        Ok(Table { numbers: Some(numbers), ..Table::fixed(columns.into()) })
    }
}
