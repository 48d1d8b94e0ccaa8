//! `thiessen._native`, the private half of the Python package.
//!
//! The package's Python code converts arrays, checks their shapes and holds the documentation.
//! This module only calls the library. `thiessen/_native.pyi` lists its signatures.

#![forbid(unsafe_code)]

#[cfg(panic = "abort")]
compile_error!("a panic must become an exception, and not end the interpreter");

mod arrays;
mod callback;
mod cells;
mod failure;
mod interpolation;
mod legacy;
mod mesh;
mod ports;
mod refinement;
mod sphere;
mod surface;
mod terrain;
mod threads;

// `threads` counts on the GIL to keep a fork away from its own state.
#[pyo3::pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    use crate::{
        cells::{Boundary, Cells},
        interpolation::{Spline, Weights},
        legacy::{triangles_in_adjacency, triangles_in_columns, triangles_in_rings},
        mesh::Mesh,
        ports::{check, triangulate},
        refinement::relax,
        sphere::{icosahedron, lon_lat, unit_vectors},
        terrain::Terrain,
        threads::{
            after_fork_in_child, after_fork_in_parent, before_fork, get_threads, set_threads,
        },
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const EARTH_RADIUS_KM: f64 = thiessen::mesh::EARTH_RADIUS_KM;

    #[pymodule_export]
    const DEFAULT_MAX_ADDED: usize = thiessen::mesh::DEFAULT_MAX_ADDED;
}
