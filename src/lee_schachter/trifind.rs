//! TRIFIND: Lawson's walk to the triangle that encloses a point.
//!
//! If the point is to the right of a side, cross that side; otherwise stop. In a Delaunay
//! triangulation, with exact signs, no triangle is entered twice.

use super::input::{self, Point};
use super::network::{Network, Side};
use crate::exact::{self, Sign};
use crate::fortran::Result;

/// The triangle that encloses `point`, found by walking from the last triangle made.
///
/// `None` if the point is outside the rectangle, or not [`in_range`](exact::in_range).
pub fn trifind(network: &Network, point: [f64; 2]) -> Option<i32> {
    input::in_range(point).then(|| walk(network, network.last(), point, |_| {}))?
}

/// Walks from `triangle`, telling `visit` of each triangle on the way.
#[inline(always)]
fn walk(network: &Network, triangle: i32, point: Point, mut visit: impl FnMut(i32)) -> Option<i32> {
    let beyond = |&side: &Side| side_of(network, side, point) == Sign::Negative;
    visit(triangle);
    let Some(mut exit) = Side::all(triangle).into_iter().find(beyond) else {
        return Some(triangle);
    };
    loop {
        // The side just crossed needs no second look.
        let entry = network.across(exit)?;
        visit(entry.triangle);
        match [entry.next(), entry.previous()].into_iter().find(beyond) {
            Some(side) => exit = side,
            None => return Some(entry.triangle),
        }
    }
}

/// The triangle that encloses the point `number`, which is about to be added.
#[inline(always)]
pub(crate) fn locate(
    network: &Network,
    start: i32,
    number: i32,
    point: Point,
    visit: impl FnMut(i32),
) -> Result<i32> {
    let triangle = walk(network, start, point, visit)
        .ok_or_else(|| input::refused(format_args!("point {number} is outside the rectangle")))?;
    match network.vertices(Side::rim(triangle)).into_iter().find(|&v| network.point(v) == point) {
        Some(vertex) => Err(input::repeated(vertex, number)),
        None => Ok(triangle),
    }
}

/// Positive if `point` is to the left of `side`.
#[inline(always)]
pub(crate) fn side_of(network: &Network, side: Side, point: Point) -> Sign {
    let [a, b] = network.ends(side);
    exact::orientation(network.point(a), network.point(b), point)
}
