//! ESRI Shapefiles: the shapes in `.shp`, with their attributes in the `.dbf` file beside it.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use shapefile::{Point, PointM, PointZ, PolygonRing, Shape, ShapeReader};

use super::dbase;
use crate::formats::read::error::{ReadError, Result, counted, refuse};
use crate::formats::read::features::Features;
use crate::formats::read::{Notes, Options, Source};

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the Shapefile is damaged or cut short: {cause}"))
}

pub(in crate::formats::read) fn read(
    source: &Source,
    options: &Options,
    notes: &mut Notes,
) -> Result<Features> {
    let code_page = source.beside("cpg")?.map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let code_page = options.encoding.as_deref().or(code_page.as_deref());
    let table = source.beside("dbf")?;
    let records = table.as_ref().map(|bytes| dbase::read(bytes, code_page, notes)).transpose()?;
    let is_deleted = records.as_ref().map_or(&[][..], |records| &records.is_deleted);

    let index = source.beside("shx")?;
    // The decoder does arithmetic on the counts that it reads, so damage can make it panic.
    let decoded =
        catch_unwind(AssertUnwindSafe(|| decode(source.bytes(), index.as_deref(), is_deleted)));
    let mut features = decoded.unwrap_or_else(|_| Err(damaged("its counts are impossible")))?;
    features.file_bytes = source.bytes().len() + table.map_or(0, |bytes| bytes.len());
    match records {
        Some(records) if records.is_deleted.len() != features.len() => refuse!(
            "there are {}, but the .dbf file has {}",
            counted(features.len(), "shape"),
            counted(records.is_deleted.len(), "record")
        ),
        Some(records) => features.columns = records.columns,
        None => notes
            .warnings
            .push("there is no .dbf file beside it, so there are no attributes".to_owned()),
    }
    Ok(features)
}

/// The index is needed for a file that has been edited in place, which has gaps between its shapes.
fn decode(bytes: &[u8], index: Option<&[u8]>, is_deleted: &[bool]) -> Result<Features> {
    let reader = match index {
        Some(index) => ShapeReader::with_shx(Cursor::new(bytes), index),
        None => ShapeReader::new(Cursor::new(bytes)),
    };
    let mut reader = reader.map_err(damaged)?;
    let mut features = Features::default();
    let mut take = |shape: std::result::Result<Shape, shapefile::Error>| {
        let start = features.positions.len();
        let shape = shape.map_err(damaged);
        let is_live = is_deleted.get(features.len()) != Some(&true);
        let added =
            shape.and_then(|shape| if is_live { add(&mut features, &shape) } else { Ok(()) });
        added.map_err(|error| features.locate(error))?;
        // An index that names one shape again and again could otherwise fill the memory.
        if features.positions.len() > bytes.len() {
            return Err(damaged("its index repeats shapes"));
        }
        features.end_feature(features.positions.len() > start)
    };
    match reader.shape_count() {
        Ok(count) => {
            (0..count).map_while(|at| reader.read_nth_shape(at)).try_for_each(&mut take)?
        }
        Err(_) => reader.iter_shapes().try_for_each(&mut take)?,
    }
    Ok(features)
}

fn add(features: &mut Features, shape: &Shape) -> Result<()> {
    match shape {
        Shape::NullShape => Ok(()),
        Shape::Point(point) => features.push(point.position()),
        Shape::PointM(point) => features.push(point.position()),
        Shape::PointZ(point) => features.push(point.position()),
        Shape::Multipoint(shape) => add_points(features, shape.points()),
        Shape::MultipointM(shape) => add_points(features, shape.points()),
        Shape::MultipointZ(shape) => add_points(features, shape.points()),
        Shape::Polyline(shape) => add_lines(features, shape.parts()),
        Shape::PolylineM(shape) => add_lines(features, shape.parts()),
        Shape::PolylineZ(shape) => add_lines(features, shape.parts()),
        Shape::Polygon(shape) => add_rings(features, shape.rings()),
        Shape::PolygonM(shape) => add_rings(features, shape.rings()),
        Shape::PolygonZ(shape) => add_rings(features, shape.rings()),
        Shape::Multipatch(shape) => {
            shape.patches().iter().try_for_each(|patch| add_points(features, patch.points()))
        }
    }
}

fn add_points(features: &mut Features, points: &[impl Vertex]) -> Result<()> {
    points.iter().try_for_each(|point| features.push(point.position()))
}

fn add_lines(features: &mut Features, lines: &[Vec<impl Vertex>]) -> Result<()> {
    add_paths(features, lines.iter().map(Vec::as_slice), false)
}

/// The rings of one shape are one polygon, so its holes are holes whichever way they run.
fn add_rings(features: &mut Features, rings: &[PolygonRing<impl Vertex>]) -> Result<()> {
    add_paths(features, rings.iter().map(PolygonRing::points), true)
}

fn add_paths<'a, V: Vertex + 'a>(
    features: &mut Features,
    mut paths: impl Iterator<Item = &'a [V]>,
    is_boundary: bool,
) -> Result<()> {
    let group = features.paths.len();
    paths.try_for_each(|path| {
        let start = features.positions.len();
        add_points(features, path)?;
        features.end_path(start, group, is_boundary)
    })
}

trait Vertex {
    fn position(&self) -> [f64; 3];
}

impl Vertex for Point {
    fn position(&self) -> [f64; 3] {
        [self.x, self.y, f64::NAN]
    }
}

/// A measure is a distance along a route, not a height.
impl Vertex for PointM {
    fn position(&self) -> [f64; 3] {
        [self.x, self.y, f64::NAN]
    }
}

impl Vertex for PointZ {
    fn position(&self) -> [f64; 3] {
        [self.x, self.y, if self.z <= shapefile::NO_DATA { f64::NAN } else { self.z }]
    }
}
