//! The plain list: a triangle, a cell, a contour or a point's values to a line.

use std::io::{self, Write};

use super::dataset::Layer;
use super::text::lines;
use super::{Cell, Dataset, Points, rings};

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    match data.layer() {
        Layer::Cells(cells) => write_cells(out, data, &rings::by_site(cells)),
        Layer::Contours(contours) => lines(out, contours.len(), |text, index| {
            text.real(contours[index].level)
                .put(" ")
                .reals(contours[index].points.as_flattened(), " ")
        }),
        Layer::Values(columns) => lines(out, data.row_count(), |text, row| {
            text.join(columns, " ", |text, column| text.real(data.in_row(column, row)))
        }),
        _ => triangles(out, data, " "),
    }
}

fn write_cells(out: &mut dyn Write, data: &Dataset, cells: &[&[Cell]]) -> io::Result<()> {
    lines(out, cells.len(), |text, index| {
        let Cell { site, area, .. } = cells[index][0];
        text.integer(data.number(site)).put(" ").real(area);
        let corners = rings::joined(cells[index].iter().map(|ring| ring.corners));
        text.join(corners, "", |text, (ring, corner)| match data.points {
            Points::Vectors(_) => text.put(" ").reals(&ring.in_space(corner), " "),
            _ => text.put(" ").reals(&ring.on_map(corner), " "),
        })
    })
}

pub(super) fn triangles(out: &mut dyn Write, data: &Dataset, separator: &str) -> io::Result<()> {
    lines(out, data.triangles.len(), |text, index| {
        text.integers(data.triangles[index].map(|corner| data.number(corner)), separator)
    })
}
