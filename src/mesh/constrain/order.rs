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
use crate::mesh::store::Vertex;
use crate::mesh::{Error, Mesh, Result, Surface};

/// Up to this many crossings, segments are placed in the order given.
const FEW_SPLITS: usize = 4;

impl<S: Surface> Placer<'_, S> {
    /// Adds and places segments, by the numbers of their ends. Returns the points that it made.
    pub(super) fn add_all(mut self, segments: &[[usize; 2]]) -> Result<Vec<Split>> {
        let mut waiting = Vec::new();
        for &numbers @ [from, to] in segments {
            let ends = [self.mesh.named_vertex(from)?, self.mesh.named_vertex(to)?];
            let link = Link { segment: self.mesh.constraints.add(ends), ends };
            if ends[0] != ends[1] {
                self.mesh.require_line(ends, numbers)?;
                match self.splits.len() {
                    ..=FEW_SPLITS => self.place(link)?,
                    _ => waiting.push(link),
                }
            }
        }
        let in_order = self.splits.len();
        waiting.sort_by_key(|link| Reverse(scrambled(link.segment.into()).leading_zeros()));
        waiting.into_iter().try_for_each(|link| self.place(link))?;
        self.mesh.number_in_order(&mut self.splits[in_order..]);
        Ok(self.splits)
    }
}

impl<S: Surface> Mesh<S> {
    /// Fails unless one line joins two distinct vertices, which the caller knows by `numbers`.
    pub(super) fn require_line(&self, ends: [Vertex; 2], numbers: [usize; 2]) -> Result<()> {
        let [a, b] = ends.map(|end| self.points[end as usize]);
        if S::span_a_line(a, b) { Ok(()) } else { Err(Error::Antipodal { ends: numbers }) }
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

/// A repeatable stand-in for chance.
pub(crate) fn scrambled(number: u64) -> u64 {
    let mixed = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
