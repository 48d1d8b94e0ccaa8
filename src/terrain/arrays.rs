//! A terrain from and to other shapes: `ndarray` arrays, the caller's own points, and a mesh.

use ndarray::{Array2, ArrayView2};

use super::facet::plan;
use super::{Grid, Result, Terrain};
use crate::mesh::{Coordinates, Crossings, PlaneMesh, Position, positions};

impl Terrain {
    /// [`Terrain::new`] for points in any shape of [`Coordinates`], such as an array with three
    /// columns or `(&x, &y, &z)`. For a [`Builder`](super::Builder), call
    /// [`to_points`](Coordinates::to_points) on them.
    ///
    /// ```
    /// use thiessen::{ndarray::array, terrain::Terrain};
    ///
    /// let points = array![[0.0, 0.0, 1.0], [4.0, 0.0, 1.0], [0.0, 4.0, 5.0]];
    /// assert_eq!(Terrain::from_coordinates(&points)?.vertex_array(), points);
    /// # Ok::<(), thiessen::terrain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for that function and for [`Coordinates::to_points`].
    pub fn from_coordinates(points: impl Coordinates<[f64; 3]>) -> Result<Terrain> {
        Terrain::new(&points.to_points()?)
    }

    /// [`Terrain::new`] for any collection or iterator of things with a [`Position`].
    ///
    /// # Errors
    /// As for that function.
    pub fn from_points(points: impl IntoIterator<Item: Position<[f64; 3]>>) -> Result<Terrain> {
        Terrain::new(&positions(points))
    }

    /// The [`vertices`](Self::vertices), in three columns.
    pub fn vertex_array(&self) -> ArrayView2<'_, f64> {
        ndarray::aview2(&self.vertices)
    }

    /// The [`triangles`](Self::triangles), in three columns.
    pub fn triangle_array(&self) -> ArrayView2<'_, usize> {
        ndarray::aview2(&self.triangles)
    }

    /// The terrain from above, for searches, neighbours and other kinds of interpolation. It is
    /// made when first asked for.
    ///
    /// Its point numbers are indices into [`vertices`](Self::vertices). It has every one of the
    /// terrain's triangles, in an order of its own, and like any mesh it fills the convex hull. Its
    /// constraints are the breaklines, and any other edges that are not Delaunay.
    pub fn mesh(&self) -> &PlaneMesh {
        self.mesh.get_or_init(|| {
            let places: Vec<[f64; 2]> = self.vertices.iter().copied().map(plan).collect();
            let made = PlaneMesh::from_triangles(places, &self.triangles).and_then(|mut mesh| {
                mesh.add_constraints(&self.breakline_edges, Crossings::Reject).map(|_| mesh)
            });
            made.expect("the triangles and the edges are those of a mesh")
        })
    }
}

impl Grid {
    /// The [`heights`](Self::heights), with a row for each row of cells, from the north.
    pub fn to_array(&self) -> Array2<f64> {
        let height = |(row, column)| self.heights.get(row * self.columns + column).copied();
        Array2::from_shape_fn((self.rows, self.columns), |cell| height(cell).unwrap_or(f64::NAN))
    }
}

#[cfg(feature = "geo-types")]
impl From<&super::Contour> for geo_types::LineString<f64> {
    fn from(contour: &super::Contour) -> Self {
        contour.points.iter().copied().collect()
    }
}
