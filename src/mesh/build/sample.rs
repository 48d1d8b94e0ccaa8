//! The vertices that are inserted before the last round.

use std::ops::Range;

use super::records_of;
use super::walk::Stop;
use crate::mesh::shuffle::scrambled;
use crate::mesh::store::{GHOST, Triangle, Vertex};

/// Each round makes the mesh this many times as large.
const GROWTH: Vertex = 8;

/// Up to this many vertices need no sample but the first triangle.
const FEW: usize = 128;

/// The corners of the first triangle, and one vertex of each [`GROWTH`] in a row. That is random
/// enough, and spreads the sample evenly.
pub(super) struct Sample {
    /// In order, after the ghost.
    vertices: Vec<Vertex>,
}

impl Sample {
    /// A sample of the vertices from 1 to `count`.
    pub(super) fn new(count: usize, first_triangle: [Vertex; 3]) -> Sample {
        let groups = if count > FEW { count as Vertex / GROWTH } else { 0 };
        let mut vertices = Vec::with_capacity(groups as usize + 4);
        vertices.push(GHOST);
        vertices.extend((0..groups).map(|group| choice(group, count)));
        for corner in first_triangle {
            if let Err(at) = vertices.binary_search(&corner) {
                vertices.insert(at, corner);
            }
        }
        Sample { vertices }
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len() - 1
    }

    /// For each vertex of the sample's own mesh, the ghost too: what it is in the whole.
    pub(super) fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Where to start a walk to `vertex`: where the `last` one ended, if that was close by.
    #[inline]
    pub(super) fn start(&self, vertex: Vertex, last: Stop) -> Triangle {
        let follows = last.vertex != GHOST && vertex.wrapping_sub(last.vertex) <= GROWTH;
        if follows { last.triangle } else { self.record_near(vertex) }
    }

    /// A record of a vertex that is beside `vertex` along the curve.
    #[cold]
    pub(super) fn record_near(&self, vertex: Vertex) -> Triangle {
        // Each corner of the first triangle may have moved the group's vertex one place on.
        let group = ((vertex - 1) / GROWTH) as usize;
        let passed = self.vertices.iter().skip(group + 1).take(3);
        let place = (group + 1 + passed.filter(|&&other| other + GROWTH / 2 < vertex).count())
            .min(self.len());
        // Records drift away from their vertex as others are inserted, so this passes over a vertex
        // that the sample's own sample had.
        let is_old = choice((place as Vertex - 1) / GROWTH, self.len()) == place as Vertex;
        let place = if !is_old {
            place
        } else if place > 1 {
            place - 1
        } else {
            place + 1
        };
        records_of(self.vertices[place])[0]
    }

    /// The `vertices` that are not in the sample.
    pub(super) fn others(&self, vertices: Range<Vertex>) -> Vec<Vertex> {
        let before = |end: Vertex| self.vertices.partition_point(|&vertex| vertex < end);
        let mut list: Vec<Vertex> = vertices.clone().collect();
        for &vertex in &self.vertices[before(vertices.start)..before(vertices.end)] {
            list[(vertex - vertices.start) as usize] = GHOST;
        }
        // `retain` would branch on each, and mispredict.
        let mut kept = 0;
        for i in 0..list.len() {
            let vertex = list[i];
            list[kept] = vertex;
            kept += usize::from(vertex != GHOST);
        }
        list.truncate(kept);
        list
    }
}

/// The one of a group of vertices that a sample of `count` vertices takes.
fn choice(group: u32, count: usize) -> Vertex {
    let random = scrambled(u64::from(group) | (count as u64) << 32) >> 40;
    1 + group * GROWTH + random as Vertex % GROWTH
}
