//! Inputs and comparisons that several test programs, and the benchmarks, share.

#![allow(dead_code, reason = "each program uses its own part")]

pub mod data;
pub mod hard;
pub mod inputs;

/// Triangles in a form that is equal for equal sets: each from its least corner, and all sorted.
pub fn canonical<T: PartialOrd + Copy>(triangles: impl IntoIterator<Item = [T; 3]>) -> Vec<[T; 3]> {
    let from_least = |[a, b, c]: [T; 3]| match (a < b && a < c, b < c) {
        (true, _) => [a, b, c],
        (false, true) => [b, c, a],
        (false, false) => [c, a, b],
    };
    let mut triangles: Vec<_> = triangles.into_iter().map(from_least).collect();
    triangles.sort_by(|a, b| a.partial_cmp(b).expect("no NaN"));
    triangles
}

/// A mesh's triangles by their coordinates, to compare meshes whose numbering differs.
pub fn shapes<S: thiessen::mesh::Surface>(mesh: &thiessen::mesh::Mesh<S>) -> Vec<[S::Point; 3]> {
    canonical(mesh.triangles().map(|corners| corners.map(|i| mesh.point(i).expect("a vertex"))))
}

/// Panics with the first fault unless the checker accepts the mesh.
#[track_caller]
pub fn assert_valid<S: thiessen::mesh::Surface>(mesh: &thiessen::mesh::Mesh<S>) {
    let report = mesh.check();
    assert!(report.is_valid(), "{report}");
    assert_eq!((report.vertices, report.triangles), (mesh.vertex_count(), mesh.triangle_count()));
}
