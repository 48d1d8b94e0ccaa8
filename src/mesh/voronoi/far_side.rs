//! The Voronoi corners behind a mesh that leaves part of the sphere bare.
//!
//! They are the centres of Renka's pseudo-triangles (1997, section 3): the faces of the vectors'
//! convex hull that have the origin in front of them. Their corners are the hull's vertices.
//!
//! `CRLIST` starts from a fan and sweeps until nothing swaps, which takes quadratic time. This is
//! Chew's algorithm for a convex polygon (1990), which takes linear time:
//!
//! 1. Take the vertices out in a random order, noting the two neighbours that each had.
//! 2. Put them back in reverse, each as an ear on the edge between those two, and flip.

use super::true_delaunay::folds_inwards;
use crate::exact::Sign;
use crate::mesh::Surface;
use crate::mesh::kernel::Kernel;
use crate::mesh::shuffle::shuffled;
use crate::mesh::store::{Edge, Triangle};

/// Replaces the ghost triangles round `spoke`, an edge out of the ghost, by pseudo-triangles.
pub(super) fn close<S: Surface>(kernel: Kernel<'_, S>, spoke: Edge) {
    let triangles = kernel.triangles;
    let records: Vec<Triangle> = triangles.fan(spoke).map(Edge::triangle).collect();
    let corners: Vec<_> = triangles.fan(spoke).map(|spoke| triangles.to(spoke)).collect();
    // Until the end, the polygon's side from corner `i` is the twin of `hull[i]`, wherever it ends.
    let hull: Vec<Edge> = triangles.fan(spoke).map(|spoke| triangles.twin(spoke.next())).collect();
    let mut is_behind = vec![false; triangles.len() as usize];
    for &record in &records {
        is_behind[record as usize] = true;
        triangles.clear(record);
    }

    let mut stack = Vec::new();
    for ([before, corner, after], &record) in ears(corners.len()).into_iter().zip(&records) {
        // The first ear is the whole polygon, and has no other across its base.
        let base = if record == records[0] { hull[after] } else { triangles.twin(hull[before]) };
        triangles.write(record, [corner, after, before].map(|i| corners[i]), [Edge::NONE; 3]);
        for (side, twin) in [base, hull[before], hull[corner]].into_iter().enumerate() {
            triangles.join(Edge::new(record, side), twin);
        }
        stack.push(Edge::new(record, 0));
        while let Some(edge) = stack.pop() {
            let is_inner = is_behind[triangles.twin(edge).triangle() as usize];
            if is_inner && should_flip(kernel, edge) {
                stack.extend([edge, triangles.flip(edge).0]);
            }
        }
    }
}

/// A close call matters where all the sites are on one great circle but for rounding: the faces then
/// look to its two poles, and only those of the exact hull make lunes.
fn should_flip<S: Surface>(kernel: Kernel<'_, S>, edge: Edge) -> bool {
    let quad = kernel.quad(edge);
    let [near, a, b, far] = quad.map(|vertex| kernel.point(vertex));
    folds_inwards(kernel, quad).unwrap_or_else(|| S::in_circle(b, a, far, near) == Sign::Positive)
}

/// Triangles that build up a polygon, each as a new corner between its neighbours so far.
fn ears(count: usize) -> Vec<[usize; 3]> {
    let order = shuffled(count);
    let mut beside: Vec<_> =
        (0..count).map(|i| [(i + count - 1) % count, (i + 1) % count]).collect();
    let take_out = |&corner: &usize| {
        let [before, after] = beside[corner];
        (beside[before][1], beside[after][0]) = (after, before);
        [before, corner, after]
    };
    let mut ears: Vec<_> = order.iter().skip(2).map(take_out).collect();
    ears.reverse();
    ears
}
