//! The plain list: a triangle, a cell or a contour to a line.

use std::io::{self, Write};

use super::dataset::Layer;
use super::text::lines;
use super::{Dataset, Points};

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    match data.layer() {
        Layer::Cells(cells) => lines(out, cells.len(), |text, index| {
            let cell = &cells[index];
            text.integer(data.number(cell.site)).put(" ").real(cell.area);
            for corner in 0..cell.corners.len() {
                match data.points {
                    Points::Vectors(_) => text.put(" ").reals(&cell.corners.in_space(corner), " "),
                    _ => text.put(" ").reals(&cell.corners.on_map(corner), " "),
                };
            }
            text
        }),
        Layer::Contours(contours) => lines(out, contours.len(), |text, index| {
            text.real(contours[index].level)
                .put(" ")
                .reals(contours[index].points.as_flattened(), " ")
        }),
        _ => triangles(out, data, " "),
    }
}

pub(super) fn triangles(out: &mut dyn Write, data: &Dataset, separator: &str) -> io::Result<()> {
    lines(out, data.triangles.len(), |text, index| {
        text.integers(data.triangles[index].map(|corner| data.number(corner)), separator)
    })
}
