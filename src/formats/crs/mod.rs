//! Coordinate reference systems: what the numbers in a file mean on the ground.

mod definition;
mod identify;
mod prj;
mod tree;

use std::fmt;
use std::str::FromStr;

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
    /// The system with this code in the EPSG data set.
    pub fn from_epsg(code: u32) -> Result<Self, CrsError> {
        Self::from_parts(Parts::of_code(code)).ok_or(CrsError::UnknownCode(code))
    }

    fn from_parts(Parts { horizontal, vertical }: Parts) -> Option<Self> {
        let mut horizontal = Box::new(horizontal?);
        if horizontal.code.is_none()
            && let Some(known) = identify::find(&horizontal)
        {
            *horizontal = Horizontal { version_1: horizontal.version_1, ..known };
        }
        Some(Self { horizontal, vertical })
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

    /// The definition in version 1 of well-known text, as a `.prj` file holds it. None for a system
    /// that is known by its name alone.
    pub fn to_prj(&self) -> Option<String> {
        prj::text(&self.horizontal, self.vertical.as_ref())
    }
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
            (Some(code), None) => write!(f, "EPSG:{code} ({name})"),
            (None, _) => write!(f, "{name:?}"),
        }
    }
}
