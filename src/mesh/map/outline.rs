//! A convex polygon of the sphere, on the map.
//!
//! Every meridian meets such a polygon in one stretch. So on the map each of its points has to be
//! on the left of each chord that spans its longitude, and that is all that a simple ring needs.

use smallvec::SmallVec;

use super::arc::{Arc, is_jump, is_polar};
use super::{Place, WORLD};
use crate::exact::{Sign, orientation};
use crate::mesh::Plane;
use crate::mesh::measure::{Measure, sides};
use crate::sorting;

/// The area of the map, in square degrees.
const WHOLE: f64 = 360.0 * 180.0;

/// Sides that cross more often than this are one line but for rounding. Cutting their chords would
/// only double the crossings.
const MOST_CROSSINGS: usize = 256;

/// The sides of a convex polygon, counterclockwise. With none, it is the whole sphere.
pub(crate) struct Outline {
    pub(crate) arcs: Vec<Arc>,
}

impl Outline {
    /// Cuts chords until they pass outside the polygon's other points, and outside `inner`, or
    /// until only rounding is to blame. Gives the sides that changed.
    pub(crate) fn refine(&mut self, inner: Option<Place>) -> Vec<usize> {
        let mut changed = Vec::new();
        loop {
            let (points, before) = (self.points_eastwards(inner), changed.len());
            let crossed = if self.is_inland() { Vec::new() } else { self.crossed_chords() };
            let cuts_off = |chord @ [a, b]: [Place; 2]| {
                let mut spanned = spanned(&points, chord).filter(|p| p[0] != a[0] && p[0] != b[0]);
                crossed.contains(&chord)
                    || spanned.any(|point| orientation(a, b, point) != Sign::Positive)
            };
            changed.extend((0..self.arcs.len()).filter(|&i| self.arcs[i].cut_where(cuts_off)));
            if changed.len() == before {
                changed.sort_unstable();
                changed.dedup();
                return changed;
            }
        }
    }

    /// Whether the [`ring`](Self::ring) is sure not to touch or cross itself, but at the date line.
    pub(crate) fn is_simple(&self) -> bool {
        let (course, points) = (self.course(), self.points_eastwards(None));
        let is_outermost = |chord @ [a, b]: [Place; 2]| {
            let mut others = spanned(&points, chord).filter(|point| !chord.contains(point));
            match a[0] == b[0] {
                true => others.all(|point| (point[1] < a[1]) == (point[1] < b[1])),
                false => others.all(|point| orientation(a, b, point) == Sign::Positive),
            }
        };
        let arcs = sides(&course).filter(|&chord| !is_jump(chord) && !is_polar(chord));
        points.len() > 2
            && points.array_windows().all(|[a, b]| a != b)
            && arcs.clone().all(is_outermost)
    }

    /// Whether it stays clear of the edges of the map.
    pub(crate) fn is_inland(&self) -> bool {
        let mut points = self.arcs.iter().flat_map(|arc| &arc.path);
        points.all(|[longitude, latitude]| longitude.abs() < 180.0 && latitude.abs() < 90.0)
    }

    /// A ring that winds once round the polygon's places on the map, and not round any others. If
    /// the polygon meets the date line or a pole, the ring may run to and fro, so it takes an
    /// overlay to find the pieces.
    pub(crate) fn ring(&self) -> Vec<Place> {
        let course = self.course();
        if course.is_empty() {
            return WORLD.to_vec();
        } else if self.is_inland() {
            return course;
        }
        // Jumps to and fro cancel if they are made at one latitude. One that is left over has to
        // go along the top or the bottom.
        let is_across = |&chord: &[Place; 2]| is_jump(chord) && !is_polar(chord);
        let jumps: Vec<Place> = sides(&course).filter(is_across).map(|[from, _]| from).collect();
        let cancel = jumps.iter().map(|from| from[0]).sum::<f64>() == 0.0;
        let level = jumps.first().map_or(0.0, |from| from[1]);
        let level = if cancel { level } else { 90f64.copysign(level) };
        let mut ring = Vec::new();
        for chord @ [from, to] in sides(&course) {
            ring.push(from);
            if is_across(&chord) {
                ring.extend([[from[0], level], [to[0], level]]);
            }
        }
        // The ring is now right but for turns round the whole map. The area tells how many, since
        // a convex polygon covers at most half of the map.
        let area = Plane::area_within([&ring[..]].into_iter(), ring[0]);
        let turns = (area / WHOLE + 0.25).floor() as i32;
        for _ in 0..turns.abs() {
            let order = if turns < 0 { [0, 1, 2, 3, 0] } else { [0, 3, 2, 1, 0] };
            ring.push(ring[0]);
            ring.extend(order.map(|corner| WORLD[corner]));
        }
        ring
    }

    /// The points of the arcs, once round.
    fn course(&self) -> Vec<Place> {
        let mut course: Vec<Place> = self.arcs.iter().flat_map(|arc| &arc.path).copied().collect();
        course.dedup();
        course.truncate(
            course.len() - usize::from(course.len() > 1 && course.first() == course.last()),
        );
        course
    }

    /// The chords that cross another. Rounding can make two sides pass a pole each on the other's
    /// side of it. The ring then goes round the map, and chords cross although each point is on the
    /// left of all that span it. Gives none if there are more than [`MOST_CROSSINGS`].
    fn crossed_chords(&self) -> Vec<[Place; 2]> {
        let west = |[a, b]: &[Place; 2]| a[0].min(b[0]);
        let mut chords: Vec<_> = sides(&self.course()).filter(|&chord| !is_jump(chord)).collect();
        sorting::sort_by(&mut chords, |a, b| west(a).total_cmp(&west(b)));
        let parts = |[a, b]: [Place; 2], other: [Place; 2]| {
            let [one, two] = other.map(|end| orientation(a, b, end));
            one != Sign::Zero && one == -two
        };
        let mut crossed = Vec::new();
        for (index, &one @ [a, b]) in chords.iter().enumerate() {
            let beside = chords[index + 1..].iter().take_while(|it| west(it) <= a[0].max(b[0]));
            for &other in beside.filter(|&&other| parts(one, other) && parts(other, one)) {
                crossed.extend([one, other]);
            }
            if crossed.len() > 2 * MOST_CROSSINGS {
                return Vec::new();
            }
        }
        crossed
    }

    fn points_eastwards(&self, extra: Option<Place>) -> SmallVec<[Place; 12]> {
        let mut points: SmallVec<_> = self.course().into_iter().chain(extra).collect();
        points
            .sort_unstable_by(|a: &Place, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        points
    }
}

/// Those of some points, sorted by longitude, that are within the longitudes of a chord.
fn spanned(points: &[Place], [a, b]: [Place; 2]) -> impl Iterator<Item = Place> {
    let first = points.partition_point(|point| point[0] < a[0].min(b[0]));
    points[first..].iter().copied().take_while(move |point| point[0] <= a[0].max(b[0]))
}
