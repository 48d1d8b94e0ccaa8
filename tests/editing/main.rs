//! Inserting and removing vertices, constraints, and the regions that they bound.

mod constraints;
mod crossings;
mod entering;
mod moving;
mod properties;
mod public_data;
mod regions;
#[path = "../support/mod.rs"]
mod support;
mod trimming;
mod vertices;

use std::fmt::Debug;

use support::{assert_valid, shapes};
use thiessen::mesh::{Crossings, Error, Mesh, Surface};

/// A mesh with segments that do not cross.
#[track_caller]
fn constrained<S: Surface>(points: &[S::Point], segments: &[[usize; 2]]) -> Mesh<S> {
    let mut mesh = Mesh::<S>::new(points).unwrap();
    mesh.add_constraints(segments, Crossings::Reject).unwrap();
    assert_valid(&mesh);
    mesh
}

/// The segments of a closed ring through consecutive points.
fn ring(points: std::ops::Range<usize>) -> Vec<[usize; 2]> {
    points.clone().zip(points.cycle().skip(1)).map(|(from, to)| [from, to]).collect()
}

fn path<S: Surface>(mesh: &Mesh<S>, segment: usize) -> Vec<usize> {
    mesh.constraint_path(segment).collect()
}

/// A new mesh of the same vertices, with `segments` added backwards.
fn rebuilt<S: Surface>(mesh: &Mesh<S>, segments: impl Iterator<Item = [usize; 2]>) -> Mesh<S> {
    let numbers = (0..mesh.point_count()).filter(|&number| mesh.point(number).is_some());
    let numbers: Vec<_> = numbers.collect();
    let points: Vec<_> = numbers.iter().filter_map(|&number| mesh.point(number)).collect();
    let renumber = |[a, b]: [usize; 2]| [b, a].map(|end| numbers.binary_search(&end).unwrap());
    let mut segments: Vec<_> = segments.map(renumber).collect();
    segments.reverse();
    constrained(&points, &segments)
}

/// Sees that a mesh is valid, and the same as one built afresh with its constrained edges.
#[track_caller]
fn assert_fresh<S: Surface>(mesh: &Mesh<S>) {
    assert_valid(mesh);
    assert!(shapes(mesh) == shapes(&rebuilt(mesh, mesh.constrained_edges())));
}

/// All that a caller can see of a mesh, in the order seen.
fn state<S: Surface>(mesh: &Mesh<S>) -> impl PartialEq + Debug + use<S> {
    let points: Vec<_> = (0..mesh.point_count()).map(|number| mesh.point(number)).collect();
    let paths: Vec<_> = (0..mesh.constraint_count()).map(|segment| path(mesh, segment)).collect();
    let edges: Vec<_> = mesh.constrained_edges().collect();
    let around: Vec<Vec<_>> =
        mesh.vertices().map(|point| mesh.neighbours(point).collect()).collect();
    (points, mesh.triangles().collect::<Vec<_>>(), around, paths, edges, mesh.duplicates().to_vec())
}

/// The error of an edit that must fail and change nothing.
#[track_caller]
fn refused<S: Surface, T: Debug>(
    mesh: &mut Mesh<S>,
    edit: impl FnOnce(&mut Mesh<S>) -> Result<T, Error>,
) -> Error {
    let before = state(mesh);
    let error = edit(mesh).unwrap_err();
    assert!(state(mesh) == before, "{error}");
    assert_valid(mesh);
    error
}
