//! NumPy's `.npy`, version 1.0.

use std::io::{self, Write};

use super::Dataset;
use super::dataset::Layer;
use super::text::rows;

const MAGIC: &[u8] = b"\x93NUMPY\x01\x00";

/// The array starts at a multiple of this many bytes.
const ALIGNMENT: usize = 64;

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    if let Some(grid) = data.grid {
        header(out, "<f8", grid.rows(), grid.columns)?;
        return rows(out, grid.heights.len(), |bytes, index| {
            bytes.put(grid.heights[index].to_le_bytes())
        });
    }
    if let Layer::Values(columns) = data.layer() {
        header(out, "<f8", data.row_count(), columns.len())?;
        return rows(out, data.row_count(), |bytes, row| {
            bytes.join(columns, "", |bytes, column| {
                bytes.put(data.in_row(column, row).to_le_bytes())
            })
        });
    }
    header(out, "<i8", data.triangles.len(), 3)?;
    let corners = data.triangles.as_flattened();
    // Rows count from 0 here, so that `points[triangles]` works.
    rows(out, corners.len(), |bytes, index| {
        bytes.put((i64::from(data.number(corners[index])) - 1).to_le_bytes())
    })
}

fn header(out: &mut dyn Write, element: &str, rows: usize, columns: usize) -> io::Result<()> {
    let description =
        format!("{{'descr': '{element}', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
    let before = MAGIC.len() + size_of::<u16>();
    let length = (before + description.len() + 1).next_multiple_of(ALIGNMENT) - before;
    out.write_all(MAGIC)?;
    out.write_all(&(length as u16).to_le_bytes())?;
    writeln!(out, "{description:<0$}", length - 1)
}
