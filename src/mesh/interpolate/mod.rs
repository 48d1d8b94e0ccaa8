//! Values between the vertices.

mod arc;
mod error;
mod natural;
mod raster;
mod regrid;
mod rounding;
mod site;
mod spline;
mod weights;

use ndarray::{ArrayView1, AsArray};

pub use error::InterpolationError;
pub(crate) use raster::MAX_CELLS;
pub use raster::Raster;
pub use regrid::{Method, Regridder};
pub(crate) use rounding::{MOST_ROUNDING, rounding_of};
pub use spline::{Gradients, Spline, SplineOptions, Tension};
pub use weights::Weights;

use super::read::long_enough;
use super::{Coordinates, Mesh, Result, Surface};
use natural::Cavity;
use site::Outside;

/// How the values at the vertices round a point are weighted.
///
/// No weight is negative, the weights sum to 1, and a vertex keeps its value. Except with `Nearest`,
/// a linear function in the plane is reproduced, and on the sphere the weighted vertices point at
/// the query. For a surface with a continuous slope, see [`Spline`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interpolation {
    /// The corners of the triangle, by their [barycentric weights](super::Location::weights).
    Linear,
    /// Sibson's: each vertex by the area that the point's Voronoi cell would take from its cell.
    /// The result is smooth but at the vertices, and does not depend on how ties were broken.
    ///
    /// A constraint hides what lies behind it, as a breakline should, and along a constraint or the
    /// hull the result is linear. On the sphere the areas are projected from its centre onto the
    /// plane that touches it at the point.
    NaturalNeighbour,
    /// The [`nearest`](Mesh::nearest) vertex alone, whatever the constraints. It suits categories.
    Nearest,
}

impl<S: Surface> Mesh<S> {
    /// The value at a point, from `values` by point number: `f64` or `f32`, in a slice, a `Vec` or
    /// an array. A merged point's value is not used.
    ///
    /// `None` where [`locate`](Self::locate) finds nothing, as outside the hull.
    ///
    /// ```
    /// use thiessen::{PlaneMesh, mesh::Interpolation::NaturalNeighbour};
    ///
    /// let mesh = PlaneMesh::new(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]])?;
    /// let rain = [0.0, 0.0, 8.0, 0.0];
    /// assert_eq!(mesh.interpolate(NaturalNeighbour, &rain, [1.0, 1.0])?, Some(2.0));
    /// assert_eq!(mesh.interpolate(NaturalNeighbour, &rain, [3.0, 1.0])?, None);
    ///
    /// let weights = mesh.weights(NaturalNeighbour, [[1.0, 1.0], [3.0, 1.0]])?;
    /// assert_eq!(weights.apply(&rain)?, [Some(2.0), None]);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Length`](super::Error::Length) if there are fewer values than points.
    pub fn interpolate<'a, T: Copy + Into<f64> + 'a>(
        &self,
        method: Interpolation,
        values: impl AsArray<'a, T>,
        point: S::Point,
    ) -> Result<Option<f64>> {
        let values = field(values, self.point_count())?;
        Ok(self.value_at(method, values, point, &mut Cavity::default()))
    }

    /// [`interpolate`](Self::interpolate) at many points in any order, on the current `rayon` pool.
    ///
    /// # Errors
    /// As for that function and for [`Coordinates::to_points`].
    pub fn interpolate_all<'a, T: Copy + Into<f64> + Sync + 'a>(
        &self,
        method: Interpolation,
        values: impl AsArray<'a, T>,
        points: impl Coordinates<S::Point>,
    ) -> Result<Vec<Option<f64>>> {
        let (values, points) = (field(values, self.point_count())?, points.to_points()?);
        Ok(self.answer_all(&points, |point, cavity| self.value_at(method, values, point, cavity)))
    }

    /// The weights at many points in any order, to apply to any number of fields. Made on the
    /// current `rayon` pool.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn weights(
        &self,
        method: Interpolation,
        points: impl Coordinates<S::Point>,
    ) -> Result<Weights> {
        Ok(Weights::new(self, method, Outside::None, &points.to_points()?))
    }

    /// [`weights`](Self::weights) for which a point that only rounding keeps off the hull counts as
    /// on it, as it does for a [`Regridder`] and a [`Spline`].
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn tolerant_weights(
        &self,
        method: Interpolation,
        points: impl Coordinates<S::Point>,
    ) -> Result<Weights> {
        Ok(Weights::new(self, method, Outside::ByRounding, &points.to_points()?))
    }

    /// [`weights`](Self::weights) that serve outside the hull too. There a point has the weights of
    /// the nearest place on the hull, if on the sphere that is less than 90° away. With
    /// [`Interpolation::Nearest`] it has its nearest vertex, however far.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn extrapolating_weights(
        &self,
        method: Interpolation,
        points: impl Coordinates<S::Point>,
    ) -> Result<Weights> {
        Ok(Weights::new(self, method, Outside::All, &points.to_points()?))
    }

    #[inline]
    fn value_at<T: Copy + Into<f64>>(
        &self,
        method: Interpolation,
        values: ArrayView1<'_, T>,
        point: S::Point,
        cavity: &mut Cavity,
    ) -> Option<f64> {
        let mut sum = 0.0;
        let add = |vertex, weight| sum += weight * Into::<f64>::into(values[vertex]);
        self.weigh(method, Outside::None, point, cavity, add)?;
        Some(sum)
    }

    /// Tells of each vertex that has a weight at a point, unless the point has no value.
    #[inline]
    fn weigh(
        &self,
        method: Interpolation,
        outside: Outside,
        point: S::Point,
        cavity: &mut Cavity,
        mut tell: impl FnMut(usize, f64),
    ) -> Option<()> {
        let inside = self.place_inside(point);
        if method == Interpolation::Nearest {
            if inside.is_none() && outside != Outside::All {
                self.site_outside(point, outside)?;
            }
            return self.nearest(point).map(|nearest| tell(nearest.vertex, 1.0));
        }
        // Leaving out zeros keeps a NaN from spreading beyond its vertex's reach.
        let tell = |(vertex, weight)| {
            if weight > 0.0 {
                tell(self.numbering.number(vertex), weight);
            }
        };
        let site = match inside {
            Some((point, place)) => {
                if method == Interpolation::NaturalNeighbour
                    && !self.is_sliver(place.triangle())
                    && cavity.weigh(self, point, place)
                {
                    cavity.weights().for_each(tell);
                    return Some(());
                }
                self.site_inside(point, place)
            }
            None => self.site_outside(point, outside)?,
        };
        self.store.triangles().corners(site.triangle).into_iter().zip(site.weights).for_each(tell);
        Some(())
    }
}

fn field<'a, T: 'a>(values: impl AsArray<'a, T>, points: usize) -> Result<ArrayView1<'a, T>> {
    let values = values.into();
    long_enough("the array of values", values.len(), points).map(|()| values)
}
