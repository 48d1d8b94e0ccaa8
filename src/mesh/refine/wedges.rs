//! Segments that meet at a small angle.
//!
//! A *span* is an edge of a segment as it was before refinement, and a *wedge* is two spans that
//! meet at less than 60°. A point on one side of a wedge encroaches on the other, so splits could
//! chase each other into the tip for ever. Two rules prevent that:
//!
//! - The sides are split at equal distances from the tip (Ruppert's concentric shells).
//! - A thin triangle whose shortest side runs across a wedge is left as it is (Miller, Pav and
//!   Walkington, *When and why Ruppert's algorithm works*, 2003).

use rustc_hash::FxHashMap;

use super::labels::OUTSIDE;
use super::shape::{along, angle};
use super::work::Work;
use crate::mesh::Surface;
use crate::mesh::measure::{Vector, sides};
use crate::mesh::store::{Edge, Vertex};

/// Spans that meet at less than this many degrees form a wedge. A rounded 60 is not less.
const WEDGE_ANGLE: f64 = 60.0 - 1e-6;

/// An edge runs across a wedge, rather than along it, if the distances of its ends from the tip
/// differ by at most this share of its length. It is above 1/√2, so that an edge which does not
/// leaves room for a point straight across from one of its ends.
const ACROSS: f64 = 0.75;

#[derive(Default)]
pub(super) struct Wedges {
    /// The span that each vertex was added on.
    pub(super) spans: FxHashMap<Vertex, [Vertex; 2]>,
    /// At the tip of each wedge, the radius of one shell. The others are that times powers of two.
    shells: FxHashMap<Vertex, f64>,
    /// How many corners of the region are below the least angle.
    pub(super) small_angles: usize,
}

impl Wedges {
    /// The span that an edge of a segment is part of, with the lower vertex first.
    pub(super) fn span_of(&self, [a, b]: [Vertex; 2]) -> [Vertex; 2] {
        let known = self.spans.get(&a).or_else(|| self.spans.get(&b));
        known.copied().unwrap_or([a.min(b), a.max(b)])
    }
}

impl<S: Surface> Work<'_, S> {
    /// Looks at each corner between two segments, before any is split.
    pub(super) fn find_wedges(&mut self) {
        let mesh = &self.mesh;
        for tip in 0..self.first_added {
            let spokes: Vec<Edge> = mesh.segment_spokes(tip).collect();
            for pair @ [first, second] in sides(&spokes) {
                let [a, b] = mesh.points_of(pair.map(|spoke| mesh.vertices_of(spoke)[1]));
                let at = mesh.points[tip as usize];
                let degrees = angle::<S>([at, a, b]);
                let is_inside = self.labels[first.triangle() as usize] != OUTSIDE;
                if first != second && is_inside && degrees > 0.0 && degrees < WEDGE_ANGLE {
                    let radius = self.wedges.shells.entry(tip).or_insert(f64::INFINITY);
                    *radius = radius.min(S::distance(at, a)).min(S::distance(at, b));
                    self.wedges.small_angles += usize::from(degrees < self.goal.min_angle);
                }
            }
        }
    }

    #[inline]
    pub(super) fn crosses_a_wedge(&self, ends: [Vertex; 2]) -> bool {
        ends.iter().all(|&end| self.mesh.constraints.may_touch(end))
            && self.spans_at(ends[0]).any(|span| {
                self.tips(span, ends[1], ends[0]).any(|tip| {
                    let [a, b] = self.mesh.points_of(ends);
                    (S::distance(tip, a) - S::distance(tip, b)).abs() <= ACROSS * S::distance(a, b)
                })
            })
    }

    /// Where to split an edge of a segment: straight across a wedge from the opposite corner, or
    /// else on a shell round a tip, or else in the middle.
    pub(super) fn split_point(&self, edge: Edge) -> Vector {
        let ends @ [from, to] = self.mesh.vertices_of(edge);
        let points @ [a, b] = self.mesh.points_of(ends);
        let (length, span) = (S::distance(a, b), self.wedges.span_of(ends));
        let apex = self.mesh.store.triangles().apex(edge);
        for tip in ends.into_iter().flat_map(|end| self.tips(span, apex, end)) {
            let opposite = self.mesh.points[apex as usize];
            let [start, end, level] = [a, b, opposite].map(|point| S::distance(tip, point));
            let distance = if start < end { level - start } else { start - level };
            let across = along::<S>(points, distance);
            let width = S::distance(S::narrow(across), opposite);
            if width < distance && width < length - distance {
                return across;
            }
        }
        for (tip, way) in [(from, [a, b]), (to, [b, a])] {
            if let Some(&radius) = self.wedges.shells.get(&tip) {
                // Just one shell lies between a third of the way and two thirds.
                let doublings = libm::floor(libm::log2(length / (1.5 * radius)));
                return along::<S>(way, libm::scalbn(radius, doublings as i32));
            }
        }
        along::<S>(points, 0.5 * length)
    }

    /// The tip of each wedge that has `span` on one side and the vertex `other` on the other.
    /// `own` is a vertex of the span. Neither vertex is itself the tip.
    fn tips(
        &self,
        span: [Vertex; 2],
        other: Vertex,
        own: Vertex,
    ) -> impl Iterator<Item = S::Point> {
        let shared = self.spans_at(other).filter(move |&theirs| theirs != span).flatten();
        let tips = shared.filter(move |&tip| span.contains(&tip) && tip != other && tip != own);
        let [a, b] = self.mesh.points_of([own, other]);
        let tips = tips.map(|tip| self.mesh.points[tip as usize]);
        tips.filter(move |&tip| angle::<S>([tip, a, b]).abs() < WEDGE_ANGLE)
    }

    fn spans_at(&self, vertex: Vertex) -> impl Iterator<Item = [Vertex; 2]> {
        self.mesh
            .segment_spokes(vertex)
            .map(|spoke| self.wedges.span_of(self.mesh.vertices_of(spoke)))
    }
}
