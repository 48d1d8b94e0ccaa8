//! What the caller can settle about a file.

use crate::formats::Crs;

/// How to read a file. The default leaves everything to the file.
///
/// Messages name these as the command does: `--columns`, `--plane`, `--decimal` and so on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The format, where neither the content nor the name shows it.
    pub format: Option<Format>,
    /// The columns of x, y and perhaps z, each by its heading or its number from 1.
    pub columns: Vec<String>,
    /// What the coordinates mean.
    pub surface: Option<Surface>,
    /// Whether the points need heights. A row that lacks one is then skipped.
    pub need_heights: bool,
    /// Which column gives the heights, unless `columns` names one.
    pub third: Third,
    /// Whether to take easting and northing from a table that has longitude and latitude as well.
    pub prefer_projected: bool,
    /// Which height stands for a missing one.
    pub no_data: NoData,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The encoding of text without a byte-order mark, such as `windows-1251` or `shift_jis`.
    pub encoding: Option<String>,
    /// The classes of LAS points to keep. None means all.
    pub classes: Vec<u8>,
    /// The reference system of the coordinates, in place of any that the file states.
    pub crs: Option<Crs>,
    /// The surface to read from a LandXML file that has several. None means the first.
    pub layer: Option<String>,
}

/// Which column of a table gives the heights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Third {
    /// The one that its heading or its place shows to hold heights.
    #[default]
    Height,
    /// The first column of measurements after the coordinates, whatever they are of.
    FirstMeasure,
    /// None, so that each column keeps its name.
    None,
}

/// What coordinates mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// x and y in the plane.
    Plane,
    /// Longitude and latitude in degrees.
    LonLat,
    /// x, y and z of a direction from the centre of the sphere.
    Vectors,
}

/// Which height stands for a missing one, besides any that the file itself names.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum NoData {
    /// The usual marks, such as -9999, when they lie far from the other heights. They get a warning.
    #[default]
    Usual,
    /// This one, in silence, and the usual ones as well.
    Value(f64),
    /// None: every number is a height.
    Never,
}

impl PartialEq for NoData {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Value(a), Self::Value(b)) => a.to_bits() == b.to_bits(),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl Eq for NoData {}

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table with commas, semicolons, tabs, bars or spaces between its cells.
    Text,
    /// JSON: pairs, records, columns, a grid of heights, or GeoJSON.
    Json,
    /// Triangle's `.node` or `.poly`.
    Poly,
    /// A line `n m`, then n points, then m edges by their ends from 0.
    Outline,
    /// A NumPy array with a row for each point.
    Npy,
    /// A grid of heights as text: that of ESRI, GRASS or Surfer, or a bare matrix.
    Grid,
    /// LAS or LAZ.
    Las,
    /// Geometries in well-known text, bare or as a column of a table.
    Wkt,
    /// The `.shp` file of an ESRI Shapefile.
    Shapefile,
    /// A GeoTIFF of heights.
    GeoTiff,
    /// LandXML.
    LandXml,
}
