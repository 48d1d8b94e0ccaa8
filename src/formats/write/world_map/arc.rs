//! Great-circle arcs on the map. Every result is the same from either end.

use super::{HAIR, Path, eastward, is_pole};
use crate::formats::write::vectors::{
    cross, dot, lon_lat, minus, norm, normalize, plus, unit_vector,
};

/// How far a chord on the map may stray from its arc, in radians: 0.01°.
const TOLERANCE: f64 = 1.75e-4;

/// The same as a share of the arc's length, or of its distance from a pole, where the map is greatly enlarged.
const RELATIVE_TOLERANCE: f64 = 4e-3;

/// Longer arcs (10°) are always halved, since one that is S-shaped on the map meets its chord in the middle.
const LONGEST_CHORD: f64 = 0.175;

const MOST_HALVINGS: u32 = 24;

/// The latitude at which the arc from `a` to `b` meets a meridian.
pub(super) fn latitude_at(a: [f64; 2], b: [f64; 2], lon: f64) -> f64 {
    if is_pole(a) || is_pole(b) {
        return if is_pole(a) { a[1] } else { b[1] };
    }
    let sine = |from, to| libm::sin(eastward(from, to).abs().to_radians());
    let tangent = |point: [f64; 2]| libm::tan(point[1].to_radians());
    let meridian = [lon, 0.0];
    libm::atan2(tangent(a) * sine(meridian, b) + tangent(b) * sine(a, meridian), sine(a, b))
        .to_degrees()
}

/// Adds the arc from `a` to `b`, which does not cross the date line, without `a` itself.
pub(super) fn extend(path: &mut Path, a: [f64; 2], b: [f64; 2]) {
    if a == b {
        return;
    }
    // Meridians and the map's edges are straight already.
    if (a[0] - b[0]).abs() > HAIR && !is_pole(a) && !is_pole(b) {
        let ends = [a, b].map(|point| (point, unit_vector(point)));
        let tolerance = TOLERANCE.min(RELATIVE_TOLERANCE * norm(minus(ends[0].1, ends[1].1)));
        halve(path, ends, tolerance, MOST_HALVINGS);
    }
    path.push(b);
}

fn halve(path: &mut Path, ends: [([f64; 2], [f64; 3]); 2], tolerance: f64, halvings: u32) {
    let [(a, from), (b, to)] = ends;
    let chord = minus(to, from);
    let Some(middle) = normalize(plus(from, to)).filter(|_| halvings > 0) else { return };
    let on_map = unit_vector([a[0].midpoint(b[0]), a[1].midpoint(b[1])]);
    let stray = dot(minus(on_map, middle), cross(middle, chord)).abs();
    let allowed =
        tolerance.min(RELATIVE_TOLERANCE * libm::hypot(middle[0], middle[1])) + 4.0 * f64::EPSILON;
    if norm(chord) < LONGEST_CHORD && stray <= allowed * norm(chord) {
        return;
    }
    let [lon, lat] = lon_lat(middle);
    // Rounding must not carry the middle over the date line.
    let lon = lon + 360.0 * ((a[0].midpoint(b[0]) - lon) / 360.0).round();
    let middle = ([lon.clamp(a[0].min(b[0]), a[0].max(b[0])), lat], middle);
    halve(path, [ends[0], middle], tolerance, halvings - 1);
    path.push(middle.0);
    halve(path, [middle, ends[1]], tolerance, halvings - 1);
}
