//! A region to clip to, as rings that have it on their left.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::cut::{Along, Corner, Piece, Point};
use crate::mesh::measure::sides;
use crate::mesh::{Crossings, Error, PlaneMesh, Result};

pub(super) struct Boundary {
    pub(super) edges: Vec<[Point; 2]>,
    pub(super) whole: Piece,
}

impl Boundary {
    /// A constrained mesh of the rings finds their crossings, their nesting and where they touch.
    pub(super) fn new(rings: &[Cow<'_, [Point]>]) -> Result<Boundary> {
        let corners = rings.concat();
        let triangles =
            inside(rings, &corners).map_err(|cause| Error::Boundary(Box::new(cause)))?;
        let turns = triangles.into_iter().flat_map(|[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]);
        let apexes: BTreeMap<[usize; 2], usize> = turns.map(|[a, b, c]| ([a, b], c)).collect();
        // Turning through the inside keeps apart two parts that touch at a corner.
        let onward = |[mut from, corner]: [usize; 2]| {
            while let Some(&apex) = apexes.get(&[from, corner]) {
                from = apex;
            }
            [corner, from]
        };
        let outer = apexes.keys().filter(|&&[a, b]| !apexes.contains_key(&[b, a]));
        let mut chain: BTreeMap<_, _> = outer.map(|&edge| (edge, onward(edge))).collect();

        let mut boundary = Boundary { edges: Vec::new(), whole: Vec::new() };
        while let Some((&(mut edge), _)) = chain.first_key_value() {
            let mut ring = Vec::new();
            while let Some(next) = chain.remove(&edge) {
                ring.push(Corner {
                    at: corners[edge[0]],
                    along: Along::Edge(boundary.edges.len()),
                });
                boundary.edges.push(edge.map(|end| corners[end]));
                edge = next;
            }
            boundary.whole.push(ring);
        }
        Ok(boundary)
    }
}

/// The triangles that are inside an odd number of rings.
fn inside(rings: &[Cow<'_, [Point]>], corners: &[Point]) -> Result<Vec<[usize; 3]>> {
    let mut mesh = PlaneMesh::new(corners)?;
    let (mut segments, mut numbers) = (Vec::new(), 0..);
    for ring in rings {
        segments.extend(sides(&numbers.by_ref().take(ring.len()).collect::<Vec<usize>>()));
    }
    mesh.add_constraints(&segments, Crossings::Reject)?;
    Ok(mesh.carve().nested()?.triangles().collect())
}
