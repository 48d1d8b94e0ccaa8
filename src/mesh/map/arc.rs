//! Great-circle arcs as chains of chords. Every result is the same from either end.
//!
//! Chords are cut at the meridians with the shortest binary numbers. Arcs that run side by side
//! thus get their points on the same meridians, and their chords keep their order from south to
//! north however close they are.

use smallvec::{SmallVec, smallvec};

use super::Place;
use crate::mesh::measure::{Measure, cross, dot, minus, normalised, plus};
use crate::mesh::{Sphere, unit_vector};

/// Places within this many degrees (0.1 mm on the Earth) of a pole or the date line are on it.
const HAIR: f64 = 1e-9;

/// How far a chord may stray from its arc, in radians: 0.01°.
const TOLERANCE: f64 = 1.75e-4;

/// How far an arc may turn on the map along one chord, in radians. The chord then strays by at most
/// 0.5% of its length.
const MOST_TURN: f64 = 0.02;

/// A chord that strays less than this many radians (6 mm on the Earth) may turn any amount.
const UNSEEN: f64 = 1e-9;

/// A chord that strays less than this many radians is on its arc but for rounding.
const ROUNDING: f64 = 1e-15;

/// The most degrees of longitude that a chord spans. Beyond, [`stray`] is no bound.
const WIDEST: f64 = 32.0;

/// The shorter arc between two places.
#[derive(Clone)]
pub(crate) struct Arc {
    ends: [Place; 2],
    /// From the first end to the second. Where it crosses the date line it [jumps](is_jump), and
    /// where it meets a pole it runs along the top or the bottom of the map.
    pub(crate) path: SmallVec<[Place; 2]>,
}

impl Arc {
    /// The ends come from [`place`]. Chords are made shorter than usual while `is_coarse`.
    pub(crate) fn new(ends @ [a, b]: [Place; 2], is_coarse: &impl Fn([Place; 2]) -> bool) -> Arc {
        if b < a {
            return Arc::new([b, a], is_coarse).reversed();
        }
        let east = eastward(a[0], b[0]);
        let path = if is_pole(a) || is_pole(b) {
            let meridian = if is_pole(a) { b[0] } else { a[0] };
            smallvec![[meridian, a[1]], [meridian, b[1]]]
        } else if east.abs() > 180.0 - HAIR {
            let pole = 90f64.copysign(a[1] + b[1]);
            smallvec![a, [a[0], pole], [b[0], pole], b]
        } else if east >= 0.0 {
            smallvec![a, b]
        } else if b[0] == 180.0 {
            smallvec![a, [-180.0, b[1]]]
        } else {
            let latitude = latitude_at(ends, 180.0);
            smallvec![a, [-180.0, latitude], [180.0, latitude], b]
        };
        let mut arc = Arc { ends, path };
        while arc.cut_where(|chord| !is_close(chord) || is_coarse(chord)) {}
        arc
    }

    pub(crate) fn reversed(&self) -> Arc {
        let [a, b] = self.ends;
        Arc { ends: [b, a], path: self.path.iter().rev().copied().collect() }
    }

    /// Cuts in two each chord that passes a test. False if none could be cut.
    pub(super) fn cut_where(&mut self, test: impl Fn([Place; 2]) -> bool) -> bool {
        let cuts = self.path.array_windows().enumerate().filter_map(|(index, &chord @ [a, b])| {
            let can_bend = || (a[0] - b[0]).abs() > WIDEST || stray(chord) > ROUNDING;
            let is_cut = !is_jump(chord) && !is_polar(chord) && test(chord) && can_bend();
            Some((index, is_cut.then(|| meridian_between(a[0], b[0]))??))
        });
        let mut cuts = cuts.peekable();
        if cuts.peek().is_none() {
            return false;
        }
        let mut path = SmallVec::new();
        for (index, &point) in self.path.iter().enumerate() {
            path.push(point);
            let cut = cuts.next_if(|cut| cut.0 == index);
            path.extend(cut.map(|(_, meridian)| [meridian, latitude_at(self.ends, meridian)]));
        }
        self.path = path;
        true
    }
}

/// About how many degrees a side that is straight in longitude and latitude, as GeoJSON's sides are,
/// strays from the shorter great-circle arc between its ends, which a mesh takes for it.
///
/// ```
/// use thiessen::mesh::stray_from_arc;
///
/// assert_eq!(stray_from_arc([[-125.0, 49.0], [-65.0, 49.0]]).round(), 4.0);
/// assert_eq!(stray_from_arc([[170.0, 0.0], [-170.0, 0.0]]).round(), 180.0);
/// ```
pub fn stray_from_arc(ends @ [a, b]: [[f64; 2]; 2]) -> f64 {
    let along = |share: f64| unit_vector([0, 1].map(|i| a[i] + share * (b[i] - a[i])));
    let [from, to] = ends.map(unit_vector);
    let radians = if (a[0] - b[0]).abs() > 180.0 {
        normalised(plus(from, to)).map(|middle| Sphere::distance(middle, along(0.5)))
    } else {
        // A side across the equator strays to both sides, and meets its arc in the middle.
        normalised(cross(from, minus(to, from))).map(|pole| {
            let sines = [0.25, 0.5, 0.75].map(|share| dot(pole, along(share)).abs());
            libm::asin(sines.into_iter().fold(0.0, f64::max).min(1.0))
        })
    };
    radians.unwrap_or(0.0).to_degrees()
}

/// The one name of a place: its longitude is in (−180, 180], and 0 at a pole.
pub(crate) fn place([longitude, latitude]: Place) -> Place {
    let place @ [longitude, latitude] = snapped([libm::remainder(longitude, 360.0), latitude]);
    match longitude {
        _ if is_pole(place) => [0.0, latitude],
        -180.0 => [180.0, latitude],
        _ => place,
    }
}

/// The place itself, or the edge of the map that it is within a hair of.
pub(crate) fn snapped([longitude, latitude]: Place) -> Place {
    let snap = |x: f64, edge: f64| if (x.abs() - edge).abs() < HAIR { edge.copysign(x) } else { x };
    [snap(longitude, 180.0), snap(latitude, 90.0)]
}

/// Whether a step goes from one side of the map to the other, which are both the date line.
pub(crate) fn is_jump([a, b]: [Place; 2]) -> bool {
    (a[0] - b[0]).abs() == 360.0
}

/// Whether a step runs along the top or the bottom of the map, which are the poles.
pub(super) fn is_polar([a, b]: [Place; 2]) -> bool {
    is_pole(a) && a[1] == b[1]
}

/// About the most that a chord and the arc between its ends are apart, in radians. The chord's
/// sideways acceleration is (2λ′φ′, λ′² cos φ) sin φ, and a parabola rises by an eighth of that.
pub(in crate::mesh) fn stray(chord @ [a, b]: [Place; 2]) -> f64 {
    let [east, north] = [0, 1].map(|axis| (a[axis] - b[axis]).to_radians());
    let cosine = libm::cos(a[1].abs().min(b[1].abs()).to_radians());
    turn(chord) * (4.0 * north * north + east * east * cosine * cosine).sqrt() / 8.0
}

/// Adds the corners of a chord, without its end, so that the arcs between them keep close to it.
pub(in crate::mesh) fn divided(chord @ [a, b]: [Place; 2], corners: &mut Vec<Place>) {
    if is_polar(chord) || is_close(chord) && (a[1] - b[1]).abs() <= 90.0 {
        return corners.push(a);
    }
    let middle = [0, 1].map(|axis| a[axis].midpoint(b[axis]));
    divided([a, middle], corners);
    divided([middle, b], corners);
}

fn is_close(chord @ [a, b]: [Place; 2]) -> bool {
    let allowed = if turn(chord) <= MOST_TURN { TOLERANCE } else { UNSEEN };
    (a[0] - b[0]).abs() <= WIDEST && stray(chord) <= allowed
}

/// A bound on how much the bearing of the arc changes between the ends of a chord, in radians.
fn turn([a, b]: [Place; 2]) -> f64 {
    // An angle is never less than its sine.
    (a[0] - b[0]).abs().to_radians() * a[1].abs().max(b[1].abs()).to_radians().min(1.0)
}

fn is_pole([_, latitude]: Place) -> bool {
    latitude.abs() == 90.0
}

/// Degrees to the east, the short way round.
fn eastward(from: f64, to: f64) -> f64 {
    libm::remainder(to - from, 360.0)
}

/// The longitude with the shortest binary number between two others, but not right beside either.
fn meridian_between(one: f64, other: f64) -> Option<f64> {
    let width = (one - other).abs();
    let (low, high) = (one.min(other) + width / 1024.0, one.max(other) - width / 1024.0);
    let widest = libm::scalbn(2.0, libm::ilogb(width).clamp(-60, 9));
    let multiples = [widest, widest / 2.0, widest / 4.0].map(|by| ((low / by).floor() + 1.0) * by);
    multiples.into_iter().find(|&meridian| low < meridian && meridian < high).map(|x| x + 0.0)
}

/// The latitude at which an arc meets a meridian between its ends.
fn latitude_at([a, b]: [Place; 2], meridian: f64) -> f64 {
    let sine = |from, to| libm::sin(eastward(from, to).abs().to_radians());
    let tangent = |end: Place| libm::tan(end[1].to_radians());
    let rise = tangent(a) * sine(meridian, b[0]) + tangent(b) * sine(a[0], meridian);
    libm::atan2(rise, sine(a[0], b[0])).to_degrees()
}
