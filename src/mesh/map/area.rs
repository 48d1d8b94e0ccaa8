//! Areas and centroids on the sphere, of rings on the map whose sides are arcs or chords.

use super::Place;
use crate::mesh::measure::{Measure, Vector, minus, normalised, plus, scaled, sides};
use crate::mesh::overlay::Ring;
use crate::mesh::{Sphere, unit_vector};

/// The area within a ring, in steradians. Its outer sides are chords, and the others arcs.
pub(in crate::mesh) fn area(ring: &Ring) -> f64 {
    // Each side adds what is between it and a pole. The nearer pole loses fewer digits.
    let pole = 1f64.copysign(ring.corners[0][1]);
    let half_from_pole = |latitude: f64| libm::sincos((90.0 - pole * latitude).to_radians() / 2.0);
    let share = |([a, b], &is_chord): ([Place; 2], &bool)| {
        let east = (b[0] - a[0]).to_radians();
        if is_chord {
            // The mean of 1 − sin φ along the chord.
            let (sine, _) = half_from_pole(a[1].midpoint(b[1]));
            let (at_middle, half) = (2.0 * sine * sine, (b[1] - a[1]).to_radians() / 2.0);
            east * (at_middle + (1.0 - at_middle) * one_less_sinc(half))
        } else {
            let [(sine_a, cosine_a), (sine_b, cosine_b)] = [a[1], b[1]].map(half_from_pole);
            let (sines, (sine, cosine)) = (sine_a * sine_b, libm::sincos(east));
            2.0 * libm::atan2(sines * sine, cosine_a * cosine_b + sines * cosine)
        }
    };
    pole * sides(&ring.corners).zip(&ring.is_outer).map(share).sum::<f64>()
}

/// The centroid of what is within some rings, whose chords keep close to their arcs.
pub(in crate::mesh) fn centroid(rings: &[Ring]) -> Vector {
    let with_arcs_only = |ring: &Ring| {
        let mut corners = Vec::new();
        for (ends @ [a, b], &is_chord) in sides(&ring.corners).zip(&ring.is_outer) {
            let [from, to] = ends.map(unit_vector);
            corners.push(from);
            if let Some(on_arc) = normalised(plus(from, to)).filter(|_| is_chord) {
                // A triangle has the area of a parabola's segment if it is 4/3 as high.
                let on_chord = unit_vector([0, 1].map(|axis| a[axis].midpoint(b[axis])));
                corners
                    .extend(normalised(plus(on_chord, scaled(minus(on_chord, on_arc), 1.0 / 3.0))));
            }
        }
        corners
    };
    let rings: Vec<Vec<Vector>> = rings.iter().map(with_arcs_only).collect();
    Sphere::centroid(rings.iter().map(Vec::as_slice), rings[0][0])
}

/// 1 − sin x / x, with all its digits for a small x too.
fn one_less_sinc(x: f64) -> f64 {
    let square = x * x;
    match square < 1e-3 {
        true => square / 6.0 * (1.0 - square / 20.0 * (1.0 - square / 42.0)),
        false => 1.0 - libm::sin(x) / x,
    }
}
