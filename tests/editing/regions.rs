//! Holes and the outside.

use thiessen::mesh::{Error, Plane, Region, Sphere, unit_vector};

use crate::support::inputs;
use crate::{constrained, ring};

fn square([x, y]: [f64; 2], side: f64) -> [[f64; 2]; 4] {
    [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

fn rings(count: usize) -> Vec<[usize; 2]> {
    (0..count).flat_map(|i| ring(4 * i..4 * i + 4)).collect()
}

fn count(region: Result<Region, Error>) -> usize {
    region.unwrap().triangle_count()
}

/// An island in a lake in a field, and a point beyond them all.
fn island() -> Vec<[f64; 2]> {
    let squares = [square([0.0, 0.0], 9.0), square([2.0, 2.0], 5.0), square([4.0, 4.0], 1.0)];
    [squares.as_flattened(), &[[20.0, 4.0]]].concat()
}

#[test]
fn nesting_keeps_an_island_in_a_lake() {
    let mesh = constrained::<Plane>(&island(), &rings(3));
    let region = mesh.carve().nested().unwrap();
    assert_eq!((mesh.triangle_count(), region.triangle_count()), (19, 10));
    assert!(
        mesh.triangles().filter(|&[a, b, c]| region.contains([b, a, c])).eq(region.triangles())
    );
    assert!(!region.contains([1, 12, 2]) && !region.contains([0, 1, usize::MAX]));
}

#[test]
fn seeds_remove_their_own_pieces_only() {
    let mesh = constrained::<Plane>(&island(), &rings(3));
    let seeds: [&[[f64; 2]]; 4] = [&[], &[[99.0, 0.0]], &[[3.0, 3.0]], &[[4.5, 4.5], [1.0, 1.0]]];
    assert_eq!(seeds.map(|seeds| count(mesh.carve().holes(seeds))), [18, 18, 10, 8]);
}

#[test]
fn only_the_chosen_segments_are_boundaries() {
    let mesh = constrained::<Plane>(&island(), &rings(3));
    assert_eq!(count(mesh.carve().boundaries(0..4).nested()), 18);
    assert_eq!(count(mesh.carve().boundaries(4..12).nested()), 8);
    assert_eq!(count(mesh.carve().boundaries(1..4).nested()), 0);
    let error = mesh.carve().boundaries(0..usize::MAX).nested().unwrap_err();
    assert_eq!(error, Error::NoSuchSegment { segment: 12 });
}

#[test]
fn a_seed_that_marks_no_piece_is_an_error() {
    let mesh = constrained::<Plane>(&island(), &rings(3));
    for on_boundary in [[2.0, 3.0], [2.0, 2.0]] {
        let error = mesh.carve().holes(&[[1.0, 1.0], on_boundary]).unwrap_err();
        assert_eq!(error, Error::SeedOnBoundary { seed: Some(1) });
    }
    let error = mesh.carve().outside_at([f64::NAN, 0.0]).nested().unwrap_err();
    assert_eq!(error, Error::BadSeed { seed: None });
}

#[test]
fn two_squares_side_by_side_are_both_inside() {
    let points = [square([0.0, 0.0], 1.0), square([1.0, 0.0], 1.0)].concat();
    // Their shared side is the last segment, so it is given twice, and then once.
    for segments in [&rings(2)[..], &rings(2)[..7]] {
        let mesh = constrained::<Plane>(&points, segments);
        assert_eq!((mesh.vertex_count(), count(mesh.carve().nested())), (6, 4));
    }
}

#[test]
fn a_hole_may_touch_the_outer_ring() {
    let points = [square([0.0, 0.0], 3.0), square([1.0, 0.0], 1.0)].concat();
    assert_eq!(count(constrained::<Plane>(&points, &rings(2)).carve().nested()), 6);
}

#[test]
fn on_a_covered_sphere_the_outside_is_the_largest_piece_unless_named() {
    // Most triangles are inside the ring, but most of the area is not.
    let fence = square([-6.0, 42.0], 20.0).map(unit_vector);
    let far = [[120.0, 0.0], [-120.0, 0.0], [0.0, -60.0]].map(unit_vector);
    let points = [&fence[..], &far, &inputs::region(50, 1.0, 1)].concat();
    let mesh = constrained::<Sphere>(&points, &ring(0..4));
    assert_eq!(mesh.triangle_count(), 110);
    assert_eq!([count(mesh.carve().nested()), count(mesh.carve().holes(&[]))], [102, 102]);
    assert_eq!(count(mesh.carve().outside_at(points[20]).nested()), 8);
}

#[test]
fn up_to_the_hull_only_holes_are_cut() {
    let mesh = constrained::<Plane>(&island(), &rings(3));
    let carver = mesh.carve().up_to_hull();
    // The lake has eight of the nineteen triangles, and one lies outside the field.
    assert_eq!(count(carver.nested()), 11);
    assert_eq!(count(carver.holes(&[[3.0, 4.0]])), 11);
    assert_eq!(count(carver.holes(&[[-5.0, 4.0]])), 19);
    assert_eq!(count(carver.holes(&[[12.0, 4.0]])), 18);
}
