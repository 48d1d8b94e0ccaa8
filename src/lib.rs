//! Delaunay triangulation on the plane and the sphere.

#![deny(unsafe_code)]

pub mod exact;
pub mod fortran;
pub mod lee_schachter;
pub mod mesh;
mod rings;
pub mod sloan;
pub mod stripack;
pub mod terrain;
pub mod toms624;
pub mod tripack;
pub mod tsai;

#[cfg(feature = "draw")]
pub mod draw;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "draw")]
pub mod lessons;

pub use mesh::{PlaneMesh, SphereMesh};
