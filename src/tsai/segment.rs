//! The arithmetic of a constraint segment: the one place where coordinates are rounded.

use crate::exact::plane::{cross, minus, square};
use crate::lee_schachter::Network;
use crate::lee_schachter::input::{Point, offset};

/// How near to a segment a point counts as on it, relative to the largest coordinate of its ends.
///
/// A virtual point is within 4ε of its segment, and measuring a distance adds less than 12ε.
const TOUCHING: f64 = 16.0 * f64::EPSILON;

/// A segment as it was given. Every virtual point is computed from this, so errors do not add up.
pub(super) struct Segment {
    pub ends: [i32; 2],
    start: Point,
    along: Point,
    /// The greatest distance of a touching point.
    tolerance: f64,
}

impl Segment {
    pub(super) fn new(network: &Network, ends: [i32; 2]) -> Self {
        let corners @ [start, end] = ends.map(|number| network.point(number));
        let along = minus(end, start);
        let size = corners.as_flattened().iter().fold(0.0, |most, c| c.abs().max(most));
        Self { ends, start, along, tolerance: TOUCHING * size }
    }

    /// How far along the segment `point` is, from 0 at its start to 1 at its end.
    pub(super) fn fraction(&self, point: Point) -> f64 {
        let [x, y] = minus(point, self.start);
        (x * self.along[0] + y * self.along[1]) / square(self.along)
    }

    /// The fraction of a point that is between the ends, and on the segment but for rounding.
    ///
    /// A virtual point of another segment, its `owner`, is allowed that one's rounding too: once
    /// for itself, and once for our ends, which may only touch the owner.
    pub(super) fn touched_by(&self, point: Point, owner: Option<Self>) -> Option<f64> {
        let tolerance = self.tolerance + owner.map_or(0.0, |owner| 2.0 * owner.tolerance);
        let distance =
            cross(self.along, minus(point, self.start)).abs() / square(self.along).sqrt();
        Some(self.fraction(point)).filter(|&f| distance <= tolerance && 0.0 < f && f < 1.0)
    }

    /// How far along the segment the edge from `p` to `q` crosses it. NaN if that is lost in
    /// rounding.
    pub(super) fn crossed_by(&self, p: Point, q: Point) -> f64 {
        let edge = minus(q, p);
        (cross(minus(p, self.start), edge) / cross(self.along, edge)).clamp(0.0, 1.0)
    }

    pub(super) fn point_at(&self, fraction: f64) -> Point {
        [0, 1].map(|axis| self.start[axis] + fraction * self.along[axis])
    }

    /// The height there, if the points have heights. A level segment stays exactly level.
    pub(super) fn height_at(&self, fraction: f64, heights: &[f64]) -> Option<f64> {
        let (a, b) = (*heights.get(offset(self.ends[0]))?, *heights.get(offset(self.ends[1]))?);
        Some((a * (1.0 - fraction) + b * fraction).clamp(a.min(b), a.max(b)))
    }
}
