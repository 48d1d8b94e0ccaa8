//! `SWAP`: the circle test.

use crate::fortran::Real;
use crate::fortran::plane::angles_exceed_pi;

/// Whether `(xp, yp)` is inside the circle through points 1, 2 and 3 (Sloan 1987, Fig. 9).
///
/// The three run counterclockwise, and P lies across the side from 1 to 2. This is Cline and
/// Renka's test: P is inside if the angles at P and at point 3 add up to more than π.
///
/// Fortran: `SWAP(X1, Y1, X2, Y2, X3, Y3, XP, YP)`
#[inline(always)]
pub fn swap<R: Real>(x1: R, y1: R, x2: R, y2: R, x3: R, y3: R, xp: R, yp: R) -> bool {
    angles_exceed_pi([[x3, y3], [xp, yp], [x1, y1], [x2, y2]], |sine| sine < R::ZERO)
}
