//! Peeling long triangles off the rim.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use approx::assert_relative_eq;
use thiessen::mesh::{Plane, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::constrained;
use crate::support::{canonical, inputs};

/// The definition, on a bare list of triangles.
fn peeled(points: &[[f64; 2]], mut triangles: Vec<[usize; 3]>, length: f64) -> Vec<[usize; 3]> {
    let sides = |&[a, b, c]: &[usize; 3]| [[a, b], [b, c], [c, a]];
    loop {
        let all: BTreeSet<[usize; 2]> = triangles.iter().flat_map(sides).collect();
        let is_long_and_outer = |[a, b]: [usize; 2]| {
            let [[ax, ay], [bx, by]] = [points[a], points[b]];
            !all.contains(&[b, a]) && (ax - bx).hypot(ay - by) > length
        };
        triangles.retain(|triangle| !sides(triangle).into_iter().any(is_long_and_outer));
        if 3 * triangles.len() == all.len() {
            return canonical(triangles);
        }
    }
}

#[test]
fn trimming_follows_its_definition() {
    for seed in 0..60 {
        let (points, length) = (inputs::uniform(60, seed), 0.1 + 0.005 * seed as f64);
        let mesh = PlaneMesh::new(&points).unwrap();
        let region = mesh.trim(length);
        let expected = peeled(&points, mesh.triangles().collect(), length);
        assert_eq!(canonical(region.triangles()), expected);
        let numbered = (0..200).filter(|&i| region.has_triangle(i)).map(|i| mesh.triangle(i));
        assert!(numbered.eq(region.triangles().map(Some)));
    }
}

#[test]
fn a_turned_grid_loses_its_slivers_and_keeps_sides_of_just_that_length() {
    let places = inputs::turned_grid(20, 30.0).into_iter();
    let places: Vec<_> = places.map(|[x, y]| [5e5 + 0.1 * x, 6e6 + 0.1 * y]).collect();
    let mesh = PlaneMesh::new(&places).unwrap();
    assert!(mesh.triangle_count() > 2 * 19 * 19);
    assert_eq!(mesh.trim(0.1).triangle_count(), 2 * 19 * 19);
    assert_relative_eq!(mesh.trim(0.1).area(), 1.9 * 1.9, epsilon = 1e-7);
    assert_eq!(mesh.vertices_outside(&mesh.trim(0.099)).len(), 400);
}

#[test]
fn a_constraint_stops_the_peeling() {
    let kite = [[0.0, 0.0], [9.0, 0.0], [4.0, 3.0], [5.0, -3.0]];
    assert_eq!(constrained::<Plane>(&kite, &[]).trim(6.0).triangle_count(), 2);
    let mesh = constrained::<Plane>(&kite[..3], &[[0, 1]]);
    assert_eq!(mesh.trim(6.0).triangle_count(), 1);
    assert_eq!(constrained::<Plane>(&kite[..3], &[]).trim(6.0).triangle_count(), 0);
}

#[test]
fn a_grid_on_half_the_globe_keeps_to_its_half_wherever_it_starts() {
    for west in [0.0, 10.0, 70.0, 170.0] {
        let grid = inputs::grid(19, 19).into_iter();
        let places: Vec<_> = grid.map(|[i, j]| [west + 10.0 * i, 10.0 * j - 90.0]).collect();
        let mesh = SphereMesh::from_lon_lat(&places).unwrap();
        let region = mesh.trim(15.0);
        assert_relative_eq!(region.area(), TAU, epsilon = 1e-12);
        let covers = |longitude| {
            let found = mesh.triangle_at(unit_vector([west + longitude, 5.0]));
            found.is_some_and(|triangle| region.has_triangle(triangle))
        };
        assert_eq!(
            [1.0, 179.0, 181.0, 270.0, 359.0].map(covers),
            [true, true, false, false, false]
        );
    }
    let whole = SphereMesh::from_lon_lat(&inputs::lon_lat_grid(10.0)).unwrap();
    assert_eq!(whole.trim(15.0).triangle_count(), whole.triangle_count());
}
