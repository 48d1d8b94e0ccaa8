//! The vertices in order of distance, in any triangulation.
//!
//! Triangles are entered across the edge that is nearest to the point. A vertex is given out once
//! it is nearer than every edge not yet crossed: the disc through it meets the hull in one convex
//! piece, so all of that has been seen.
//!
//! Where every edge is Delaunay there is a shorter way: the next vertex is a neighbour of one that
//! has been given out.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::Nearby;
use crate::exact::power_of_two;
use crate::mesh::measure::{Vector, compare_distances, minus, square};
use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Mesh, Surface};

pub(super) struct Flood<'a, S: Surface> {
    mesh: &'a Mesh<S>,
    point: S::Point,
    /// Whether it goes from vertex to vertex, and not through the triangles.
    by_neighbours: bool,
    /// The vertices seen, or else the triangles entered.
    visited: FxHashSet<u32>,
    /// Edges of triangles to enter, after the bits of a lower bound on their squared distance.
    frontier: BinaryHeap<Reverse<(u64, Edge)>>,
    /// The vertices seen, some more than once, after the bits of their squared distance.
    seen: BinaryHeap<Reverse<(u64, Vertex)>>,
    /// Vertices that rounding cannot tell apart, in exact order from the furthest.
    ready: Vec<Vertex>,
    /// The squared distance up to which all have been given out, or are ready.
    done: f64,
    /// Whether every edge of the hull has been put on the frontier.
    went_round: bool,
}

/// Whether a squared distance may be a quarter turn or more. A cap so large is not convex.
#[inline]
pub(super) fn is_round_the_back<S: Surface>(squared: f64) -> bool {
    S::CLOSED && squared > 2.0 - power_of_two(-40)
}

impl<'a, S: Surface> Flood<'a, S> {
    /// Any vertex will do for a start, but it saves work to know that it is the nearest.
    pub(super) fn new(mesh: &'a Mesh<S>, point: S::Point, start: Vertex, is_nearest: bool) -> Self {
        let mut flood = Flood {
            mesh,
            point,
            by_neighbours: is_nearest && mesh.is_all_delaunay(),
            visited: FxHashSet::with_capacity_and_hasher(56, Default::default()),
            frontier: BinaryHeap::new(),
            seen: BinaryHeap::with_capacity(48),
            ready: Vec::new(),
            done: -1.0,
            went_round: false,
        };
        if flood.by_neighbours {
            flood.see(start);
            return flood;
        }
        let (triangles, first) = (mesh.store.triangles(), mesh.real_triangle_at(start));
        flood.frontier.reserve(48);
        flood.visited.insert(first);
        for edge in (0..3).map(|side| Edge::new(first, side)) {
            flood.see(triangles.apex(edge));
            flood.offer(triangles.twin(edge));
        }
        flood
    }

    fn place(&self, vertex: Vertex) -> Vector {
        S::widen(self.mesh.points[vertex as usize])
    }

    #[inline]
    fn see(&mut self, vertex: Vertex) {
        let squared = square(minus(self.place(vertex), S::widen(self.point)));
        let is_new = match self.by_neighbours {
            true => vertex != GHOST && self.visited.insert(vertex),
            false => squared > self.done,
        };
        if is_new {
            self.seen.push(Reverse((squared.to_bits(), vertex)));
        }
    }

    /// Puts the triangle of `entry` on the frontier.
    fn offer(&mut self, entry: Edge) {
        let is_real = self.mesh.store.triangles().apex(entry) != GHOST;
        if is_real && !self.by_neighbours && !self.visited.contains(&entry.triangle()) {
            self.frontier.push(Reverse((at_least(self.mesh, self.point, entry).to_bits(), entry)));
        }
    }

    fn nearest_seen(&self) -> Option<(f64, Vertex)> {
        self.seen.peek().map(|&Reverse((bits, vertex))| (f64::from_bits(bits), vertex))
    }

    /// Enters triangles until the nearest vertex seen is the nearest that is left.
    fn advance(&mut self) -> Option<(f64, Vertex)> {
        let triangles = self.mesh.store.triangles();
        loop {
            let nearest = self.nearest_seen();
            let limit = nearest.map_or(f64::INFINITY, |(squared, _)| squared);
            match self.frontier.peek() {
                Some(&Reverse((bits, entry))) if f64::from_bits(bits) <= blurred(limit) => {
                    self.frontier.pop();
                    if self.visited.insert(entry.triangle()) {
                        self.see(triangles.apex(entry));
                        self.offer(triangles.twin(entry.next()));
                        self.offer(triangles.twin(entry.previous()));
                    }
                }
                _ if is_round_the_back::<S>(limit) && !self.went_round => {
                    // The cap may meet the hull in several pieces, but each has some of its edge.
                    self.went_round = true;
                    let mesh = self.mesh;
                    for edge in mesh.hull_edges() {
                        self.see(triangles.from(edge));
                        self.offer(edge);
                    }
                }
                _ => return nearest,
            }
        }
    }

    /// Moves the nearest vertex to `ready`, with any that rounding may have put after it.
    fn refill(&mut self) {
        let triangles = self.mesh.store.triangles();
        while let Some((squared, vertex)) = self.advance() {
            self.seen.pop();
            self.done = self.done.max(squared);
            if self.ready.last() != Some(&vertex) {
                self.ready.push(vertex);
            }
            let mut doubt = blurred(self.done);
            if self.by_neighbours {
                doubt = blurred_for_edges::<S>(self.done);
                let spokes = triangles.fan(self.mesh.anchors[vertex as usize]);
                spokes.for_each(|spoke| self.see(triangles.to(spoke)));
            }
            if self.nearest_seen().is_none_or(|(next, _)| next > doubt) {
                break;
            }
        }
        let mut ready = std::mem::take(&mut self.ready);
        ready.sort_unstable_by(|&a, &b| self.compare(b, a));
        self.ready = ready;
    }

    fn compare(&self, a: Vertex, b: Vertex) -> Ordering {
        let numbering = &self.mesh.numbering;
        let order = compare_distances(S::widen(self.point), self.place(a), self.place(b));
        order.then_with(|| numbering.number(a).cmp(&numbering.number(b)))
    }
}

impl<S: Surface> Iterator for Flood<'_, S> {
    type Item = Nearby;

    fn next(&mut self) -> Option<Nearby> {
        if self.ready.is_empty() {
            self.refill();
        }
        self.ready.pop().map(|vertex| self.mesh.nearby(vertex, self.point))
    }
}

/// A lower bound on the squared distance from a point to an edge.
#[inline]
pub(super) fn at_least<S: Surface>(mesh: &Mesh<S>, point: S::Point, edge: Edge) -> f64 {
    let triangles = mesh.store.triangles();
    let ends = [triangles.from(edge), triangles.to(edge)];
    S::least_square_to_edge(point, ends.map(|vertex| mesh.points[vertex as usize]))
}

/// The most that a computed squared distance can be, if the true one is no more than this one's.
#[inline]
pub(super) fn blurred(squared: f64) -> f64 {
    squared * (1.0 + power_of_two(-49))
}

/// [`blurred`] for the order that Delaunay edges follow. On the sphere that goes by dot products,
/// which the vectors' lengths put up to 40u out of step with squared distances.
#[inline]
pub(super) fn blurred_for_edges<S: Surface>(squared: f64) -> f64 {
    blurred(squared) + if S::CLOSED { power_of_two(-46) } else { 0.0 }
}
