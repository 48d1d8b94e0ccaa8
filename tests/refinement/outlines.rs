//! Outlines that are hard to refine.

use std::collections::HashSet;
use std::f64::consts::TAU;

use fastrand::Rng;
use thiessen::mesh::{Plane, Sphere, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::{hard, inputs};
use crate::{
    assert_refines, assert_sound, constrained, cross, dot, length, minus, ring, thin, vector,
};

const ANGLES: [f64; 3] = [20.0, 30.0, 33.0];

/// A star-shaped polygon up to 200 across. By the seed it holds a fan of segments at small angles,
/// points all but on a segment (to `gap` of its length), and segments that cross.
fn outline(seed: u64, gap: f64) -> (Vec<[f64; 2]>, Vec<[usize; 2]>) {
    let mut random = Rng::with_seed(seed);
    let polar = |radius: f64, angle: f64| [radius * angle.cos(), radius * angle.sin()];
    let mut angles: Vec<_> = (0..random.usize(3..14)).map(|_| TAU * random.f64()).collect();
    angles.extend([0.1, 2.2, 4.3]);
    angles.sort_by(f64::total_cmp);
    let mut points: Vec<_> = angles.iter().map(|&a| polar(20.0 + 80.0 * random.f64(), a)).collect();
    let mut segments: Vec<_> = ring(0..points.len()).collect();
    if seed % 2 == 1 {
        let (tip, mut angle) = (points.len(), TAU * random.f64());
        points.push([0.0; 2]);
        for _ in 0..random.usize(2..6) {
            angle += 0.001_f64.powf(random.f64());
            segments.push([tip, points.len()]);
            points.push(polar(2.0 + 6.0 * random.f64(), angle));
        }
    }
    for _ in (0..3).filter(|_| seed % 3 == 1) {
        let [a, b] = segments[random.usize(..segments.len())].map(|end| points[end]);
        let (along, aside) = (random.f64(), gap.powf(0.2 + 0.8 * random.f64()));
        let [x, y] = [b[0] - a[0], b[1] - a[1]];
        points.push([a[0] + along * x - aside * y, a[1] + along * y + aside * x]);
    }
    for _ in (0..4).filter(|_| seed % 5 == 1) {
        segments.push([points.len(), points.len() + 1]);
        points.extend([(); 2].map(|()| polar(30.0 * random.f64(), TAU * random.f64())));
    }
    (points, segments)
}

fn planar_outline(seed: u64) -> PlaneMesh {
    let (points, segments) = outline(seed, 1e-7);
    let [east, north] = if seed % 4 < 2 { [0.0; 2] } else { [500_000.0, 5_400_000.0] };
    let points: Vec<_> = points.iter().map(|[x, y]| [x + east, y + north]).collect();
    constrained::<Plane>(&points, &segments)
}

#[test]
fn random_outlines_meet_the_angle() {
    let mut small_angles = 0;
    for seed in 0..60 {
        let mesh = planar_outline(seed);
        let region = mesh.carve().holes(&[]).unwrap();
        for degrees in ANGLES {
            small_angles += assert_refines(&mesh, Some(&region), degrees).shortfall().small_angles;
        }
    }
    assert!(small_angles > 100);
}

#[test]
fn random_outlines_on_the_sphere_meet_the_angle() {
    for seed in 0..24 {
        // From half the globe to a county, across the date line, with a hull and without.
        let scale = [0.85, 0.1, 0.01][seed as usize / 8];
        let (points, segments) = outline(seed, 1e-3);
        let mut places: Vec<_> =
            points.iter().map(|[x, y]| [179.0 + scale * x, scale * y]).collect();
        places.extend([[0.0, 0.0], [10.0, 60.0], [10.0, -60.0]].iter().filter(|_| seed % 8 >= 4));
        let vectors: Vec<_> = places.into_iter().map(unit_vector).collect();
        let mesh = constrained::<Sphere>(&vectors, &segments);
        let region = mesh.carve().holes(&[]).unwrap();
        for degrees in ANGLES {
            assert_refines(&mesh, Some(&region).filter(|_| seed % 3 != 0), degrees);
        }
    }
}

#[test]
fn a_grid_on_the_whole_sphere_loses_its_thin_polar_triangles() {
    let mesh = SphereMesh::from_lon_lat(&inputs::lon_lat_grid(10.0)).unwrap();
    assert!(mesh.quality().min_angle < 11.0);
    assert!(assert_refines(&mesh, None, 30.0).quality().min_angle >= 30.0);
}

#[test]
fn the_rounded_sides_of_turned_and_decimal_grids_leave_no_slivers() {
    for degrees in [1.0, 17.0, 30.0, 45.0] {
        for [east, north] in [[0.0, 0.0], [500_000.1, 5_400_000.1]] {
            let grid = inputs::turned_grid(12, degrees);
            let points: Vec<_> =
                grid.iter().map(|[x, y]| [0.1 * x + east, 0.1 * y + north]).collect();
            let refined = assert_refines(&PlaneMesh::new(&points).unwrap(), None, 33.0);
            assert_eq!((refined.triangle_count(), refined.added().len()), (2 * 11 * 11, 0));
        }
    }
}

#[test]
fn a_segment_that_ends_on_another_but_for_rounding_joins_it() {
    let points = [[0.0, 0.0], [0.9, 0.3], [0.9, 1.0], [0.0, 1.0], [0.3, 0.1 + 1e-16], [0.3, 0.6]];
    let mesh = constrained::<Plane>(&points, &ring(0..4).chain([[4, 5]]).collect::<Vec<_>>());
    assert!(mesh.quality().min_angle < 1e-10);
    let refined = assert_refines(&mesh, None, 30.0);
    assert!(refined.mesh().constraint_path(0).any(|point| point == 4));
    assert!(refined.triangle_count() < 40);
}

#[test]
fn a_very_small_angle_is_left_counted_and_costs_few_points() {
    for slope in [1e-2, 1e-5, 1e-9] {
        let fan = [[0.3, 0.5], [0.8, 0.5], [0.73, 0.5 + slope]];
        let points = [&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]][..], &fan].concat();
        let refined = assert_refines(&constrained::<Plane>(&points, &[[4, 5], [4, 6]]), None, 30.0);
        assert_eq!(refined.shortfall().small_angles, 1);
        assert!(refined.added().len() < 1000, "{refined:?}");
    }
}

#[test]
fn hard_point_sets_give_a_valid_mesh() {
    for (name, points) in hard::planar() {
        let mesh = PlaneMesh::new(&points).unwrap();
        let refined = mesh.refine().min_angle(25.0).max_added(2000).run().unwrap();
        assert!(refined.mesh().check().is_valid(), "{name}");
        assert!(refined.triangle_count() > 0, "{name}");
    }
}

#[test]
fn crowded_points_on_the_sphere_give_a_valid_mesh_and_a_count() {
    let vectors = [inputs::region(60, 1e-6, 1), inputs::fibonacci(20)].concat();
    let mesh = SphereMesh::new(&vectors).unwrap();
    let refined = mesh.refine().min_angle(30.0).run().unwrap();
    assert_sound(&mesh, None, &refined);
    assert!(refined.shortfall().thin_elsewhere > 0 && !refined.shortfall().stopped_short);
}

/// A thin triangle may stay if it has a corner on a segment, or its circumcircle crosses one.
#[test]
fn unsplit_segments_keep_their_edges_and_are_the_only_reason_for_a_thin_triangle() {
    let mut added = 0;
    for (seed, degrees) in (0..60).zip(ANGLES.into_iter().cycle().flat_map(|angle| [angle; 4])) {
        let mesh = planar_outline(seed);
        let region = mesh.carve().holes(&[]).unwrap();
        let refiner = mesh.refine().within(&region).min_angle(degrees).split_segments(false);
        let refined = refiner.run().unwrap();
        assert_sound(&mesh, Some(&region), &refined);
        assert!(refined.mesh().constrained_edges().eq(mesh.constrained_edges()));
        assert!(!refined.shortfall().stopped_short);
        added += refined.added().len();

        let on_segments: HashSet<_> = mesh.constrained_edges().flatten().collect();
        for corners in thin(&refined, degrees) {
            let [a, b, c] = corners.map(|corner| vector(refined.mesh(), corner));
            let (u, v) = (minus(b, a), minus(c, a));
            let normal = cross(u, v);
            let spread = [0, 1, 2].map(|i| dot(u, u) * v[i] - dot(v, v) * u[i]);
            let centre = cross(spread, normal).map(|x| x / (2.0 * dot(normal, normal)));
            let is_crossed = mesh.constrained_edges().any(|ends| {
                let [from, to] = ends.map(|end| minus(minus(vector(&mesh, end), a), centre));
                let step = minus(to, from);
                let share = (-dot(from, step) / dot(step, step)).clamp(0.0, 1.0);
                length([0, 1, 2].map(|i| from[i] + share * step[i])) < length(centre)
            });
            assert!(is_crossed || corners.iter().any(|c| on_segments.contains(c)), "seed {seed}");
        }
    }
    assert!(added > 500);
}
