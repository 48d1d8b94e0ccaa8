//! Triangles, cells and contours as the flat shapes that GeoJSON and WKT know.

use super::world_map;
use super::{Contour, Points};

/// A line, or a ring whose first point is not repeated.
pub(super) type Path = Vec<[f64; 2]>;

/// The rings that make up a polygon: two across the date line, and none if it has no inside.
pub(super) fn polygon(points: Points, corners: impl Iterator<Item = usize>) -> Vec<Path> {
    let mut ring: Path = corners.map(|corner| points.on_map(corner)).collect();
    ring.dedup();
    if ring.first() == ring.last() {
        ring.pop();
    }
    match ring.len() {
        0..3 => Vec::new(),
        _ if points.on_sphere() => world_map::polygon(&ring),
        _ => vec![ring],
    }
}

/// The lines that make up a contour.
pub(super) fn contour(contour: &Contour, on_sphere: bool) -> Vec<Path> {
    match contour.points.len() {
        0..2 => Vec::new(),
        _ if on_sphere => world_map::line(contour.points),
        _ => vec![contour.points.to_vec()],
    }
}

/// The points of a ring, with the first once more at the end.
pub(super) fn closed<T>(ring: &[T]) -> impl Iterator<Item = &T> {
    ring.iter().chain(ring.first())
}
