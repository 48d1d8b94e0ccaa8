//! Large holes take a few flips for each corner, and not a few for each pair of corners.

use std::cell::Cell;
use std::f64::consts::TAU;

use crate::mesh::{Mesh, Plane, PlaneMesh, Sphere, Surface, unit_vector};

const CORNERS: usize = 4000;

thread_local!(static FLIPS: Cell<usize> = const { Cell::new(0) });

pub(super) fn count_flip() {
    FLIPS.set(FLIPS.get() + 1);
}

#[track_caller]
fn assert_few_flips<S: Surface>(mesh: &mut Mesh<S>, edit: impl FnOnce(&mut Mesh<S>)) {
    FLIPS.set(0);
    edit(mesh);
    assert!(FLIPS.get() < 8 * CORNERS, "{} flips", FLIPS.get());
    assert!(mesh.check().is_valid());
}

/// Each corner's number, and its share of the way round.
fn shares() -> impl Iterator<Item = (usize, f64)> {
    (0..CORNERS).map(|i| (i, i as f64 / CORNERS as f64))
}

#[track_caller]
fn remove_hub<S: Surface>(hub: S::Point, rim: impl Fn((usize, f64)) -> S::Point) {
    let points: Vec<_> = [hub].into_iter().chain(shares().map(rim)).collect();
    let mut mesh = Mesh::<S>::new(&points).unwrap();
    assert_eq!(mesh.neighbours(0).count(), CORNERS);
    assert_few_flips(&mut mesh, |mesh| mesh.remove(0).unwrap());
    assert_few_flips(&mut mesh, |mesh| _ = mesh.insert(hub).unwrap());
}

#[test]
fn the_hub_of_a_circle_of_two_rows_or_of_a_parallel() {
    remove_hub::<Plane>([0.0; 2], |(_, t)| [(TAU * t).cos(), (TAU * t).sin()]);
    remove_hub::<Plane>([0.0; 2], |(i, t)| [t - 0.5, if i % 4 == 0 { 1.0 } else { -1.0 }]);
    remove_hub::<Sphere>([0.0, 0.0, 1.0], |(_, t)| unit_vector([360.0 * t, 80.0]));
}

#[test]
fn a_segment_along_a_thin_lens() {
    let lens = shares().map(|(i, t)| [t, (0.003 + t * (1.0 - t)) * [0.02, -0.02][i % 2]]);
    let points: Vec<_> = [[-0.05, 0.0], [1.05, 0.0]].into_iter().chain(lens).collect();
    let mut mesh = PlaneMesh::new(&points).unwrap();
    assert_few_flips(&mut mesh, |mesh| _ = mesh.add_constraint([0, 1]).unwrap());
}
