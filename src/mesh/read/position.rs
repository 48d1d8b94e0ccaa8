//! Points of the caller's own types.

use crate::mesh::{Mesh, Result, SphereMesh, Surface};

/// Something that has a place: `[x, y]`, `[longitude, latitude]` or `[x, y, z]`.
///
/// Arrays and tuples of `f64`, `f32` and small integers have one. So do `Coord` and `Point` of
/// `geo-types`, with the feature of that name.
///
/// ```
/// use thiessen::{PlaneMesh, mesh::Position};
///
/// struct Well {
///     east: f64,
///     north: f64,
///     depth: f64,
/// }
///
/// impl Position<[f64; 2]> for Well {
///     fn position(&self) -> [f64; 2] {
///         [self.east, self.north]
///     }
/// }
///
/// let wells = [(0., 0., 12.), (4., 0., 15.), (0., 3., 9.)];
/// let wells = wells.map(|(east, north, depth)| Well { east, north, depth });
/// let mesh = PlaneMesh::from_points(&wells)?;
/// assert_eq!(wells[mesh.nearest([3.0, 1.0]).unwrap().vertex].depth, 15.0);
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
pub trait Position<P> {
    /// The coordinates.
    fn position(&self) -> P;
}

impl<P, T: Position<P> + ?Sized> Position<P> for &T {
    fn position(&self) -> P {
        T::position(self)
    }
}

impl<T: Copy + Into<f64>, const N: usize> Position<[f64; N]> for [T; N] {
    fn position(&self) -> [f64; N] {
        self.map(T::into)
    }
}

impl<T: Copy + Into<f64>> Position<[f64; 2]> for (T, T) {
    fn position(&self) -> [f64; 2] {
        [self.0, self.1].position()
    }
}

impl<T: Copy + Into<f64>> Position<[f64; 3]> for (T, T, T) {
    fn position(&self) -> [f64; 3] {
        [self.0, self.1, self.2].position()
    }
}

impl<S: Surface> Mesh<S> {
    /// [`Mesh::new`] for any collection or iterator of things with a [`Position`]. They are
    /// numbered in the order that they come.
    ///
    /// # Errors
    /// As for that function.
    pub fn from_points(points: impl IntoIterator<Item: Position<S::Point>>) -> Result<Mesh<S>> {
        Mesh::new(&positions(points))
    }
}

impl SphereMesh {
    /// [`SphereMesh::from_lon_lat`] for things whose [`Position`] is a longitude and a latitude.
    ///
    /// # Errors
    /// As for that function.
    pub fn from_lon_lat_points(
        places: impl IntoIterator<Item: Position<[f64; 2]>>,
    ) -> Result<SphereMesh> {
        SphereMesh::from_lon_lat(&positions(places))
    }
}

pub(crate) fn positions<P>(points: impl IntoIterator<Item: Position<P>>) -> Vec<P> {
    points.into_iter().map(|point| point.position()).collect()
}
