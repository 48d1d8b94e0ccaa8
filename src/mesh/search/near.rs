//! Searches with a margin for rounding.

use rustc_hash::FxHashSet;

use super::admit;
use crate::exact::plane::minus;
use crate::mesh::kernel::Place;
use crate::mesh::measure::{Measure, square_between};
use crate::mesh::store::{Edge, Triangle};
use crate::mesh::{Plane, PlaneMesh};

type Point = [f64; 2];

impl PlaneMesh {
    /// The number and the corners of each triangle within `reach` of a point, each found when it is
    /// asked for. The first is the one that holds the point, if any does.
    pub(crate) fn triangles_near(
        &self,
        point: Point,
        reach: f64,
    ) -> impl Iterator<Item = (usize, [usize; 3])> {
        let triangles = self.store.triangles();
        let first = match self.place_inside(point) {
            Some((_, place)) => Some(place.triangle()),
            None => self.hull_triangle_near(point, reach),
        };
        let (mut seen, mut waiting, mut latest) = (FxHashSet::default(), Vec::new(), None);
        let records = std::iter::from_fn(move || {
            let Some(triangle) = latest else {
                latest = first;
                return first;
            };
            for twin in triangles.twins(triangle) {
                let beyond = twin.triangle();
                if self.is_within(twin, point, reach)
                    && triangles.is_real(beyond)
                    && Some(beyond) != first
                    && seen.insert(beyond)
                {
                    waiting.push(beyond);
                }
            }
            waiting.pop().inspect(|&next| latest = Some(next))
        });
        records.filter_map(move |record| {
            let corners = triangles.corners(record).map(|vertex| self.numbering.number(vertex));
            Some((self.triangle_numbers().of(record)?, corners))
        })
    }

    /// The edges no longer than `reach` gives for one of their ends, with the lower number first.
    pub(crate) fn short_edges(&self, reach: impl Fn(Point) -> f64) -> Vec<[usize; 2]> {
        let (triangles, mut short) = (self.store.triangles(), Vec::new());
        for [a, b, c] in (0..triangles.len()).map(|record| triangles.corners(record)) {
            for ends @ [from, to] in [[a, b], [b, c], [c, a]] {
                let (p, q) = (self.points[from as usize], self.points[to as usize]);
                // The ghost is NaN away. Testing the length first leaves one predictable branch.
                if square_between::<Plane>(p, q) <= reach(p).powi(2) && from < to {
                    let [one, other] = ends.map(|end| self.numbering.number(end));
                    short.push([one.min(other), one.max(other)]);
                }
            }
        }
        short
    }

    /// Whether an edge joins two points.
    pub(crate) fn has_edge(&self, ends: [usize; 2]) -> bool {
        let [Some(a), Some(b)] = ends.map(|end| self.numbering.vertex(end)) else { return false };
        self.edge_between([a, b]).is_some()
    }

    /// A triangle on the hull within `reach` of a point that is outside.
    fn hull_triangle_near(&self, point: Point, reach: f64) -> Option<Triangle> {
        let triangles = self.store.triangles();
        let Place::Outside(mut edge) = self.place_of(admit::<Plane>(point)?) else { return None };
        // Along a straight stretch of hull, the walk may have left by an edge far from the point.
        let mut was_ahead = None;
        while !self.is_within(edge, point, reach) {
            let [from, to] = self.ends_of(edge);
            let ([x, y], [u, v]) = (minus(to, from), minus(point, from));
            let is_ahead = x * u + y * v > 0.0;
            let aside = Plane::determinant([from, to, point]).abs() / Plane::distance(from, to);
            let (away, further) = (Plane::distance(from, point), Plane::distance(to, point));
            // Each step must bring the point nearer, so the walk cannot go round the hull.
            if aside > reach || *was_ahead.get_or_insert(is_ahead) != (further < away) {
                return None;
            }
            edge = match is_ahead {
                true => triangles.twin(edge.next()).next(),
                false => triangles.twin(edge.previous()).previous(),
            };
        }
        Some(triangles.twin(edge).triangle())
    }

    fn is_within(&self, edge: Edge, point: Point, reach: f64) -> bool {
        Plane::least_square_to_edge(point, self.ends_of(edge)) <= reach * reach
    }
}
