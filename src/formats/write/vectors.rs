//! The little vector algebra that maps and pictures need.

pub(crate) use crate::exact::sphere::{cross, dot, minus};
pub(crate) use crate::mesh::{lon_lat, unit_vector};

pub(crate) use crate::mesh::measure::Vector;
#[cfg(feature = "draw")]
pub(crate) use crate::mesh::measure::plus;

pub(crate) fn norm(v: Vector) -> f64 {
    dot(v, v).sqrt()
}

/// The unit vector along `v`, which is `v` itself if that is one but for rounding.
pub(crate) fn normalize(v: Vector) -> Option<Vector> {
    if (dot(v, v) - 1.0).abs() <= 8.0 * f64::EPSILON {
        return Some(v);
    }
    let largest = v[0].abs().max(v[1].abs()).max(v[2].abs());
    let v = v.map(|part| part / largest);
    let length = norm(v);
    length.is_finite().then(|| v.map(|part| part / length))
}
