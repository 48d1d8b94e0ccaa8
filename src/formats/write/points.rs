//! Points in the plane or on the sphere, as the caller has them.

use super::vectors::{lon_lat, normalize, unit_vector};
use crate::formats::read;

/// Borrowed points. They are written back exactly as given wherever a format takes that kind of coordinate.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Points<'a> {
    /// `[x, y]` in the plane.
    Plane(&'a [[f64; 2]]),
    /// `[longitude, latitude]` in degrees.
    LonLat(&'a [[f64; 2]]),
    /// `[x, y, z]` from the centre of the sphere.
    Vectors(&'a [[f64; 3]]),
    /// `[longitude, latitude]` in degrees, for a ring of a cell that is already laid out on the map:
    /// it is cut at the date line, and its sides are straight in longitude and latitude.
    Map(&'a [[f64; 2]]),
}

impl<'a> From<&'a read::Points> for Points<'a> {
    fn from(points: &'a read::Points) -> Self {
        match points {
            read::Points::Plane(pairs) => Self::Plane(pairs),
            read::Points::LonLat(pairs) => Self::LonLat(pairs),
            read::Points::Vectors(vectors) => Self::Vectors(vectors),
        }
    }
}

impl<'a> Points<'a> {
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Plane(pairs) | Self::LonLat(pairs) | Self::Map(pairs) => pairs.len(),
            Self::Vectors(vectors) => vectors.len(),
        }
    }

    pub(crate) fn on_sphere(self) -> bool {
        !matches!(self, Self::Plane(_))
    }

    /// Headings for [`Self::given`].
    pub(super) fn headings(self) -> &'static [&'static str] {
        match self {
            Self::Plane(_) => &["x", "y"],
            Self::LonLat(_) | Self::Map(_) => &["lon", "lat"],
            Self::Vectors(_) => &["x", "y", "z"],
        }
    }

    pub(super) fn given(self, index: usize) -> &'a [f64] {
        match self {
            Self::Plane(pairs) | Self::LonLat(pairs) | Self::Map(pairs) => &pairs[index],
            Self::Vectors(vectors) => &vectors[index],
        }
    }

    /// The point on a map: `[x, y]` or `[longitude, latitude]`.
    pub(crate) fn on_map(self, index: usize) -> [f64; 2] {
        match self {
            Self::Plane(pairs) | Self::LonLat(pairs) | Self::Map(pairs) => pairs[index],
            Self::Vectors(vectors) => lon_lat(vectors[index]),
        }
    }

    /// The point in space: on the plane z = 0, or on the unit sphere.
    pub(crate) fn in_space(self, index: usize) -> [f64; 3] {
        match self {
            Self::Plane(pairs) => [pairs[index][0], pairs[index][1], 0.0],
            Self::LonLat(pairs) | Self::Map(pairs) => unit_vector(pairs[index]),
            Self::Vectors(vectors) => normalize(vectors[index]).unwrap_or_default(),
        }
    }

    pub(super) fn first_not_finite(self) -> Option<usize> {
        (0..self.len()).find(|&index| self.given(index).iter().any(|value| !value.is_finite()))
    }
}
