//! The order in which new segments are placed.
//!
//! A crossing remakes the triangles along the stretch of segment that it splits. Cross-sections
//! that come in order along a centre line would each remake those along all the rest of it, in
//! quadratic time. In a random order the stretches halve, as the parts do in a quicksort. So once
//! crossings prove common, the remaining segments are placed in random rounds of doubling size.
//! Within a round they keep their order, which suits the cache.

use std::cmp::Reverse;

use super::Split;
use super::place::{Link, Placer};
use super::table::Segment;
use crate::mesh::shuffle::scrambled;
use crate::mesh::store::{GHOST, Vertex};
use crate::mesh::{Error, Mesh, Result, Surface, machine};

/// Up to this many crossings, segments are placed in the order given.
const FEW_SPLITS: usize = 4;

/// The triangles at the starts of this many segments are fetched together.
const BATCH: usize = 32;

/// How many are fetched round each.
const TURNS: usize = 5;

impl<S: Surface> Placer<'_, S> {
    /// Adds and places segments, by the numbers of their ends. Returns the points that it made.
    pub(super) fn add_all(mut self, segments: &[[usize; 2]]) -> Result<Vec<Split>> {
        let mut waiting = Vec::new();
        for (at, &numbers @ [from, to]) in segments.iter().enumerate() {
            if at % BATCH == 0
                && let Some(batch) = segments[at..].first_chunk()
            {
                self.mesh.prefetch_starts(batch);
            }
            let ends = [self.mesh.named_vertex(from)?, self.mesh.named_vertex(to)?];
            let link = Link { segment: self.mesh.constraints.add(ends), ends };
            if ends[0] != ends[1] {
                self.mesh.require_line(ends, numbers)?;
                match self.splits.len() {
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
    /// A short segment costs little but the wait for the points and triangles round its start. Each
    /// triangle leads to the next, so going round many starts side by side lets the waits overlap.
    fn prefetch_starts(&self, segments: &[[usize; 2]; BATCH]) {
        let triangles = self.store.triangles();
        let vertices = segments.map(|[from, _]| self.numbering.vertex(from).unwrap_or(GHOST));
        let mut spokes = vertices.map(|vertex| self.anchors[vertex as usize]);
        for _ in 0..TURNS {
            for spoke in &mut spokes {
                machine::prefetch(&self.points, triangles.to(*spoke) as usize);
                *spoke = triangles.turn(*spoke);
                triangles.prefetch(spoke.triangle());
            }
        }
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
