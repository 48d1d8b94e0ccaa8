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
    /// The greatest [`Self::left`] that a touching point may have.
    tolerance: f64,
}

impl Segment {
    pub(super) fn new(network: &Network, ends: [i32; 2]) -> Self {
        let corners @ [start, end] = ends.map(|number| network.point(number));
        let along = minus(end, start);
        let size = corners.as_flattened().iter().fold(0.0, |most, c| c.abs().max(most));
        Self { ends, start, along, tolerance: TOUCHING * size * square(along).sqrt() }
    }

    /// How far along the segment `point` is, as a fraction, if it is between the ends and on the
    /// segment but for rounding.
    pub(super) fn touched_by(&self, point: Point) -> Option<f64> {
        let [x, y] = minus(point, self.start);
        let fraction = (x * self.along[0] + y * self.along[1]) / square(self.along);
        let touches = self.left(point).abs() <= self.tolerance && 0.0 < fraction && fraction < 1.0;
        touches.then_some(fraction)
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

    /// The distance of `point` to the left, times the segment's length.
    fn left(&self, point: Point) -> f64 {
        cross(self.along, minus(point, self.start))
    }
}
