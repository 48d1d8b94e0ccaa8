//! Making the links of paths into edges.
//!
//! 1. A link is [traced](super::trace) as far as the next vertex on it.
//! 2. The triangles that it crosses make a hole, which is filled on each side by clipping ears.
//!    Every corner is in sight of the link, so any convex one is an ear (Toussaint and Avis, 1982),
//!    also where edges dangle in the hole.
//! 3. Flips make the filling Delaunay.
//!
//! Where a constrained edge is in the way, [`super::crossing`] leads both through one vertex, and
//! their new links are placed in turn.

use std::collections::VecDeque;

use super::table::Segment;
use super::trace::{Banks, Trace};
use super::{Crossings, Split};
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{Edge, Vertex};
use crate::mesh::{Error, Mesh, Result, Surface};

/// A link of a segment's path.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) segment: Segment,
    pub(super) ends: [Vertex; 2],
}

/// Places links, within a transaction.
pub(super) struct Placer<'a, S: Surface> {
    pub(super) mesh: &'a mut Mesh<S>,
    crossings: Crossings,
    /// The links that are not edges yet.
    pub(super) pending: Vec<Link>,
    /// Edges that a path has left. They are flipped only once its new links are in place, or the
    /// triangles all along it would be made twice.
    pub(super) loose: Vec<Edge>,
    pub(super) splits: Vec<Split>,
    /// How often the crossing of two links was tried, for the segment being placed.
    pub(super) link_crossings: usize,
    banks: Banks,
    /// Corners to try as ears, each with the stamp that it must still have.
    tips: VecDeque<(u32, u32)>,
    stamps: Vec<u32>,
}

impl<'a, S: Surface> Placer<'a, S> {
    pub(super) fn new(mesh: &'a mut Mesh<S>, crossings: Crossings) -> Self {
        let (pending, loose, splits, banks, tips, stamps) = Default::default();
        Placer { mesh, crossings, pending, loose, splits, link_crossings: 0, banks, tips, stamps }
    }

    /// Turns a link into a chain of covered edges. It comes in parts because a [`Link`] would be
    /// passed through memory, where reading it waits for the last segment's writes to the tables.
    pub(super) fn place(&mut self, segment: Segment, ends: [Vertex; 2]) -> Result<()> {
        self.link_crossings = 0;
        self.pending.push(Link { segment, ends });
        while let Some(link) = self.pending.pop() {
            if link.segment == segment {
                self.flip_loose();
            }
            let Mesh { anchors, constraints, .. } = &self.mesh;
            match self.banks.trace(self.mesh.kernel(), anchors, constraints, link.ends) {
                Trace::Clear(edge) => self.advance(link, edge)?,
                Trace::Blocked(edge, other) if self.crossings == Crossings::Split => {
                    self.uncross(link, edge, other)?;
                }
                Trace::Blocked(_, other) => {
                    let (segments, ends) = self.name([other, link.segment]);
                    return Err(Error::Crossing { segments, ends });
                }
            }
        }
        self.flip_loose();
        Ok(())
    }

    pub(super) fn flip_loose(&mut self) {
        if !self.loose.is_empty() {
            self.mesh.workspace.stack.append(&mut self.loose);
            self.mesh.legalise();
        }
    }

    /// Two segments in order, and their ends, by the caller's numbers.
    pub(super) fn name(&self, [one, other]: [Segment; 2]) -> ([usize; 2], [[usize; 2]; 2]) {
        let segments = [one.min(other), one.max(other)];
        let ends = |segment| self.mesh.constraints.ends(segment);
        let numbers = segments.map(|s| ends(s).map(|end| self.mesh.numbering.number(end)));
        (segments.map(|segment| segment as usize), numbers)
    }

    /// Covers the stretch of a link that was just traced, and leaves the rest pending.
    fn advance(&mut self, link: Link, edge @ [start, reached]: [Vertex; 2]) -> Result<()> {
        let Link { segment, ends: ends @ [from, to] } = link;
        if !ends.contains(&reached) {
            if self.mesh.constraints.visits(segment, reached) {
                return Err(self.tangle([segment, segment]));
            }
            self.mesh.constraints.thread(segment, ends, reached);
            let rest = if start == from { [reached, to] } else { [from, reached] };
            self.pending.push(Link { segment, ends: rest });
        }
        self.mesh.constraints.cover(edge, segment);
        if !self.banks.right.is_empty() {
            self.clip_ears();
            self.mesh.fill_cavity(!self.loose.is_empty());
        }
        Ok(())
    }

    /// Clips all but the two ends. The neighbours of an ear go to the back of the queue, so the
    /// hole halves round by round, and the ears come in an order that is quick to flip.
    fn clip_ears(&mut self) {
        let Placer { mesh, banks: Banks { left, right }, tips, stamps, .. } = self;
        let triangles = mesh.store.triangles();
        let kernel: Kernel<S> = Kernel { triangles, points: &mesh.points, crowded: &mesh.crowded };
        let polygon = &mut mesh.workspace.polygon;
        polygon.surround(triangles, right.iter().chain(left.iter().rev()).copied());
        let is_tip = |corner: &u32| ![0, right.len() as u32].contains(corner);
        stamps.clear();
        stamps.resize(polygon.len() as usize, 0);
        tips.extend((0..polygon.len()).filter(is_tip).map(|tip| (tip, 0)));
        while let Some((tip, stamp)) = tips.pop_front() {
            if stamps[tip as usize] == stamp && kernel.is_counterclockwise(polygon.ear(tip)) {
                polygon.clip(tip);
                for corner in polygon.neighbours(tip).into_iter().filter(is_tip) {
                    stamps[corner as usize] += 1;
                    tips.push_back((corner, stamps[corner as usize]));
                }
            }
        }
    }
}
