//! Leading two segments that cross through one vertex.
//!
//! A crossing must be rounded, so the paths bend there, and may then cross things that the segments
//! do not. The vertex is the first of these that serves:
//!
//! 1. an end of one link that is on the other's segment but for rounding, between that link's ends;
//! 2. the rounded crossing of the *original* segments, if it lies between the ends of both links;
//! 3. the rounded crossing of the links themselves, likewise, but only so many times;
//! 4. the end of one link that is nearest to the other.
//!
//! This ends. Two segments have one rounded crossing, so there are only so many vertices, and each
//! step adds to some path a vertex that it did not visit.

use super::Split;
use super::line::Line;
use super::place::{Link, Placer};
use super::table::Segment;
use crate::mesh::kernel::Place;
use crate::mesh::store::{Edge, Vertex};
use crate::mesh::{Error, Result, Surface};

/// How far a path may stray from its segment, relative to the largest coordinate: 2⁻⁴⁴.
const MOST_STRAY: f64 = 256.0 * f64::EPSILON;

/// How often placing one segment may resort to the crossing of two links.
const MOST_LINK_CROSSINGS: usize = 1 << 10;

/// A step back along a segment counts as this many times as bad as a step aside.
const BACKWARDS_PENALTY: f64 = 4.0;

/// Leading one of two links through an end of the other.
#[derive(Clone, Copy)]
struct Detour {
    vertex: Vertex,
    /// Whether it is on the segment but for rounding, and in order along it.
    is_on_the_way: bool,
    stray: f64,
}

impl<S: Surface> Placer<'_, S> {
    /// Takes a step towards placing `link`, which crosses `edge` of the segment `other`.
    pub(super) fn uncross(&mut self, link: Link, edge: Edge, other: Segment) -> Result<()> {
        let triangles = self.mesh.store.triangles();
        let ends = [triangles.from(edge), triangles.to(edge)];
        let obstacle = Link { segment: other, ends: self.mesh.constraints.directed(other, ends) };
        if !self.loose.is_empty() {
            // Insertion needs a Delaunay mesh. The flips may move `edge`, so trace again.
            self.flip_loose();
            self.pending.push(link);
            return Ok(());
        }
        let links = [link, obstacle];
        let lines = links.map(|link| self.line(link.segment));
        let detours = self.detours(links, &lines);
        let nearest = |serves: &dyn Fn(&Detour) -> bool| {
            let serving = detours.iter().flatten().filter(|&detour| serves(detour));
            serving.min_by(|a, b| a.stray.total_cmp(&b.stray)).map(|detour| detour.vertex)
        };
        let mut vertex = nearest(&|detour| detour.is_on_the_way);
        if vertex.is_none() {
            vertex = self.crossing_vertex(links, &lines, &lines, edge)?;
        }
        if vertex.is_none() && self.link_crossings < MOST_LINK_CROSSINGS {
            self.link_crossings += 1;
            let chords = links.map(|link| Line::through(self.points(link.ends)));
            vertex = self.crossing_vertex(links, &lines, &chords, edge)?;
        }
        let most = MOST_STRAY * lines[0].scale().max(lines[1].scale());
        let vertex = vertex.or_else(|| nearest(&|detour| detour.stray <= most));
        let vertex = vertex.ok_or_else(|| self.tangle([link.segment, other]))?;

        if self.mesh.constraints.visits(link.segment, vertex) {
            self.pending.push(link);
        } else {
            self.bend(link, vertex);
        }
        if !self.mesh.constraints.visits(other, vertex) {
            self.mesh.constraints.uncover(ends, other);
            self.loose.extend(self.mesh.edge_between(ends));
            self.bend(obstacle, vertex);
        }
        Ok(())
    }

    pub(super) fn tangle(&self, segments: [Segment; 2]) -> Error {
        let (segments, ends) = self.name(segments);
        Error::Tangle { segments, ends }
    }

    fn line(&self, segment: Segment) -> Line<S> {
        Line::through(self.points(self.mesh.constraints.ends(segment)))
    }

    fn points(&self, ends: [Vertex; 2]) -> [S::Point; 2] {
        ends.map(|end| self.mesh.points[end as usize])
    }

    fn detours(&self, links: [Link; 2], lines: &[Line<S>; 2]) -> [Option<Detour>; 4] {
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(led, end)| {
            let (Link { segment, ends }, line) = (links[led], &lines[led]);
            let vertex = links[1 - led].ends[end];
            let (point, ends) = (self.mesh.points[vertex as usize], self.points(ends));
            let in_order = line.is_between(point, ends);
            let stray = if in_order {
                line.distance(point)
            } else {
                BACKWARDS_PENALTY * S::distance(point, ends[0]).min(S::distance(point, ends[1]))
            };
            let possible = !self.mesh.constraints.visits(segment, vertex)
                && (in_order || ends.iter().all(|&end| S::span_a_line(end, point)));
            possible.then(|| Detour {
                vertex,
                is_on_the_way: in_order && line.grazes(point),
                stray,
            })
        })
    }

    /// The vertex at the rounded crossing of `meeting`, made if need be, if it serves. `lines` are
    /// those of the segments.
    fn crossing_vertex(
        &mut self,
        links: [Link; 2],
        lines: &[Line<S>; 2],
        meeting: &[Line<S>; 2],
        near: Edge,
    ) -> Result<Option<Vertex>> {
        let in_order = |&point: &S::Point| {
            (0..2).all(|i| lines[i].is_between(point, self.points(links[i].ends)))
        };
        let Some(point) = meeting[0].crossings(&meeting[1]).find(in_order) else { return Ok(None) };
        let segments = links.map(|link| link.segment);
        match self.mesh.kernel().locate(point, near.triangle()) {
            Place::AtVertex(edge) => {
                let vertex = self.mesh.store.triangles().from(edge);
                let visited = segments.iter().all(|&s| self.mesh.constraints.visits(s, vertex));
                Ok((!visited).then_some(vertex))
            }
            place => {
                let vertex = self.mesh.add_vertex(point, place)?;
                let (point, segments) = (self.mesh.numbering.number(vertex), self.name(segments).0);
                self.splits.push(Split { point, segments });
                Ok(Some(vertex))
            }
        }
    }

    fn bend(&mut self, Link { segment, ends: ends @ [from, to] }: Link, through: Vertex) {
        self.mesh.constraints.thread(segment, ends, through);
        self.pending.extend([[through, to], [from, through]].map(|ends| Link { segment, ends }));
    }
}
