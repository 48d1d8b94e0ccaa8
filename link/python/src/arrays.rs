//! NumPy's arrays in and out, without copies.

use bytemuck::Pod;
use numpy::{Element, IntoPyArray, PyArrayDyn, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::{Bound, IntoPyObject, Python};
use thiessen::mesh::Duplicate;
use thiessen::ndarray::{Array, ArrayD, Dimension};

use crate::failure::{Failure, Result};

/// An argument.
pub type In<'py, T = f64> = PyReadonlyArrayDyn<'py, T>;

/// A result. It is made without the GIL, and NumPy then takes over its memory.
pub struct Out<T = f64>(ArrayD<T>);

/// Numbers of points or triangles, with −1 for none.
pub type Ints = Out<isize>;

/// The entries of an array, row by row.
pub fn flat<'a, T: Element>(array: &'a In<'_, T>) -> Result<&'a [T]> {
    let entries = array.as_slice().ok().filter(|_| array.is_c_contiguous());
    entries.ok_or_else(|| Failure::input("an array is not in C order"))
}

pub fn flat_if_given<'a, T: Element>(array: &'a Option<In<'_, T>>) -> Result<Option<&'a [T]>> {
    array.as_ref().map(flat).transpose()
}

pub fn each_flat<'a, T: Element>(arrays: &'a [In<'_, T>]) -> Result<Vec<&'a [T]>> {
    arrays.iter().map(flat).collect()
}

/// The entries as rows, such as points or triangles.
pub fn rows<T: Pod, Row: Pod>(entries: &[T]) -> Result<&[Row]> {
    bytemuck::try_cast_slice(entries).map_err(|_| Failure::input("an array has the wrong width"))
}

/// The entries as one row.
pub fn row<Row: Pod>(entries: &[f64]) -> Result<Row> {
    rows(entries)?.first().copied().ok_or_else(|| Failure::input("an array is empty"))
}

pub fn width_of(points: &In) -> usize {
    points.shape().last().copied().unwrap_or_default()
}

pub fn or_minus_one(number: Option<usize>) -> isize {
    number.map_or(-1, usize::cast_signed)
}

/// The point, or one whose coordinates are NaN.
pub fn or_nan<Row: Pod>(point: Option<Row>) -> Row {
    point.unwrap_or_else(|| {
        let mut point = Row::zeroed();
        bytemuck::cast_slice_mut(std::slice::from_mut(&mut point)).fill(f64::NAN);
        point
    })
}

impl<T> Out<T> {
    pub fn list(entries: impl IntoIterator<Item = T>) -> Self {
        Array::from_iter(entries).into()
    }

    pub fn shaped(entries: Vec<T>, shape: [usize; 2]) -> Self {
        Array::from_shape_vec(shape, entries).expect("an entry for each place").into()
    }
}

impl<T: Pod> Out<T> {
    /// Each `Row` is an array of things with the bits of `T`.
    pub fn table<Row: Pod>(rows: impl IntoIterator<Item = Row>) -> Self {
        let rows = Vec::from_iter(rows);
        let shape = [rows.len(), size_of::<Row>() / size_of::<T>()];
        Out::shaped(bytemuck::cast_vec(rows), shape)
    }
}

impl Ints {
    pub fn numbers(numbers: impl IntoIterator<Item = usize>) -> Self {
        Out::list(numbers.into_iter().map(usize::cast_signed))
    }

    /// Takes over the memory of a table in standard layout.
    pub fn signed(table: thiessen::ndarray::Array2<usize>) -> Self {
        let shape = table.dim().into();
        Out::shaped(bytemuck::cast_vec(table.into_raw_vec_and_offset().0), shape)
    }

    pub fn duplicates(duplicates: &[Duplicate]) -> Self {
        Out::table(duplicates.iter().map(|duplicate| [duplicate.point, duplicate.first]))
    }

    /// Where each row starts, and all the rows one after another.
    pub fn ragged(rows: impl Iterator<Item: Iterator<Item = usize>>) -> (Self, Self) {
        let (mut starts, mut entries) = (vec![0], Vec::new());
        for row in rows {
            entries.extend(row);
            starts.push(entries.len());
        }
        (Out::numbers(starts), Out::numbers(entries))
    }
}

impl<T, D: Dimension> From<Array<T, D>> for Out<T> {
    fn from(array: Array<T, D>) -> Self {
        Out(array.into_dyn())
    }
}

impl<'py, T: Element> IntoPyObject<'py> for Out<T> {
    type Target = PyArrayDyn<T>;
    type Output = Bound<'py, PyArrayDyn<T>>;
    type Error = Failure;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output> {
        // NumPy refuses even an empty array if its other axes are too long, and the `numpy` crate
        // would then follow a null pointer.
        let lengths = self.0.shape().iter().map(|&length| length.max(1));
        if lengths.fold(size_of::<T>(), usize::saturating_mul) > isize::MAX.cast_unsigned() {
            return Err(Failure::input(format!(
                "no array can have the shape {:?}",
                self.0.shape()
            )));
        }
        Ok(self.0.into_pyarray(py))
    }
}
