//! The little vector algebra that maps and pictures need.

pub(crate) type Vector = [f64; 3];

pub(crate) fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

pub(crate) fn dot(u: Vector, v: Vector) -> f64 {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

pub(crate) fn cross(u: Vector, v: Vector) -> Vector {
    [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}

pub(crate) fn plus(a: Vector, b: Vector) -> Vector {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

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

pub(crate) fn unit_vector([lon, lat]: [f64; 2]) -> Vector {
    let ((sin_lon, cos_lon), (sin_lat, cos_lat)) =
        (libm::sincos(lon.to_radians()), libm::sincos(lat.to_radians()));
    [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat]
}

pub(crate) fn lon_lat([x, y, z]: Vector) -> [f64; 2] {
    [libm::atan2(y, x).to_degrees(), libm::atan2(z, libm::hypot(x, y)).to_degrees()]
}
