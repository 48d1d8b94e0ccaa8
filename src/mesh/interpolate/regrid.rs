//! Many fields at many points, by any method.

use std::borrow::Cow;

use ndarray::{Array2, ArrayView1, ArrayView2, AsArray, Ix2};
use rustc_hash::FxHashMap;

use super::error::Result;
use super::natural::Cavity;
use super::site::Outside;
use super::spline::{Field, Graph};
use super::{Interpolation, SplineOptions};
use crate::mesh::read::long_enough;
use crate::mesh::threads::Threads;
use crate::mesh::{Coordinates, Mesh, Region, Surface};

/// A way to interpolate. It can be made from either of the things that it holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Method<S: Surface> {
    /// A weighted mean of the values round a point.
    Weighted(Interpolation),
    /// A [`Spline`](super::Spline) for each field.
    Spline(SplineOptions<S>),
}

impl<S: Surface> From<Interpolation> for Method<S> {
    fn from(interpolation: Interpolation) -> Self {
        Method::Weighted(interpolation)
    }
}

impl<S: Surface> From<SplineOptions<S>> for Method<S> {
    fn from(options: SplineOptions<S>) -> Self {
        Method::Spline(options)
    }
}

/// Carries a table of fields from a mesh's points to other points, each of which is searched for
/// only once. A point that only rounding keeps off the hull counts as on it.
///
/// ```
/// use ndarray::array;
/// use thiessen::{PlaneMesh, mesh::{Interpolation, Regridder}};
///
/// let mesh = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [1.0, 1.0]])?;
/// let rain_and_snow = array![[0.0, 0.0], [4.0, 8.0], [0.0, 0.0], [7.0, f64::NAN]];
/// let regridder = Regridder::new(Interpolation::Linear).skip_missing(true);
/// assert_eq!(regridder.regrid(&mesh, &rain_and_snow, [[1.0, 1.0]])?, array![[7.0, 2.0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regridder<S: Surface> {
    method: Method<S>,
    outside: Outside,
    region: Option<Region>,
    skip_missing: bool,
}

impl<S: Surface> Regridder<S> {
    /// Takes an [`Interpolation`] or [`SplineOptions`].
    pub fn new(method: impl Into<Method<S>>) -> Self {
        Regridder {
            method: method.into(),
            outside: Outside::ByRounding,
            region: None,
            skip_missing: false,
        }
    }

    /// Whether there are values outside the hull, as from [`Mesh::extrapolating_weights`] and
    /// [`Spline::extrapolate`](super::Spline::extrapolate).
    #[must_use]
    pub fn extrapolate(self, extrapolate: bool) -> Self {
        Regridder { outside: Outside::extrapolating(extrapolate), ..self }
    }

    /// Gives values only in a region of the mesh, such as [`Mesh::trim`] and [`Mesh::carve`] make.
    /// Then nothing is extrapolated.
    #[must_use]
    pub fn within(self, region: Region) -> Self {
        Regridder { region: Some(region), ..self }
    }

    /// Whether a point whose value is NaN is left out of that field's mesh. If not, the field has a
    /// gap round it. Fields that lack the same points still share their searches.
    #[must_use]
    pub fn skip_missing(self, skip_missing: bool) -> Self {
        Regridder { skip_missing, ..self }
    }

    /// Takes a table with a row for each of the mesh's points and a column for each field. Gives one
    /// with a row for each target, and NaN where there is no value. Works on the current `rayon`
    /// pool.
    ///
    /// # Errors
    /// As for [`Spline::with_options`](super::Spline::with_options) and [`Coordinates::to_points`].
    pub fn regrid<'a, T: Copy + Into<f64> + Sync + 'a>(
        &self,
        mesh: &Mesh<S>,
        table: impl AsArray<'a, T, Ix2>,
        targets: impl Coordinates<S::Point>,
    ) -> Result<Array2<f64>> {
        let (table, targets) = (table.into(), targets.to_points()?);
        long_enough("each column of values", table.nrows(), mesh.point_count())?;
        let mut results = match self.skip_missing && table.iter().any(|&v| v.into().is_nan()) {
            true => self.regrid_skipping(mesh, table, &targets)?,
            false => self.regrid_on(mesh, table, &targets)?,
        };
        if let Some(region) = &self.region {
            let inside = mesh.answer_all(&targets, |target, (): &mut ()| {
                let site = mesh.site(target, Outside::ByRounding)?;
                mesh.is_in_region(site, region).then_some(())
            });
            let rows = results.rows_mut().into_iter().zip(inside);
            rows.filter(|(_, inside)| inside.is_none()).for_each(|(mut row, _)| row.fill(f64::NAN));
        }
        Ok(results)
    }

    fn regrid_skipping<T: Copy + Into<f64>>(
        &self,
        mesh: &Mesh<S>,
        table: ArrayView2<'_, T>,
        targets: &[S::Point],
    ) -> Result<Array2<f64>> {
        let table = filled_from_duplicates(mesh, table);
        let mut groups: FxHashMap<Vec<usize>, Vec<usize>> = FxHashMap::default();
        for (column, values) in table.columns().into_iter().enumerate() {
            let missing = mesh.vertices().filter(|&point| values[point].is_nan());
            groups.entry(missing.collect()).or_default().push(column);
        }
        let mut results = Array2::from_elem((targets.len(), table.ncols()), f64::NAN);
        for (missing, columns) in groups {
            let shape = (table.nrows(), columns.len());
            let part = Array2::from_shape_fn(shape, |(row, at)| table[[row, columns[at]]]);
            let part = self.regrid_on(&without(mesh, &missing), part.view(), targets)?;
            for row in 0..targets.len() {
                for (at, &column) in columns.iter().enumerate() {
                    results[[row, column]] = part[[row, at]];
                }
            }
        }
        Ok(results)
    }

    fn regrid_on<T: Copy + Into<f64> + Sync>(
        &self,
        mesh: &Mesh<S>,
        table: ArrayView2<'_, T>,
        targets: &[S::Point],
    ) -> Result<Array2<f64>> {
        Ok(match &self.method {
            &Method::Weighted(method) => {
                Self::fill(mesh, targets, table.ncols(), |target, cavity, sums| {
                    let add = |point, weight| add_row(&mut *sums, weight, table.row(point));
                    mesh.weigh(method, self.outside, target, cavity, add)
                })
            }
            Method::Spline(options) => {
                let graph = Graph::new(mesh);
                let fit = |values| Field::fit(&graph, values, options);
                let fields = Threads::Pool.map(table.columns(), fit);
                let fields = fields.into_iter().collect::<Result<Vec<Field>>>()?;
                Self::fill(mesh, targets, fields.len(), |target, _, row| {
                    let site = mesh.site(target, self.outside)?;
                    for (field, result) in fields.iter().zip(row) {
                        *result = field.value(mesh, &graph.sectors, site).unwrap_or(f64::NAN);
                    }
                    Some(())
                })
            }
        })
    }

    /// A table with a row for each target. `answer` is given a row of zeros, and returns `None` if
    /// the target has no values.
    fn fill(
        mesh: &Mesh<S>,
        targets: &[S::Point],
        width: usize,
        answer: impl Fn(S::Point, &mut Cavity, &mut [f64]) -> Option<()> + Send + Sync,
    ) -> Array2<f64> {
        let (mut results, size) =
            (Array2::zeros((targets.len(), width)), mesh.job_size(targets.len()));
        let cells = results.as_slice_mut().unwrap_or_default();
        let jobs = targets.chunks(size).zip(cells.chunks_mut(size * width.max(1)));
        Threads::Pool.map(jobs, |(targets, cells)| {
            let mut cavity = Cavity::default();
            mesh.visit_in_mesh_order(targets, |index, target| {
                let row = &mut cells[index * width..][..width];
                if answer(target, &mut cavity, row).is_none() {
                    row.fill(f64::NAN);
                }
            });
        });
        results
    }
}

/// Adds a multiple of one point's values to some sums.
#[inline]
pub(super) fn add_row<'a, T: Copy + Into<f64>>(
    sums: impl IntoIterator<Item = &'a mut f64>,
    weight: f64,
    values: ArrayView1<'_, T>,
) {
    for (column, sum) in sums.into_iter().enumerate() {
        *sum += weight * values[column].into();
    }
}

/// A copy of the table in which a vertex with no value takes that of a point merged into it.
fn filled_from_duplicates<S: Surface, T: Copy + Into<f64>>(
    mesh: &Mesh<S>,
    table: ArrayView2<'_, T>,
) -> Array2<f64> {
    let mut table: Array2<f64> = table.mapv(Into::into);
    for mut values in table.columns_mut() {
        for duplicate in mesh.duplicates() {
            if values[duplicate.first].is_nan() {
                values[duplicate.first] = values[duplicate.point];
            }
        }
    }
    table
}

/// The mesh without some vertices. One that it cannot do without stays, and leaves its gap.
fn without<'a, S: Surface>(mesh: &'a Mesh<S>, vertices: &[usize]) -> Cow<'a, Mesh<S>> {
    let mut mesh = Cow::Borrowed(mesh);
    vertices.iter().for_each(|&vertex| _ = mesh.to_mut().remove(vertex));
    mesh
}
