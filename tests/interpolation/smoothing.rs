//! Smoothing of noisy values.

use thiessen::PlaneMesh;
use thiessen::mesh::{Mesh, Plane, Sphere, Spline, SplineOptions, Surface, Tension};

use crate::functions::*;
use crate::support::inputs::*;

/// Smooths to the noise's deviation, checks the misfit, and gives the error against the truth as a
/// share of that without smoothing.
fn gain<S: Surface>(points: &[S::Point], truth: fn(S::Point) -> f64, tension: Tension) -> f64 {
    let mesh = Mesh::<S>::new(points).unwrap();
    let noisy =
        points.iter().zip(noise(points.len(), 7)).map(|(&at, noise)| truth(at) + 0.1 * noise);
    let values: Vec<f64> = noisy.collect();
    let options = SplineOptions::default().smoothing(0.1).tension(tension);
    let spline = Spline::with_options(&mesh, &values, &options).unwrap();
    let misses = points.iter().zip(&values).map(|(&at, value)| spline.value(at).unwrap() - value);
    let misfit = (misses.map(|miss| miss * miss).sum::<f64>() / points.len() as f64).sqrt();
    assert!((misfit - 0.1).abs() < 1.01e-4 && (spline.misfit() - misfit).abs() < 1e-12, "{misfit}");
    let unsmoothed = Spline::new(&mesh, &values).unwrap();
    let gain = errors(&spline, points, truth)[0] / errors(&unsmoothed, points, truth)[0];
    println!("{} points: {gain}", points.len());
    gain
}

#[test]
fn it_converges_where_the_original_gives_up_on_the_sphere() {
    assert!(gain::<Sphere>(&fibonacci(1000), function_c, Tension::None) < 0.5);
    assert!(gain::<Sphere>(&fibonacci(10_000), function_c, Tension::None) < 0.25);
}

#[test]
fn it_converges_on_uneven_points() {
    assert!(gain::<Sphere>(&uniform_sphere(1500, 1), function_c, Tension::Uniform(3.0)) < 0.5);
    assert!(gain::<Plane>(&uniform(2000, 1), franke, Tension::None) < 0.5);
    assert!(gain::<Plane>(&clusters(2000, 1), franke, Tension::Auto) < 0.5);
}

#[test]
fn it_reaches_the_targets_that_the_original_misses_in_the_plane() {
    let spike = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.5, 0.25]];
    let alternating: Vec<f64> = (1..=12).map(|i| f64::from(i % 2)).collect();
    let cases = [
        (&spike[..], &[0.0, 0.0, 0.0, 0.0, 1.0][..], (1e-12_f64 / 5.0).sqrt()),
        (&halton(12), &alternating, (0.5_f64 / 12.0).sqrt()),
    ];
    for (points, values, error) in cases {
        let options = SplineOptions::default().smoothing(error);
        let spline =
            Spline::with_options(PlaneMesh::new(points).unwrap(), values, &options).unwrap();
        assert!((spline.misfit() / error - 1.0).abs() < 1.01e-3, "{}", spline.misfit());
    }
}

#[test]
fn too_large_an_error_gives_the_plane_of_least_squares() {
    let points: Vec<_> = grid(20, 20).iter().map(|point| point.map(|x| x + 1e6)).collect();
    let plane = |[x, y]: [f64; 2]| 0.5 * (x - 1e6) - 0.25 * (y - 1e6);
    let chequered = sampled(&points, |at @ [x, y]| plane(at) + (x + y) % 2.0 - 0.5);
    let mesh = PlaneMesh::new(&points).unwrap();
    for error in [0.6, 1e300] {
        let options = SplineOptions::default().smoothing(error);
        let spline = Spline::with_options(&mesh, &chequered, &options).unwrap();
        assert!((spline.misfit() - 0.5).abs() < 1e-4);
        assert!(errors(&spline, &points, plane)[1] < 0.01);
    }
}

#[test]
fn heavy_points_are_followed_and_light_ones_are_not() {
    let points = uniform(600, 1);
    let deviation = |point: usize| if point.is_multiple_of(2) { 0.01 } else { 0.5 };
    let values: Vec<f64> =
        (0..600).zip(noise(600, 2)).map(|(i, n)| franke(points[i]) + deviation(i) * n).collect();
    let weights: Vec<f64> = (0..600).map(|point| deviation(point).powi(-2)).collect();
    let error = (600.0 / weights.iter().sum::<f64>()).sqrt();
    let options = SplineOptions::default().smoothing(error).weights(weights);
    let spline = Spline::with_options(PlaneMesh::new(&points).unwrap(), &values, &options).unwrap();
    assert!((spline.misfit() / error - 1.0).abs() < 1.01e-3);
    assert!(errors(&spline, &points, franke)[0] < 0.02);
}
