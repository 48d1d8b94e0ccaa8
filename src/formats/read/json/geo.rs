//! GeoJSON (RFC 7946), and the projected kind with a `crs` member that GDAL and QGIS write.

use std::ops::Range;

use serde_json::Value;

use super::{number_in, record_columns};
use crate::formats::read::error::{Result, counted, quoted, refuse};
use crate::formats::read::number::Axis;
use crate::formats::read::table::Table;
use crate::formats::read::{Column, Notes, Region};

const GEOMETRIES: [&str; 6] =
    ["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"];
const CONTAINERS: [&str; 4] = ["FeatureCollection", "Feature", "GeometryCollection", "Topology"];

/// The last parts of the names of common systems of longitude and latitude.
const GEOGRAPHIC: [&str; 12] = [
    "CRS84", "CRS84h", "CRS83", "4326", "4979", "4269", "4267", "4258", "4283", "7844", "4490",
    "4674",
];

pub(in crate::formats::read) fn is_geojson(value: &Value) -> bool {
    let object = value.get(0).unwrap_or(value);
    let has_content = ["features", "geometry", "geometries", "coordinates", "arcs"]
        .iter()
        .any(|key| object.get(key).is_some());
    has_content
        && object["type"]
            .as_str()
            .is_some_and(|kind| GEOMETRIES.contains(&kind) || CONTAINERS.contains(&kind))
}

/// A line or a ring.
pub(in crate::formats::read) struct Path {
    /// Its vertices. A ring's first is not repeated.
    pub vertices: Range<usize>,
    pub is_closed: bool,
    /// Whether it is part of a polygon's boundary.
    pub is_boundary: bool,
    /// The index of the first path of its polygon, or of its list of lines.
    pub group: usize,
}

/// Every position of a document, in order.
#[derive(Default)]
pub(in crate::formats::read) struct Features<'a> {
    /// NaN for what is missing.
    pub positions: Vec<[f64; 3]>,
    pub paths: Vec<Path>,
    /// The properties of each position's feature.
    properties: Vec<&'a Value>,
    is_projected: bool,
}

impl<'a> Features<'a> {
    pub fn new(document: &'a Value, notes: &mut Notes) -> Result<Self> {
        if document["type"] == "Topology" {
            refuse!("this is TopoJSON; convert it with ogr2ogr -f GeoJSON");
        }
        let mut features = Self::default();
        if let Some(name) = document["crs"]["properties"]["name"].as_str()
            && !GEOGRAPHIC.contains(&name.rsplit([':', '/']).next().unwrap_or(name))
        {
            features.is_projected = true;
            notes.assumptions.push(format!("{} is a projected system", quoted(name)));
        }
        features
            .add(document, &Value::Null)
            .map_err(|error| error.in_row(features.positions.len() + 1))?;
        Ok(features)
    }

    /// Recurses no deeper than the parser's limit on nesting.
    fn add(&mut self, object: &'a Value, properties: &'a Value) -> Result<()> {
        if let Value::Array(objects) = object {
            return objects.iter().try_for_each(|object| self.add(object, properties));
        }
        let coordinates = &object["coordinates"];
        match object["type"].as_str().unwrap_or("") {
            "FeatureCollection" => self.add(&object["features"], properties)?,
            "GeometryCollection" => self.add(&object["geometries"], properties)?,
            "Feature" if object["geometry"].is_null() => {
                self.push([f64::NAN; 3], &object["properties"])
            }
            "Feature" => self.add(&object["geometry"], &object["properties"])?,
            "Point" => self.push(position(coordinates)?, properties),
            "MultiPoint" => {
                for point in list(coordinates)? {
                    self.push(position(point)?, properties);
                }
            }
            "LineString" => self.add_paths(coordinates, 0, false, properties)?,
            "MultiLineString" => self.add_paths(coordinates, 1, false, properties)?,
            "Polygon" => self.add_paths(coordinates, 1, true, properties)?,
            "MultiPolygon" => self.add_paths(coordinates, 2, true, properties)?,
            _ => refuse!("{} is not a GeoJSON feature or geometry", quoted(&object.to_string())),
        }
        Ok(())
    }

    fn push(&mut self, position: [f64; 3], properties: &'a Value) {
        self.positions.push(position);
        self.properties.push(properties);
    }

    /// Adds the paths that lie `depth` lists down.
    fn add_paths(
        &mut self,
        paths: &Value,
        depth: usize,
        is_boundary: bool,
        properties: &'a Value,
    ) -> Result<()> {
        let items = list(paths)?;
        let group = self.paths.len();
        if depth > 0 {
            for item in items {
                self.add_paths(item, depth - 1, is_boundary, properties)?;
            }
            if depth == 1 {
                self.paths[group..].iter_mut().for_each(|path| path.group = group);
            }
            return Ok(());
        }
        let start = self.positions.len();
        for item in items {
            let position = position(item)?;
            if position[0].is_nan() || position[1].is_nan() {
                refuse!("a vertex of a line has no coordinates");
            }
            self.push(position, properties);
        }
        let returns =
            matches!(&self.positions[start..], [first, _, _, .., last] if first[..2] == last[..2]);
        if returns {
            self.positions.pop();
            self.properties.pop();
        }
        let vertices = start..self.positions.len();
        if vertices.len() >= 2 {
            let is_closed = (returns || is_boundary) && vertices.len() >= 3;
            self.paths.push(Path { vertices, is_closed, is_boundary, group });
        }
        Ok(())
    }

    /// Every vertex is a point and every side a segment. Polygons alone also bound the region.
    pub fn into_table(self, bytes: usize, notes: &mut Notes) -> Result<Table> {
        let names =
            if self.is_projected { ["x", "y", "z"] } else { ["longitude", "latitude", "z"] };
        let has_heights = self.positions.iter().any(|position| !position[2].is_nan());
        let axis = |axis: usize| {
            Column::of_numbers(
                names[axis],
                self.positions.iter().map(|position| position[axis]).collect(),
            )
        };
        let mut table = Table::fixed((0..2 + usize::from(has_heights)).map(axis).collect());

        // Each vertex gets a copy of its feature's properties, which must not dwarf the file.
        let runs =
            self.properties.chunk_by(|a, b| std::ptr::eq(*a, *b)).filter(|run| run.len() > 1);
        let copied: usize =
            runs.map(|run| run.len().saturating_mul(run[0].to_string().len())).sum();
        if copied <= 32 * bytes {
            table.columns.extend(record_columns(&self.properties, bytes)?);
        } else {
            notes.warnings.push(
                "the properties are too large to copy to every vertex, and were left out"
                    .to_owned(),
            );
        }

        for Path { vertices, is_closed, .. } in &self.paths {
            table.segments.extend(vertices.clone().skip(1).map(|end| [end - 1, end]));
            table.segments.extend(is_closed.then_some([vertices.end - 1, vertices.start]));
        }
        let rings = self.paths.iter().filter(|path| path.is_boundary).count();
        if rings > 0 && rings == self.paths.len() {
            table.region = Region::Nested;
        } else if rings > 0 {
            let rings = counted(rings, "ring");
            notes.assumptions.push(format!(
                "there are lines beside the {rings} of polygons, so the whole hull is kept"
            ));
        }
        Ok(table)
    }
}

fn list(value: &Value) -> Result<&[Value]> {
    match value {
        Value::Array(items) => Ok(items),
        _ => refuse!("{} stands where a list of coordinates should", quoted(&value.to_string())),
    }
}

fn position(value: &Value) -> Result<[f64; 3]> {
    if list(value)?.len() == 1 {
        refuse!("{} has only one coordinate", quoted(&value.to_string()));
    }
    Ok([
        number_in(&value[0], Axis::X)?,
        number_in(&value[1], Axis::Y)?,
        number_in(&value[2], Axis::Z)?,
    ])
}
