//! CSV for spreadsheets, data frames and GIS programs.

use std::io::{self, Write};

use super::dataset::Layer;
use super::outline::{self, Polygon};
use super::text::{Text, lines, rows};
use super::{Cell, Dataset, fields, list, rings};
use crate::formats::read::Values;

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let axes = if data.points.on_sphere() { "lon,lat" } else { "x,y" };
    match data.layer() {
        Layer::Triangles => {
            writeln!(out, "a,b,c")?;
            list::triangles(out, data, ",")
        }
        Layer::Cells(cells) => write_cells(out, data, cells),
        Layer::Values(_) => write_values(out, data),
        Layer::Contours(contours) => {
            writeln!(out, "line,level,{axes}")?;
            rows(out, contours.len(), |text, index| {
                text.join(contours[index].points, "", |text, point| {
                    text.integer(index + 1)
                        .put(",")
                        .real(contours[index].level)
                        .put(",")
                        .reals(point, ",")
                        .put("\n")
                })
            })
        }
        Layer::Grid(grid) => {
            writeln!(out, "{axes},height")?;
            rows(out, grid.heights.len(), |text, index| match grid.heights[index] {
                height if height.is_finite() => {
                    text.reals(&grid.centre(index), ",").put(",").real(height).put("\n")
                }
                _ => text,
            })
        }
    }
}

fn write_cells(out: &mut dyn Write, data: &Dataset, cells: &[Cell]) -> io::Result<()> {
    let own =
        [&["point"], data.points.headings(), data.heights.map(|_| "height").as_slice(), &["area"]]
            .concat();
    let columns = fields::columns(data, &[&own[..], &["WKT"]].concat());
    let headings =
        own.iter().copied().chain(columns.iter().map(|(name, _)| name.as_str())).chain(["WKT"]);
    Text::default().join(headings, ",", field).put("\n").write_to(out)?;
    let cells = rings::by_site(cells);
    lines(out, cells.len(), |text, index| {
        let Cell { site, area, .. } = cells[index][0];
        text.integer(data.number(site))
            .put(",")
            .reals(data.points.given(site as usize), ",")
            .put(",");
        if let Some(heights) = data.heights {
            text.real(heights[site as usize]).put(",");
        }
        text.real(area).put(",");
        for column in 0..columns.len() {
            value(text, data, column, site as usize).put(",");
        }
        well_known_text(text, &outline::cell(cells[index]))
    })
}

fn write_values(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let own = [data.points.headings(), data.heights.map(|_| "height").as_slice()].concat();
    let columns = fields::columns(data, &own);
    let headings = own.iter().copied().chain(columns.iter().map(|(name, _)| name.as_str()));
    Text::default().join(headings, ",", field).put("\n").write_to(out)?;
    lines(out, data.points.len(), |text, index| {
        text.reals(data.points.given(index), ",");
        text.join(data.heights, "", |text, heights| text.put(",").real(heights[index]));
        text.join(0..columns.len(), "", |text, column| value(text.put(","), data, column, index))
    })
}

/// A cell of one of the user's columns, spelled as it came.
fn value<'t>(text: &'t mut Text, data: &Dataset, column: usize, index: usize) -> &'t mut Text {
    match &data.columns[column].values {
        Values::Numbers(numbers) if numbers[index].is_nan() => text,
        Values::Numbers(numbers) => match data.spelling(column, index, numbers[index]) {
            Some(spelling) => text.put(spelling),
            None => text.real(numbers[index]),
        },
        Values::Text(texts) => field(text, texts.get(index)),
    }
}

fn well_known_text<'t>(text: &'t mut Text, polygons: &[Polygon]) -> &'t mut Text {
    let (open, close) = match polygons.len() {
        0 => return text.put("POLYGON EMPTY"),
        1 => ("\"POLYGON ((", "))\""),
        _ => ("\"MULTIPOLYGON (((", ")))\""),
    };
    text.put(open);
    text.join(polygons, ")),((", |text, polygon| {
        text.join(polygon, "),(", |text, ring| {
            text.join(outline::closed(ring), ",", |text, point| text.reals(point, " "))
        })
    });
    text.put(close)
}

/// Writes the user's text so that a spreadsheet shows it and does not run it.
fn field<'t>(text: &'t mut Text, value: &str) -> &'t mut Text {
    // Some spreadsheets split at semicolons or tabs, and then see the start of a cell after each.
    const BREAKS: [char; 4] = [';', '\t', '\r', '\n'];
    let quote = if value.contains([',', '"']) || value.contains(BREAKS) { "\"" } else { "" };
    text.put(quote);
    for part in value.split_inclusive(BREAKS) {
        if is_formula(part) {
            text.put("'");
        }
        text.join(part.split('"'), "\"\"", Text::put);
    }
    text.put(quote)
}

fn is_formula(text: &str) -> bool {
    let text = text.trim().trim_start_matches('"');
    let is_number = || text.replacen(',', ".", 1).parse().is_ok_and(f64::is_finite);
    text.len() > 1 && text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) && !is_number()
}
