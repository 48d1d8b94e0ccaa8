//! The vertices in order of distance, in any triangulation.
//!
//! Triangles are entered across the edge that is nearest to the point. A vertex is given out once it
//! is nearer than every edge not yet crossed: the disc through it meets the hull in one convex
//! piece, so all of that has been seen.

use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

use super::Nearby;
use crate::exact::power_of_two;
use crate::mesh::measure::{Vector, compare_distances, distance_to_segment, minus, square};
use crate::mesh::store::{Edge, GHOST, Triangle, Vertex};
use crate::mesh::{Mesh, Surface};

pub(super) struct Flood<'a, S: Surface> {
    mesh: &'a Mesh<S>,
    point: S::Point,
    entered: HashSet<Triangle, BuildHasherDefault<Scatter>>,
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
    /// Any vertex will do for a start, but a near one saves work.
    pub(super) fn new(mesh: &'a Mesh<S>, point: S::Point, start: Vertex) -> Self {
        let mut flood = Flood {
            mesh,
            point,
            entered: HashSet::with_capacity_and_hasher(56, Default::default()),
            frontier: BinaryHeap::with_capacity(64),
            seen: BinaryHeap::with_capacity(64),
            ready: Vec::new(),
            done: -1.0,
            went_round: false,
        };
        let (triangles, first) = (mesh.store.triangles(), mesh.real_triangle_at(start));
        flood.entered.insert(first);
        for edge in (0..3).map(|side| Edge::new(first, side)) {
            flood.see(triangles.apex(edge));
            flood.offer(triangles.twin(edge));
        }
        flood
    }

    fn place(&self, vertex: Vertex) -> Vector {
        S::widen(self.mesh.points[vertex as usize])
    }

    fn see(&mut self, vertex: Vertex) {
        let squared = square(minus(self.place(vertex), S::widen(self.point)));
        if squared > self.done {
            self.seen.push(Reverse((squared.to_bits(), vertex)));
        }
    }

    /// Puts the triangle of `entry` on the frontier.
    fn offer(&mut self, entry: Edge) {
        let triangles = self.mesh.store.triangles();
        if triangles.apex(entry) == GHOST || self.entered.contains(&entry.triangle()) {
            return;
        }
        let ends @ [a, b] = [triangles.from(entry), triangles.to(entry)].map(|v| self.place(v));
        let (distance, error) = distance_to_segment(S::widen(self.point), ends);
        // An arc rises above its chord, and the vectors are not quite on the sphere.
        let rise = if S::CLOSED { 0.25 * square(minus(a, b)) + power_of_two(-47) } else { 0.0 };
        let at_least = (distance - error - rise).max(0.0);
        self.frontier.push(Reverse(((at_least * at_least).to_bits(), entry)));
    }

    /// Enters triangles until the nearest vertex seen is the nearest that is left, and returns its
    /// squared distance.
    fn advance(&mut self) -> Option<f64> {
        let triangles = self.mesh.store.triangles();
        loop {
            let nearest = self.seen.peek().map(|top| f64::from_bits(top.0.0));
            let limit = nearest.unwrap_or(f64::INFINITY);
            match self.frontier.peek() {
                Some(&Reverse((bits, entry))) if f64::from_bits(bits) <= blurred(limit) => {
                    self.frontier.pop();
                    if self.entered.insert(entry.triangle()) {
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
        while let Some(squared) = self.advance() {
            self.done = squared;
            self.ready.extend(self.seen.pop().map(|top| top.0.1));
            self.ready.dedup();
            let is_doubtful = |bits: u64| f64::from_bits(bits) <= blurred(squared);
            if !self.seen.peek().is_some_and(|top| is_doubtful(top.0.0)) {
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

/// The most that the computed square of a distance can be, if it is no more than this one's.
#[inline]
fn blurred(squared: f64) -> f64 {
    squared * (1.0 + power_of_two(-49))
}

/// Hashes the number of a record, which no one outside chooses, with one multiplication.
#[derive(Default)]
struct Scatter(u64);

impl Hasher for Scatter {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(self.0 as u32 ^ u32::from(byte)));
    }

    #[inline]
    fn write_u32(&mut self, record: u32) {
        let product = u64::from(record).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.0 = product ^ product >> 32;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
