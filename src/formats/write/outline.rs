//! Triangles, cells and contours as the flat shapes that GeoJSON and WKT know.

use super::{Cell, Contour, Points, rings, world_map};
use crate::mesh::measure::sides;
use crate::mesh::{Crossings, PlaneMesh};

/// A line, or a ring whose first point is not repeated.
pub(super) type Path = Vec<[f64; 2]>;

/// An outer ring, then any holes.
pub(super) type Polygon = Vec<Path>;

/// Corners of a cell that are closer than this share of its size differ by rounding alone.
const SAME_CORNER: f64 = 1e-10;

/// One polygon, or two across the date line.
pub(super) fn triangle(points: Points, corners: [usize; 3]) -> Vec<Polygon> {
    laid_flat(vec![corners.map(|corner| points.on_map(corner)).to_vec()], points.on_sphere())
}

/// The polygons of one cell; none if it has no inside.
pub(super) fn cell(rings: &[Cell]) -> Vec<Polygon> {
    let flat = |piece: Vec<Points>| {
        let is_curved = piece[0].on_sphere() && !matches!(piece[0], Points::Map(_));
        laid_flat(piece.into_iter().map(untied).collect(), is_curved)
    };
    rings::pieces(rings).into_iter().flat_map(flat).collect()
}

fn laid_flat(mut rings: Polygon, is_curved: bool) -> Vec<Polygon> {
    if rings[0].len() < 3 {
        return Vec::new();
    }
    if is_curved {
        return world_map::polygon(&rings[0]).into_iter().map(|ring| vec![ring]).collect();
    }
    rings.retain(|ring| ring.len() >= 3);
    vec![rings]
}

/// `CRLIST` gives sites on one circle copies of a corner, in any order, which can tie a ring in a
/// knot. Then one copy is kept. Any other ring keeps all its corners, as its neighbours do.
fn untied(corners: Points) -> Path {
    let mut ring: Path = (0..corners.len()).map(|corner| corners.on_map(corner)).collect();
    let gap = |a: &[f64; 2], b: &[f64; 2]| (a[0] - b[0]).abs().max((a[1] - b[1]).abs());
    let least = SAME_CORNER * ring.iter().map(|corner| gap(corner, &ring[0])).fold(0.0, f64::max);
    let has_copies = sides(&ring).any(|[a, b]| gap(&a, &b) <= least);
    if has_copies && !is_simple(&ring) {
        ring.dedup_by(|a, b| gap(a, b) <= least);
        ring.truncate(ring.len() - usize::from(gap(&ring[0], &ring[ring.len() - 1]) <= least));
    }
    ring
}

/// Whether a ring neither crosses nor touches itself.
fn is_simple(ring: &[[f64; 2]]) -> bool {
    let segments: Vec<[usize; 2]> = sides(&Vec::from_iter(0..ring.len())).collect();
    PlaneMesh::new(ring).is_ok_and(|mut mesh| {
        mesh.duplicates().is_empty()
            && mesh.add_constraints(&segments, Crossings::Reject).is_ok()
            && (0..ring.len()).all(|side| mesh.constraint_path(side).count() == 2)
    })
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
