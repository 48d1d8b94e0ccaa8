//! Filling a hole in the mesh by clipping ears. Nothing here sees a coordinate.
//!
//! The ears are chosen first, with the mesh untouched, so an edit can still be refused. Each ear
//! then takes the record that held the side out of its tip, which keeps records near their
//! vertices.

use std::sync::atomic::Ordering::Relaxed;

use super::Workspace;
use super::keeper::anchor_corners;
use crate::mesh::store::{Edge, GHOST, Triangle, Triangles, Vertex};
use crate::mesh::{Mesh, Surface};
use crate::sorting;

/// The order of flips does not matter among this many ears.
const FEW_EARS: usize = 8;

/// A counterclockwise ring of corners, known by their places in it. A vertex may come up twice.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polygon {
    corners: Vec<Corner>,
    /// Each tip, between the neighbours that it had when it was clipped.
    ears: Vec<[u32; 3]>,
}

#[derive(Clone, Copy, Debug)]
struct Corner {
    vertex: Vertex,
    before: u32,
    after: u32,
    /// The old edge from here to the next corner, inside the hole.
    inner: Edge,
    /// What lies across the side that now leaves this corner. None, if that is yet to be written.
    outer: Edge,
    /// For a side that has the hole on both hands, the corner where it starts the other way.
    mate: Option<u32>,
}

impl Polygon {
    /// Starts again, with the hole that lies left of each of `sides`.
    #[inline]
    pub(crate) fn surround(&mut self, triangles: Triangles<'_>, sides: impl Iterator<Item = Edge>) {
        self.ears.clear();
        self.corners.clear();
        self.corners.extend((0_u32..).zip(sides).map(|(at, inner)| Corner {
            vertex: triangles.from(inner),
            before: at.wrapping_sub(1),
            after: at + 1,
            inner,
            outer: triangles.twin(inner),
            mate: None,
        }));
        let last = self.corners.len() - 1;
        (self.corners[0].before, self.corners[last].after) = (last as u32, 0);
    }

    /// The number of corners, clipped or not.
    #[inline]
    pub(crate) fn len(&self) -> u32 {
        self.corners.len() as u32
    }

    /// The number of corners that are not clipped.
    #[inline]
    pub(crate) fn remaining(&self) -> usize {
        self.corners.len() - self.ears.len()
    }

    /// The corners before and after one.
    #[inline]
    pub(crate) fn neighbours(&self, corner: u32) -> [u32; 2] {
        let Corner { before, after, .. } = self.corners[corner as usize];
        [before, after]
    }

    /// The triangle that clipping `tip` would make.
    #[inline]
    pub(crate) fn ear(&self, tip: u32) -> [Vertex; 3] {
        let [before, after] = self.neighbours(tip);
        [before, tip, after].map(|corner| self.corners[corner as usize].vertex)
    }

    #[inline]
    pub(crate) fn clip(&mut self, tip: u32) {
        let [before, after] = self.neighbours(tip);
        self.corners[before as usize].after = after;
        self.corners[after as usize].before = before;
        self.ears.push([before, tip, after]);
    }

    /// Some corner that is not clipped.
    #[inline]
    pub(super) fn survivor(&self) -> u32 {
        self.ears.last().map_or(0, |&[before, ..]| before)
    }

    /// The corner that is the ghost, if the hole reaches the hull.
    pub(super) fn ghost(&self) -> Option<u32> {
        self.corners.iter().position(|corner| corner.vertex == GHOST).map(|at| at as u32)
    }

    /// Whether there is no ear, and no real triangle next to the hole.
    pub(super) fn is_bare(&self, triangles: Triangles<'_>) -> bool {
        self.ears.is_empty() && !self.corners.iter().any(|c| triangles.is_real(c.outer.triangle()))
    }

    #[inline]
    fn record_of(&self, ear: usize) -> Triangle {
        self.corners[self.ears[ear][1] as usize].inner.triangle()
    }

    /// Pairs up the sides of edges that dangle in the hole, whose records must have been cleared.
    fn find_mates(&mut self, triangles: Triangles<'_>) {
        let dangling =
            (0..).zip(&self.corners).filter(|(_, c)| triangles.is_free(c.outer.triangle()));
        let mut sides: Vec<(Edge, u32)> =
            dangling.map(|(at, c)| (c.inner.min(c.outer), at)).collect();
        sorting::sort_by(&mut sides, Ord::cmp);
        for &[(_, one), (_, other)] in sides.as_chunks().0 {
            for (at, mate) in [(one, other), (other, one)] {
                let corner = &mut self.corners[at as usize];
                (corner.outer, corner.mate) = (Edge::NONE, Some(mate));
            }
        }
    }

    /// Makes `edge` the side that leaves `corner`.
    #[inline]
    fn attach(&mut self, triangles: Triangles<'_>, corner: u32, edge: Edge) {
        match self.corners[corner as usize].mate.take() {
            None => triangles.join(edge, self.corners[corner as usize].outer),
            Some(mate) => {
                let mate = &mut self.corners[mate as usize];
                (mate.outer, mate.mate) = (edge, None);
            }
        }
    }

    /// Writes the ears. Side 1 of each is the edge that closes it.
    #[inline]
    fn write_ears(&mut self, triangles: Triangles<'_>, anchors: &mut [Edge]) {
        for at in 0..self.ears.len() {
            let (ear @ [before, tip, _], record) = (self.ears[at], self.record_of(at));
            let vertices = ear.map(|corner| self.corners[corner as usize].vertex);
            triangles.write(record, vertices, [Edge::NONE; 3]);
            anchor_corners(anchors, triangles, record);
            self.attach(triangles, before, Edge::new(record, 2));
            self.attach(triangles, tip, Edge::new(record, 0));
            self.corners[before as usize].outer = Edge::new(record, 1);
        }
    }

    /// Joins the two sides that are left, and returns their corners.
    #[inline]
    fn close(&self, triangles: Triangles<'_>) -> [Corner; 2] {
        let one = self.corners[self.survivor() as usize];
        let other = self.corners[one.after as usize];
        triangles.join(one.outer, other.outer);
        [one, other]
    }

    /// Makes what is left the outside of a new hull, and returns an edge out of the ghost.
    fn open(&self, triangles: Triangles<'_>, anchors: &mut [Edge]) -> Edge {
        let record = |corner: u32| self.corners[corner as usize].inner.triangle();
        let mut at = self.survivor();
        for _ in 0..self.remaining() {
            let Corner { vertex, before, after, outer, .. } = self.corners[at as usize];
            let twins = [outer, Edge::new(record(after), 2), Edge::new(record(before), 1)];
            triangles.write(
                record(at),
                [GHOST, vertex, self.corners[after as usize].vertex],
                twins,
            );
            triangles.set_twin(outer, Edge::new(record(at), 0));
            anchor_corners(anchors, triangles, record(at));
            at = after;
        }
        Edge::new(record(at), 2)
    }
}

impl<S: Surface> Mesh<S> {
    /// Replaces the triangles round a vertex by the ears of the workspace's polygon. If more than
    /// two corners are left, the sphere opens there.
    pub(super) fn fill_star(&mut self, test_rim: bool) {
        self.save_polygon();
        let triangles = self.store.triangles();
        let polygon = &mut self.workspace.polygon;
        polygon.write_ears(triangles, &mut self.anchors);
        if polygon.remaining() > 2 {
            self.anchors[GHOST as usize] = polygon.open(triangles, &mut self.anchors);
        } else {
            for corner in polygon.close(triangles) {
                triangles.clear(corner.inner.triangle());
                self.free.push(corner.inner.triangle());
            }
        }
        self.legalise_polygon(test_rim);
    }

    /// Replaces the triangles that a segment crosses by the ears of the workspace's polygon, of
    /// which only the segment's ends are left.
    pub(in crate::mesh) fn fill_cavity(&mut self, test_rim: bool) {
        self.save_polygon();
        let triangles = self.store.triangles();
        let polygon = &mut self.workspace.polygon;
        polygon.corners.iter().for_each(|corner| triangles.clear(corner.inner.triangle()));
        polygon.find_mates(triangles);
        polygon.write_ears(triangles, &mut self.anchors);
        polygon.close(triangles);
        self.legalise_polygon(test_rim);
    }

    fn save_polygon(&mut self) {
        if self.workspace.journal.is_open {
            for at in 0..self.workspace.polygon.corners.len() {
                self.save(self.workspace.polygon.corners[at].inner.triangle());
            }
        }
    }

    /// Flips the ears in the reverse of the order in which they were clipped, each among those that
    /// came after it alone. That inserts the corners one by one as Chew (1990) does, in a few flips
    /// each, where flipping them all at once can take quadratic time.
    ///
    /// The rim of a hole in a Delaunay mesh stays Delaunay, so it is tested only if the caller has
    /// other doubts, or where crowding may have kept an edge from being flipped before.
    fn legalise_polygon(&mut self, test_rim: bool) {
        let Workspace { polygon, held, stack, .. } = &mut self.workspace;
        // The last ear closes on an edge that must stay: of the rim, the hull or the segment.
        let inner_ears = polygon.ears.len().saturating_sub(1);
        let records = (0..inner_ears).map(|ear| polygon.record_of(ear));
        if inner_ears <= FEW_EARS {
            stack.extend(records.map(|record| Edge::new(record, 1)));
        } else {
            records.for_each(|record| _ = held.insert(record));
            for ear in (0..inner_ears).rev() {
                let record = self.workspace.polygon.record_of(ear);
                self.workspace.held.remove(record);
                self.workspace.stack.push(Edge::new(record, 1));
                self.legalise();
            }
        }
        if test_rim || self.crowded.load(Relaxed) {
            let Workspace { polygon, stack, .. } = &mut self.workspace;
            let records = polygon.corners.iter().map(|corner| corner.inner.triangle());
            stack.extend(records.flat_map(|record| [0, 1, 2].map(|side| Edge::new(record, side))));
        }
        self.legalise();
    }
}
