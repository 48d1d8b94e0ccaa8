//! Building meshes, and the checker.

mod checker;
mod plane;
mod properties;
mod public_data;
mod sphere;
#[path = "../support/mod.rs"]
mod support;
mod threads;

use support::{assert_valid, inputs::shuffled, shapes};
use thiessen::mesh::{Mesh, Surface};

/// Builds a mesh, and sees that it is valid and the same for another order of the points.
#[track_caller]
fn built<S: Surface>(points: &[S::Point]) -> Mesh<S> {
    let mesh = Mesh::<S>::new(points).unwrap();
    assert_valid(&mesh);
    assert!(shapes(&mesh) == shapes(&Mesh::<S>::new(&shuffled(points, 99)).unwrap()));
    mesh
}
