//! A walk in floating point, with a limit on its steps. The kernel's exact walk takes over where
//! this one cannot be sure.

use crate::mesh::Surface;
use crate::mesh::kernel::{Kernel, Place};
use crate::mesh::store::{Edge, GHOST, Triangle};

/// How a walk ended.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    /// The last real triangle.
    pub(super) triangle: Triangle,
    /// Where the point lies, if that is certain.
    pub(super) place: Option<Place>,
    /// The edges crossed.
    pub(super) steps: u32,
}

/// Walks from a real triangle towards `point`, always across the side that it is furthest beyond.
#[inline]
pub(super) fn walk<S: Surface>(
    kernel: Kernel<'_, S>,
    point: S::Point,
    mut triangle: Triangle,
    limit: u32,
) -> Walk {
    let triangles = kernel.triangles;
    for steps in 0..limit {
        let corners = kernel.corner_points(triangles.corners(triangle));
        let ([a, b, c], error) = S::estimate_sides(corners, point);
        let (side, least) = if b < a { (1, b) } else { (0, a) };
        let (side, least) = if c < least { (2, c) } else { (side, least) };
        if least >= -error {
            let place = (least > error).then_some(Place::Inside(triangle));
            return Walk { triangle, place, steps };
        }
        let entry = triangles.twin(Edge::new(triangle, side));
        if triangles.apex(entry) == GHOST {
            return Walk { triangle, place: Some(Place::Outside(entry)), steps };
        }
        triangle = entry.triangle();
    }
    Walk { triangle, place: None, steps: limit }
}
