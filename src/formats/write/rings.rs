//! Cells that clipping has cut into pieces, or left with holes.

use super::{Cell, Points};
use crate::mesh::polygons_of_rings;

/// The rings of each cell.
pub(crate) fn by_site<'c, 'a>(cells: &'c [Cell<'a>]) -> Vec<&'c [Cell<'a>]> {
    cells.chunk_by(|a, b| a.site == b.site).collect()
}

/// The pieces of one cell: each is its outer ring, then its holes.
pub(super) fn pieces<'a>(rings: &[Cell<'a>]) -> Vec<Vec<Points<'a>>> {
    let planar = |points| match points {
        Points::Plane(ring) | Points::Map(ring) if rings.len() > 1 => ring,
        _ => &[],
    };
    let all = rings.iter().map(|ring| ring.corners).filter(|corners| corners.len() >= 3);
    let all: Vec<_> = all.collect();
    let outlines: Vec<_> = all.iter().copied().map(planar).collect();
    let piece = |rings: Vec<usize>| rings.into_iter().map(|ring| all[ring]).collect();
    polygons_of_rings(&outlines).into_iter().map(piece).collect()
}

/// The corners of several rings as those of one polygon of the same area: after the first ring, the way goes out to
/// each other, round it, and back along the same line.
pub(super) fn joined<'a>(rings: impl Iterator<Item = Points<'a>>) -> Vec<(Points<'a>, usize)> {
    let mut corners = Vec::new();
    for ring in rings.filter(|ring| ring.len() > 0) {
        let home = corners.first().copied();
        corners.extend(home);
        corners.extend((0..ring.len()).chain(home.map(|_| 0)).map(|corner| (ring, corner)));
    }
    corners
}
