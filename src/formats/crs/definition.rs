//! What well-known text says about a system, whichever of its dialects it is in.
//!
//! There are three: version 1 as GDAL writes it, version 1 as ESRI does, and version 2.

use std::f64::consts::PI;

use super::tree::Node;

const GEOGRAPHIC: &[&str] = &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const GEODETIC: &[&str] = &["GEODCRS", "GEODETICCRS"];
const PROJECTED: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS"];
const OTHER: &[&str] = &["GEOCCS", "LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"];
const VERTICAL: &[&str] = &["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
/// Nodes that only hold systems.
const WRAPPERS: &[&str] = &["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"];
const VERSION_1: &[&str] = &["GEOGCS", "PROJCS", "GEOCCS", "LOCAL_CS"];
const UNITS: &[&str] = &["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

/// One degree in radians.
pub(super) const DEGREE: f64 = PI / 180.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    Geographic,
    Projected,
    /// Local, geocentric, or known by a code alone.
    #[default]
    Other,
}

/// A unit of length or of angle.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unit {
    pub name: String,
    /// In metres or radians.
    pub size: f64,
}

/// The lengths that formats name in place of defining them: EPSG's code and name, LandXML's name,
/// and the metres.
const LENGTHS: [(u16, &str, &str, f64); 7] = [
    (9001, "metre", "meter", 1.0),
    (9002, "foot", "foot", 0.3048),
    (9003, "US survey foot", "USSurveyFoot", 1200.0 / 3937.0),
    (9036, "kilometre", "kilometer", 1000.0),
    (1033, "centimetre", "centimeter", 0.01),
    (1025, "millimetre", "millimeter", 0.001),
    (9002, "foot", "feet", 0.3048),
];

impl Unit {
    pub fn degree() -> Self {
        Self { name: "degree".to_owned(), size: DEGREE }
    }

    pub fn of_code(code: u16) -> Option<Self> {
        let &(_, name, _, size) = LENGTHS.iter().find(|length| length.0 == code)?;
        Some(Self { name: name.to_owned(), size })
    }

    #[cfg(feature = "gis")]
    pub fn code(&self) -> Option<u16> {
        LENGTHS.iter().find(|length| self.is(length.3)).map(|length| length.0)
    }

    #[cfg(feature = "gis")]
    pub fn of_landxml(name: &str) -> Option<Self> {
        Self::of_code(LENGTHS.iter().find(|length| length.2.eq_ignore_ascii_case(name))?.0)
    }

    /// LandXML's name for the unit that is so many metres long.
    #[cfg(feature = "gis")]
    pub fn landxml_name(metres: f64) -> Option<&'static str> {
        LENGTHS.iter().find(|length| (length.3 / metres - 1.0).abs() < 1e-8).map(|length| length.2)
    }

    /// The unit of a system or a parameter. Version 2 may put it on each axis.
    fn of(node: &Node) -> Option<Self> {
        let unit = node.child(UNITS).or_else(|| node.child(&["AXIS"])?.child(UNITS))?;
        Some(Self { name: unit.name(), size: unit.number(1).filter(|&size| size > 0.0)? })
    }

    /// The two feet differ by two parts in a million, which this tells apart.
    pub fn is(&self, size: f64) -> bool {
        (self.size / size - 1.0).abs() < 1e-8
    }
}

/// The figure of the Earth that a system is tied to.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Datum {
    /// The name of the geographic system, such as `NAD83`.
    pub system: String,
    /// The EPSG code of the geographic system.
    pub code: Option<u32>,
    pub name: String,
    pub ellipsoid: String,
    /// The equatorial radius in metres.
    pub radius: f64,
    pub inverse_flattening: f64,
    /// The name of the prime meridian, and its degrees east of Greenwich.
    pub meridian: (String, f64),
}

impl Datum {
    fn of(system: &Node) -> Option<Self> {
        let datum = system.child(&["DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF"])?;
        let ellipsoid = datum.child(&["SPHEROID", "ELLIPSOID"])?;
        let meridian = system.child(&["PRIMEM", "PRIMEMERIDIAN"]).and_then(|meridian| {
            let unit = Unit::of(meridian).map_or(1.0, |unit| unit.size / DEGREE);
            Some((meridian.name(), meridian.number(1)? * unit))
        });
        Some(Self {
            system: system.name(),
            code: system.epsg(),
            name: datum.name(),
            ellipsoid: ellipsoid.name(),
            radius: ellipsoid.number(1)? * Unit::of(ellipsoid).map_or(1.0, |unit| unit.size),
            inverse_flattening: ellipsoid.number(2)?,
            meridian: meridian.unwrap_or_else(|| ("Greenwich".to_owned(), 0.0)),
        })
    }
}

/// What a parameter of a projection sets. The dialects have many names for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Easting,
    Northing,
    Scale,
    Azimuth,
    Longitude,
    Latitude,
    /// One that only some dialects state.
    Other,
}

impl Role {
    pub fn of(name: &str) -> Self {
        let words = [
            ("easting", Self::Easting),
            ("northing", Self::Northing),
            ("scalefactor", Self::Scale),
            ("azimuth", Self::Azimuth),
            ("colatitude", Self::Azimuth),
            ("longitude", Self::Longitude),
            ("meridian", Self::Longitude),
            ("latitude", Self::Latitude),
            ("parallel", Self::Latitude),
        ];
        let name = letters(name);
        words.iter().find(|(word, _)| name.contains(word)).map_or(Self::Other, |&(_, role)| role)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Parameter {
    pub name: String,
    pub role: Role,
    /// In metres or degrees.
    pub value: f64,
}

/// The system of x and y.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Horizontal {
    pub name: String,
    pub code: Option<u32>,
    pub kind: Kind,
    pub unit: Option<Unit>,
    pub datum: Option<Datum>,
    /// The name of the projection.
    pub method: String,
    pub parameters: Vec<Parameter>,
    /// Whether the coordinates grow to the south or the west.
    pub is_reversed: bool,
    /// The directions of the first two axes, in upper case, if they are stated and differ.
    pub axes: Option<[String; 2]>,
    /// The definition as it came, if it came in version 1.
    pub version_1: Option<String>,
}

impl Horizontal {
    fn of(node: &Node) -> Option<Self> {
        let is_ellipsoidal = || node.child(&["CS"]).is_some_and(|cs| cs.name() == "ellipsoidal");
        let kind = match node {
            _ if node.is(PROJECTED) => Kind::Projected,
            _ if node.is(GEOGRAPHIC) || (node.is(GEODETIC) && is_ellipsoidal()) => Kind::Geographic,
            _ if node.is(OTHER) || node.is(GEODETIC) => Kind::Other,
            _ => return None,
        };
        let base = node.child(GEOGRAPHIC).unwrap_or(node);
        let projection = node.child(&["CONVERSION"]).unwrap_or(node);
        let unit = Unit::of(node);
        let parameter = |parameter: &Node| {
            let (name, own) = (parameter.name(), Unit::of(parameter));
            let role = Role::of(&name);
            let size = match role {
                Role::Easting | Role::Northing => own.or(unit.clone()).map(|unit| unit.size),
                Role::Scale | Role::Other => None,
                _ => own.or_else(|| Unit::of(base)).map(|unit| unit.size / DEGREE),
            };
            Some(Parameter { name, role, value: parameter.number(1)? * size.unwrap_or(1.0) })
        };
        let parameters: Vec<_> = projection.all(&["PARAMETER"]).filter_map(parameter).collect();
        // Near a pole both axes point south, or north, along different meridians.
        let axes = match &directions(node)[..] {
            [first, second, ..] if first != second => Some([first.clone(), second.clone()]),
            _ => None,
        };
        // ESRI's Krovak projection has no axes, and turns them east with a scale of -1.
        let is_unturned = |set: &Parameter| letters(&set.name) == "xscale" && set.value > 0.0;
        let method =
            projection.child(&["PROJECTION", "METHOD"]).map(Node::name).unwrap_or_default();
        let is_reversed = axes.iter().flatten().any(|to| to == "WEST")
            || ["southorientated", "westorientated"]
                .iter()
                .any(|way| letters(&method).contains(way))
            || parameters.iter().any(is_unturned);
        Some(Self {
            name: node.name(),
            code: node.epsg(),
            kind,
            datum: Datum::of(base),
            method,
            is_reversed,
            axes,
            parameters,
            unit,
            version_1: node.is(VERSION_1).then(|| node.text.to_owned()),
        })
    }
}

/// The system of the heights.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Vertical {
    pub name: String,
    pub code: Option<u32>,
    pub datum: String,
    pub unit: Unit,
    /// Whether the values are depths.
    pub is_down: bool,
}

impl Vertical {
    fn of(node: &Node) -> Option<Self> {
        let datum = node.child(&["VDATUM", "VERT_DATUM", "VERTICALDATUM", "ENSEMBLE", "DATUM"]);
        let is_negative = |set: &Node| set.name() == "Direction" && set.number(1) == Some(-1.0);
        Some(Self {
            name: node.name(),
            code: node.epsg(),
            datum: datum.map_or_else(|| node.name(), Node::name),
            unit: Unit::of(node)?,
            is_down: directions(node) == ["DOWN"] || node.all(&["PARAMETER"]).any(is_negative),
        })
    }
}

fn directions(system: &Node) -> Vec<String> {
    system
        .all(&["AXIS"])
        .filter_map(|axis| Some(letters(axis.values.get(1)?).to_uppercase()))
        .collect()
}

/// The systems that a text defines.
#[derive(Debug, Default)]
pub(super) struct Parts {
    pub horizontal: Option<Horizontal>,
    pub vertical: Option<Vertical>,
}

impl Parts {
    pub fn of(text: &str) -> Self {
        let mut parts = Self::default();
        Node::parse_all(text).iter().flatten().for_each(|node| parts.add(node));
        parts
    }

    /// The entry of the EPSG data set for `code`.
    pub fn of_code(code: u32) -> Self {
        entry(code).map(Self::of).unwrap_or_default()
    }

    fn add(&mut self, node: &Node) {
        if node.is(WRAPPERS) {
            node.children.iter().for_each(|child| self.add(child));
        } else if node.is(VERTICAL) {
            self.vertical = Vertical::of(node);
        } else if self.horizontal.is_none() {
            self.horizontal = Horizontal::of(node);
        }
    }
}

/// The text of the EPSG data set for `code`, which is in version 2.
pub(super) fn entry(code: u32) -> Option<&'static str> {
    epsg_utils::epsg_to_wkt2(code.try_into().ok()?).ok()
}

/// The letters and digits of a name, in lower case.
pub(super) fn letters(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}
