//! Reading, searching, Voronoi cells, interpolation and the legacy arrays.

mod clipping;
mod interpolation;
mod legacy;
mod ports;
mod public_data;
mod reading;
mod scenes;
mod searching;
#[path = "../support/mod.rs"]
mod support;
mod threads;
mod voronoi;
