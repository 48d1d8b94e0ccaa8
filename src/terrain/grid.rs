//! Sampling the terrain on square cells.

use rayon::prelude::*;

use super::error::{require_height, require_positive};
use super::{Error, Result, Terrain};

/// The most cells that a grid may have: 2 GB of heights.
pub const MAX_CELLS: usize = 250_000_000;

/// A centre that rounding has put outside the terrain's box by this share of a cell is moved onto it.
const SNAP: f64 = 1e-6;

/// The heights at the centres of square cells, laid out as in an ESRI ASCII grid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grid {
    /// The lower left corner of the lower left cell.
    pub corner: [f64; 2],
    /// The side of a cell.
    pub cell_size: f64,
    /// The number of cells in a row.
    pub columns: usize,
    /// The number of rows.
    pub rows: usize,
    /// Row by row from the north, each from the west. NaN where there is no terrain.
    pub heights: Vec<f64>,
}

impl Terrain {
    /// Samples the whole terrain. The lower left cell is centred on the least x and y, so points
    /// that came from such a grid give it back.
    ///
    /// # Errors
    /// If `cell_size` is not positive, or so small that there would be too many cells.
    pub fn grid(&self, cell_size: f64) -> Result<Grid> {
        require_positive("cell size", cell_size)?;
        let [low, high] = self.bounds();
        let cells = |axis: usize| ((high[axis] - low[axis]) / cell_size + SNAP + 1.0) as usize;
        self.grid_at([0, 1].map(|axis| low[axis] - cell_size / 2.0), cell_size, cells(0), cells(1))
    }

    /// Samples a grid of your own choosing, whose lower left cell has its lower left `corner` there.
    ///
    /// # Errors
    /// If the corner is not finite, `cell_size` is not positive, or there are too many cells.
    pub fn grid_at(
        &self,
        corner: [f64; 2],
        cell_size: f64,
        columns: usize,
        rows: usize,
    ) -> Result<Grid> {
        require_positive("cell size", cell_size)?;
        corner.iter().try_for_each(|&value| require_height("grid's corner", value))?;
        let cells = columns.checked_mul(rows).filter(|&cells| cells <= MAX_CELLS);
        let [low, high] = self.bounds();
        let centre = |axis: usize, cell: usize| {
            let centre = corner[axis] + (cell as f64 + 0.5) * cell_size;
            let within = centre.clamp(low[axis], high[axis]);
            if (centre - within).abs() <= SNAP * cell_size { within } else { centre }
        };
        let height = |cell: usize| {
            let point = [centre(0, cell % columns), centre(1, rows - 1 - cell / columns)];
            self.height_at(point).unwrap_or(f64::NAN)
        };
        let heights = (0..cells.ok_or(Error::TooManyCells)?).into_par_iter().map(height).collect();
        Ok(Grid { corner, cell_size, columns, rows, heights })
    }
}
