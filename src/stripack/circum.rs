//! `CIRCUM`: the circumcentre of a spherical triangle (Renka 1997, section 2).

use super::sphere::{cross, minus, normalised};
use crate::fortran::{Error, Real, Result};

/// The centre of the circle through three unit vectors, on the side from which they run
/// counterclockwise.
///
/// Fortran: `CIRCUM(V1, V2, V3, C, IER)`
///
/// # Errors
///
/// 1: the three lie on a straight line, as they do when two are the same.
#[inline]
pub fn circum<R: Real>(v1: [R; 3], v2: [R; 3], v3: [R; 3]) -> Result<[R; 3]> {
    normalised(cross(minus(v2, v1), minus(v3, v1)))
        .ok_or_else(|| Error::reported(1, "the three corners lie on a straight line"))
}
