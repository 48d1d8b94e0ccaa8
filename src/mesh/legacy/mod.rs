//! To and from the arrays of the Fortran packages. Numbers in them count from 1.

mod decode;
mod import;
mod rings;
mod tables;

pub use decode::{triangles_in_adjacency, triangles_in_columns, triangles_in_rings};
pub use rings::{Adjacency, Rings};
