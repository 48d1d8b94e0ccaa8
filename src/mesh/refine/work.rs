//! The state of a refinement, and its loop.

use std::sync::atomic::Ordering::Relaxed;

use super::Refiner;
use super::cavity::{Cavity, Prospect};
use super::goal::{Flaw, Goal};
use super::labels::{self, Label, OUTSIDE};
use super::queue::Queue;
use super::shape::{centroid, is_too_short};
use super::wedges::Wedges;
use crate::mesh::measure::{Vector, on_surface, plus, scaled};
use crate::mesh::store::{Edge, Triangle, Vertex};
use crate::mesh::{MAX_POINTS, Mesh, Result, Surface};

pub(super) struct Work<'a, S: Surface> {
    /// Its added vertices have no numbers yet, since some of them will be removed again.
    pub(super) mesh: Mesh<S>,
    pub(super) goal: Goal<'a, S>,
    pub(super) labels: Vec<Label>,
    pub(super) queue: Queue,
    pub(super) cavity: Cavity,
    pub(super) wedges: Wedges,
    /// This vertex and all later ones were added.
    pub(super) first_added: Vertex,
    /// A vertex that is not in the mesh, which holds the point that is being tried.
    pub(super) candidate: Vertex,
    /// Added vertices that were removed, and can be used again.
    pub(super) spare: Vec<Vertex>,
    split_segments: bool,
    max_added: usize,
}

/// What to do about a bad triangle.
enum Step {
    /// Add the candidate, whose cavity is known.
    Add,
    Split(Edge),
    Leave,
}

impl<'a, S: Surface> Work<'a, S> {
    pub(super) fn new(refiner: &'a Refiner<S>) -> Result<Self> {
        let (goal, mut mesh) = (Goal::new(refiner)?, refiner.mesh.clone());
        let labels = labels::label(&mut mesh, refiner)?;
        mesh.index = Default::default();
        let mut work = Work {
            first_added: mesh.points.len() as Vertex,
            candidate: Vertex::default(),
            split_segments: refiner.split_segments,
            max_added: refiner.max_added.min(MAX_POINTS - mesh.point_count()),
            mesh,
            goal,
            labels,
            queue: Queue::new(),
            cavity: Cavity::default(),
            wedges: Wedges::default(),
            spare: Vec::new(),
        };
        work.renew_candidate();
        work.queue.grow(work.labels.len());
        let kept_straight = if work.split_segments { 0 } else { refiner.mesh.constraint_count() };
        work.join_grazed_vertices(kept_straight);
        work.find_wedges();
        Ok(work)
    }

    /// Mends bad triangles until none is left that can be. True if the limit ended it first.
    ///
    /// This ends: a vertex is removed only when a segment is split, and those splits stay.
    pub(super) fn mend_all(&mut self) -> Result<bool> {
        (0..self.labels.len() as Triangle).try_for_each(|triangle| self.assess(triangle))?;
        while let Some(triangle) = self.queue.pop() {
            let Some(flaw) = self.flaw(triangle)? else { continue };
            match self.plan(triangle, flaw) {
                Step::Leave => {}
                _ if self.added() >= self.max_added => return Ok(true),
                Step::Add => {
                    let vertex = self.fill_cavity();
                    if S::CLOSED && self.mesh.crowded.load(Relaxed) {
                        self.legalise_round(vertex);
                    }
                    self.assess_round(vertex)?;
                }
                Step::Split(edge) => {
                    if self.split(edge, flaw)? {
                        self.assess(triangle)?;
                    }
                }
            }
        }
        Ok(false)
    }

    #[inline]
    fn plan(&mut self, triangle: Triangle, flaw: Flaw) -> Step {
        let shortest = self.mesh.vertices_of(Edge::new(triangle, flaw.shortest_side));
        if !flaw.is_large
            && (is_too_short::<S>(self.mesh.points_of(shortest)) || self.crosses_a_wedge(shortest))
        {
            return Step::Leave;
        }
        let remedy = self.goal.remedy(self.mesh.corner_points(triangle), flaw);
        match self.try_point(remedy, triangle) {
            Prospect::Clear => Step::Add,
            Prospect::Useless => Step::Leave,
            Prospect::Encroaching(edge) | Prospect::Hidden(edge) if self.split_segments => {
                Step::Split(edge)
            }
            _ => self.plan_without_splitting(triangle, flaw, remedy),
        }
    }

    /// A thin triangle with a corner on a segment is left. For any other, a point too near the
    /// segment is better than none, and a point beyond it is drawn back towards the triangle. That
    /// point must keep its distance from the vertices, or ever smaller triangles would follow.
    #[cold]
    fn plan_without_splitting(&mut self, triangle: Triangle, flaw: Flaw, remedy: Vector) -> Step {
        const TRIES: usize = 8;
        let is_on_segment = |corner| self.mesh.segment_spokes(corner).next().is_some();
        let corners = self.mesh.store.triangles().corners(triangle);
        if !flaw.is_large && corners.into_iter().any(is_on_segment) {
            return Step::Leave;
        }
        let room = if flaw.is_large { flaw.side_square / 8.0 } else { flaw.shortest_square };
        let (mut point, inner) = (remedy, centroid::<S>(self.mesh.corner_points(triangle)));
        for _ in 0..TRIES {
            if let Prospect::Clear | Prospect::Encroaching(_) = self.try_point(point, triangle)
                && self.square_to_rim() >= room
            {
                return Step::Add;
            }
            point = scaled(plus(point, inner), 0.5);
        }
        Step::Leave
    }

    #[inline]
    fn try_point(&mut self, vector: Vector, triangle: Triangle) -> Prospect {
        let Some(point) = on_surface::<S>(vector) else { return Prospect::Useless };
        self.mesh.points[self.candidate as usize] = point;
        self.explore(triangle)
    }

    /// What is wrong with a record, if it is in the region.
    #[inline(always)]
    pub(super) fn flaw(&self, triangle: Triangle) -> Result<Option<Flaw>> {
        match self.labels[triangle as usize] {
            OUTSIDE => Ok(None),
            label => self.goal.flaw(self.mesh.corner_points(triangle), label),
        }
    }

    /// Brings the queue up to date with a record that has changed.
    #[inline(always)]
    pub(super) fn assess(&mut self, triangle: Triangle) -> Result<()> {
        match self.flaw(triangle)? {
            Some(flaw) => self.queue.push(triangle, flaw.shortest_square),
            None => self.queue.withdraw(triangle),
        }
        Ok(())
    }

    #[inline]
    pub(super) fn assess_round(&mut self, vertex: Vertex) -> Result<()> {
        let first = self.mesh.anchors[vertex as usize];
        let mut spoke = first;
        loop {
            self.assess(spoke.triangle())?;
            spoke = self.mesh.store.triangles().turn(spoke);
            if spoke == first {
                return Ok(());
            }
        }
    }

    /// Flips whatever is not Delaunay among the sides of the triangles round a vertex.
    pub(super) fn legalise_round(&mut self, vertex: Vertex) {
        let spokes = self.mesh.store.triangles().fan(self.mesh.anchors[vertex as usize]);
        self.mesh.workspace.stack.extend(spokes.flat_map(|spoke| [spoke, spoke.next()]));
        self.mesh.legalise();
    }

    /// The candidate, for the caller to link in, and the two more records that this takes.
    #[inline]
    pub(super) fn accept_candidate(&mut self) -> (Vertex, [Triangle; 2]) {
        let accepted = (self.candidate, [self.mesh.take_record(), self.mesh.take_record()]);
        let records = self.mesh.store.triangles().len() as usize;
        self.labels.resize(records, OUTSIDE);
        self.queue.grow(records);
        self.renew_candidate();
        accepted
    }

    #[inline]
    fn renew_candidate(&mut self) {
        self.candidate = self.spare.pop().unwrap_or_else(|| {
            self.mesh.points.push(S::NOWHERE);
            self.mesh.anchors.push(Edge::NONE);
            self.mesh.points.len() as Vertex - 1
        });
    }

    /// How many added vertices are in the mesh.
    fn added(&self) -> usize {
        self.mesh.points.len() - self.first_added as usize - self.spare.len() - 1
    }
}

impl<S: Surface> Mesh<S> {
    #[inline(always)]
    pub(super) fn vertices_of(&self, edge: Edge) -> [Vertex; 2] {
        [self.store.triangles().from(edge), self.store.triangles().to(edge)]
    }

    #[inline(always)]
    pub(super) fn points_of(&self, [a, b]: [Vertex; 2]) -> [S::Point; 2] {
        [self.points[a as usize], self.points[b as usize]]
    }

    #[inline(always)]
    pub(super) fn is_on_segment(&self, edge: Edge) -> bool {
        self.constraints.covers(self.vertices_of(edge))
    }

    /// The edges out of a vertex that are on segments, counterclockwise.
    #[inline]
    pub(super) fn segment_spokes(&self, vertex: Vertex) -> impl Iterator<Item = Edge> + Clone {
        let may_touch = self.constraints.may_touch(vertex);
        let first = if may_touch { self.anchors[vertex as usize] } else { Edge::NONE };
        self.store.triangles().fan(first).filter(|&spoke| self.is_on_segment(spoke))
    }
}
