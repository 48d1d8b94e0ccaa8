//! Seeded points: ordinary ones, and the kinds on which rounding decides the outcome.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::mesh::unit_vector;

pub type Point = [f64; 3];

/// Mostly a few dozen, since small cases find as much in less time, but now and then hundreds.
pub fn count(rng: &mut Rng) -> usize {
    let most = if rng.u8(..50) == 0 { 400 } else { 40 };
    rng.usize(8..most)
}

/// Ten to a power between `low` and `high`.
pub fn scale(rng: &mut Rng, low: f64, high: f64) -> f64 {
    10f64.powf(low + (high - low) * rng.f64())
}

/// `n` points in about the unit square.
fn pattern(rng: &mut Rng, n: usize) -> Vec<[f64; 2]> {
    let uniform = |rng: &mut Rng| [rng.f64(), rng.f64()];
    let mut points: Vec<_> = match rng.u8(..10) {
        0..4 => (0..n).map(|_| uniform(rng)).collect(),
        4..6 => {
            let (centres, spread) = ([(); 3].map(|()| uniform(rng)), scale(rng, -3.5, -1.0));
            (0..n).map(|i| centres[i % 3].map(|centre| centre + spread * rng.f64())).collect()
        }
        6..9 => {
            let width = rng.usize(2..n / 2);
            let step = 1.0 / width.max(n.div_ceil(width)) as f64;
            let (sin, cos) =
                if rng.u8(..3) == 0 { (TAU * rng.f64()).sin_cos() } else { (0.0, 1.0) };
            let grid = (0..n).map(|i| [i % width, i / width].map(|line| line as f64 * step));
            grid.map(|[x, y]| [cos * x - sin * y, sin * x + cos * y]).collect()
        }
        _ => {
            let circle = (0..n).map(|i| (TAU * i as f64 / n as f64).sin_cos());
            circle.map(|(sin, cos)| [0.5 + cos / 2.0, 0.5 + sin / 2.0]).collect()
        }
    };
    if rng.u8(..4) != 0 {
        rng.shuffle(&mut points);
    }
    if rng.u8(..25) == 0 {
        points[rng.usize(..n)] = points[rng.usize(..n)];
    }
    points
}

/// `n` points of the plane, at any scale, and perhaps far from the origin.
pub fn plane(rng: &mut Rng, n: usize) -> Vec<Point> {
    let size = if rng.bool() { 1.0 } else { scale(rng, -3.0, 6.0) };
    let shift = if rng.bool() { 0.0 } else { size * scale(rng, -1.0, 2.0) };
    pattern(rng, n).iter().map(|[x, y]| [shift + size * x, size * y - shift, 0.0]).collect()
}

/// `n` unit vectors: over the whole sphere, in a cap, or in a window of longitude and latitude.
pub fn sphere(rng: &mut Rng, n: usize) -> Vec<Point> {
    let vector = |longitude: f64, latitude: f64| {
        [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
    };
    let points = pattern(rng, n).into_iter();
    match rng.u8(..4) {
        0 | 1 => {
            let depth = if rng.u8(..3) == 0 { scale(rng, -2.0, 0.1) } else { 1.9 };
            let height = |v: f64| (1.0 - depth * (0.02 + v.abs())).max(-1.0);
            points.map(|[u, v]| vector(TAU * u, height(v).asin())).collect()
        }
        _ => {
            let (size, west, south) = (scale(rng, -2.5, 0.3), TAU * rng.f64(), rng.f64() - 1.0);
            points.map(|[u, v]| vector(west + size * u, south + size * v)).collect()
        }
    }
}

/// `n` points spread evenly over the unit square, or over the sphere.
pub fn uniform(rng: &mut Rng, n: usize, on_sphere: bool) -> Vec<Point> {
    let point = |[u, v]: [f64; 2]| match on_sphere {
        true => unit_vector([360.0 * u, (2.0 * v - 1.0).asin().to_degrees()]),
        false => [u, v, 0.0],
    };
    (0..n).map(|_| point([rng.f64(), rng.f64()])).collect()
}

/// A dozen points in general position that serve for both the plane and the sphere.
pub fn spiral() -> Vec<Point> {
    (1..=12).map(|i| unit_vector([137.5 * f64::from(i), 85.0 - 4.5 * f64::from(i)])).collect()
}

/// Three points whose triangle is enclosed by DELTRI's own, which shows in `X(4)`.
pub const TRIANGLE: [Point; 3] = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];

/// Deleting node 1 shows whether STRIPACK is that of 1998.
pub const OCTAHEDRON: [Point; 6] = [
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [-1.0, 0.0, 0.0],
    [0.0, -1.0, 0.0],
    [0.0, 0.0, -1.0],
];

/// Four points whose Delaunay diagonal is 3–4. TRIPACK misses that if the `size` is small enough
/// for its tolerance to matter.
pub fn kite(size: f64) -> [Point; 4] {
    [[0.0, 0.0], [4.0, 0.0], [1.0, 1.0], [2.0, -2.0]].map(|[x, y]| [size * x, size * y, 0.0])
}
