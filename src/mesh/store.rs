//! The triangle store: who is next to whom. Nothing here sees a coordinate.
//!
//! Every hull edge has a *ghost* triangle outside it, whose third corner is the vertex [`GHOST`].
//! So every edge has a twin, and the plane and a sphere's cap close up as a covered sphere does.
//!
//! The words are relaxed atomics, which cost the same as plain ones. That lets threads work on
//! different triangles of one store without `unsafe`; joining the threads orders their writes.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{machine, memory};

/// A vertex by its place in the mesh's own order, which follows a space-filling curve from 1.
pub(crate) type Vertex = u32;

/// A triangle by its record's place in the store.
pub(crate) type Triangle = u32;

/// The corners round an edge: the one on its left, its start, its end, and the one on its right.
pub(crate) type Quad = [Vertex; 4];

/// The vertex outside the hull. A record with three of these is free.
pub(crate) const GHOST: Vertex = 0;

/// The most points that a mesh can hold: 2²⁹ − 2, about 537 million.
pub const MAX_POINTS: usize = (1 << 29) - 2;

/// One side of a triangle, directed counterclockwise. Side `i` is opposite corner `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge(pub(crate) u32);

impl Edge {
    /// No edge. Record 0 is never used, so zeroed memory reads as this.
    pub(crate) const NONE: Edge = Edge(0);

    #[inline(always)]
    pub(crate) fn new(triangle: Triangle, side: usize) -> Edge {
        Edge(triangle << 2 | side as u32)
    }

    #[inline(always)]
    pub(crate) fn triangle(self) -> Triangle {
        self.0 >> 2
    }

    #[inline(always)]
    pub(crate) fn side(self) -> usize {
        (self.0 & 3) as usize
    }

    /// The side that starts where this one ends.
    #[inline(always)]
    pub(crate) fn next(self) -> Edge {
        Edge(self.0 & !3 | 0b00_10_01 >> (2 * self.side()) & 3)
    }

    /// The side that ends where this one starts.
    #[inline(always)]
    pub(crate) fn previous(self) -> Edge {
        Edge(self.0 & !3 | 0b01_00_10 >> (2 * self.side()) & 3)
    }
}

/// For one side: the corner opposite it, and its twin.
type Side = [AtomicU32; 2];
type Record = [Side; 3];

#[inline(always)]
fn corners([a, b, c]: &Record) -> [Vertex; 3] {
    [a[0].load(Relaxed), b[0].load(Relaxed), c[0].load(Relaxed)]
}

/// A record's sides, starting with `first`.
#[inline(always)]
fn rotated(record: &Record, first: usize) -> [&Side; 3] {
    // A table is cheaper than arithmetic modulo 3, and an enum needs no bounds check.
    #[derive(Clone, Copy)]
    enum Index {
        A,
        B,
        C,
    }
    use Index::{A, B, C};
    const ORDERS: [[Index; 4]; 4] = [[A, B, C, A], [B, C, A, A], [C, A, B, A], [A; 4]];
    let order = &ORDERS[first % 4];
    [&record[order[0] as usize], &record[order[1] as usize], &record[order[2] as usize]]
}

/// Owns the triangle records, 24 bytes each.
#[derive(Debug)]
pub(crate) struct Store {
    records: Vec<Record>,
}

impl Store {
    /// A store of free records.
    pub(crate) fn new(records: usize) -> Store {
        Store { records: memory::zeroed(records) }
    }

    /// Appends a free record.
    pub(crate) fn grow(&mut self) -> Triangle {
        self.records.push(Record::default());
        self.records.len() as Triangle - 1
    }

    #[inline(always)]
    pub(crate) fn triangles(&self) -> Triangles<'_> {
        Triangles { records: &self.records }
    }
}

impl Clone for Store {
    fn clone(&self) -> Store {
        let copy = |side: &Side| side.each_ref().map(|word| AtomicU32::new(word.load(Relaxed)));
        Store { records: self.records.iter().map(|record| record.each_ref().map(copy)).collect() }
    }
}

/// Reads and rewires the triangles of a [`Store`].
#[derive(Clone, Copy)]
pub(crate) struct Triangles<'a> {
    records: &'a [Record],
}

impl<'a> Triangles<'a> {
    /// The number of records: real, ghost and free.
    pub(crate) fn len(self) -> Triangle {
        self.records.len() as Triangle
    }

    #[inline(always)]
    fn side(self, edge: Edge) -> &'a Side {
        &self.records.as_flattened()[(edge.0 - edge.triangle()) as usize]
    }

    /// The corners, counterclockwise.
    #[inline(always)]
    pub(crate) fn corners(self, triangle: Triangle) -> [Vertex; 3] {
        corners(&self.records[triangle as usize])
    }

    /// The corners of each of some records in a row.
    #[inline(always)]
    pub(crate) fn corners_of(self, records: Range<Triangle>) -> impl Iterator<Item = [Vertex; 3]> {
        self.records[records.start as usize..records.end as usize].iter().map(corners)
    }

    /// The twin of one side of a triangle.
    #[inline(always)]
    pub(crate) fn across(self, triangle: Triangle, side: usize) -> Edge {
        Edge(self.records[triangle as usize][side][1].load(Relaxed))
    }

    /// The twin of each side.
    #[inline(always)]
    pub(crate) fn twins(self, triangle: Triangle) -> [Edge; 3] {
        let [a, b, c] = &self.records[triangle as usize];
        [Edge(a[1].load(Relaxed)), Edge(b[1].load(Relaxed)), Edge(c[1].load(Relaxed))]
    }

    /// The corner opposite an edge, on its left.
    #[inline(always)]
    pub(crate) fn apex(self, edge: Edge) -> Vertex {
        self.side(edge)[0].load(Relaxed)
    }

    /// The same edge the other way round, in the triangle on its right.
    #[inline(always)]
    pub(crate) fn twin(self, edge: Edge) -> Edge {
        Edge(self.side(edge)[1].load(Relaxed))
    }

    /// Where an edge starts.
    #[inline(always)]
    pub(crate) fn from(self, edge: Edge) -> Vertex {
        self.apex(edge.next())
    }

    /// Where an edge ends.
    #[inline(always)]
    pub(crate) fn to(self, edge: Edge) -> Vertex {
        self.apex(edge.previous())
    }

    /// The next edge counterclockwise out of the same vertex.
    #[inline(always)]
    pub(crate) fn turn(self, edge: Edge) -> Edge {
        self.twin(edge.previous())
    }

    /// The edges out of one vertex, counterclockwise from `first`. None if that is [`Edge::NONE`].
    #[inline]
    pub(crate) fn fan(self, first: Edge) -> impl Iterator<Item = Edge> + Clone + use<'a> {
        let start = Some(first).filter(|&edge| edge != Edge::NONE);
        std::iter::successors(start, move |&edge| Some(self.turn(edge)).filter(|&e| e != first))
    }

    /// Whether a record is neither a ghost nor free.
    #[inline(always)]
    pub(crate) fn is_real(self, triangle: Triangle) -> bool {
        let [a, b, c] = self.corners(triangle);
        a.min(b).min(c) != GHOST
    }

    #[inline(always)]
    pub(crate) fn is_free(self, triangle: Triangle) -> bool {
        self.corners(triangle) == [GHOST; 3]
    }

    /// Overwrites a record. Its neighbours are not told.
    #[inline(always)]
    pub(crate) fn write(self, triangle: Triangle, corners: [Vertex; 3], twins: [Edge; 3]) {
        for (i, side) in self.records[triangle as usize].iter().enumerate() {
            side[0].store(corners[i], Relaxed);
            side[1].store(twins[i].0, Relaxed);
        }
    }

    #[inline(always)]
    pub(crate) fn set_twin(self, edge: Edge, twin: Edge) {
        self.side(edge)[1].store(twin.0, Relaxed);
    }

    /// Makes two edges each other's twins.
    #[inline(always)]
    pub(crate) fn join(self, one: Edge, other: Edge) {
        self.set_twin(one, other);
        self.set_twin(other, one);
    }

    pub(crate) fn clear(self, triangle: Triangle) {
        self.write(triangle, [GHOST; 3], [Edge::NONE; 3]);
    }

    /// Starts a mesh: the counterclockwise `corners` in the first record, their ghosts in the rest.
    pub(crate) fn seed(self, corners: [Vertex; 3], [real, ghosts @ ..]: [Triangle; 4]) {
        self.write(real, corners, ghosts.map(|ghost| Edge::new(ghost, 0)));
        for i in 0..3 {
            let (j, k) = ((i + 1) % 3, (i + 2) % 3);
            let twins = [Edge::new(real, i), Edge::new(ghosts[k], 2), Edge::new(ghosts[j], 1)];
            self.write(ghosts[i], [GHOST, corners[k], corners[j]], twins);
        }
    }

    /// Splits a triangle in three at `vertex`, using two free records. In each part `vertex` is
    /// corner 0, and part `i` keeps what was side `i`. The parts come with the quads round those.
    #[inline(always)]
    pub(crate) fn split(
        self,
        triangle: Triangle,
        vertex: Vertex,
        free: [Triangle; 2],
    ) -> ([Triangle; 3], [Quad; 3]) {
        let quads = self.split_if(triangle, vertex, free, |_| true).unwrap_or_default();
        ([triangle, free[0], free[1]], quads)
    }

    /// [`Self::split`], if the corners are `allowed`. Gives the quad round side 0 of each part.
    #[inline(always)]
    pub(crate) fn split_if(
        self,
        triangle: Triangle,
        vertex: Vertex,
        [second, third]: [Triangle; 2],
        allowed: impl FnOnce([Vertex; 3]) -> bool,
    ) -> Option<[Quad; 3]> {
        let ([a, b, c], outer) = (self.corners(triangle), self.twins(triangle));
        if !allowed([a, b, c]) {
            return None;
        }
        let fan = |after, before, outer| [outer, Edge::new(after, 2), Edge::new(before, 1)];
        self.write(triangle, [vertex, b, c], fan(second, third, outer[0]));
        self.write(second, [vertex, c, a], fan(third, triangle, outer[1]));
        self.write(third, [vertex, a, b], fan(triangle, second, outer[2]));
        self.set_twin(outer[1], Edge::new(second, 0));
        self.set_twin(outer[2], Edge::new(third, 0));
        Some([
            [vertex, b, c, self.apex(outer[0])],
            [vertex, c, a, self.apex(outer[1])],
            [vertex, a, b, self.apex(outer[2])],
        ])
    }

    /// Splits an edge, and the two triangles on it, at `vertex`. It is corner 0 of all four
    /// parts, which come with the quads round their sides 0.
    #[inline(always)]
    pub(crate) fn split_edge(
        self,
        edge: Edge,
        vertex: Vertex,
        free: [Triangle; 2],
    ) -> ([Triangle; 4], [Quad; 4]) {
        let (triangle, twin) = (edge.triangle(), self.twin(edge));
        let [apex, from, to] = rotated(&self.records[triangle as usize], edge.side());
        let [far, far_to, far_from] = rotated(&self.records[twin.triangle() as usize], twin.side());
        // Counterclockwise round the vertex: the start of each outer edge, and that edge's twin.
        let start = |side: &Side| side[0].load(Relaxed);
        let outer = |side: &Side| Edge(side[1].load(Relaxed));
        let starts = [start(apex), start(from), start(far), start(to)];
        let outer = [outer(to), outer(far_to), outer(far_from), outer(from)];
        let parts = [triangle, free[0], twin.triangle(), free[1]];
        let mut quads = [[GHOST; 4]; 4];
        for i in 0..4 {
            let (after, before) = ((i + 1) % 4, (i + 3) % 4);
            let twins = [outer[i], Edge::new(parts[after], 2), Edge::new(parts[before], 1)];
            self.write(parts[i], [vertex, starts[i], starts[after]], twins);
            self.set_twin(outer[i], Edge::new(parts[i], 0));
            quads[i] = [vertex, starts[i], starts[after], self.apex(outer[i])];
        }
        (parts, quads)
    }

    /// Replaces an edge by the other diagonal of its quadrilateral, in the same two records.
    ///
    /// Afterwards `edge` and the returned edge are the two sides opposite the old `apex(edge)`,
    /// and `edge.next()` is the new diagonal. The quads round those two come with it.
    #[inline(always)]
    pub(crate) fn flip(self, edge: Edge) -> (Edge, [Quad; 2]) {
        let twin = self.across(edge.triangle(), edge.side());
        let quads = self.flip_if(edge.triangle(), edge.side(), twin, |_| true);
        (Edge::new(twin.triangle(), 0), quads.unwrap_or_default())
    }

    /// [`Self::flip`] of a side whose twin is known, if the corner across it is `allowed`.
    #[inline(always)]
    pub(crate) fn flip_if(
        self,
        triangle: Triangle,
        side: usize,
        twin: Edge,
        allowed: impl FnOnce(Vertex) -> bool,
    ) -> Option<[Quad; 2]> {
        let (edge, other) = (Edge::new(triangle, side), twin.triangle());
        let [base, ahead, behind] = rotated(&self.records[triangle as usize], side);
        let [across, right, left] = rotated(&self.records[other as usize], twin.side());
        let (corner, twin) =
            (|side: &Side| side[0].load(Relaxed), |side: &Side| Edge(side[1].load(Relaxed)));
        let far = corner(across);
        if !allowed(far) {
            return None;
        }
        let (near, start, end) = (corner(base), corner(ahead), corner(behind));
        let (right, left, moved) = (twin(right), twin(left), twin(ahead));
        base[1].store(right.0, Relaxed);
        ahead[1].store(Edge::new(other, 2).0, Relaxed);
        behind[0].store(far, Relaxed);
        self.write(other, [near, far, end], [left, moved, edge.next()]);
        self.set_twin(moved, Edge::new(other, 1));
        self.set_twin(right, edge);
        self.set_twin(left, Edge::new(other, 0));
        Some([[near, start, far, self.apex(right)], [near, far, end, self.apex(left)]])
    }

    /// The corners round an edge.
    #[inline(always)]
    pub(crate) fn quad(self, edge: Edge) -> Quad {
        let [base, ahead, behind] = rotated(&self.records[edge.triangle() as usize], edge.side());
        let far = self.apex(Edge(base[1].load(Relaxed)));
        [base[0].load(Relaxed), ahead[0].load(Relaxed), behind[0].load(Relaxed), far]
    }

    /// Asks for a record to be fetched into the cache.
    #[inline(always)]
    pub(crate) fn prefetch(self, triangle: Triangle) {
        machine::prefetch(self.records, triangle as usize);
    }

    /// Undoes a split: removes the start of `spoke`, which must have three neighbours. The record
    /// of `spoke` takes the one triangle that is left, and the two that were freed are returned.
    pub(crate) fn merge(self, spoke: Edge) -> [Triangle; 2] {
        let spokes = [spoke, self.turn(spoke), self.turn(self.turn(spoke))];
        let rim = spokes.map(Edge::next);
        let corners = [rim[2], rim[0], rim[1]].map(|edge| self.from(edge));
        let outer = rim.map(|edge| self.twin(edge));
        let [kept, freed @ ..] = spokes.map(Edge::triangle);
        self.write(kept, corners, outer);
        for (side, twin) in outer.into_iter().enumerate() {
            self.set_twin(twin, Edge::new(kept, side));
        }
        freed.into_iter().for_each(|triangle| self.clear(triangle));
        freed
    }
}
