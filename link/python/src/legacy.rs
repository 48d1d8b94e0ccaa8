//! Triangles from the arrays of the Fortran packages.

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use thiessen::mesh;

use crate::arrays::{In, Ints, Out, flat};
use crate::failure::Result;
use crate::threads::work;

#[pyfunction]
pub fn triangles_in_rings(
    py: Python<'_>,
    list: In<i32>,
    lptr: In<i32>,
    lend: In<i32>,
) -> Result<Ints> {
    let (list, lptr, lend) = (flat(&list)?, flat(&lptr)?, flat(&lend)?);
    work(py, || Ok(Out::table(mesh::triangles_in_rings(list, lptr, lend)?)))
}

#[pyfunction]
pub fn triangles_in_adjacency(py: Python<'_>, iadj: In<i32>, iend: In<i32>) -> Result<Ints> {
    let (iadj, iend) = (flat(&iadj)?, flat(&iend)?);
    work(py, || Ok(Out::table(mesh::triangles_in_adjacency(iadj, iend)?)))
}

#[pyfunction]
pub fn triangles_in_columns(py: Python<'_>, table: PyReadonlyArray2<i32>) -> Result<Ints> {
    let table = table.as_array();
    work(py, || Ok(Out::table(mesh::triangles_in_columns(table)?)))
}
