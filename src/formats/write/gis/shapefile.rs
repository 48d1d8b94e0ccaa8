//! ESRI Shapefiles, with the same features and attributes as GeoJSON has.

use std::io::{Cursor, Write};

use shapefile::record::{EsriShape, HasShapeType, WritableShape};
use shapefile::{
    NO_DATA, Point, PointZ, Polygon, PolygonRing, PolygonZ, Polyline, ShapeType, ShapeWriter,
};

use super::dbase::{self, Field};
use crate::formats::read::Values;
use crate::formats::write::dataset::Layer;
use crate::formats::write::{Cell, Contour, Dataset, Error, Points, fields, outline, rings};

/// Offsets in the file are signed numbers of 32 bits.
const MOST_BYTES: usize = i32::MAX as usize;

/// The contents of the `.shp`, `.shx`, `.dbf` and `.cpg` files.
pub(in crate::formats::write) fn parts(data: &Dataset) -> Result<[Vec<u8>; 4], Error> {
    let ([shapes, index], table) = match data.layer() {
        Layer::Cells(cells) => of_cells(data, &rings::by_site(cells))?,
        Layer::Contours(contours) => of_contours(contours, data.points.on_sphere())?,
        _ => of_triangles(data)?,
    };
    Ok([shapes, index, table, b"UTF-8".into()])
}

/// The `.shp` and `.shx` files, and the `.dbf` file.
type Parts = ([Vec<u8>; 2], Vec<u8>);

fn of_triangles(data: &Dataset) -> Result<Parts, Error> {
    let triangles = data.triangles.iter().map(|corners| corners.map(|corner| corner as usize));
    let shapes = match (data.points, data.heights) {
        (Points::Plane(points), Some(heights)) => encode(triangles.map(|corners| {
            let ring =
                corners.map(|at| PointZ::new(points[at][0], points[at][1], heights[at], NO_DATA));
            Some(PolygonZ::new(PolygonRing::Outer(ring.to_vec())))
        })),
        _ => encode(triangles.map(|corners| polygon(&outline::triangle(data.points, corners)))),
    };
    let field = |(corner, name)| {
        Field::of_numbers(
            name,
            data.triangles.iter().map(|corners: &[u32; 3]| data.number(corners[corner]).into()),
        )
    };
    let fields = [(0_usize, "a"), (1, "b"), (2, "c")].map(field);
    Ok((shapes?, dbase::encode(&fields, data.triangles.len())?))
}

fn of_cells(data: &Dataset, cells: &[&[Cell]]) -> Result<Parts, Error> {
    let sites = || cells.iter().map(|rings| rings[0].site as usize);
    let mut table = vec![
        Field::of_numbers("point", sites().map(|site| data.number(site as u32).into())),
        Field::of_reals("area", cells.iter().map(|rings| rings[0].area)),
    ];
    table.extend(
        data.heights.map(|heights| Field::of_reals("height", sites().map(|site| heights[site]))),
    );
    let own = &["point", "area", "height"][..table.len()];
    for (column, (name, values)) in fields::columns(data, own).into_iter().enumerate() {
        table.push(match values {
            Values::Numbers(numbers) => Field::of_numbers(&name, sites().map(|site| numbers[site])),
            Values::Text(texts) => {
                let literals = || {
                    sites().map(|site| data.literal(column, site, texts.get(site)).unwrap_or(""))
                };
                match literals().all(|literal| ["true", "false", "null"].contains(&literal)) {
                    true => Field::of_truths(&name, literals()),
                    false => Field::of_texts(&name, sites().map(|site| texts.get(site))),
                }
            }
        });
    }
    let shapes = encode(cells.iter().map(|rings| polygon(&outline::cell(rings))))?;
    Ok((shapes, dbase::encode(&table, cells.len())?))
}

fn of_contours(contours: &[Contour], on_sphere: bool) -> Result<Parts, Error> {
    let line = |contour: &Contour| {
        let parts = outline::contour(contour, on_sphere);
        let parts: Vec<_> =
            parts.iter().filter(|part| part.len() >= 2).map(|part| vertices(part)).collect();
        (!parts.is_empty()).then(|| Polyline::with_parts(parts))
    };
    let levels = Field::of_reals("level", contours.iter().map(|contour| contour.level));
    Ok((encode(contours.iter().map(line))?, dbase::encode(&[levels], contours.len())?))
}

fn vertices(path: &[[f64; 2]]) -> Vec<Point> {
    path.iter().map(|&[x, y]| Point::new(x, y)).collect()
}

/// The crate closes each ring, and turns it the way that the format wants.
fn polygon(pieces: &[outline::Polygon]) -> Option<Polygon> {
    let ring = |(index, ring): (usize, &outline::Path)| match index {
        0 => PolygonRing::Outer(vertices(ring)),
        _ => PolygonRing::Inner(vertices(ring)),
    };
    let rings: Vec<_> =
        pieces.iter().flat_map(|piece| piece.iter().enumerate().map(ring)).collect();
    (!rings.is_empty()).then(|| Polygon::with_rings(rings))
}

/// The `.shp` and `.shx` files. None is a feature without a geometry.
fn encode<S: EsriShape>(
    shapes: impl Iterator<Item = Option<S>> + Clone,
) -> Result<[Vec<u8>; 2], Error> {
    let failed = |cause: shapefile::Error| Error::Stream(std::io::Error::other(cause));
    let corner = shapes
        .clone()
        .flatten()
        .next()
        .map_or([0.0; 2], |first| [first.x_range()[0], first.y_range()[0]]);
    let [mut main, mut index] = [Vec::new(), Vec::new()];
    let mut writer = ShapeWriter::with_shx(Cursor::new(&mut main), Cursor::new(&mut index));
    // The heading of the file, and then of each record.
    let mut size = 100;
    for shape in shapes {
        let record = Record { shape, corner };
        size += 12 + record.size_in_bytes();
        if size > MOST_BYTES {
            return Err(Error::Inconsistent(
                "a Shapefile cannot be larger than 2 GiB; use GeoJSON".to_owned(),
            ));
        }
        writer.write_shape(&record).map_err(failed)?;
    }
    writer.finalize().map_err(failed)?;
    drop(writer);
    Ok([main, index])
}

/// A shape, or one without any parts, which the crate has no way to make.
struct Record<S> {
    shape: Option<S>,
    /// A point inside the bounds of the file, which an empty shape must not widen.
    corner: [f64; 2],
}

/// A box of four doubles, and the counts of parts and of points.
const EMPTY: [u8; 40] = [0; 40];

impl<S: EsriShape> HasShapeType for Record<S> {
    fn shapetype() -> ShapeType {
        S::shapetype()
    }
}

impl<S: EsriShape> WritableShape for Record<S> {
    fn size_in_bytes(&self) -> usize {
        self.shape.as_ref().map_or(EMPTY.len(), S::size_in_bytes)
    }

    fn write_to<T: Write>(&self, out: &mut T) -> Result<(), shapefile::Error> {
        match &self.shape {
            Some(shape) => shape.write_to(out),
            None => Ok(out.write_all(&EMPTY)?),
        }
    }
}

impl<S: EsriShape> EsriShape for Record<S> {
    fn x_range(&self) -> [f64; 2] {
        self.shape.as_ref().map_or([self.corner[0]; 2], S::x_range)
    }

    fn y_range(&self) -> [f64; 2] {
        self.shape.as_ref().map_or([self.corner[1]; 2], S::y_range)
    }

    fn z_range(&self) -> [f64; 2] {
        self.shape.as_ref().map_or([0.0; 2], S::z_range)
    }
}
