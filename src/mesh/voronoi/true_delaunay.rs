//! From the mesh's triangles to those whose circles are truly empty.
//!
//! They differ at constraints, and on the sphere where points are so close that the rounding of
//! their lengths decides which way an edge folds. Cells belong to the sites' directions alone.

use std::borrow::Cow;

use crate::exact::power_of_two;
use crate::mesh::kernel::Kernel;
use crate::mesh::measure::{Vector, chord, cross, dot, square};
use crate::mesh::store::{Edge, GHOST, Store, Triangle, Triangles, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface};

/// The records that one job takes.
pub(super) const CHUNK: usize = 1 << 14;

/// Flips the edges of a mesh's store that are not truly Delaunay, in a copy if there are any.
pub(super) fn restore<S: Surface>(mesh: &Mesh<S>, store: &mut Cow<'_, Store>) {
    // The mesh's own exact rule comes first. It leaves no close call open, so it ends with the very
    // triangles that the sites have without constraints.
    if !mesh.constraints.is_empty() {
        let kernel = Kernel { triangles: store.to_mut().triangles(), ..mesh.kernel() };
        let mut stack = edges_where(kernel.triangles, |edge| kernel.should_flip(kernel.quad(edge)));
        kernel.legalise(&mut stack, &mut ());
    }
    if !S::CLOSED {
        return;
    }
    let kernel = Kernel { triangles: store.triangles(), ..mesh.kernel() };
    let mut stack = edges_where(kernel.triangles, |edge| is_spoilt(kernel, edge));
    while let Some(edge) = stack.pop() {
        let kernel = Kernel { triangles: store.to_mut().triangles(), ..mesh.kernel() };
        if is_spoilt(kernel, edge) {
            let other = kernel.triangles.flip(edge);
            stack.extend([edge, edge.previous(), other, other.next()]);
        }
    }
}

/// The edges that pass a test, each by one of its two names.
pub(super) fn edges_where(
    triangles: Triangles<'_>,
    test: impl Fn(Edge) -> bool + Send + Sync,
) -> Vec<Edge> {
    let found = Threads::Pool.map((0..triangles.len()).step_by(CHUNK), |first| {
        let (mut edges, mut count) =
            (vec![Edge::NONE; 3 * CHUNK.min(triangles.len() as usize) + 1], 0);
        // Listing them first saves a branch that no one could predict.
        for triangle in first..triangles.len().min(first + CHUNK as Triangle) {
            for (side, twin) in triangles.twins(triangle).into_iter().enumerate() {
                edges[count] = Edge::new(triangle, side);
                count += usize::from(edges[count] < twin);
            }
        }
        edges[..count].iter().copied().filter(|&edge| test(edge)).collect::<Vec<_>>()
    });
    found.concat()
}

#[inline]
fn is_spoilt<S: Surface>(kernel: Kernel<'_, S>, edge: Edge) -> bool {
    let quad @ [near, a, b, far] = kernel.quad(edge);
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
