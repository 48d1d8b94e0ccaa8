//! From the mesh's triangles to those whose circles are truly empty.
//!
//! They differ at constraints, and on the sphere where points are so close that the rounding of
//! their lengths decides which way an edge folds. Cells belong to the sites' directions alone.

use std::borrow::Cow;

use crate::exact::{Twofold, power_of_two};
use crate::mesh::kernel::Kernel;
use crate::mesh::measure::{Measure, Vector, chord, cross, dot, minus, square};
use crate::mesh::scan::{edges_where, failing_edges};
use crate::mesh::store::{Edge, GHOST, Store, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Sphere, Surface};

/// Flips the edges of a mesh's store that are not truly Delaunay, in a copy if there are any.
pub(super) fn restore<S: Surface>(mesh: &Mesh<S>, store: &mut Cow<'_, Store>) {
    // The mesh's own exact rule comes first. It leaves no close call open, so it ends with the very
    // triangles that the sites have without constraints.
    if !mesh.constraints.is_empty() {
        let kernel = Kernel { triangles: store.to_mut().triangles(), ..mesh.kernel() };
        let mut stack = failing_edges(kernel, Threads::Pool);
        kernel.legalise(&mut stack, &mut ());
    }
    if !S::CLOSED {
        return;
    }
    let kernel = Kernel { triangles: store.triangles(), ..mesh.kernel() };
    let mut stack = edges_where(kernel.triangles, Threads::Pool, |edge| is_spoilt(kernel, edge));
    while let Some(edge) = stack.pop() {
        let kernel = Kernel { triangles: store.to_mut().triangles(), ..mesh.kernel() };
        if is_spoilt(kernel, edge) {
            let (other, _) = kernel.triangles.flip(edge);
            stack.extend([edge, edge.previous(), other, other.next()]);
        }
    }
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
    // The same determinant comes from any three chords that join the four points. The shortest
    // have the least error: those from one corner if it has close neighbours, or else those within
    // two close pairs and one between the pairs.
    let corners = [[b, a, far, near], [a, b, near, far], [far, near, b, a], [near, far, a, b]];
    let pairs = [[b, a, far, near], [b, far, near, a], [b, near, a, far]];
    let from_corners = corners.into_iter().map(|[a, b, c, d]| [[a, b], [a, c], [a, d]]);
    let in_pairs = pairs.into_iter().map(|[a, b, c, d]| [[a, b], [a, c], [c, d]]);
    from_corners.clone().find_map(is_positive).or_else(|| {
        // Most close calls are a grid's, where either diagonal gives the same centre. But two
        // slivers along one great circle may have its two poles as their centres.
        let [one, other] = [[near, a, b], [far, b, a]].map(Sphere::circumcentre);
        let matters = square(minus(one, other)) > power_of_two(-40) * square(minus(one, a));
        matters.then(|| from_corners.chain(in_pairs).find_map(is_positive_twofold))?
    })
}

/// Whether the determinant of the chords between three pairs of points is positive, if rounding
/// leaves no doubt.
fn is_positive(pairs: [[Vector; 2]; 3]) -> Option<bool> {
    let [u, v, w] = pairs.map(|[from, to]| chord(from, to));
    // Each chord is within 8u of a multiple of the truth, and the determinant adds 13u.
    let error = power_of_two(-47) * square(u).sqrt() * square(v).sqrt() * square(w).sqrt();
    let value = dot(cross(u, v), w);
    (value.abs() > error).then_some(value > 0.0)
}

/// The same with twice the digits.
fn is_positive_twofold(pairs: [[Vector; 2]; 3]) -> Option<bool> {
    // The chord between the directions is a multiple of d (|a| + |b|)² − s (d·s), where d is the
    // difference of the vectors and s their sum.
    let [u, v, w] = pairs.map(|ends| {
        let [a, b] = ends.map(|end| end.map(Twofold::new));
        let (difference, sum) = (minus(b, a), [0, 1, 2].map(|axis| a[axis] + b[axis]));
        let (weight, along) = (Twofold::new(2.0) * (dot(a, a) + dot(b, b)), dot(difference, sum));
        [0, 1, 2].map(|axis| difference[axis] * weight - sum[axis] * along)
    });
    // That weight is off by (|a| − |b|)² ≤ 400u² in 4. With the arithmetic, each chord is within
    // 256u² of its greatest length, 4|d|. The determinant's error is below 2¹¹u² of their product.
    let lengths = pairs.map(|[a, b]| 4.0 * square(minus(b, a)).sqrt());
    let error = power_of_two(-95) * lengths[0] * lengths[1] * lengths[2];
    let value = dot(cross(u, v), w).rounded();
    (value.abs() > error).then_some(value > 0.0)
}
