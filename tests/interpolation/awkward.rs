//! Close points, slivers, missing values and constraints.

use thiessen::mesh::{
    Crossings, Interpolation, Regridder, Spline, SplineOptions, Tension, unit_vector,
};
use thiessen::{PlaneMesh, SphereMesh};

use crate::functions::*;
use crate::support::hard;
use crate::support::inputs::*;
use crate::surfaces::every_kind;

/// Each of the first twenty points has another at this distance.
fn with_twins(points: &[[f64; 2]], distance: f64) -> Vec<[f64; 2]> {
    let twins = points.iter().zip(circle(20));
    let twins = twins.map(|([x, y], [dx, dy])| [x + distance * dx, y + distance * dy]);
    points.iter().copied().chain(twins).collect()
}

#[test]
fn close_points_cost_no_accuracy() {
    let (points, queries) = (uniform(600, 1), uniform(5000, 2));
    for options in every_kind() {
        let error = |points: &[[f64; 2]]| {
            let mesh = PlaneMesh::new(points).unwrap();
            let spline = Spline::with_options(mesh, &sampled(points, franke), &options).unwrap();
            errors(&spline, &queries, franke)[0]
        };
        for distance in [1e-4, 1e-9, 2e-16] {
            let (with, without) = (error(&with_twins(&points, distance)), error(&points));
            assert!(with < 1.2 * without, "{with} {without} {distance} {options:?}");
        }
    }
}

#[test]
fn close_points_that_disagree_raise_no_spike() {
    for distance in [1e-2, 3e-3, 1e-3, 1e-4, 1e-8, 2e-16] {
        let points = with_twins(&uniform(300, 1), distance);
        let mesh = PlaneMesh::new(&points).unwrap();
        let values: Vec<f64> = (0..320).map(|i| if i < 300 { 0.0 } else { 1.0 }).collect();
        for options in every_kind() {
            let spline = Spline::with_options(&mesh, &values, &options).unwrap();
            let [_, reach] = errors(&spline, &in_every_triangle(&mesh), |_| 0.5);

            assert!(reach < 3.0, "{reach} {distance} {options:?}");
        }
    }
}

#[test]
fn a_seventh_point_beside_one_of_the_axes() {
    for degrees in [1e-2, 1e-6, 1e-14] {
        let places =
            [[0., 0.], [90., 0.], [180., 0.], [-90., 0.], [0., 90.], [0., -90.], [degrees, 0.]];
        let mesh = SphereMesh::from_lon_lat(&places).unwrap();
        let values = sampled(&places.map(unit_vector), function_a);
        for options in every_kind() {
            let spline = Spline::with_options(&mesh, &values, &options).unwrap();
            assert!(errors(&spline, &fibonacci(300), function_a)[1] < 0.5, "{degrees} {options:?}");
        }
    }
}

#[test]
fn noise_does_not_swing_the_long_edges_of_the_hull_or_between_clusters() {
    for points in [uniform(3000, 1), clusters(2000, 1), scan_lines(2000, 1)] {
        let mesh = PlaneMesh::new(&points).unwrap();
        let values: Vec<f64> = uniform(points.len(), 2).iter().map(|[value, _]| *value).collect();
        let spline = Spline::new(&mesh, &values).unwrap();
        let [_, reach] = errors(&spline, &in_every_triangle(&mesh), |_| 0.5);

        assert!(reach < 3.0, "{reach}");
    }
}

#[test]
fn hard_inputs_give_finite_values_and_gradients() {
    let smoothed = SplineOptions::default().smoothing(0.3);
    let kinds = [every_kind().into_iter().step_by(3).collect(), vec![smoothed]].concat();
    for (name, points) in hard::planar()
        .into_iter()
        .filter(|(name, _)| !name.contains("turned") || name.contains('7'))
    {
        let mesh = PlaneMesh::new(&points).unwrap();
        for options in &kinds {
            let spline = Spline::with_options(&mesh, &noise(points.len(), 1), options);
            let spline = spline.unwrap_or_else(|error| panic!("{name}: {error}"));
            let found = spline.values_and_gradients(in_every_triangle(&mesh)).unwrap();
            assert!(found.iter().flatten().count() > mesh.triangle_count(), "{name}");
            for (value, [x, y]) in found.into_iter().flatten() {
                assert!((value + x + y).is_finite(), "{name}: {value} {options:?}");
            }
        }
    }
}

#[test]
fn a_missing_value_leaves_a_gap_only_in_its_own_triangles() {
    let points = uniform(300, 1);
    let (mesh, mut values) = (PlaneMesh::new(&points).unwrap(), sampled(&points, quadratic));
    values.iter_mut().step_by(15).for_each(|value| *value = f64::NAN);
    let queries = [in_every_triangle(&mesh), points].concat();
    let column = ndarray::aview1(&values).insert_axis(ndarray::Axis(1));
    let linear = Regridder::new(Interpolation::Linear).regrid(&mesh, column, &queries).unwrap();
    let has_value: Vec<bool> = linear.iter().map(|value| value.is_finite()).collect();
    for options in [every_kind(), vec![SplineOptions::default().smoothing(0.01)]].concat() {
        let found =
            Spline::with_options(&mesh, &values, &options).unwrap().values(&queries).unwrap();
        assert!(found.iter().map(Option::is_some).eq(has_value.iter().copied()), "{options:?}");
        assert!(found.into_iter().flatten().all(f64::is_finite));

        let nothing = Spline::with_options(&mesh, &[f64::NAN; 300], &options).unwrap();
        assert_eq!((nothing.value([0.5, 0.5]), nothing.at_vertex(0)), (None, None));
    }
    assert!(errors(&Spline::new(&mesh, &values).unwrap(), &queries, quadratic)[1] < 1e-11);
}

/// Points in the unit square, of which the first five are on the line x = ½ from side to side.
fn valley() -> Vec<[f64; 2]> {
    let floor = [0.0, 0.2, 0.55, 0.7, 1.0].map(|y| [0.5, y]);
    floor.into_iter().chain(grid(2, 2)).chain(uniform(200, 1)).collect()
}

#[test]
fn a_constraint_is_a_crease() {
    let (points, height) = (valley(), |[x, y]: [f64; 2]| (x - 0.5).abs() + 0.2 * y);
    let (mut mesh, values) = (PlaneMesh::new(&points).unwrap(), sampled(&points, height));
    assert!(errors(&Spline::new(&mesh, &values).unwrap(), &uniform(2000, 2), height)[1] > 0.01);
    mesh.add_constraint([0, 4]).unwrap();
    for options in every_kind() {
        let spline = Spline::with_options(&mesh, &values, &options).unwrap();
        assert!(errors(&spline, &in_every_triangle(&mesh), height)[1] < 1e-10, "{options:?}");
    }
    let smoothed = Spline::with_options(&mesh, &values, &SplineOptions::default().smoothing(0.05));
    assert!(errors(&smoothed.unwrap(), &in_every_triangle(&mesh), height)[1] < 1e-4);
}

#[test]
fn smoothing_keeps_planes_however_the_sums_round() {
    let (all, height) = (valley(), |[x, y]: [f64; 2]| (x - 0.5).abs() + 0.2 * y);
    for points in (0..14).map(|fewer| &all[..all.len() - fewer]) {
        let (mut mesh, values) = (PlaneMesh::new(points).unwrap(), sampled(points, height));
        mesh.add_constraint([0, 4]).unwrap();
        let options = SplineOptions::default().smoothing(0.05);
        let spline = Spline::with_options(&mesh, &values, &options).unwrap();
        let [_, worst] = errors(&spline, &in_every_triangle(&mesh), height);
        assert!(worst < 1e-4, "{worst} with {} points", points.len());
    }
}

#[test]
fn the_two_sides_of_a_crease_meet_in_a_straight_line() {
    let points = valley();
    let mut mesh = PlaneMesh::new(&points).unwrap();
    mesh.add_constraints(&[[0, 4], [5, 20], [30, 31], [31, 32]], Crossings::Split).unwrap();
    let values = noise(mesh.point_count(), 3);
    let smoothed = SplineOptions::default().smoothing(0.5).tension(Tension::Uniform(2.0));
    for options in [SplineOptions::default(), smoothed] {
        let spline = Spline::with_options(&mesh, &values, &options).unwrap();
        for ends in mesh.constrained_edges() {
            let [a, b] = ends.map(|end| mesh.point(end).unwrap());
            let [start, end] = ends.map(|end| spline.at_vertex(end).unwrap().0);
            for side in [-1e-12, 1e-12] {
                let beside = [0.75 * a[0] + 0.25 * b[0] + side, 0.75 * a[1] + 0.25 * b[1]];
                assert!((spline.value(beside).unwrap() - 0.75 * start - 0.25 * end).abs() < 1e-6);
            }
        }
    }
}

#[test]
fn merged_and_removed_points_need_no_values() {
    let points = [uniform(100, 1), uniform(10, 1)].concat();
    let (mut mesh, mut values) = (PlaneMesh::new(&points).unwrap(), sampled(&points, quadratic));
    (50..60).for_each(|point| mesh.remove(point).unwrap());
    values[50..60].fill(f64::INFINITY);
    values[100..].fill(f64::INFINITY);
    let spline = Spline::new(&mesh, &values).unwrap();
    assert!(errors(&spline, &in_every_triangle(&mesh), quadratic)[1] < 1e-11);
}
