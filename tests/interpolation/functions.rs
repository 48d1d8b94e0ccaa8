//! Functions to interpolate, and errors against them.

use std::borrow::Borrow;

use thiessen::mesh::{Mesh, Spline, Surface};

pub fn quadratic([x, y]: [f64; 2]) -> f64 {
    1.0 + 2.0 * x - 3.0 * y + 0.5 * x * x + 1.5 * x * y - y * y
}

pub fn quadratic_gradient([x, y]: [f64; 2]) -> [f64; 2] {
    [2.0 + x + 1.5 * y, -3.0 + 1.5 * x - 2.0 * y]
}

/// Renka's three on the sphere.
pub fn function_a([x, y, z]: [f64; 3]) -> f64 {
    (1.0 + 2.0 * x + 3.0 * y + 4.0 * z) / 6.0
}

pub fn function_b([x, y, z]: [f64; 3]) -> f64 {
    (x.exp() + 2.0 * (y + z).exp()) / 10.0
}

pub fn function_c([x, y, z]: [f64; 3]) -> f64 {
    (x + y).sin() + (x * z).sin()
}

/// The first of Franke's six on the unit square, which is the one that goes by his name.
pub fn franke([x, y]: [f64; 2]) -> f64 {
    let [x, y] = [9.0 * x, 9.0 * y];
    0.75 * (-((x - 2.0).powi(2) + (y - 2.0).powi(2)) / 4.0).exp()
        + 0.75 * (-(x + 1.0).powi(2) / 49.0 - (y + 1.0) / 10.0).exp()
        + 0.5 * (-((x - 7.0).powi(2) + (y - 3.0).powi(2)) / 4.0).exp()
        - 0.2 * (-(x - 4.0).powi(2) - (y - 7.0).powi(2)).exp()
}

pub fn frankes_six(point @ [x, y]: [f64; 2]) -> [f64; 6] {
    let squared = (x - 0.5).powi(2) + (y - 0.5).powi(2);
    [
        franke(point),
        ((9.0 * y - 9.0 * x).tanh() + 1.0) / 9.0,
        (1.25 + (5.4 * y).cos()) / (6.0 + 6.0 * (3.0 * x - 1.0).powi(2)),
        (-81.0 * squared / 16.0).exp() / 3.0,
        (-81.0 * squared / 4.0).exp() / 3.0,
        (64.0 - 81.0 * squared).sqrt() / 9.0 - 0.5,
    ]
}

pub fn sampled<P: Copy>(points: &[P], function: impl Fn(P) -> f64) -> Vec<f64> {
    points.iter().copied().map(function).collect()
}

/// Normal noise of deviation 1.
pub fn noise(count: usize, seed: u64) -> Vec<f64> {
    crate::support::inputs::gaussian(count, seed).into_iter().map(|[first, _]| first).collect()
}

/// The root mean square and the greatest of the errors at those `queries` that have a value, which
/// must be most of them.
#[track_caller]
pub fn errors<S: Surface>(
    spline: &Spline<S, impl Borrow<Mesh<S>> + Sync>,
    queries: &[S::Point],
    truth: impl Fn(S::Point) -> f64,
) -> [f64; 2] {
    let found = spline.values(queries).unwrap().into_iter().zip(queries);
    let errors: Vec<f64> = found.filter_map(|(value, &at)| Some(value? - truth(at))).collect();
    assert!(2 * errors.len() > queries.len() && errors.iter().all(|error| error.is_finite()));
    let mean_square = errors.iter().map(|error| error * error).sum::<f64>() / errors.len() as f64;
    [mean_square.sqrt(), errors.iter().fold(0.0, |most, error| error.abs().max(most))]
}

/// A place in each triangle, near each of its sides, and on one of them.
pub fn in_every_triangle(mesh: &thiessen::PlaneMesh) -> Vec<[f64; 2]> {
    let weights =
        [[0.3, 0.3, 0.4], [0.1, 0.3, 0.6], [0.6, 0.1, 0.3], [0.3, 0.6, 0.1], [0.5, 0.5, 0.0]];
    let places = mesh.triangles().flat_map(|corners| {
        let [a, b, c] = corners.map(|corner| mesh.point(corner).unwrap());
        weights.map(|[_, v, w]| [0, 1].map(|i| a[i] + v * (b[i] - a[i]) + w * (c[i] - a[i])))
    });
    places.collect()
}

/// The first points of the Halton sequence in the bases 2 and 3.
pub fn halton(count: u32) -> Vec<[f64; 2]> {
    fn reflected(index: u32, base: u32) -> f64 {
        let rest = if index < base { 0.0 } else { reflected(index / base, base) };
        (f64::from(index % base) + rest) / f64::from(base)
    }
    (1..=count).map(|index| [2, 3].map(|base| reflected(index, base))).collect()
}
