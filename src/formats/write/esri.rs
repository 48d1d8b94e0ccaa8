//! The ESRI ASCII grid.

use std::io::{self, Write};

use super::Grid;
use super::text::rows;

pub(super) fn write(out: &mut dyn Write, grid: &Grid) -> io::Result<()> {
    // The customary mark, made longer where the sea floor comes near it.
    let lowest =
        grid.heights.iter().copied().filter(|height| height.is_finite()).fold(0.0, f64::min);
    let mut no_data = -9999.0;
    while no_data > lowest - 1.0 && no_data > f64::MIN / 100.0 {
        no_data = no_data * 10.0 - 9.0;
    }
    let Grid { corner: [x, y], cell_size, columns, heights } = *grid;
    writeln!(out, "ncols {columns}\nnrows {}\nxllcorner {x}\nyllcorner {y}", grid.rows())?;
    writeln!(out, "cellsize {cell_size}\nNODATA_value {no_data}")?;
    rows(out, heights.len(), |text, index| {
        text.real(if heights[index].is_finite() { heights[index] } else { no_data });
        text.put(if (index + 1).is_multiple_of(columns) { "\n" } else { " " })
    })
}
