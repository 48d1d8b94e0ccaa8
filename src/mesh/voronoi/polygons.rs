//! Which holes of a clipped cell belong to which of its pieces.

use crate::exact::{Sign, orientation};
use crate::mesh::Plane;
use crate::mesh::measure::{Measure, sides};
use crate::sorting;

/// Sorts the [`rings`](super::Cell::rings) or [`lon_lat_rings`](super::Cell::lon_lat_rings) of a
/// clipped cell into polygons, from the largest down, as a GIS wants them. Each is the index of its
/// outer ring, and then those of its holes.
///
/// ```
/// let field = [[0.0, 0.0], [8.0, 0.0], [0.0, 8.0]];
/// let island = [[9.0, 0.0], [10.0, 0.0], [9.0, 1.0]];
/// let pond = [[1.0, 1.0], [1.0, 2.0], [2.0, 1.0]];
/// let polygons = thiessen::mesh::polygons_of_rings(&[&field, &island, &pond]);
/// assert_eq!(polygons, [vec![0, 2], vec![1]]);
/// ```
pub fn polygons_of_rings(rings: &[&[[f64; 2]]]) -> Vec<Vec<usize>> {
    if rings.len() == 1 {
        return vec![vec![0]];
    }
    let areas: Vec<f64> = rings.iter().copied().map(area).collect();
    let (holes, mut outer): (Vec<_>, Vec<_>) = (0..rings.len()).partition(|&n| areas[n] < 0.0);
    // A hole belongs to the smallest piece round it.
    sorting::sort_by(&mut outer, |&a, &b| areas[b].total_cmp(&areas[a]));
    let mut pieces: Vec<_> = outer.into_iter().map(|ring| vec![ring]).collect();
    for hole in holes {
        if let Some(piece) = pieces.iter_mut().rfind(|piece| encloses(rings[piece[0]], rings[hole]))
        {
            piece.push(hole);
        }
    }
    pieces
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
