//! `INTSEC`: whether two segments meet.

use crate::fortran::Real;
use crate::fortran::plane::cross;

/// Whether the closed segments from point 1 to 2 and from point 3 to 4 share a point.
///
/// Fortran: `INTSEC(X1, Y1, X2, Y2, X3, Y3, X4, Y4)`
pub fn intsec<R: Real>(x1: R, y1: R, x2: R, y2: R, x3: R, y3: R, x4: R, y4: R) -> bool {
    let below = |a, b, c, d| a < c && a < d && b < c && b < d;
    let apart = |a: R, b: R, c: R, d: R| below(a, b, c, d) || below(c, d, a, b);
    if apart(x1, x2, x3, x4) || apart(y1, y2, y3, y4) {
        return false;
    }
    let (u, v, w) = ([x2 - x1, y2 - y1], [x4 - x3, y4 - y3], [x1 - x3, y1 - y3]);
    let (whole, parts) = (cross(u, v), [cross(v, w), cross(u, w)]);
    if whole == R::ZERO {
        return parts == [R::ZERO; 2];
    }
    parts.iter().all(|&part| (R::ZERO..=R::ONE).contains(&(part / whole)))
}
