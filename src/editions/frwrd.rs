//! `FRWRD`, which R's akima adds to the first TRIPACK.

use crate::fortran::Real;
use crate::rings::Surface;
use crate::tripack::plane::Plane;

/// Whether C is not behind A, looking towards B.
///
/// Fortran: `FRWRD(XA, YA, XB, YB, XC, YC)`
pub fn frwrd<R: Real>(xa: R, ya: R, xb: R, yb: R, xc: R, yc: R) -> bool {
    Plane::ahead([xa, ya], [xb, yb], [xc, yc])
}
