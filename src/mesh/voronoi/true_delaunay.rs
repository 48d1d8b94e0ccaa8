//! From the mesh's triangles to those whose circles are truly empty.
//!
//! They differ at constraints, and on the sphere where points are so close that the rounding of
//! their lengths decides which way an edge folds. Cells belong to the directions alone.

use super::dual::edges_where;
use crate::exact::power_of_two;
use crate::mesh::kernel::Kernel;
use crate::mesh::measure::{Vector, chord, cross, dot, square};
use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Mesh, Surface};

/// The edges of a mesh that are not truly Delaunay.
pub(super) fn spoilt_edges<S: Surface>(mesh: &Mesh<S>) -> Vec<Edge> {
    if !S::CLOSED && mesh.constraints.is_empty() {
        return Vec::new();
    }
    let kernel = mesh.kernel();
    edges_where(kernel.triangles, |edge| is_spoilt(kernel, edge))
}

/// Flips the edges on `stack`, and any that this spoils.
pub(super) fn restore<S: Surface>(kernel: Kernel<'_, S>, stack: &mut Vec<Edge>) {
    while let Some(edge) = stack.pop() {
        if is_spoilt(kernel, edge) {
            let other = kernel.triangles.flip(edge);
            stack.extend([edge, edge.previous(), other, other.next()]);
        }
    }
}

#[inline]
fn is_spoilt<S: Surface>(kernel: Kernel<'_, S>, edge: Edge) -> bool {
    let quad @ [near, a, b, far] = kernel.quad(edge);
    if !S::CLOSED {
        return kernel.should_flip(quad);
    }
    !quad.contains(&GHOST)
        && folds_inwards(kernel, quad) == Some(true)
        && kernel.is_counterclockwise([near, a, far])
        && kernel.is_counterclockwise([near, far, b])
}

/// On the sphere: whether an edge would fold inwards if all lengths were exactly 1, unless that is
/// too close to call. Each flip of such an edge adds volume, so flipping ends.
#[inline]
pub(super) fn folds_inwards<S: Surface>(kernel: Kernel<'_, S>, quad: [Vertex; 4]) -> Option<bool> {
    let points @ [near, a, b, far] = quad.map(|vertex| kernel.point(vertex));
    let estimate = S::estimate_in_circle(b, a, far, near);
    if estimate.is_certain() {
        return Some(estimate.value > 0.0);
    }
    let [near, a, b, far] = points.map(S::widen);
    // The same determinant from each corner. One with a close neighbour has the least error.
    let orders = [[b, a, far, near], [a, b, near, far], [far, near, b, a], [near, far, a, b]];
    orders.into_iter().find_map(is_above)
}

/// Whether `d` is above the plane through the others, if rounding leaves no doubt.
fn is_above([a, b, c, d]: [Vector; 4]) -> Option<bool> {
    let [u, v, w] = [b, c, d].map(|to| chord(a, to));
    // Each chord is within 8u of a multiple of the truth, and the determinant adds 13u.
    let error = power_of_two(-47) * square(u).sqrt() * square(v).sqrt() * square(w).sqrt();
    let value = dot(cross(u, v), w);
    (value.abs() > error).then_some(value > 0.0)
}
