//! The errors that were measured on Renka's packages, as bounds on ours.

use thiessen::mesh::{Gradients, Spline, SplineOptions, Tension, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::functions::{errors, frankes_six, function_a, function_b, function_c, halton, sampled};
use crate::support::inputs::{fibonacci, grid, lon_lat_grid, region, uniform_sphere};

/// Whether `error` is at most `bound` once it is rounded to as many `digits`.
fn meets(error: f64, bound: f64, digits: usize) -> bool {
    println!("{error:.2e} against {bound:e}");
    format!("{error:.*e}", digits - 1).parse::<f64>().unwrap() <= bound
}

/// 4,050 places, 4° apart.
fn globe() -> Vec<[f64; 3]> {
    grid(90, 45).iter().map(|[i, j]| unit_vector([4.0 * i - 178.0, 4.0 * j - 88.0])).collect()
}

#[test]
fn the_greatest_errors_on_the_sphere() {
    // With local fits, least energy, true gradients, and those with the tension 10.
    let table = [
        (function_a as fn(_) -> _, 1000, [5e-6, 3e-4, 4e-6, 2e-3]),
        (function_b, 1000, [6e-5, 2e-4, 1e-5, 2e-3]),
        (function_c, 100, [9e-3, 1e-2, 2e-3, 5e-2]),
        (function_c, 1000, [2e-4, 6e-4, 3e-5, 5e-3]),
        (function_c, 10_000, [7e-6, 6e-5, 1e-6, 5e-4]),
    ];
    let mut all_met = true;
    for (function, count, bounds) in table {
        let points = fibonacci(count);
        let (mesh, values) = (SphereMesh::new(&points).unwrap(), sampled(&points, function));
        let slope = |point: [f64; 3], axis: usize| {
            let moved = |step| [0, 1, 2].map(|i| point[i] + if i == axis { step } else { 0.0 });
            (function(moved(1e-5)) - function(moved(-1e-5))) / 2e-5
        };
        let truth = points.iter().map(|&point| [0, 1, 2].map(|axis| slope(point, axis)));
        let given = SplineOptions::default().gradients(Gradients::Given(truth.collect()));
        let options = [
            SplineOptions::default(),
            SplineOptions::default().gradients(Gradients::LeastEnergy),
            given.clone(),
            given.tension(Tension::Uniform(10.0)),
        ];
        for (options, bound) in options.iter().zip(bounds) {
            let spline = Spline::with_options(&mesh, &values, options).unwrap();
            all_met &= meets(errors(&spline, &globe(), function)[1], bound, 1);
        }
    }
    assert!(all_met);
}

#[test]
fn frankes_functions_in_the_plane() {
    use Gradients::{LeastEnergy, LocalFit};
    // In thousandths: the root mean squares, and then the greatest.
    let table = [
        (LeastEnergy, 100, [4.9, 4.4, 0.83, 0.31, 0.95, 0.44], [37.0, 23.0, 8.0, 1.5, 6.0, 2.3]),
        (
            LeastEnergy,
            1000,
            [0.21, 0.088, 0.041, 0.033, 0.08, 0.025],
            [0.98, 0.7, 0.25, 0.17, 0.52, 0.088],
        ),
        (LocalFit, 100, [6.5, 4.7, 0.7, 0.32, 1.9, 0.076], [29.0, 24.0, 5.1, 1.2, 8.3, 0.82]),
        (
            LocalFit,
            1000,
            [0.16, 0.1, 0.014, 0.011, 0.047, 0.002],
            [1.6, 0.78, 0.12, 0.054, 0.41, 0.011],
        ),
    ];
    let queries: Vec<_> = grid(33, 33).iter().map(|place| place.map(|i| 0.1 + 0.025 * i)).collect();
    let mut all_met = true;
    for (gradients, count, typical, greatest) in table {
        let (points, options) = (halton(count), SplineOptions::default().gradients(gradients));
        let mesh = PlaneMesh::new(&points).unwrap();
        for which in 0..6 {
            let function = |point| 1000.0 * frankes_six(point)[which];
            let spline =
                Spline::with_options(&mesh, &sampled(&points, function), &options).unwrap();
            let found = errors(&spline, &queries, function);
            all_met &= meets(found[0], typical[which], 2) & meets(found[1], greatest[which], 2);
        }
    }
    assert!(all_met);
}

fn greatest_error(
    points: &[[f64; 3]],
    queries: &[[f64; 3]],
    function: impl Fn([f64; 3]) -> f64,
) -> f64 {
    let spline = Spline::new(SphereMesh::new(points).unwrap(), &sampled(points, &function));
    errors(&spline.unwrap(), queries, function)[1]
}

#[test]
fn random_points_on_the_sphere() {
    assert!(meets(greatest_error(&uniform_sphere(20_000, 1), &globe(), function_c), 1e-4, 1));
}

/// Near a pole all the nearest points are on one parallel, and cannot determine a quadratic.
#[test]
fn a_grid_of_longitudes_and_latitudes_is_as_good_at_the_poles() {
    let points: Vec<_> = lon_lat_grid(2.0).into_iter().map(unit_vector).collect();
    let polar = grid(36, 20).into_iter().map(|[i, j]| unit_vector([10.3 * i, 89.9 - 0.53 * j]));
    assert!(meets(greatest_error(&points, &polar.collect::<Vec<_>>(), function_c), 1e-4, 1));
}

#[test]
fn a_small_region_of_the_sphere_is_as_good_as_a_large_one() {
    let [large, small] = [1.0, 1e-3].map(|degrees| {
        let hill = |point| {
            let [east, north] = thiessen::mesh::lon_lat(point);
            crate::functions::franke([(east - 4.0) / degrees, (north - 52.0) / degrees])
        };
        greatest_error(&region(1000, degrees, 1), &region(500, degrees, 2), hill)
    });
    assert!(small < 1.1 * large, "{small} {large}");
}
