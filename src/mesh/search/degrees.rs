//! Asking a mesh on the sphere in longitude and latitude.

use std::borrow::Cow;

use super::{Location, Nearby};
use crate::mesh::read::Sealed;
use crate::mesh::{Coordinates, Error, Result, SphereMesh, lon_lat, unit_vector};

/// Places in degrees, in any shape of [`Coordinates`], for a call that takes many vectors.
///
/// A place whose latitude is beyond ±90 is no point of the sphere, and a search finds nothing.
///
/// ```
/// use thiessen::{SphereMesh, mesh::LonLat};
///
/// let mesh = SphereMesh::from_lon_lat(&[[10.0, 50.0], [20.0, 50.0], [15.0, 60.0]])?;
/// assert_eq!(mesh.nearest_lon_lat([19.0, 51.0]).unwrap().vertex, 1);
///
/// let (longitudes, latitudes) = ([15.0, 15.0], [55.0, 70.0]);
/// let found = mesh.locate_all(LonLat((&longitudes, &latitudes)))?;
/// assert!(found[0].is_some() && found[1].is_none());
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct LonLat<C>(pub C);

impl<C: Coordinates<[f64; 2]>> Sealed<[f64; 3]> for LonLat<C> {
    fn gather(&self) -> Result<Cow<'_, [[f64; 3]]>> {
        Ok(self.0.to_points()?.iter().copied().map(vector).collect())
    }
}

impl SphereMesh {
    /// [`point`](Self::point) as `[longitude, latitude]` in degrees.
    pub fn point_lon_lat(&self, number: usize) -> Option<[f64; 2]> {
        self.point(number).map(lon_lat)
    }

    /// [`locate`](Self::locate) for `[longitude, latitude]` in degrees.
    pub fn locate_lon_lat(&self, place: [f64; 2]) -> Option<Location> {
        self.locate(vector(place))
    }

    /// [`nearest`](Self::nearest) for `[longitude, latitude]` in degrees. The distance is still in
    /// radians.
    pub fn nearest_lon_lat(&self, place: [f64; 2]) -> Option<Nearby> {
        self.nearest(vector(place))
    }

    /// [`k_nearest`](Self::k_nearest) for `[longitude, latitude]` in degrees.
    pub fn k_nearest_lon_lat(&self, place: [f64; 2], k: usize) -> Vec<Nearby> {
        self.k_nearest(vector(place), k)
    }

    /// [`insert`](Self::insert) for `[longitude, latitude]` in degrees.
    ///
    /// # Errors
    /// As for that function, and if the latitude is beyond ±90.
    pub fn insert_lon_lat(&mut self, place @ [_, latitude]: [f64; 2]) -> Result<usize> {
        if latitude.abs() > 90.0 {
            return Err(Error::Latitude { point: self.point_count(), value: latitude });
        }
        self.insert(unit_vector(place))
    }
}

/// NaN beyond a pole, which is mostly a sign that longitude and latitude have changed places.
fn vector(place @ [_, latitude]: [f64; 2]) -> [f64; 3] {
    if latitude.abs() <= 90.0 { unit_vector(place) } else { [f64::NAN; 3] }
}
