//! The order in which new segments are placed.
//!
//! A crossing remakes the triangles along the stretch of segment that it splits. Cross-sections
//! that come in order along a centre line would each remake those along all the rest of it, in
//! quadratic time. In a random order the stretches halve, as the parts do in a quicksort. So once
//! crossings prove common, the remaining segments are placed in random rounds of doubling size.
//! Within a round they keep their order, which suits the cache.

use std::cmp::Reverse;
use std::hint::select_unpredictable as select;

use super::Split;
use super::place::{Link, Placer};
use super::table::Segment;
use crate::mesh::shuffle::scrambled;
use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Error, Mesh, Result, Surface, machine};

/// Up to this many crossings, segments are placed in the order given.
const FEW_SPLITS: usize = 4;

/// The triangles at the starts of this many segments are fetched together.
const BATCH: usize = 32;

/// How many are fetched round each.
const TURNS: usize = 6;

impl<S: Surface> Placer<'_, S> {
    /// Adds and places segments, by the numbers of their ends. Returns the points that it made.
    pub(super) fn add_all(mut self, segments: &[[usize; 2]]) -> Result<Vec<Split>> {
        let mut waiting = Vec::new();
        let mut spokes = [Edge::NONE; BATCH];
        for (at, &numbers @ [from, to]) in segments.iter().enumerate() {
            if at % BATCH == 0
                && let Some(batch) = segments[at..].first_chunk()
            {
                spokes = self.mesh.turn_towards_ends(batch);
            }
            let ends = [self.mesh.named_vertex(from)?, self.mesh.named_vertex(to)?];
            let link = Link { segment: self.mesh.constraints.add(ends), ends };
            if ends[0] != ends[1] {
                self.mesh.require_line(ends, numbers)?;
                // An earlier segment may have taken that edge away since it was found.
                let (triangles, spoke) = (self.mesh.store.triangles(), spokes[at % BATCH]);
                let is_edge = [triangles.from(spoke), triangles.to(spoke)] == ends;
                match self.splits.len() {
                    ..=FEW_SPLITS if is_edge => self.mesh.constraints.cover(ends, link.segment),
                    ..=FEW_SPLITS => self.place(link.segment, link.ends)?,
                    _ => waiting.push(link),
                }
            }
        }
        let in_order = self.splits.len();
        waiting.sort_by_key(|link| Reverse(scrambled(link.segment.into()).leading_zeros()));
        waiting.into_iter().try_for_each(|link| self.place(link.segment, link.ends))?;
        self.mesh.number_in_order(&mut self.splits[in_order..]);
        Ok(self.splits)
    }
}

impl<S: Surface> Mesh<S> {
    /// Turns round the first end of each segment, side by side, so that the waits for memory
    /// overlap. Gives the spoke to the other end where it finds one, as it does for most segments
    /// of an outline. For the rest it has fetched what tracing them will start with.
    fn turn_towards_ends(&self, segments: &[[usize; 2]; BATCH]) -> [Edge; BATCH] {
        let triangles = self.store.triangles();
        let vertex = |number: usize| self.numbering.vertex(number).unwrap_or(GHOST);
        let mut spokes = segments.map(|[from, _]| self.anchors[vertex(from) as usize]);
        let targets = segments.map(|[_, to]| vertex(to));
        for _ in 0..TURNS {
            for (spoke, &target) in spokes.iter_mut().zip(&targets) {
                let end = triangles.to(*spoke);
                machine::prefetch(&self.points, end as usize);
                *spoke = select(end == target, *spoke, triangles.turn(*spoke));
                triangles.prefetch(spoke.triangle());
            }
        }
        spokes
    }

    /// Fails unless one line joins two distinct vertices, which the caller knows by `numbers`.
    pub(super) fn require_line(&self, ends: [Vertex; 2], numbers: [usize; 2]) -> Result<()> {
        // In the plane one always does, and the coordinates need not be fetched.
        let [a, b] = ends.map(|end| end as usize);
        let is_joined = !S::CLOSED || S::span_a_line(self.points[a], self.points[b]);
        if is_joined { Ok(()) } else { Err(Error::Antipodal { ends: numbers }) }
    }

    /// Gives the newest points the numbers that placing the segments in order would have: by the
    /// later of their two segments, and along that.
    fn number_in_order(&mut self, splits: &mut [Split]) {
        let first = self.point_count() - splits.len();
        let vertices = self.numbering.vertices.split_off(first);
        splits.sort_by_cached_key(|&Split { point, segments: [_, later] }| {
            let [start, _] = self.constraints.ends(later as Segment);
            let [from, to] = [start, vertices[point - first]].map(|v| self.points[v as usize]);
            (later, S::distance(from, to).to_bits())
        });
        for (number, split) in (first..).zip(splits) {
            let vertex = vertices[split.point - first];
            self.numbering.vertices.push(vertex);
            self.numbering.numbers[vertex as usize] = number as u32;
            split.point = number;
        }
    }
}
