//! Places on the sphere.

use pyo3::prelude::*;
use rayon::prelude::*;
use thiessen::mesh;

use crate::arrays::{In, Out, flat, rows};
use crate::failure::{Result, require_room};
use crate::threads::work;

const SMALLEST_JOB: usize = 1 << 12;

/// A place that is NaN or infinite becomes a vector of NaN.
#[pyfunction]
pub fn unit_vectors(py: Python<'_>, places: In) -> Result<Out> {
    let places: &[[f64; 2]] = rows(flat(&places)?)?;
    require_room(places.len(), 24)?;
    work(py, || {
        if let Some(point) = places.iter().position(|[_, latitude]| latitude.abs() > 90.0) {
            return Err(mesh::Error::Latitude { point, value: places[point][1] }.into());
        }
        let vector = |&place: &[f64; 2]| match place.iter().all(|angle| angle.is_finite()) {
            true => mesh::unit_vector(place),
            false => [f64::NAN; 3],
        };
        Ok(Out::table(places.par_iter().with_min_len(SMALLEST_JOB).map(vector).collect::<Vec<_>>()))
    })
}

#[pyfunction]
pub fn lon_lat(py: Python<'_>, vectors: In) -> Result<Out> {
    let vectors: &[[f64; 3]] = rows(flat(&vectors)?)?;
    require_room(vectors.len(), 16)?;
    work(py, || Ok(Out::table(vectors.iter().copied().map(mesh::lon_lat))))
}

#[pyfunction]
pub fn icosahedron(py: Python<'_>, level: usize) -> Result<Out> {
    // The library refuses a level beyond 12 before it allocates anything.
    if level <= 12 {
        require_room(10 << (2 * level), 100)?;
    }
    work(py, || Ok(Out::table(mesh::icosahedron(level.try_into().unwrap_or(u32::MAX))?)))
}
