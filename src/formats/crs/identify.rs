//! Whether two definitions mean the same system, and which EPSG code a definition without one has.
//!
//! ESRI's `.prj` files have no codes and names of their own, so the numbers must decide. Names
//! count only for the datum, since many datums share one ellipsoid.

use std::cmp::Reverse;

use super::definition::{Datum, Horizontal, Kind, Parts, Role, entry, letters};

/// The range in which EPSG gives out codes.
const CODES: std::ops::RangeInclusive<u32> = 1024..=32767;

/// A word that shows the family of a projection in some dialect, and that family.
const FAMILIES: [(&str, &str); 19] = [
    ("auxiliarysphere", "web"),
    ("pseudomercator", "web"),
    ("transversemercator", "transverse"),
    ("gausskruger", "transverse"),
    ("obliquemercator", "oblique"),
    ("rectifiedskew", "oblique"),
    ("mercator", "mercator"),
    ("lambertconformal", "conic"),
    ("lambertconicconformal", "conic"),
    ("albers", "albers"),
    ("doublestereographic", "double"),
    ("obliquestereographic", "double"),
    ("stereographic", "stereographic"),
    ("azimuthalequalarea", "azimuthal"),
    ("cylindricalequalarea", "cylindrical"),
    ("behrmann", "cylindrical"),
    ("cassini", "cassini"),
    ("polyconic", "polyconic"),
    ("krovak", "krovak"),
];

/// Whether coordinates in one system mean the same places in the other.
pub(super) fn are_same(a: &Horizontal, b: &Horizontal) -> bool {
    match (a.code, b.code, &a.datum, &b.datum) {
        (Some(first), Some(second), ..) if first == second => true,
        // Codes differ for the order of the axes, and for a third axis, neither of which matters here.
        (Some(_), Some(_), Some(first), Some(second)) => {
            have_same_numbers(a, b) && are_named_alike(first, second)
        }
        (Some(_), Some(_), ..) => false,
        // The datum of a system that could not be identified may have a name that is unknown here.
        (_, _, Some(_), Some(_)) => have_same_numbers(a, b),
        _ => a.kind == b.kind && letters(&a.name) == letters(&b.name),
    }
}

/// The entry of the EPSG data set that `system` is, if that is certain.
pub(super) fn find(system: &Horizontal) -> Option<Horizontal> {
    let datum = system.datum.as_ref()?;
    let keyword = match system.kind {
        Kind::Geographic => "GEOGCRS",
        Kind::Projected => "PROJCRS",
        Kind::Other => return None,
    };
    // Searching the text for two of the numbers spares parsing nearly all of the entries.
    let longitude = values(system, Role::Longitude).first().copied().filter(|at| at.fract() == 0.0);
    let clues = [Some(format!(",{}", datum.radius.trunc())), longitude.map(|at| format!(",{at},"))];
    let is_likely = |text: &&str| {
        text.starts_with(keyword) && clues.iter().flatten().all(|clue| text.contains(clue))
    };
    let likely =
        CODES.filter_map(entry).filter(is_likely).filter_map(|text| Parts::of(text).horizontal);
    let same = likely.filter(|known| {
        have_same_numbers(system, known)
            && known.datum.as_ref().is_some_and(|known| are_named_alike(datum, known))
    });
    // What is left differs in the order or the number of its axes. The plain entry is the one with
    // the same name, or else has no remark such as `(N-E)` in its name and no third axis.
    same.min_by_key(|known| {
        let has_third_axis = known.code.and_then(entry).is_some_and(|text| text.contains(",up"));
        (has_third_axis, Reverse(gist(&known.name) == gist(&system.name)), known.name.len())
    })
}

fn have_same_numbers(a: &Horizontal, b: &Horizontal) -> bool {
    let (Some(first), Some(second)) = (&a.datum, &b.datum) else { return false };
    let roles = [
        (Role::Easting, 1e-3),
        (Role::Northing, 1e-3),
        (Role::Scale, 1e-9),
        (Role::Azimuth, 1e-7),
        (Role::Longitude, 1e-7),
        (Role::Latitude, 1e-7),
    ];
    let agree_in = |(role, tolerance): (Role, f64)| {
        let (ours, theirs) = (values(a, role), values(b, role));
        ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(x, y)| (x - y).abs() <= tolerance)
    };
    (a.kind, a.is_reversed) == (b.kind, b.is_reversed)
        && matches!((&a.unit, &b.unit), (Some(ours), Some(theirs)) if ours.is(theirs.size))
        && (first.radius - second.radius).abs() < 1e-2
        && (first.inverse_flattening - second.inverse_flattening).abs() < 1e-4
        && (first.meridian.1 - second.meridian.1).abs() < 1e-6
        && roles.into_iter().all(agree_in)
        && family(a) == family(b)
}

/// The distinct values in a role, in order. Dialects differ in whether they state a default.
fn values(system: &Horizontal, role: Role) -> Vec<f64> {
    let default = if role == Role::Scale { 1.0 } else { 0.0 };
    let given = system.parameters.iter().filter(|parameter| parameter.role == role);
    let turned = |value: f64| if role == Role::Azimuth { value.rem_euclid(360.0) } else { value };
    let mut values: Vec<_> =
        given.map(|given| turned(given.value)).filter(|&value| value != default).collect();
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    // A value that is whole but for the rounding of its unit is made whole.
    values.iter().map(|value| (value * 1e10).round() / 1e10).collect()
}

fn family(system: &Horizontal) -> String {
    let method = letters(&system.method);
    let known = FAMILIES.iter().find(|(word, _)| method.contains(word));
    known.map_or(method, |(_, family)| (*family).to_owned())
}

fn are_named_alike(a: &Datum, b: &Datum) -> bool {
    // EPSG now calls some national systems by names like `ETRS89-SWE [SWEREF 99]`, where files have
    // the name in brackets or the one before the hyphen.
    let names = |datum: &Datum| {
        let (wider, usual) = datum.system.split_once('[').unwrap_or_default();
        [&datum.system, &datum.name, usual, wider.split('-').next().unwrap_or_default()].map(gist)
    };
    let theirs = names(b);
    (a.code.is_some() && a.code == b.code)
        || names(a).iter().any(|name| !name.is_empty() && theirs.contains(name))
}

/// A name without what the dialects disagree on, so that `D_WGS_1984` is `WGS 84`.
fn gist(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).map(str::to_ascii_lowercase);
    let fillers = ["d", "gcs", "datum", "ensemble", "of", "v1"];
    words.filter(|word| !fillers.contains(&word.as_str())).collect::<String>().replace("19", "")
}
