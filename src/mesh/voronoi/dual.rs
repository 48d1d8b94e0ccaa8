//! The Delaunay triangles of the sites, each with its circumcentre.

use std::borrow::Cow;

use super::far_side;
use super::true_delaunay;
use crate::exact::power_of_two;
use crate::mesh::kernel::Kernel;
use crate::mesh::measure::{dot, minus, normalised, plus, scaled, square, square_between};
use crate::mesh::scan::{CHUNK, edges_where};
use crate::mesh::store::{Edge, GHOST, Store, Triangle, Triangles, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface, memory};

pub(super) struct Dual<'a, S: Surface> {
    points: &'a [S::Point],
    /// The mesh's own, unless edges had to be flipped or the sphere closed.
    store: Cow<'a, Store>,
    anchors: Cow<'a, [Edge]>,
    /// For each record. NaN for a ghost.
    centres: Vec<S::Point>,
}

/// A side of a cell, counterclockwise. An end at infinity is NaN.
#[derive(Clone, Copy)]
pub(super) struct Side<P> {
    pub(super) neighbour: Vertex,
    pub(super) start: P,
    pub(super) end: P,
}

impl<'a, S: Surface> Dual<'a, S> {
    pub(super) fn new(mesh: &'a Mesh<S>) -> Self {
        let (mut store, mut anchors) = (Cow::Borrowed(&mesh.store), Cow::Borrowed(&*mesh.anchors));
        true_delaunay::restore(mesh, &mut store);
        let outside = mesh.anchors[GHOST as usize];
        if S::CLOSED && outside != Edge::NONE {
            let triangles = store.to_mut().triangles();
            far_side::close(Kernel { triangles, ..mesh.kernel() }, outside);
        }
        if let Cow::Owned(store) = &store {
            anchors = Cow::Owned(anchors_of(store.triangles(), mesh.anchors.len()));
        }
        let centres = centres_of(Kernel { triangles: store.triangles(), ..mesh.kernel() });
        let mut dual = Dual { points: &mesh.points, store, anchors, centres };
        dual.merge_centres();
        dual
    }

    #[inline]
    pub(super) fn site(&self, vertex: Vertex) -> S::Point {
        self.points[vertex as usize]
    }

    pub(super) fn neighbours(&self, vertex: Vertex) -> Vec<Vertex> {
        let triangles = self.store.triangles();
        triangles.fan(self.anchors[vertex as usize]).map(|spoke| triangles.to(spoke)).collect()
    }

    /// In the plane, moves each corner of one cell a little along the side that leads away from it,
    /// to where it needs no rounding if the sites are round numbers. That side then meets a
    /// boundary at round numbers too. For cells whose own shape does not matter.
    pub(super) fn align_corners_of(&mut self, vertex: Vertex) {
        let triangles = self.store.triangles();
        for spoke in triangles.fan(self.anchors[vertex as usize]) {
            let [a, b] =
                [triangles.to(spoke), triangles.apex(spoke)].map(|v| S::widen(self.site(v)));
            let (middle, [x, y, _]) = (scaled(plus(a, b), 0.5), minus(b, a));
            let (centre, way) = (&mut self.centres[spoke.triangle() as usize], [-y, x, 0.0]);
            let steps = dot(minus(S::widen(*centre), middle), way) / square(way);
            let in_30_bits = f64::from_bits(steps.to_bits() >> 23 << 23);
            *centre = S::narrow(plus(middle, scaled(way, in_30_bits)));
        }
    }

    /// The sides of a cell that have a length. The first of an unbounded one comes from infinity.
    #[inline]
    pub(super) fn sides(&self, vertex: Vertex, sides: &mut Vec<Side<S::Point>>) {
        let (triangles, anchor) = (self.store.triangles(), self.anchors[vertex as usize]);
        let centre = |edge: Edge| self.centres[edge.triangle() as usize];
        let (mut start, mut first) = (centre(triangles.twin(anchor)), 0);
        sides.clear();
        for spoke in triangles.fan(anchor) {
            let (neighbour, end) = (triangles.to(spoke), centre(spoke));
            if neighbour == GHOST {
                first = sides.len();
            } else if start != end {
                sides.push(Side { neighbour, start, end });
            }
            start = end;
        }
        sides.rotate_left(first);
    }

    /// The outward directions of the first and last of those sides, if they reach infinity.
    #[inline]
    pub(super) fn rays(&self, vertex: Vertex, sides: &[Side<S::Point>]) -> Option<[S::Point; 2]> {
        let [first, .., last] = sides else { return None };
        let right_of = |from: Vertex, to: Vertex| {
            let [x, y, _] = minus(S::widen(self.site(to)), S::widen(self.site(from)));
            S::narrow(normalised([y + 0.0, 0.0 - x, 0.0]).unwrap_or_default())
        };
        let is_unbounded = S::widen(first.start)[0].is_nan();
        is_unbounded.then(|| [right_of(vertex, first.neighbour), right_of(last.neighbour, vertex)])
    }

    /// Gives the triangles on one circle one centre, so that a grid's cells have four corners, and
    /// not six of which two pairs differ by rounding.
    fn merge_centres(&mut self) {
        let triangles = self.store.triangles();
        let pairs =
            edges_where(triangles, Threads::Pool, |edge| self.has_one_circle(triangles, edge));
        let ends = |edge: Edge| [edge, triangles.twin(edge)].map(|e| e.triangle() as usize);
        if pairs.iter().map(|&edge| ends(edge)).all(|[a, b]| self.centres[a] == self.centres[b]) {
            return;
        }
        // A forest in which each record points to a lower one with the same centre.
        let mut parents: Vec<Triangle> = (0..triangles.len()).collect();
        for edge in pairs {
            let [a, b] = ends(edge).map(|mut record| {
                while parents[record] as usize != record {
                    parents[record] = parents[parents[record] as usize];
                    record = parents[record] as usize;
                }
                record
            });
            parents[a.max(b)] = a.min(b) as Triangle;
        }
        for (record, parent) in parents.into_iter().enumerate() {
            self.centres[record] = self.centres[parent as usize];
        }
    }

    /// Whether the centres on the two sides of an edge differ by rounding alone.
    #[inline]
    fn has_one_circle(&self, triangles: Triangles<'_>, edge: Edge) -> bool {
        let [one, other] =
            [edge, triangles.twin(edge)].map(|e| self.centres[e.triangle() as usize]);
        let (apart, from) = (square_between::<S>(one, other), self.site(triangles.from(edge)));
        // Squares of: a hundred-billionth of the radius, four last places, a thousandth of the
        // edge.
        let rounding = power_of_two(-72) * square_between::<S>(one, from)
            + power_of_two(-100) * square(S::widen(one));
        apart <= rounding
            && apart <= power_of_two(-20) * square_between::<S>(from, self.site(triangles.to(edge)))
    }
}

fn anchors_of(triangles: Triangles<'_>, vertices: usize) -> Vec<Edge> {
    let mut anchors = vec![Edge::NONE; vertices];
    for edge in (0..triangles.len()).flat_map(|t| (0..3).map(move |side| Edge::new(t, side))) {
        anchors[triangles.from(edge) as usize] = edge;
    }
    anchors
}

fn centres_of<S: Surface>(kernel: Kernel<'_, S>) -> Vec<S::Point> {
    let mut centres: Vec<S::Point> = memory::zeroed(kernel.triangles.len() as usize);
    Threads::Pool.map(centres.chunks_mut(CHUNK).enumerate(), |(job, centres)| {
        for (record, centre) in ((job * CHUNK) as Triangle..).zip(centres) {
            let corners = kernel.triangles.corners(record);
            *centre = match corners.contains(&GHOST) {
                true => S::NOWHERE,
                false => S::circumcentre(kernel.corner_points(corners)),
            };
        }
    });
    centres
}
