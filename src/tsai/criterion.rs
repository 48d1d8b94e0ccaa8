//! The Delaunay criterion (section 2.1).
//!
//! Of four points on a circle the paper prefers the shorter diagonal, which leaves a grid's squares
//! undecided. Here the diagonal avoids the greatest point, by x and then y, so the triangles do not
//! depend on the order of the points.

use crate::exact::{self, Sign};
use crate::lee_schachter::input::Point;

/// Whether the circle of a counterclockwise triangle encloses `point`, which is beyond `a`–`b`.
#[inline(always)]
pub(super) fn encloses([a, b, c]: [Point; 3], point: Point) -> bool {
    match exact::in_circle(a, b, c, point) {
        Sign::Zero => [a, b].iter().any(|&end| end > c && end > point),
        sign => sign == Sign::Positive,
    }
}
