//! GeoJSON (RFC 7946): a feature for each triangle, cell or contour.

use std::io::{self, Write};

use super::dataset::Layer;
use super::outline::{self, closed};
use super::text::{Text, rows};
use super::{Cell, Dataset, Points, fields, rings};
use crate::formats::Crs;
use crate::formats::read::Values;

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    match data.layer() {
        Layer::Cells(cells) => write_cells(out, data, cells),
        Layer::Values(_) => write_values(out, data),
        Layer::Contours(contours) => collection(out, data, contours.len(), |text, index| {
            text.put(r#""level":"#).real(contours[index].level).put(r#"},"geometry":"#);
            let lines = outline::contour(&contours[index], data.points.on_sphere());
            geometry(text, "LineString", &lines, |text, line| positions(text, line))
        }),
        _ => collection(out, data, data.triangles.len(), |text, index| {
            triangle(text, data, data.triangles[index])
        }),
    }
}

/// `feature` writes from inside the braces of the properties to the end of the geometry.
fn collection(
    out: &mut dyn Write,
    data: &Dataset,
    count: usize,
    feature: impl Fn(&mut Text, usize) -> &mut Text + Sync,
) -> io::Result<()> {
    let mut opening = Text::default();
    opening.put(r#"{"type":"FeatureCollection","#);
    // The standard has dropped this member, but it is the only way that GDAL and QGIS know.
    if let Some(name) = data.crs.and_then(Crs::to_geojson_name) {
        string(opening.put(r#""crs":{"type":"name","properties":{"name":"#), &name).put("}},");
    }
    opening.put("\"features\":[\n").write_to(out)?;
    rows(out, count, |text, index| {
        text.put(r#"{"type":"Feature","properties":{"#);
        feature(text, index).put(if index + 1 < count { "},\n" } else { "}\n" })
    })?;
    writeln!(out, "]}}")
}

fn triangle<'t>(text: &'t mut Text, data: &Dataset, corners: [u32; 3]) -> &'t mut Text {
    for (key, corner) in [r#""a":"#, r#","b":"#, r#","c":"#].into_iter().zip(corners) {
        text.put(key).integer(data.number(corner));
    }
    text.put(r#"},"geometry":"#);
    let corners = corners.map(|corner| corner as usize);
    match (data.points, data.heights) {
        (Points::Plane(points), Some(heights)) => polygons(
            text,
            &[vec![
                corners
                    .map(|corner| [points[corner][0], points[corner][1], heights[corner]])
                    .to_vec(),
            ]],
        ),
        _ => polygons(text, &outline::triangle(data.points, corners)),
    }
}

fn write_cells(out: &mut dyn Write, data: &Dataset, cells: &[Cell]) -> io::Result<()> {
    let own = [&["point", "area"], data.heights.map(|_| "height").as_slice()].concat();
    let columns = fields::columns(data, &own);
    let ids = data.columns.iter().position(|column| Some(&*column.name) == data.id_column);
    let cells = rings::by_site(cells);
    collection(out, data, cells.len(), |text, index| {
        let Cell { site, area, .. } = cells[index][0];
        text.put(r#""point":"#).integer(data.number(site));
        number(text.put(r#","area":"#), area);
        if let Some(heights) = data.heights {
            text.put(r#","height":"#).real(heights[site as usize]);
        }
        for (column, (name, _)) in
            columns.iter().enumerate().filter(|&(column, _)| Some(column) != ids)
        {
            value(string(text.put(","), name).put(":"), data, column, site as usize);
        }
        text.put("}");
        let has_id = |&column: &usize| data.literal(column, site as usize, "").is_none();
        if let Some(column) = ids.filter(has_id) {
            value(text.put(r#","id":"#), data, column, site as usize);
        }
        polygons(text.put(r#","geometry":"#), &outline::cell(cells[index]))
    })
}

fn write_values(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let own = [&["point"], data.heights.map(|_| "height").as_slice()].concat();
    let columns = fields::columns(data, &own);
    collection(out, data, data.points.len(), |text, index| {
        text.put(r#""point":"#).integer(data.number(index as u32));
        text.join(data.heights, "", |text, heights| text.put(r#","height":"#).real(heights[index]));
        for (column, (name, _)) in columns.iter().enumerate() {
            value(string(text.put(","), name).put(":"), data, column, index);
        }
        geometry(text.put(r#"},"geometry":"#), "Point", &[data.points.on_map(index)], |text, at| {
            text.put("[").reals(at, ",").put("]")
        })
    })
}

/// A cell of one of the user's columns, spelled as it came if JSON allows that.
fn value<'t>(text: &'t mut Text, data: &Dataset, column: usize, index: usize) -> &'t mut Text {
    match &data.columns[column].values {
        Values::Numbers(numbers) => {
            let spelling = data.spelling(column, index, numbers[index]);
            match spelling.filter(|text| serde_json::from_str::<f64>(text).is_ok()) {
                Some(spelling) => text.put(spelling),
                None => number(text, numbers[index]),
            }
        }
        Values::Text(texts) => match data.literal(column, index, texts.get(index)) {
            Some(literal) => text.put(literal),
            None => string(text, texts.get(index)),
        },
    }
}

fn polygons<'t, const N: usize>(
    text: &'t mut Text,
    polygons: &[Vec<Vec<[f64; N]>>],
) -> &'t mut Text {
    geometry(text, "Polygon", polygons, |text, rings| {
        text.put("[").join(rings, ",", |text, ring| positions(text, closed(ring))).put("]")
    })
}

fn geometry<'t, T>(
    text: &'t mut Text,
    kind: &str,
    parts: &[T],
    write: impl for<'a> Fn(&'a mut Text, &T) -> &'a mut Text,
) -> &'t mut Text {
    let (multi, open, close) = if parts.len() == 1 { ("", "", "") } else { ("Multi", "[", "]") };
    text.put(r#"{"type":""#).put(multi).put(kind).put(r#"","coordinates":"#);
    text.put(open).join(parts, ",", write).put(close).put("}")
}

fn positions<'t, 'p, const N: usize>(
    text: &'t mut Text,
    points: impl IntoIterator<Item = &'p [f64; N]>,
) -> &'t mut Text {
    text.put("[").join(points, ",", |text, point| text.put("[").reals(point, ",").put("]")).put("]")
}

fn number(text: &mut Text, value: f64) -> &mut Text {
    if value.is_finite() { text.real(value) } else { text.put("null") }
}

fn string<'t>(text: &'t mut Text, value: &str) -> &'t mut Text {
    text.put(serde_json::Value::from(value).to_string())
}
