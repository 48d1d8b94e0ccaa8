//! The line or great circle of a segment: where it meets another, and what lies along it.
//!
//! With the point (x, y) of the plane taken as the vector (x, y, 1), both surfaces are alike: the
//! cross product of two points is their line, and that of two lines is their crossing.

use crate::exact::{self, MIN_COORDINATE, Sign, Twofold};
use crate::mesh::Surface;

/// A point is on a line but for rounding if moving it this far, relative to the coordinates of the
/// line's ends, would put it there. Rounding the ends and rounding the point each take a quarter.
const GRAZE: f64 = 2.0 * f64::EPSILON;

/// So far beyond the range of coordinates that a planar pole is as good as infinitely far.
const FAR: f64 = exact::power_of_two(300);

pub(super) struct Line<S: Surface> {
    normal: [Twofold; 3],
    /// How large each coordinate gets between the ends.
    sizes: [f64; 3],
    /// A point square to the left of the line. Exact orientations with it order points along it.
    pole: S::Point,
}

impl<S: Surface> Line<S> {
    pub(super) fn through([a, b]: [S::Point; 2]) -> Line<S> {
        let normal = cross(lift::<S>(a), lift::<S>(b));
        let size = |i: usize| a.as_ref()[i].abs().max(b.as_ref()[i].abs());
        let sizes = if S::CLOSED { [1.0; 3] } else { [size(0), size(1), 0.0] };
        let (slope, reach) = (slope::<S>(normal), if S::CLOSED { 1.0 } else { FAR });
        Line { normal, sizes, pole: point::<S>(normal.map(|n| n.rounded() / slope * reach)) }
    }

    /// The largest coordinate.
    pub(super) fn scale(&self) -> f64 {
        self.sizes[0].max(self.sizes[1])
    }

    pub(super) fn distance(&self, point: S::Point) -> f64 {
        self.offset(point) / slope::<S>(self.normal)
    }

    /// Whether a point is on the line but for rounding.
    pub(super) fn grazes(&self, point: S::Point) -> bool {
        let slack: f64 = (0..3).map(|i| self.normal[i].rounded().abs() * self.sizes[i]).sum();
        self.offset(point) <= GRAZE * slack
    }

    /// Whether a point comes strictly between two others, going along the line.
    pub(super) fn is_between(&self, point: S::Point, [from, to]: [S::Point; 2]) -> bool {
        let way = |a, b| S::orientation(self.pole, a, b);
        let forwards = way(from, to);
        forwards != Sign::Zero && way(from, point) == forwards && way(point, to) == forwards
    }

    /// Where two lines meet, rounded to points that a mesh admits. Great circles meet twice.
    pub(super) fn crossings(&self, other: &Line<S>) -> impl Iterator<Item = S::Point> + use<S> {
        let meeting = cross(self.normal, other.normal);
        let places = if S::CLOSED {
            let largest = meeting.iter().fold(0.0, |most, x| x.rounded().abs().max(most));
            [largest, -largest].map(|divisor| Some(meeting.map(|x| x.over(Twofold::new(divisor)))))
        } else {
            [Some(meeting.map(|x| x.over(meeting[2]))), None]
        };
        places.into_iter().flatten().filter_map(|place| S::admit(point::<S>(place), 0).ok())
    }

    fn offset(&self, point: S::Point) -> f64 {
        let ([a, b, c], [x, y, z]) = (self.normal, lift::<S>(point));
        (a * x + b * y + c * z).rounded().abs()
    }
}

/// How fast the offset from a line grows with the distance from it.
fn slope<S: Surface>(normal: [Twofold; 3]) -> f64 {
    let [x, y, z] = normal.map(Twofold::rounded);
    libm::hypot(libm::hypot(x, y), if S::CLOSED { z } else { 0.0 })
}

fn lift<S: Surface>(point: S::Point) -> [Twofold; 3] {
    [0, 1, 2].map(|i| Twofold::new(point.as_ref().get(i).copied().unwrap_or(1.0)))
}

/// The point with as many of these coordinates as it takes. Those too small to use become zero.
fn point<S: Surface>(coordinates: [f64; 3]) -> S::Point {
    S::narrow(coordinates.map(|x| if x.abs() < MIN_COORDINATE { 0.0 } else { x }))
}

fn cross(u: [Twofold; 3], v: [Twofold; 3]) -> [Twofold; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| (u[i] * v[j]).accurate_sub(u[j] * v[i]))
}
