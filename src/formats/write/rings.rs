//! Cells that clipping has cut into pieces, or left with holes.

use super::{Cell, Points};
use crate::exact::{Sign, orientation};
use crate::mesh::measure::sides;

/// The rings of each cell.
pub(crate) fn by_site<'c, 'a>(cells: &'c [Cell<'a>]) -> Vec<&'c [Cell<'a>]> {
    cells.chunk_by(|a, b| a.site == b.site).collect()
}

/// The pieces of one cell: each is its outer ring, then its holes.
pub(super) fn pieces<'a>(rings: &[Cell<'a>]) -> Vec<Vec<Points<'a>>> {
    let planar = |points| match points {
        Points::Plane(ring) if rings.len() > 1 => ring,
        _ => &[],
    };
    let all = rings.iter().map(|ring| ring.corners).filter(|corners| corners.len() >= 3);
    let (holes, mut outer): (Vec<_>, Vec<_>) =
        all.partition(|&ring| twice_area(planar(ring)) < 0.0);
    // A hole belongs to the smallest piece round it.
    outer.sort_by(|&a, &b| twice_area(planar(b)).total_cmp(&twice_area(planar(a))));
    let mut pieces: Vec<_> = outer.into_iter().map(|ring| vec![ring]).collect();
    for hole in holes {
        // A corner may touch the outer ring, but the middle of a side does not.
        let probe = [0, 1].map(|axis| hole.on_map(0)[axis].midpoint(hole.on_map(1)[axis]));
        if let Some(piece) = pieces.iter_mut().rfind(|piece| winds_round(planar(piece[0]), probe)) {
            piece.push(hole);
        }
    }
    pieces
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

fn twice_area(ring: &[[f64; 2]]) -> f64 {
    sides(ring).map(|[a, b]| (a[0] - b[0]) * (a[1] - ring[0][1] + (b[1] - ring[0][1]))).sum()
}

fn winds_round(ring: &[[f64; 2]], point: [f64; 2]) -> bool {
    let level = sides(ring).filter(|[a, b]| (a[1] > point[1]) != (b[1] > point[1]));
    level.filter(|&[a, b]| (orientation(a, b, point) == Sign::Positive) == (a[1] < b[1])).count()
        % 2
        == 1
}
