//! Cuts lines and polygons down to one side of a boundary: an edge of the page, or the globe's horizon.

use crate::mesh::measure::sides;

/// Where the segment from `a` to `b` meets the boundary, given how far inside each is.
fn crossing<const N: usize>(a: [f64; N], b: [f64; N], depths: [f64; 2]) -> [f64; N] {
    // Measuring from the nearer end keeps the digits when the other is very far away.
    let (a, b, [near, far]) = if depths[0].abs() <= depths[1].abs() {
        (a, b, depths)
    } else {
        (b, a, [depths[1], depths[0]])
    };
    std::array::from_fn(|axis| a[axis] + (b[axis] - a[axis]) * (near / (near - far)))
}

/// The part of a segment where `depth` is not negative.
pub(super) fn segment<const N: usize>(
    [a, b]: [[f64; N]; 2],
    depth: impl Fn([f64; N]) -> f64,
) -> Option<[[f64; N]; 2]> {
    let depths = [depth(a), depth(b)];
    match depths.map(|depth| depth >= 0.0) {
        [true, true] => Some([a, b]),
        [true, false] => Some([a, crossing(a, b, depths)]),
        [false, true] => Some([crossing(a, b, depths), b]),
        [false, false] => None,
    }
}

/// The part of a polygon where `depth` is not negative (Sutherland and Hodgman).
pub(super) fn polygon<const N: usize>(
    ring: Vec<[f64; N]>,
    depth: impl Fn([f64; N]) -> f64,
) -> Vec<[f64; N]> {
    if ring.iter().all(|&corner| depth(corner) >= 0.0) {
        return ring;
    }
    let mut kept: Vec<_> =
        sides(&ring).filter_map(|side| segment(side, &depth)).flatten().collect();
    kept.dedup();
    kept
}
