//! The keys by which GeoTIFF, and LAS before version 1.4, state a system (OGC GeoTIFF 1.1).

use super::Crs;
use super::definition::{Datum, Horizontal, Kind, Parameter, Parts, Role, Unit};

const MODEL: u16 = 1024;
const GEOGRAPHIC_SYSTEM: u16 = 2048;
const DATUM: u16 = 2050;
const RADIUS: u16 = 2057;
const INVERSE_FLATTENING: u16 = 2059;
const PROJECTED_SYSTEM: u16 = 3072;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNIT: u16 = 3076;
const VERTICAL_SYSTEM: u16 = 4096;
const VERTICAL_UNIT: u16 = 4099;

/// The value of [`MODEL`] for longitude and latitude.
const GEOGRAPHIC_MODEL: u16 = 2;
/// The code that says that other keys define the thing.
const USER_DEFINED: u16 = 32767;
/// What stands before well-known text in a citation.
const ESRI_MARK: &str = "ESRI PE String = ";

/// The TIFF tags, and the LAS records, that hold the keys, their numbers and their text.
pub(crate) const TAGS: [u16; 3] = [34735, 34736, 34737];

const METHODS: [(u16, &str); 7] = [
    (1, "Transverse_Mercator"),
    (8, "Lambert_Conformal_Conic_2SP"),
    (9, "Lambert_Conformal_Conic_1SP"),
    (10, "Lambert_Azimuthal_Equal_Area"),
    (11, "Albers_Conic_Equal_Area"),
    (16, "Oblique_Stereographic"),
    (24, "Sinusoidal"),
];

/// The keys of each parameter. Projections differ in which of them they use.
const PARAMETERS: [(&[u16], &str); 7] = [
    (&[3078], "standard_parallel_1"),
    (&[3079], "standard_parallel_2"),
    (&[3080, 3084, 3088], "central_meridian"),
    (&[3081, 3085, 3089], "latitude_of_origin"),
    (&[3082, 3086, 3090], "false_easting"),
    (&[3083, 3087, 3091], "false_northing"),
    (&[3092, 3093], "scale_factor"),
];

/// The contents of the three [`TAGS`].
#[derive(Debug, Default)]
pub(crate) struct GeoKeys {
    /// Four numbers of heading, then four for each key: which, in what tag, how many, and the value
    /// or its place in that tag.
    pub directory: Vec<u16>,
    pub numbers: Vec<f64>,
    pub text: String,
}

impl GeoKeys {
    fn find(&self, key: u16, tag: u16) -> Option<u16> {
        let mut entries = self.directory.as_chunks::<4>().0.iter().skip(1);
        entries.find(|entry| entry[..2] == [key, tag]).map(|entry| entry[3])
    }

    pub fn code(&self, key: u16) -> Option<u16> {
        self.find(key, 0).filter(|code| ![0, USER_DEFINED].contains(code))
    }

    fn number(&self, key: u16) -> Option<f64> {
        self.numbers.get(usize::from(self.find(key, TAGS[1])?)).copied().filter(|x| x.is_finite())
    }

    /// Whether the keys try to say where on the Earth the coordinates are.
    pub fn state_a_system(&self) -> bool {
        self.code(MODEL).is_some() || self.find(PROJECTED_SYSTEM, 0).is_some()
    }

    pub fn crs(&self) -> Option<Crs> {
        let cited = || self.text.split_once(ESRI_MARK)?.1.split('|').next()?.parse().ok();
        let is_projected = match self.code(MODEL) {
            Some(model) => model != GEOGRAPHIC_MODEL,
            None => self.find(PROJECTED_SYSTEM, 0).is_some(),
        };
        let unit = self.code(LINEAR_UNIT).and_then(Unit::of_code);
        let mut crs =
            match self.code(if is_projected { PROJECTED_SYSTEM } else { GEOGRAPHIC_SYSTEM }) {
                Some(code) => Crs::stated(&format!("EPSG:{code}")),
                None => cited().or_else(|| self.user_defined(is_projected, unit.clone()))?,
            };
        // American surveys often pair the code of a system in metres with a key that says feet.
        if let Some(unit) = unit {
            crs = crs.with_unit(unit);
        }
        let vertical =
            self.code(VERTICAL_SYSTEM).and_then(|code| Parts::of_code(code.into()).vertical);
        crs.vertical = vertical.or(crs.vertical);
        Some(match self.code(VERTICAL_UNIT).and_then(Unit::of_code) {
            Some(unit) => crs.with_height_unit(unit),
            None => crs,
        })
    }

    fn user_defined(&self, is_projected: bool, unit: Option<Unit>) -> Option<Crs> {
        // EPSG numbers each of its older datums 2000 above the geographic system that uses it.
        let by_datum =
            self.code(DATUM).filter(|code| (6001..=6904).contains(code)).map(|code| code - 2000);
        let known = self
            .code(GEOGRAPHIC_SYSTEM)
            .or(by_datum)
            .and_then(|code| Parts::of_code(code.into()).horizontal);
        let unnamed = || "unnamed".to_owned();
        let datum = known.and_then(|known| known.datum).or_else(|| {
            Some(Datum {
                system: unnamed(),
                code: None,
                name: unnamed(),
                ellipsoid: unnamed(),
                radius: self.number(RADIUS)?,
                inverse_flattening: self.number(INVERSE_FLATTENING).unwrap_or(0.0),
                meridian: ("Greenwich".to_owned(), 0.0),
            })
        });
        let mut system =
            Horizontal { name: unnamed(), datum: Some(datum?), ..Horizontal::default() };
        if is_projected {
            let unit = unit?;
            (system.method, system.parameters) = self.projection(&unit)?;
            (system.kind, system.unit) = (Kind::Projected, Some(unit));
        } else {
            (system.kind, system.unit) = (Kind::Geographic, Some(Unit::degree()));
        }
        Crs::from_parts(Parts { horizontal: Some(system), vertical: None })
    }

    fn projection(&self, unit: &Unit) -> Option<(String, Vec<Parameter>)> {
        // The zones of UTM, 16001 to 16160, are in the same order as the systems on WGS 84 that use them.
        if let Some(zone @ 16001..=16160) = self.code(PROJECTION) {
            let utm = Parts::of_code(u32::from(zone) + 16600).horizontal?;
            return Some((utm.method, utm.parameters));
        }
        let (_, method) = METHODS.iter().find(|(code, _)| Some(*code) == self.code(METHOD))?;
        let parameter = |&(keys, name): &(&[u16], &str)| {
            let role = Role::of(name);
            let size = if matches!(role, Role::Easting | Role::Northing) { unit.size } else { 1.0 };
            let value = keys.iter().find_map(|&key| self.number(key))? * size;
            Some(Parameter { name: name.to_owned(), role, value })
        };
        Some(((*method).to_owned(), PARAMETERS.iter().filter_map(parameter).collect()))
    }

    /// The keys for a grid whose cells are areas.
    #[cfg(feature = "gis")]
    pub fn of(crs: &Crs) -> Self {
        const RASTER: u16 = 1025;
        const PROJECTED_CITATION: u16 = 3073;

        let short = |code: Option<u32>| u16::try_from(code?).ok();
        let key = |key: u16, value: u16| [key, 0, 1, value];
        let mut keys = vec![key(RASTER, 1)];
        let mut text = String::new();
        match (short(crs.epsg()), crs.to_prj()) {
            (Some(code), _) if crs.horizontal.kind == Kind::Geographic => {
                keys.extend([key(MODEL, GEOGRAPHIC_MODEL), key(GEOGRAPHIC_SYSTEM, code)]);
            }
            (Some(code), _) => keys.extend([key(MODEL, 1), key(PROJECTED_SYSTEM, code)]),
            // GDAL and ArcGIS both read a whole definition from a citation.
            (None, Some(definition)) => {
                text = format!("{ESRI_MARK}{definition}|").replace(|c: char| !c.is_ascii(), "_");
                let length = text.len().try_into().unwrap_or(u16::MAX);
                keys.extend([key(MODEL, USER_DEFINED), [PROJECTED_CITATION, TAGS[2], length, 0]]);
            }
            (None, None) => {}
        }
        if let Some(vertical) = &crs.vertical {
            let by_unit = || Some(key(VERTICAL_UNIT, vertical.unit.code()?));
            keys.extend(
                short(vertical.code).map(|code| key(VERTICAL_SYSTEM, code)).or_else(by_unit),
            );
        }
        keys.sort_unstable();
        // GDAL reads the system of the heights only from version 1.1.
        keys.insert(0, [1, 1, u16::from(crs.vertical.is_some()), keys.len() as u16]);
        Self { directory: keys.concat(), numbers: Vec::new(), text }
    }
}
