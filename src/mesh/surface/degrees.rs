//! Longitudes and latitudes.

use super::{Sphere, finite};
use crate::mesh::{Builder, Error, Result, SphereMesh, threads::Threads};

/// The unit vector at `[longitude, latitude]`, in degrees.
///
/// Whole turns and quarter turns are taken off in degrees, where that is exact. So longitudes 360
/// apart give the same bits, as do all longitudes at a pole, on every platform.
///
/// ```
/// use thiessen::mesh::unit_vector;
///
/// assert_eq!(unit_vector([-180.0, 30.0]), unit_vector([180.0, 30.0]));
/// assert_eq!(unit_vector([123.0, 90.0]), [0.0, 0.0, 1.0]);
/// ```
pub fn unit_vector([longitude, latitude]: [f64; 2]) -> [f64; 3] {
    let (sin_lon, cos_lon) = sin_cos_degrees(longitude);
    let (sin_lat, cos_lat) = sin_cos_degrees(latitude);
    // Adding zero turns −0 into 0.
    [cos_lat * cos_lon + 0.0, cos_lat * sin_lon + 0.0, sin_lat + 0.0]
}

/// The `[longitude, latitude]` of a vector of any length, in degrees. A pole has longitude 0.
pub fn lon_lat([x, y, z]: [f64; 3]) -> [f64; 2] {
    [libm::atan2(y + 0.0, x + 0.0), libm::atan2(z, libm::hypot(x, y))].map(f64::to_degrees)
}

fn sin_cos_degrees(angle: f64) -> (f64, f64) {
    let (rest, quarters) = libm::remquo(angle, 90.0);
    let (sin, cos) = if rest.abs() == 45.0 {
        // Halfway between two quarters, both ways of counting must agree.
        (std::f64::consts::FRAC_1_SQRT_2.copysign(rest), std::f64::consts::FRAC_1_SQRT_2)
    } else {
        libm::sincos(rest.to_radians())
    };
    match quarters.rem_euclid(4) {
        0 => (sin, cos),
        1 => (cos, -sin),
        2 => (-sin, -cos),
        _ => (-cos, sin),
    }
}

impl SphereMesh {
    /// Triangulates places given as `[longitude, latitude]` in degrees, by [`unit_vector`].
    ///
    /// # Errors
    /// As for [`Mesh::new`](crate::mesh::Mesh::new), and if a latitude is beyond ±90.
    pub fn from_lon_lat(places: &[[f64; 2]]) -> Result<SphereMesh> {
        SphereMesh::builder().build_lon_lat(places)
    }
}

impl Builder<Sphere> {
    /// [`SphereMesh::from_lon_lat`] with these options.
    ///
    /// # Errors
    /// As for that function.
    pub fn build_lon_lat(&self, places: &[[f64; 2]]) -> Result<SphereMesh> {
        const CHUNK: usize = 1 << 14;
        for (point, place @ &[_, latitude]) in places.iter().enumerate() {
            finite(place, point)?;
            if latitude.abs() > 90.0 {
                return Err(Error::Latitude { point, value: latitude });
            }
        }
        let mut vectors = vec![[0.0; 3]; places.len()];
        Threads::with(self.threads_for(places.len()), |threads| {
            threads.map(vectors.chunks_mut(CHUNK).zip(places.chunks(CHUNK)), |(vectors, places)| {
                vectors.iter_mut().zip(places).for_each(|(to, &from)| *to = unit_vector(from));
            })
        });
        self.build(&vectors)
    }
}
