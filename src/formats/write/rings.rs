//! Cells that clipping has cut into pieces, or left with holes.

use super::{Cell, Points};
use crate::exact::{Sign, orientation};
use crate::mesh::Plane;
use crate::mesh::measure::{Measure, sides};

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
    let (holes, mut outer): (Vec<_>, Vec<_>) = all.partition(|&ring| area(planar(ring)) < 0.0);
    // A hole belongs to the smallest piece round it.
    outer.sort_by(|&a, &b| area(planar(b)).total_cmp(&area(planar(a))));
    let mut pieces: Vec<_> = outer.into_iter().map(|ring| vec![ring]).collect();
    for hole in holes {
        if let Some(piece) =
            pieces.iter_mut().rfind(|piece| encloses(planar(piece[0]), planar(hole)))
        {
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

fn area(ring: &[[f64; 2]]) -> f64 {
    Plane::area_within([ring].into_iter(), [0.0; 2])
}

/// A hole may touch its piece, but only at one corner.
fn encloses(ring: &[[f64; 2]], hole: &[[f64; 2]]) -> bool {
    let is_on_ring = |point: [f64; 2]| {
        let spans =
            |[a, b]: [[f64; 2]; 2]| (a <= point && point <= b) || (b <= point && point <= a);
        sides(ring).any(|[a, b]| spans([a, b]) && orientation(a, b, point) == Sign::Zero)
    };
    let probe = hole.iter().take(2).find(|&&corner| !is_on_ring(corner));
    probe.is_some_and(|&corner| winds_round(ring, corner))
}

fn winds_round(ring: &[[f64; 2]], point: [f64; 2]) -> bool {
    let level = sides(ring).filter(|[a, b]| (a[1] > point[1]) != (b[1] > point[1]));
    level.filter(|&[a, b]| (orientation(a, b, point) == Sign::Positive) == (a[1] < b[1])).count()
        % 2
        == 1
}
