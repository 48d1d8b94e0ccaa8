//! The text of a `.prj` file. Programs expect version 1 of well-known text there, and the EPSG
//! data set has only version 2.

use super::definition::{Datum, Horizontal, Kind, Parameter, Role, Unit, Vertical, letters};

/// The projections whose names in version 1 are not just EPSG's with underscores for spaces.
const METHODS: [(&str, &str); 14] = [
    ("Lambert Conic Conformal (1SP)", "Lambert_Conformal_Conic_1SP"),
    ("Lambert Conic Conformal (2SP)", "Lambert_Conformal_Conic_2SP"),
    ("Albers Equal Area", "Albers_Conic_Equal_Area"),
    ("American Polyconic", "Polyconic"),
    ("Hotine Oblique Mercator (variant A)", "Hotine_Oblique_Mercator"),
    ("Hotine Oblique Mercator (variant B)", "Hotine_Oblique_Mercator_Azimuth_Center"),
    ("Krovak (North Orientated)", "Krovak"),
    ("Lambert Cylindrical Equal Area", "Cylindrical_Equal_Area"),
    ("Mercator (variant A)", "Mercator_1SP"),
    ("Mercator (variant B)", "Mercator_2SP"),
    ("Polar Stereographic (variant A)", "Polar_Stereographic"),
    ("Polar Stereographic (variant B)", "Polar_Stereographic"),
    ("Popular Visualisation Pseudo Mercator", "Mercator_Auxiliary_Sphere"),
    ("Equidistant Cylindrical", "Equirectangular"),
];

/// The projections for which version 1 calls the origin the centre.
const CENTRED: [&str; 4] = ["Albers", "Azimuthal", "Hotine", "Krovak"];

/// None if too little is known of the system.
pub(super) fn text(horizontal: &Horizontal, vertical: Option<&Vertical>) -> Option<String> {
    let text = horizontal.version_1.clone().or_else(|| composed(horizontal))?;
    Some(match vertical {
        Some(vertical) => format!("{text},{}", of_heights(vertical)),
        None => text,
    })
}

fn composed(system: &Horizontal) -> Option<String> {
    let unit = system.unit.as_ref()?;
    let Some(datum) = &system.datum else {
        let axes = r#"AXIS["Easting",EAST],AXIS["Northing",NORTH]"#;
        return Some(format!(r#"LOCAL_CS["{}",{},{axes}]"#, system.name, of_unit(unit)));
    };
    match system.kind {
        Kind::Geographic => Some(geographic(datum, unit)),
        Kind::Projected => {
            let base = geographic(datum, &Unit::degree());
            let renamed = METHODS.iter().find(|(name, _)| *name == system.method);
            let method =
                renamed.map_or_else(|| underscored(&system.method), |(_, to)| (*to).to_owned());
            let parameters = system.parameters.iter().map(|given| parameter(given, &method, unit));
            let axes = system.axes.iter().flatten().map(|to| {
                let (initial, rest) = to.split_at(to.len().min(1));
                format!(r#",AXIS["{initial}{}ing",{to}]"#, rest.to_lowercase())
            });
            let axes: String = axes.collect();
            Some(format!(
                r#"PROJCS["{}",{base},PROJECTION["{method}"],{}{}{axes}{}]"#,
                system.name,
                parameters.collect::<String>(),
                of_unit(unit),
                authority(system.code)
            ))
        }
        Kind::Other => None,
    }
}

fn geographic(datum: &Datum, unit: &Unit) -> String {
    let Datum { system, ellipsoid, radius, inverse_flattening, meridian: (meridian, east), .. } =
        datum;
    let name = match underscored(datum.name.trim_end_matches(" ensemble")) {
        name if name == "World_Geodetic_System_1984" => "WGS_1984".to_owned(),
        name => name,
    };
    format!(
        r#"GEOGCS["{system}",DATUM["{name}",SPHEROID["{ellipsoid}",{radius},{inverse_flattening}]],PRIMEM["{meridian}",{}],{}{}]"#,
        tidy(*east),
        of_unit(unit),
        authority(datum.code)
    )
}

fn parameter(Parameter { name, role, value }: &Parameter, method: &str, unit: &Unit) -> String {
    let is_centred = CENTRED.iter().any(|word| method.contains(word));
    let has = |word: &str| letters(name).contains(word);
    let (name, size) = match role {
        Role::Easting => ("false_easting", unit.size),
        Role::Northing => ("false_northing", unit.size),
        Role::Scale => ("scale_factor", 1.0),
        Role::Azimuth => ("azimuth", 1.0),
        Role::Longitude if is_centred => ("longitude_of_center", 1.0),
        Role::Longitude => ("central_meridian", 1.0),
        Role::Latitude if has("pseudo") => ("pseudo_standard_parallel_1", 1.0),
        Role::Latitude if has("1st") || has("parallel1") => ("standard_parallel_1", 1.0),
        Role::Latitude if has("2nd") || has("parallel2") => ("standard_parallel_2", 1.0),
        Role::Latitude if is_centred => ("latitude_of_center", 1.0),
        Role::Latitude => ("latitude_of_origin", 1.0),
        Role::Other if has("rectified") => ("rectified_grid_angle", 1.0),
        Role::Other => (name.as_str(), 1.0),
    };
    format!(r#"PARAMETER["{name}",{}],"#, tidy(value / size))
}

/// The system of the heights as ESRI writes it, which GDAL reads too.
fn of_heights(Vertical { name, code, datum, unit, is_down }: &Vertical) -> String {
    let direction = if *is_down { -1 } else { 1 };
    format!(
        r#"VERTCS["{name}",VDATUM["{datum}"],PARAMETER["Vertical_Shift",0],PARAMETER["Direction",{direction}],{}{}]"#,
        of_unit(unit),
        authority(*code)
    )
}

fn of_unit(Unit { name, size }: &Unit) -> String {
    format!(r#"UNIT["{name}",{size}]"#)
}

fn authority(code: Option<u32>) -> String {
    code.map(|code| format!(r#",AUTHORITY["EPSG","{code}"]"#)).unwrap_or_default()
}

fn underscored(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric() && c != '+');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

/// Takes off the last digits, which converting the unit there and back has disturbed.
fn tidy(value: f64) -> f64 {
    format!("{value:.13e}").parse().unwrap_or(value)
}
