//! `AREAS`: the area of a spherical triangle.

use super::sphere::{angle, cross, dot, normalised};
use crate::fortran::{Real, Trig};

/// The area of the triangle with these unit vectors as corners, from the sum of its angles.
///
/// It works in double precision whatever `R` is, and still loses its digits on small triangles.
///
/// Fortran: `AREAS(V1, V2, V3)`
pub fn areas<R: Real>(v1: [R; 3], v2: [R; 3], v3: [R; 3]) -> R {
    raw_areas(v1, v2, v3, Trig::Portable)
}

/// The body of [`areas`].
pub fn raw_areas<R: Real>(v1: [R; 3], v2: [R; 3], v3: [R; 3], trig: Trig) -> R {
    let [v1, v2, v3] = [v1, v2, v3].map(|corner| corner.map(R::to_f64));
    let normals = [(v1, v2), (v2, v3), (v3, v1)].map(|(from, to)| normalised(cross(from, to)));
    let [Some(n12), Some(n23), Some(n31)] = normals else { return R::ZERO };
    let [a1, a2, a3] = [(n12, n31), (n23, n12), (n31, n23)].map(|(m, n)| angle(-dot(m, n), trig));
    let area = R::from_f64(a1 + a2 + a3 - std::f64::consts::PI);
    if area < R::ZERO { R::ZERO } else { area }
}
