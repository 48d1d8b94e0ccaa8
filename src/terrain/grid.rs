//! Sampling the terrain on square cells.

use super::error::{require_height, require_positive};
use super::facet::plan;
use super::{Error, Result, Terrain};
use crate::mesh::threads::Threads;
use crate::mesh::{self, Raster};

/// The most cells that a grid may have: 2 GB of heights.
pub const MAX_CELLS: usize = mesh::MAX_CELLS;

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
        self.sample(Raster::centred(self.bounds().map(plan), cell_size).ok())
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
        self.sample(Raster::new(corner, cell_size, [columns, rows], self.bounds().map(plan)).ok())
    }

    /// There is no raster if it would be too large.
    fn sample(&self, raster: Option<Raster>) -> Result<Grid> {
        let raster = raster.ok_or(Error::TooManyCells)?;
        let (columns, rows) = (raster.columns(), raster.rows());
        let height = |cell: usize| self.height_at(raster.centre(cell)).unwrap_or(f64::NAN);
        let mut heights = vec![0.0; columns * rows];
        Threads::Pool.update(&mut heights, |cell, to| *to = height(cell));
        Ok(Grid { corner: raster.corner(), cell_size: raster.cell_size(), columns, rows, heights })
    }
}
