//! Geometries in well-known text (OGC Simple Features), with the additions of PostGIS and QGIS.
//!
//! The `wkt` crate is not used for this, because it passes over whatever follows a geometry, has no
//! limit on nesting, and knows neither `SRID=` nor a third coordinate without a `Z`.

use crate::formats::Crs;
use crate::formats::read::error::{ReadError, Result, quoted, refuse};
use crate::formats::read::features::Features;

/// How deeply collections may be nested.
const DEEPEST: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Points,
    Line,
    Lines,
    Polygon,
    Polygons,
    Collection,
    Curved,
}

const KINDS: [(&str, Kind); 16] = [
    ("POINT", Kind::Points),
    ("MULTIPOINT", Kind::Points),
    ("LINESTRING", Kind::Line),
    ("LINEARRING", Kind::Line),
    ("MULTILINESTRING", Kind::Lines),
    ("POLYGON", Kind::Polygon),
    ("TRIANGLE", Kind::Polygon),
    ("MULTIPOLYGON", Kind::Polygons),
    ("TIN", Kind::Polygons),
    ("POLYHEDRALSURFACE", Kind::Polygons),
    ("GEOMETRYCOLLECTION", Kind::Collection),
    ("CIRCULARSTRING", Kind::Curved),
    ("COMPOUNDCURVE", Kind::Curved),
    ("CURVEPOLYGON", Kind::Curved),
    ("MULTICURVE", Kind::Curved),
    ("MULTISURFACE", Kind::Curved),
];

/// Whether `text` starts as a geometry does, and not just as a name such as `Point (north)`.
pub(super) fn starts_geometry(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.srid();
    let Some((kind, _)) = cursor.kind() else { return false };
    if matches!(kind, Kind::Collection | Kind::Curved) || !cursor.rest.starts_with('(') {
        return cursor.take("(") || cursor.take("EMPTY");
    }
    while cursor.take("(") {}
    cursor.number().is_some() && cursor.number().is_some()
}

/// The text that is still to be read.
pub(super) struct Cursor<'a> {
    pub rest: &'a str,
    /// Whether the third number of a position is a measure, and not a height.
    is_measured: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text.trim_start(), is_measured: false }
    }

    /// Adds the next geometry as a feature.
    pub fn add_feature(&mut self, features: &mut Features) -> Result<()> {
        if let Some(code) = self.srid().filter(|&code| code > 0)
            && features.crs.as_ref().and_then(Crs::epsg) != Some(code)
        {
            features.state(Crs::stated(&format!("EPSG:{code}")))?;
        }
        let start = features.positions.len();
        self.add_geometry(features, 0)?;
        features.end_feature(features.positions.len() > start)
    }

    pub fn unexpected(&self, wanted: &str) -> ReadError {
        ReadError::new(match self.rest.lines().next() {
            Some(found) => format!("{} stands where WKT should have {wanted}", quoted(found)),
            None => format!("the WKT ends where it should have {wanted}"),
        })
    }

    fn take(&mut self, word: &str) -> bool {
        let is_next =
            self.rest.get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word));
        if is_next {
            self.rest = self.rest[word.len()..].trim_start();
        }
        is_next
    }

    fn srid(&mut self) -> Option<u32> {
        let code = self.take("SRID=").then(|| self.number())??;
        self.take(";");
        Some(code as u32)
    }

    /// The kind of geometry, and whether it has measures without heights.
    fn kind(&mut self) -> Option<(Kind, bool)> {
        let &(_, kind) = KINDS.iter().find(|(word, _)| self.take(word))?;
        let has_heights = self.take("Z");
        Some((kind, self.take("M") && !has_heights))
    }

    fn number(&mut self) -> Option<f64> {
        let end = self.rest.find(|c: char| c.is_whitespace() || "(),;".contains(c));
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        let number = fast_float2::parse(word).ok()?;
        self.rest = rest.trim_start();
        Some(number)
    }

    /// Calls `each` at every item of `(item, item, …)`.
    fn list(&mut self, mut each: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        if self.take("EMPTY") {
            return Ok(());
        }
        if !self.take("(") {
            return Err(self.unexpected("an opening bracket"));
        }
        each(self)?;
        while self.take(",") {
            each(self)?;
        }
        if self.take(")") { Ok(()) } else { Err(self.unexpected("a comma or a closing bracket")) }
    }

    fn add_geometry(&mut self, features: &mut Features, depth: usize) -> Result<()> {
        let (kind, is_measured) =
            self.kind().ok_or_else(|| self.unexpected("a word such as POINT"))?;
        self.is_measured = is_measured;
        match kind {
            // The points of a MULTIPOINT may each have brackets, or not.
            Kind::Points => self.list(|cursor| match cursor.rest.starts_with(['(', 'E', 'e']) {
                true => cursor.list(|cursor| cursor.add_position(features)),
                false => cursor.add_position(features),
            }),
            Kind::Line => self.add_path(features, features.paths.len(), false),
            Kind::Lines => self.add_paths(features, false),
            Kind::Polygon => self.add_paths(features, true),
            Kind::Polygons => self.list(|cursor| cursor.add_paths(features, true)),
            Kind::Collection if depth < DEEPEST => {
                self.list(|cursor| cursor.add_geometry(features, depth + 1))
            }
            Kind::Collection => {
                refuse!("the WKT is nested deeper than the limit of {DEEPEST} levels")
            }
            Kind::Curved => refuse!(
                "curves are not read; in a CSV file with the heading WKT, \
                 ogr2ogr -nlt CONVERT_TO_LINEAR NEW.shp FILE straightens them"
            ),
        }
    }

    fn add_paths(&mut self, features: &mut Features, is_boundary: bool) -> Result<()> {
        let group = features.paths.len();
        self.list(|cursor| cursor.add_path(features, group, is_boundary))
    }

    fn add_path(&mut self, features: &mut Features, group: usize, is_boundary: bool) -> Result<()> {
        let start = features.positions.len();
        self.list(|cursor| cursor.add_position(features))?;
        features.end_path(start, group, is_boundary)
    }

    fn add_position(&mut self, features: &mut Features) -> Result<()> {
        let (Some(x), Some(y)) = (self.number(), self.number()) else {
            return Err(self.unexpected("a number"));
        };
        let [third, _measure] = [self.number(), self.number()];
        features.push([x, y, third.filter(|_| !self.is_measured).unwrap_or(f64::NAN)])
    }
}
