//! The outlines of groups of faces.

use super::{Faces, Point, Windings};
use crate::mesh::Plane;
use crate::mesh::measure::Measure;
use crate::mesh::store::Edge;
use crate::sorting;

/// A ring that does not touch itself, with its part on its left.
pub(crate) struct Ring {
    pub(crate) part: u32,
    pub(crate) corners: Vec<Point>,
    /// For the side from each corner, whether no part is on its right.
    pub(crate) is_outer: Vec<bool>,
    /// Negative for a hole.
    pub(crate) area: f64,
}

impl Faces {
    /// The rings of the parts that `part_of` puts the faces in, by part and then from the largest
    /// area down, so holes come last. What is outside all rings must be in no part.
    pub(crate) fn rings(&self, part_of: &dyn Fn(&Windings) -> Option<u32>) -> Vec<Ring> {
        let triangles = self.mesh.store.triangles();
        let parts: Vec<Option<u32>> = self.windings.iter().map(part_of).collect();
        let left = |edge: Edge| parts[self.face_of[edge.triangle() as usize] as usize];
        let right = |edge: Edge| left(triangles.twin(edge));
        let ring = |part: u32, mut edges: Vec<Edge>| {
            let number = |&i: &usize| self.mesh.numbering.number(triangles.from(edges[i]));
            let first = (0..edges.len()).min_by_key(number).unwrap_or(0);
            edges.rotate_left(first);
            let start = |&edge: &Edge| self.mesh.points[triangles.from(edge) as usize];
            let corners: Vec<Point> =
                edges.iter().map(|edge| start(edge).map(|x| x / self.scale)).collect();
            let area = Plane::area_within([&corners[..]].into_iter(), corners[0]);
            let is_outer = edges.iter().map(|&edge| right(edge).is_none()).collect();
            Ring { part, corners, is_outer, area }
        };

        let mut rings = Vec::new();
        let mut is_traced = vec![[false; 3]; triangles.len() as usize];
        let mut place_in_walk = vec![None; self.mesh.points.len()];
        let mut walk = Vec::new();
        for mut edge in self.mesh.real_records().flat_map(|t| [0, 1, 2].map(|i| Edge::new(t, i))) {
            let Some(part) = left(edge).filter(|&part| right(edge) != Some(part)) else { continue };
            while !std::mem::replace(&mut is_traced[edge.triangle() as usize][edge.side()], true) {
                place_in_walk[triangles.from(edge) as usize] = Some(walk.len());
                walk.push(edge);
                // A walk that meets itself has gone round a piece, or round a hole that touches it.
                if let Some(place) = place_in_walk[triangles.to(edge) as usize] {
                    let edges = walk.split_off(place);
                    edges.iter().for_each(|&e| place_in_walk[triangles.from(e) as usize] = None);
                    rings.push(ring(part, edges));
                }
                // Turning through the inside keeps apart two pieces that touch at a corner.
                edge = edge.next();
                while right(edge) == Some(part) {
                    edge = triangles.twin(edge).next();
                }
            }
        }
        sorting::sort_by(&mut rings, |a, b| a.part.cmp(&b.part).then(b.area.total_cmp(&a.area)));
        rings
    }
}
