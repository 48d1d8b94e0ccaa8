//! Coordinate reference systems: what the numbers in a file mean on the ground.

mod definition;
pub(super) mod geokeys;
mod identify;
mod prj;
mod tree;

use std::fmt;
use std::path::Path;
use std::str::FromStr;

pub(super) use definition::Unit;
use definition::{DEGREE, Horizontal, Kind, Parts, Vertical};

/// A coordinate reference system, perhaps with a system for the heights.
///
/// It is a label that travels from the input to the output. Coordinates are never reprojected.
/// Whatever order a system gives its axes, x is the easting or the longitude, as in GIS programs.
///
/// ```
/// use thiessen::formats::Crs;
///
/// let utm: Crs = "EPSG:32632".parse()?;
/// assert_eq!(utm.to_string(), "EPSG:32632 (WGS 84 / UTM zone 32N)");
/// assert!(!utm.is_geographic());
///
/// let long_island: Crs = "EPSG:2263+5703".parse()?;
/// assert_eq!(long_island.unit().map(|(name, _)| name), Some("US survey foot"));
/// assert_eq!(long_island.height_unit(), Some(("metre", 1.0)));
/// # Ok::<(), thiessen::formats::CrsError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Crs {
    horizontal: Box<Horizontal>,
    vertical: Option<Vertical>,
}

/// No number in a definition is NaN.
impl Eq for Crs {}

/// Why a text does not give a reference system.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CrsError {
    /// The code is not that of a current system for x and y.
    #[error("EPSG:{0} is not a current system for x and y in the EPSG data set")]
    UnknownCode(u32),
    /// The code after a `+` is not that of a current system for heights.
    #[error("EPSG:{0} is not a current system for heights in the EPSG data set")]
    UnknownHeightCode(u32),
    /// The text is neither a code nor a definition.
    #[error("this is neither a code such as EPSG:32632 nor the well-known text of a system")]
    NotUnderstood,
}

impl Crs {
    /// The warning for a file whose system cannot be read.
    pub(super) const NOT_UNDERSTOOD: &str = "the file's reference system could not be understood, so the results will have none unless one is given";

    /// The system with this code in the EPSG data set.
    pub fn from_epsg(code: u32) -> Result<Self, CrsError> {
        Self::from_parts(Parts::of_code(code)).ok_or(CrsError::UnknownCode(code))
    }

    /// The system in a `.prj` file, if the file can be read and understood.
    pub(super) fn from_prj_file(path: &Path) -> Option<Self> {
        let bytes = std::fs::read(path).ok()?;
        // This drops a byte-order mark, and follows one of UTF-16.
        encoding_rs::UTF_8.decode(&bytes).0.parse().ok()
    }

    pub(super) fn wgs84() -> Self {
        Self::from_epsg(4326).expect("the EPSG data set has WGS 84")
    }

    /// The system that a file names. One that is not known here keeps its name, and is not geographic.
    pub(super) fn stated(text: &str) -> Self {
        text.parse().unwrap_or_else(|_| {
            let name = text.chars().filter(|c| !c.is_control()).take(120).collect();
            let unknown = Horizontal { name, code: code_in(text), ..Horizontal::default() };
            Self { horizontal: Box::new(unknown), vertical: None }
        })
    }

    /// A site's own system, of which only the unit is known.
    #[cfg(feature = "gis")]
    pub(super) fn local(unit: Unit) -> Self {
        let name = format!("local ({})", unit.name);
        let horizontal = Horizontal { name, unit: Some(unit), ..Horizontal::default() };
        Self { horizontal: Box::new(horizontal), vertical: None }
    }

    pub(super) fn is_local(&self) -> bool {
        let Horizontal { kind, datum, unit, .. } = &*self.horizontal;
        *kind == Kind::Other && datum.is_none() && unit.is_some()
    }

    /// The same projection, with x and y in `unit`.
    pub(super) fn with_unit(self, unit: Unit) -> Self {
        if self.horizontal.kind != Kind::Projected
            || self.unit().is_some_and(|(_, size)| unit.is(size))
        {
            return self;
        }
        let name = format!("{} ({})", self.horizontal.name, unit.name);
        let system =
            Horizontal { name, code: None, unit: Some(unit), version_1: None, ..*self.horizontal };
        Self { horizontal: identified(system), vertical: self.vertical }
    }

    /// The same system, with the heights in `unit`.
    pub(super) fn with_height_unit(self, unit: Unit) -> Self {
        let vertical = match self.vertical {
            Some(vertical) if vertical.unit.is(unit.size) => vertical,
            Some(vertical) => Vertical {
                name: format!("{} ({})", vertical.name, unit.name),
                code: None,
                unit,
                ..vertical
            },
            None => {
                let name = format!("height ({})", unit.name);
                Vertical { name, code: None, datum: "unknown".to_owned(), unit, is_down: false }
            }
        };
        Self { vertical: Some(vertical), ..self }
    }

    /// This system, with the heights of `other` if it says nothing of heights itself.
    pub(super) fn or_heights_of(self, other: Self) -> Self {
        Self { vertical: self.vertical.or(other.vertical), ..self }
    }

    fn from_parts(Parts { horizontal, vertical }: Parts) -> Option<Self> {
        Some(Self { horizontal: identified(horizontal?), vertical })
    }

    /// The EPSG code of the system of x and y, if it has one.
    pub fn epsg(&self) -> Option<u32> {
        self.horizontal.code
    }

    /// The EPSG code of the system of the heights, if there is one and it has one.
    pub fn height_epsg(&self) -> Option<u32> {
        self.vertical.as_ref()?.code
    }

    /// Whether the coordinates are longitude and latitude in degrees.
    pub fn is_geographic(&self) -> bool {
        self.horizontal.kind == Kind::Geographic
            && self.horizontal.unit.as_ref().is_none_or(|unit| unit.is(DEGREE))
    }

    /// The name of the unit of x and y, and its length in metres. None if they are angles.
    pub fn unit(&self) -> Option<(&str, f64)> {
        let unit =
            self.horizontal.unit.as_ref().filter(|_| self.horizontal.kind != Kind::Geographic)?;
        Some((&unit.name, unit.size))
    }

    /// The name of the unit of the heights, and its length in metres, if the system states it.
    pub fn height_unit(&self) -> Option<(&str, f64)> {
        self.vertical.as_ref().map(|vertical| (&*vertical.unit.name, vertical.unit.size))
    }

    /// Whether x and y mean the same places in both systems, however each was written.
    pub fn has_same_places(&self, other: &Self) -> bool {
        identify::are_same(&self.horizontal, &other.horizontal)
    }

    /// Whether nothing says that the heights of the two systems differ in datum, unit or direction.
    pub fn has_same_heights(&self, other: &Self) -> bool {
        self.vertical.as_ref().zip(other.vertical.as_ref()).is_none_or(|(a, b)| {
            let codes_differ = a.code.zip(b.code).is_some_and(|(a, b)| a != b);
            a.unit.is(b.unit.size) && a.is_down == b.is_down && !codes_differ
        })
    }

    /// How many units of x and y make one unit of height: 3.28 for feet with heights in metres. It is
    /// 1 unless the system states both units.
    pub fn height_scale(&self) -> f64 {
        match (self.unit(), &self.vertical) {
            (Some((_, size)), Some(vertical)) if !vertical.unit.is(size) => {
                vertical.unit.size / size
            }
            _ => 1.0,
        }
    }

    /// The name for GeoJSON's `crs` member, in a form that GDAL reads. None for GeoJSON's own system.
    pub(super) fn to_geojson_name(&self) -> Option<String> {
        let by_definition = || self.to_prj().unwrap_or_else(|| self.horizontal.name.clone());
        match (self.epsg(), self.height_epsg()) {
            (Some(4326 | 4979), None) => None,
            (Some(code), Some(heights)) => {
                Some(format!("urn:ogc:def:crs,crs:EPSG::{code},crs:EPSG::{heights}"))
            }
            (Some(code), None) if self.height_scale() == 1.0 => {
                Some(format!("urn:ogc:def:crs:EPSG::{code}"))
            }
            _ => Some(by_definition()),
        }
    }

    /// The definition in version 1 of well-known text, as a `.prj` file holds it. None for a system
    /// that is known by its name alone.
    pub fn to_prj(&self) -> Option<String> {
        prj::text(&self.horizontal, self.vertical.as_ref())
    }
}

/// The entry of the EPSG data set in place of a definition that has no code, if one fits.
fn identified(system: Horizontal) -> Box<Horizontal> {
    Box::new(match system.code.is_none().then(|| identify::find(&system)).flatten() {
        Some(known) => Horizontal { version_1: system.version_1, ..known },
        None => system,
    })
}

/// Reads `EPSG:32632`, `EPSG:2263+5703` (with heights), the URNs and URLs that OGC gives to these,
/// or well-known text of version 1 or 2.
impl FromStr for Crs {
    type Err = CrsError;

    fn from_str(text: &str) -> Result<Self, CrsError> {
        if text.contains(['[', '(']) {
            return Self::from_parts(Parts::of(text)).ok_or(CrsError::NotUnderstood);
        }
        let parts = text.split(['+', ',']).filter(|part| !part.ends_with(":crs"));
        match parts.map(code_in).collect::<Option<Vec<_>>>().as_deref() {
            Some(&[code]) => Self::from_epsg(code),
            Some(&[code, heights]) => {
                let vertical = Parts::of_code(heights).vertical;
                let vertical = Some(vertical.ok_or(CrsError::UnknownHeightCode(heights))?);
                Ok(Self { vertical, ..Self::from_epsg(code)? })
            }
            _ => Err(CrsError::NotUnderstood),
        }
    }
}

/// The EPSG code at the end of a name. OGC has names of its own for three with longitude first.
fn code_in(name: &str) -> Option<u32> {
    let name = name.trim().to_ascii_uppercase();
    match name.rsplit([':', '/', '#']).next()? {
        "CRS84" | "CRS84H" => Some(4326),
        "CRS83" => Some(4269),
        "CRS27" => Some(4267),
        last if name.contains("EPSG") || last == name => last.trim().parse().ok(),
        _ => None,
    }
}

impl fmt::Display for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut name = self.horizontal.name.clone();
        if let Some(vertical) = &self.vertical {
            name = format!("{name} + {}", vertical.name);
        }
        match (self.epsg(), self.height_epsg()) {
            (Some(code), Some(heights)) => write!(f, "EPSG:{code}+{heights} ({name})"),
            (Some(code), None) if self.unit().is_none() && self.horizontal.datum.is_none() => {
                write!(f, "EPSG:{code}")
            }
            (Some(code), None) => write!(f, "EPSG:{code} ({name})"),
            (None, _) => write!(f, "{name:?}"),
        }
    }
}
