//! GeoJSON (RFC 7946), and the projected kind with a `crs` member that GDAL and QGIS write.
//!
//! The text is read a feature at a time, straight into columns.

use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::number_in;
use super::parse::{DEEPEST, invalid, parse, standardise, too_deep};
use super::raw::{for_each_item, for_each_member, string};
use crate::formats::Crs;
use crate::formats::read::attributes::{Attribute, Attributes, Value};
use crate::formats::read::error::{Result, quoted, refuse};
use crate::formats::read::features::Features;
use crate::formats::read::number::Axis;
use crate::formats::read::{foreign, limits};

const GEOMETRIES: [&str; 6] =
    ["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"];
const CONTAINERS: [&str; 4] = ["FeatureCollection", "Feature", "GeometryCollection", "Topology"];

/// The features of `text`, or None if it is JSON of another kind.
pub(in crate::formats::read) fn read(text: &str) -> Result<Option<Features>> {
    if memchr::memmem::find(text.as_bytes(), b"\"type\"").is_none() {
        return Ok(None);
    }
    let standard;
    let documents = match split(text) {
        Ok(documents) => documents,
        Err(_) => {
            limits::check_memory(2 * text.len())?;
            standard = standardise(text);
            split(&standard).map_err(|error| invalid(&error))?
        }
    };
    let Some(first) = documents.first().map(|first| Object::first_in(first)).transpose()? else {
        return Ok(None);
    };
    if !first.is_geojson() {
        return Ok(None);
    }
    if first.kind == "Topology" {
        refuse!("this is {}", foreign::TOPOJSON);
    }
    let mut reader = Reader {
        features: Features::default(),
        attributes: Attributes::new(text.len()),
        ids: Attribute::default(),
        crs: None,
    };
    let outcome = documents.iter().try_for_each(|document| reader.add(document, 0));
    outcome.map_err(|error| reader.features.locate(error))?;
    Ok(Some(reader.finish(text.len())))
}

/// The values in `text`: one, or one for each line of JSON Lines.
fn split(text: &str) -> serde_json::Result<Vec<&str>> {
    Deserializer::from_str(text).into_iter().map(|value| value.map(RawValue::get)).collect()
}

/// The members of an object that GeoJSON gives a meaning, each as its text.
#[derive(Default)]
struct Object<'a> {
    kind: String,
    features: Option<&'a str>,
    geometry: Option<&'a str>,
    geometries: Option<&'a str>,
    coordinates: Option<&'a str>,
    properties: Option<&'a str>,
    id: Option<&'a str>,
    crs: Option<&'a str>,
    has_content: bool,
}

impl<'a> Object<'a> {
    /// Anything but an object has no members.
    fn new(text: &'a str) -> Result<Self> {
        let mut object = Self::default();
        if !text.starts_with('{') {
            return Ok(object);
        }
        for_each_member(text, |key, value| {
            object.has_content |=
                ["features", "geometry", "geometries", "coordinates", "arcs"].contains(&key);
            let given = Some(value).filter(|&value| value != "null");
            match key {
                "type" => object.kind = string(value).unwrap_or_default().into_owned(),
                "features" => object.features = given,
                "geometry" => object.geometry = given,
                "geometries" => object.geometries = given,
                "coordinates" => object.coordinates = given,
                "properties" => object.properties = given,
                "id" => object.id = given,
                "crs" => object.crs = given,
                _ => {}
            }
            Ok(())
        })?;
        Ok(object)
    }

    /// The object, or the first item of a list.
    fn first_in(text: &'a str) -> Result<Self> {
        let Some(items) = text.strip_prefix('[') else { return Self::new(text) };
        let first = Deserializer::from_str(items).into_iter::<&RawValue>().next();
        Self::new(first.and_then(|item| item.ok()).map_or("", RawValue::get))
    }

    fn is_geojson(&self) -> bool {
        self.has_content && (GEOMETRIES.contains(&&*self.kind) || CONTAINERS.contains(&&*self.kind))
    }
}

struct Reader<'a> {
    features: Features,
    attributes: Attributes,
    ids: Attribute,
    /// The latest `crs` member. PostGIS repeats it in every geometry.
    crs: Option<&'a str>,
}

impl<'a> Reader<'a> {
    /// Adds a list or a collection of features, a feature, or a geometry that stands for one.
    fn add(&mut self, text: &'a str, depth: usize) -> Result<()> {
        if text.starts_with('[') && depth < DEEPEST {
            return for_each_item(text, |item| self.add(item, depth + 1));
        }
        let object = self.open(text, depth)?;
        match &*object.kind {
            "FeatureCollection" => return self.add(object.features.unwrap_or("null"), depth + 1),
            "Feature" => {
                object
                    .geometry
                    .iter()
                    .try_for_each(|geometry| self.add_geometry(geometry, depth + 1))?;
                if let Some(properties) = object.properties.filter(|text| text.starts_with('{')) {
                    for_each_member(properties, |key, text| {
                        with_value(text, |value| self.attributes.set(key, value))?
                    })?;
                }
                if let Some(id) = object.id {
                    with_value(id, |id| self.ids.set(self.features.len(), id))?;
                }
            }
            _ => self.add_geometry(text, depth)?,
        }
        self.attributes.end_row()?;
        self.features.end_feature(object.kind != "Feature" || object.geometry.is_some())
    }

    fn open(&mut self, text: &'a str, depth: usize) -> Result<Object<'a>> {
        if depth >= DEEPEST {
            return Err(too_deep());
        }
        let object = Object::new(text)?;
        if let Some(member) = object.crs.filter(|_| object.crs != self.crs) {
            self.crs = object.crs;
            crs_in(member)?.into_iter().try_for_each(|crs| self.features.state(crs))?;
        }
        Ok(object)
    }

    fn add_geometry(&mut self, text: &'a str, depth: usize) -> Result<()> {
        let object = self.open(text, depth)?;
        let coordinates = object.coordinates.unwrap_or("null");
        match &*object.kind {
            "GeometryCollection" => {
                for_each_item(list(object.geometries.unwrap_or("null"))?, |item| {
                    self.add_geometry(item, depth + 1)
                })
            }
            "Point" => self.features.push(position(coordinates)?),
            "MultiPoint" => self.add_positions(coordinates),
            "LineString" => self.add_path(coordinates, self.features.paths.len(), false),
            "MultiLineString" => self.add_paths(coordinates, false),
            "Polygon" => self.add_paths(coordinates, true),
            "MultiPolygon" => {
                for_each_item(list(coordinates)?, |polygon| self.add_paths(polygon, true))
            }
            _ => refuse!("{} is not a GeoJSON feature or geometry", quoted(text)),
        }
    }

    fn add_paths(&mut self, paths: &str, is_boundary: bool) -> Result<()> {
        let group = self.features.paths.len();
        for_each_item(list(paths)?, |path| self.add_path(path, group, is_boundary))
    }

    fn add_path(&mut self, path: &str, group: usize, is_boundary: bool) -> Result<()> {
        let start = self.features.positions.len();
        self.add_positions(path)?;
        self.features.end_path(start, group, is_boundary)
    }

    fn add_positions(&mut self, positions: &str) -> Result<()> {
        for_each_item(list(positions)?, |item| self.features.push(position(item)?))
    }

    fn finish(self, file_bytes: usize) -> Features {
        let Self { mut features, attributes, mut ids, .. } = self;
        (features.implies_degrees, features.file_bytes) = (true, file_bytes);
        features.columns = attributes.finish();
        if !ids.is_empty() {
            ids.set(features.len() - 1, Value::NULL);
            let mut name = "id".to_owned();
            while features.columns.iter().any(|(column, _)| column.name.eq_ignore_ascii_case(&name))
            {
                name.insert_str(0, "feature_");
            }
            features.id_column = Some(name.clone());
            features.columns.push(ids.into_text(name));
        }
        features
    }
}

/// The system that a `crs` member names, in the form of 2008 or the one before it.
fn crs_in(member: &str) -> Result<Option<Crs>> {
    let member = parse(member)?;
    let properties = &member["properties"];
    let code = properties["code"].as_u64().map(|code| format!("EPSG:{code}"));
    let name = properties["name"].as_str().or(member.as_str()).or(code.as_deref());
    Ok(name.map(Crs::stated))
}

/// Hands the value in `text` to `take`. A list or an object loses the spaces between its parts.
fn with_value<T>(text: &str, take: impl FnOnce(Value) -> T) -> Result<T> {
    Ok(match string(text) {
        Some(string) => take(Value::Text(&string)),
        None if text.starts_with(['[', '{', '"']) => {
            take(Value::Literal(&parse(text)?.to_string()))
        }
        None => take(Value::Literal(text)),
    })
}

fn list(text: &str) -> Result<&str> {
    match text.starts_with('[') {
        true => Ok(text),
        false => refuse!("{} stands where a list of coordinates should", quoted(text)),
    }
}

fn position(text: &str) -> Result<[f64; 3]> {
    let (mut position, mut count) = ([f64::NAN; 3], 0);
    for_each_item(list(text)?, |item| {
        if let Some(&axis) = [Axis::X, Axis::Y, Axis::Z].get(count) {
            position[count] =
                fast_float2::parse(item).or_else(|_| number_in(&parse(item)?, axis))?;
        }
        count += 1;
        Ok(())
    })?;
    if count == 1 {
        refuse!("{} has only one coordinate", quoted(text));
    }
    Ok(position)
}
