//! LandXML, in which Civil 3D and survey instruments exchange points and surfaces.
//!
//! Every position in it is a northing, an easting and perhaps a height, in that order.

use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::formats::Crs;
use crate::formats::crs::Unit;
use crate::formats::read::attributes::{Attributes, Value};
use crate::formats::read::error::{ReadError, Result, counted, listed, quoted, refuse};
use crate::formats::read::features::Features;
use crate::formats::read::{Dataset, Notes, Options, Shapes};

/// The attributes of a survey point that become columns.
const LABELS: [&str; 3] = ["name", "code", "desc"];

/// What a list of positions belongs to.
#[derive(Clone, Copy, Default, PartialEq)]
enum Part {
    #[default]
    Other,
    DataPoints,
    Breakline,
    Boundary,
    /// With its height.
    Contour(f64),
}

#[derive(Default)]
struct Surface {
    name: String,
    /// The corners of its triangles.
    corners: Features,
    /// The points that it was made from, which serve if it has no triangles.
    data_points: Features,
    /// Its breaklines, contours and boundaries.
    lines: Features,
    has_faces: bool,
}

#[derive(Default)]
pub(in crate::formats::read) struct Document {
    survey_points: Features,
    surfaces: Vec<Surface>,
    crs: Option<Crs>,
    /// The units of x and y, and of the heights.
    units: [Option<Unit>; 2],
}

impl Document {
    pub fn parse(text: &str) -> Result<Self> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let (mut document, mut labels) = (Self::default(), Attributes::new(text.len()));
        let (mut part, mut content, mut depth) = (Part::Other, String::new(), 0);
        let mut point_labels = [const { None }; LABELS.len()];
        loop {
            let outcome = match reader.read_event() {
                Err(cause) => Err(ReadError::new(format!("this is not valid XML: {cause}"))),
                Ok(Event::Eof) if depth > 0 => Err(ReadError::new("the XML is cut short")),
                Ok(Event::Eof) => break,
                Ok(Event::Start(element)) => {
                    depth += 1;
                    content.clear();
                    if element.local_name().as_ref() == "CgPoint" {
                        point_labels = LABELS.map(|label| attribute(&element, label));
                    }
                    document.open(&element, &mut part)
                }
                Ok(Event::End(element)) => {
                    depth -= 1;
                    // A point without content only refers to another.
                    let is_point =
                        element.local_name().as_ref() == "CgPoint" && !content.trim().is_empty();
                    if is_point {
                        for (name, label) in LABELS.iter().zip(&point_labels) {
                            label
                                .iter()
                                .try_for_each(|label| labels.set(name, Value::Text(label)))?;
                        }
                        labels.end_row()?;
                    }
                    let outcome =
                        document.close(element.local_name().as_ref(), &content, &mut part);
                    content.clear();
                    outcome
                }
                Ok(event) => {
                    content.push_str(match &event {
                        Event::Text(text) => text,
                        Event::CData(text) => text,
                        // Among numbers, a reference such as `&#10;` can only be white space.
                        _ => " ",
                    });
                    Ok(())
                }
            };
            outcome.map_err(|error| error.at(text, reader.buffer_position() as usize))?;
        }
        document.survey_points.columns = labels.finish();
        document.survey_points.file_bytes = text.len();
        Ok(document)
    }

    fn open(&mut self, element: &BytesStart, part: &mut Part) -> Result<()> {
        let get = |name: &str| attribute(element, name);
        match element.local_name().as_ref() {
            "Metric" | "Imperial" => {
                self.units =
                    ["linearUnit", "elevationUnit"].map(|name| Unit::of_landxml(&get(name)?));
            }
            "CoordinateSystem" => {
                let names = ["epsgCode", "ogcWktCode"].into_iter().filter_map(get);
                self.crs = names.into_iter().find_map(|name| name.parse().ok());
            }
            "Surface" => self
                .surfaces
                .push(Surface { name: get("name").unwrap_or_default(), ..Surface::default() }),
            "DataPoints" => *part = Part::DataPoints,
            "Breakline" => *part = Part::Breakline,
            "Boundary" => *part = Part::Boundary,
            "Contour" => match get("elev").and_then(|height| height.trim().parse().ok()) {
                Some(height) => *part = Part::Contour(height),
                None => refuse!("a contour has no number for its elev"),
            },
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, content: &str, part: &mut Part) -> Result<()> {
        match (name, self.surfaces.last_mut()) {
            ("CgPoint", _) if !content.trim().is_empty() => {
                add_point(&mut self.survey_points, content)?
            }
            ("P", Some(surface)) => add_point(&mut surface.corners, content)?,
            ("F", Some(surface)) => surface.has_faces = true,
            ("PntList2D" | "PntList3D", Some(surface)) if *part != Part::Other => {
                let width = if name == "PntList3D" { 3 } else { 2 };
                let features = if *part == Part::DataPoints {
                    &mut surface.data_points
                } else {
                    &mut surface.lines
                };
                add_list(features, &numbers(content)?, width, *part)?;
            }
            ("DataPoints" | "Breakline" | "Boundary" | "Contour", _) => *part = Part::Other,
            _ => {}
        }
        Ok(())
    }

    fn crs(&mut self) -> Option<Crs> {
        let [unit, height_unit] = std::mem::take(&mut self.units);
        let crs = match (self.crs.take(), unit) {
            (Some(crs), Some(unit)) => crs.with_unit(unit),
            (None, Some(unit)) => Crs::local(unit),
            (crs, None) => crs?,
        };
        // LandXML has only one word for feet of height, whichever feet x and y are in.
        let is_other =
            |unit: &Unit| crs.unit().is_some_and(|(_, size)| (unit.size / size - 1.0).abs() > 1e-5);
        Some(match height_unit.filter(is_other) {
            Some(unit) => crs.with_height_unit(unit),
            None => crs,
        })
    }

    /// The surface called `name`, or else the first.
    fn take_surface(&mut self, name: Option<&str>) -> Result<Option<Surface>> {
        let Some(name) = name else { return Ok(self.surfaces.drain(..).next()) };
        match self.surfaces.iter().position(|surface| surface.name == name) {
            Some(at) => Ok(Some(self.surfaces.swap_remove(at))),
            None if self.surfaces.is_empty() => {
                refuse!("there is no surface {}, nor any other", quoted(name))
            }
            None => refuse!(
                "there is no surface {}; there are {}",
                quoted(name),
                listed(self.surfaces.iter().map(|surface| quoted(&surface.name)), 20)
            ),
        }
    }

    /// The points of a surface, or else the survey points, with the surface's breaklines as segments.
    pub fn into_dataset(mut self, options: &Options, mut notes: Notes) -> Result<Dataset> {
        let crs = self.crs();
        let layers = self.surfaces.iter().map(|surface| surface.name.clone()).collect();
        let surface = self.take_surface(options.layer.as_deref())?.unwrap_or_default();
        let own =
            [surface.corners, surface.data_points].into_iter().find(|points| points.len() > 0);
        if own.is_some() && self.survey_points.len() > 0 {
            let unused = counted(self.survey_points.len(), "survey point");
            notes
                .assumptions
                .push(format!("took the points of the surface, and not the {unused} beside it"));
        }
        if surface.has_faces {
            notes.warnings.push(
                "the surface's triangles are made anew from its points and breaklines, \
                 so sides that were swapped or removed by hand are not kept"
                    .to_owned(),
            );
        }
        let mut points = own.unwrap_or(self.survey_points);
        add_breaklines(&mut points, &surface.lines, &mut notes)?;
        if points.len() == 0 {
            refuse!("there are no points: the file has neither CgPoints nor a Surface");
        }
        notes.assumptions.push("LandXML puts the northing first".to_owned());
        Ok(Dataset { crs, layers, ..points.into_dataset(options, notes)? })
    }

    /// The breaklines, contours and boundaries of the first surface.
    pub fn into_shapes(mut self, mut notes: Notes) -> Result<Shapes> {
        if let [first, _, ..] = &self.surfaces[..] {
            let (name, count) = (quoted(&first.name), self.surfaces.len());
            notes.warnings.push(format!("took the lines of {name}, the first of {count} surfaces"));
        }
        let mut lines = self.take_surface(None)?.unwrap_or_default().lines;
        lines.crs = self.crs();
        lines.rings_alone_bound = true;
        Shapes::from_features(&lines, notes)
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let value =
        element.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?;
    Some(value.into_owned()).filter(|value| !value.is_empty())
}

fn numbers(content: &str) -> Result<Vec<f64>> {
    let number = |word: &str| match fast_float2::parse(word) {
        Ok(number) => Ok(number),
        Err(_) => refuse!("{} is not a number", quoted(word)),
    };
    content.split_whitespace().map(number).collect()
}

fn add_point(features: &mut Features, content: &str) -> Result<()> {
    match numbers(content)?[..] {
        [north, east] => features.push([east, north, f64::NAN])?,
        [north, east, height] => features.push([east, north, height])?,
        _ => refuse!("{} is not a northing, an easting and a height", quoted(content.trim())),
    }
    features.end_feature(true)
}

fn add_list(features: &mut Features, numbers: &[f64], width: usize, part: Part) -> Result<()> {
    if !numbers.len().is_multiple_of(width) {
        refuse!("a list has {} numbers, which do not make points of {width}", numbers.len());
    }
    let start = features.positions.len();
    let level = if let Part::Contour(height) = part { height } else { f64::NAN };
    for point in numbers.chunks(width) {
        features.push([point[1], point[0], point.get(2).copied().unwrap_or(level)])?;
    }
    // The boundaries of a surface are one polygon: its outline, its voids, and the islands in those.
    if part != Part::DataPoints {
        features.end_path(start, 0, part == Part::Boundary)?;
    }
    features.end_feature(true)
}

/// Joins the points along `lines`. A surface lists the vertices of its lines among its points too,
/// so a vertex is added only if there is no point at its place.
fn add_breaklines(points: &mut Features, lines: &Features, notes: &mut Notes) -> Result<()> {
    let key = |[x, y, _]: [f64; 3]| [x, y].map(|value| (value + 0.0).to_bits());
    let mut known: HashMap<_, _> =
        lines.positions.iter().map(|&vertex| (key(vertex), None)).collect();
    for (index, &point) in points.positions.iter().enumerate() {
        known.entry(key(point)).and_modify(|first| *first = first.or(Some(index)));
    }
    let mut left_out = 0;
    for path in lines.paths.iter().filter(|path| !path.is_boundary) {
        let mut chain = Vec::new();
        for &vertex in &lines.positions[path.vertices.clone()] {
            let index = known.entry(key(vertex)).or_default();
            if index.is_none() && !vertex[2].is_nan() {
                *index = Some(points.positions.len());
                points.push(vertex)?;
                points.end_feature(true)?;
            }
            chain.push(*index);
        }
        chain.extend(path.is_closed.then_some(chain[0]));
        for side in chain.windows(2) {
            match *side {
                [Some(a), Some(b)] => points.segments.extend((a != b).then_some([a, b])),
                _ => left_out += 1,
            }
        }
    }
    if left_out > 0 {
        let sides = counted(left_out, "side");
        notes.warnings.push(format!(
            "left out {sides} of breaklines, for want of a point or a height at an end"
        ));
    }
    if lines.paths.iter().any(|path| path.is_boundary) {
        notes.warnings.push(
            "the surface's boundaries have no effect unless the file is also given as the boundary"
                .to_owned(),
        );
    }
    Ok(())
}
