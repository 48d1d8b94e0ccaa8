//! Points in the shapes that callers keep them in.

use std::borrow::Cow;

use ndarray::{ArrayBase, ArrayRef2, ArrayView1, Data, Ix2};

use crate::mesh::{Error, Mesh, Result, SphereMesh, Surface};

/// Some points of type `P`, in any of these shapes, or a reference to one:
///
/// - a slice, array or `Vec` of `[f64; N]` or `[f32; N]`;
/// - an `ndarray` array or view of either type, with a row for each point and any strides;
/// - a tuple `(&x, &y)` or `(&x, &y, &z)` of slices, `Vec`s or one-dimensional arrays.
///
/// It cannot be implemented elsewhere.
///
/// ```
/// use thiessen::PlaneMesh;
///
/// let (x, y) = (vec![0.0_f32, 4.0, 0.0], vec![0.0_f32, 0.0, 3.0]);
/// assert_eq!(PlaneMesh::from_coordinates((&x, &y))?.triangle_count(), 1);
///
/// let table = ndarray::array![[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]];
/// assert_eq!(PlaneMesh::from_coordinates(table.view())?.point_array(), table);
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
pub trait Coordinates<P: Clone>: Sealed<P> {
    /// The points in a row, copied only if they are not so already.
    ///
    /// # Errors
    /// [`Error::Length`] if a table has the wrong number of columns, or columns differ in length.
    fn to_points(&self) -> Result<Cow<'_, [P]>> {
        self.gather()
    }
}

impl<P: Clone, C: Sealed<P> + ?Sized> Coordinates<P> for C {}

pub trait Sealed<P: Clone> {
    fn gather(&self) -> Result<Cow<'_, [P]>>;
}

impl<S: Surface> Mesh<S> {
    /// [`Mesh::new`] for points in any shape of [`Coordinates`].
    ///
    /// # Errors
    /// As for that function and for [`Coordinates::to_points`].
    pub fn from_coordinates(points: impl Coordinates<S::Point>) -> Result<Mesh<S>> {
        Mesh::new(&points.to_points()?)
    }
}

impl SphereMesh {
    /// [`SphereMesh::from_lon_lat`] for places in any shape of [`Coordinates`].
    ///
    /// # Errors
    /// As for that function and for [`Coordinates::to_points`].
    pub fn from_lon_lat_coordinates(places: impl Coordinates<[f64; 2]>) -> Result<SphereMesh> {
        SphereMesh::from_lon_lat(&places.to_points()?)
    }
}

impl<P: Clone, C: Sealed<P> + ?Sized> Sealed<P> for &C {
    fn gather(&self) -> Result<Cow<'_, [P]>> {
        C::gather(self)
    }
}

impl<P: Clone> Sealed<P> for [P] {
    fn gather(&self) -> Result<Cow<'_, [P]>> {
        Ok(Cow::Borrowed(self))
    }
}

impl<const N: usize> Sealed<[f64; N]> for [[f32; N]] {
    fn gather(&self) -> Result<Cow<'_, [[f64; N]]>> {
        Ok(self.iter().map(|point| point.map(f64::from)).collect())
    }
}

impl<P: Clone, T, const COUNT: usize> Sealed<P> for [T; COUNT]
where
    [T]: Sealed<P>,
{
    fn gather(&self) -> Result<Cow<'_, [P]>> {
        self.as_slice().gather()
    }
}

impl<P: Clone, T> Sealed<P> for Vec<T>
where
    [T]: Sealed<P>,
{
    fn gather(&self) -> Result<Cow<'_, [P]>> {
        self.as_slice().gather()
    }
}

impl<T: Copy + Into<f64>, const N: usize> Sealed<[f64; N]> for ArrayRef2<T> {
    fn gather(&self) -> Result<Cow<'_, [[f64; N]]>> {
        if self.ncols() != N {
            return Err(Error::Length {
                name: "a row of points",
                found: self.ncols(),
                expected: N,
            });
        }
        from_columns(std::array::from_fn(|axis| self.column(axis)))
    }
}

impl<D: Data<Elem: Copy + Into<f64>>, const N: usize> Sealed<[f64; N]> for ArrayBase<D, Ix2> {
    fn gather(&self) -> Result<Cow<'_, [[f64; N]]>> {
        ArrayRef2::gather(self)
    }
}

impl<X: Column, Y: Column<Value = X::Value>> Sealed<[f64; 2]> for (X, Y) {
    fn gather(&self) -> Result<Cow<'_, [[f64; 2]]>> {
        from_columns([self.0.values(), self.1.values()])
    }
}

impl<X, Y, Z> Sealed<[f64; 3]> for (X, Y, Z)
where
    X: Column,
    Y: Column<Value = X::Value>,
    Z: Column<Value = X::Value>,
{
    fn gather(&self) -> Result<Cow<'_, [[f64; 3]]>> {
        from_columns([self.0.values(), self.1.values(), self.2.values()])
    }
}

fn from_columns<T: Copy + Into<f64>, const N: usize>(
    columns: [ArrayView1<'_, T>; N],
) -> Result<Cow<'static, [[f64; N]]>> {
    let expected = columns.first().map_or(0, |column| column.len());
    if let Some((name, column)) =
        ["x", "y", "z"].iter().zip(&columns).find(|c| c.1.len() != expected)
    {
        return Err(Error::Length { name, found: column.len(), expected });
    }
    if expected > crate::mesh::MAX_POINTS {
        // A broadcast view can be far larger than memory.
        return Err(Error::TooMany);
    }
    Ok((0..expected).map(|row| columns.each_ref().map(|column| column[row].into())).collect())
}

/// One number for each point.
pub trait Column {
    type Value: Copy + Into<f64>;

    fn values(&self) -> ArrayView1<'_, Self::Value>;
}

impl<C: Column + ?Sized> Column for &C {
    type Value = C::Value;

    fn values(&self) -> ArrayView1<'_, C::Value> {
        C::values(self)
    }
}

macro_rules! columns {
    ($([$($generics:tt)*] $column:ty;)*) => {$(
        impl<T: Copy + Into<f64>, $($generics)*> Column for $column {
            type Value = T;

            fn values(&self) -> ArrayView1<'_, T> {
                self.into()
            }
        }
    )*};
}

columns! {
    [] [T];
    [] Vec<T>;
    [const COUNT: usize] [T; COUNT];
    [D: Data<Elem = T>] ArrayBase<D, ndarray::Ix1>;
}
