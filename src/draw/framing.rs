//! Chooses what part of the plane or the globe a picture shows.

use super::style::range;
use super::view::{Axes, View};
use crate::formats::write::vectors::{Vector, dot, minus, norm, normalize, plus, unit_vector};

/// The least ratio of a window's short side to its long one.
const NARROWEST: f64 = 0.25;

/// The cosine of the greatest angle from the centre, 82°, at which a point still shows well on one globe.
const NEAR_THE_LIMB: f64 = 0.14;

/// Data that take up more of the globe's diameter than this share are shown on the whole globe.
const WIDEST_REGION: f64 = 0.6;

/// Each turns the globe by about 2°, from the middle of the data towards a point that does not show.
const CENTRING_STEPS: u32 = 10;

/// A window on the places whose longer side has `size` pixels, with `margin` times their extent free on each side.
pub(super) fn window(globe: Option<Axes>, places: &[Vector], margin: f64, size: f64) -> View {
    let turned = places.iter().map(|&place| globe.map_or(place, |axes| axes.turn(place)));
    let ranges = [0, 1].map(|axis| range(turned.clone().map(|place| place[axis])));
    let sides = ranges.map(|(low, high)| high - low);
    let longest = Some(sides[0].max(sides[1])).filter(|&side| side > 0.0).unwrap_or(1.0);
    if let Some(axes) = globe.filter(|_| longest > 2.0 * WIDEST_REGION) {
        return whole_globe(axes, size);
    }
    let reach = sides.map(|side| side.max(NARROWEST * longest) / 2.0 + margin * longest);
    let limit =
        |sign: f64| [0, 1].map(|axis| ranges[axis].0.midpoint(ranges[axis].1) + sign * reach[axis]);
    View::new(globe, limit(-1.0), limit(1.0), size * reach[0] / reach[0].max(reach[1]))
}

pub(super) fn whole_globe(axes: Axes, size: f64) -> View {
    View::new(Some(axes), [-1.02; 2], [1.02; 2], size)
}

/// The direction from which unit vectors are best seen, and whether all of them show from there.
pub(super) fn viewpoint(places: &[Vector]) -> (Vector, bool) {
    let sum = places.iter().fold([0.0; 3], |sum, &place| plus(sum, place));
    // Evenly spread points have no middle of their own.
    let mean = normalize(sum)
        .filter(|_| norm(sum) > 0.02 * places.len() as f64)
        .unwrap_or(unit_vector([20.0, 20.0]));
    let mut centre = mean;
    for _ in 0..CENTRING_STEPS {
        let farthest =
            places.iter().copied().min_by(|&a, &b| dot(a, centre).total_cmp(&dot(b, centre)));
        let Some(farthest) = farthest.filter(|&place| dot(place, centre) < NEAR_THE_LIMB) else {
            return (centre, true);
        };
        centre = normalize(plus(centre, minus(farthest, centre).map(|part| 0.04 * part)))
            .unwrap_or(centre);
    }
    (mean, false)
}
