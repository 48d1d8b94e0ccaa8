//! Seeded point sets.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use thiessen::mesh::unit_vector;

fn draw<P>(count: usize, seed: u64, mut point: impl FnMut(&mut Rng) -> P) -> Vec<P> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(|_| point(&mut random)).collect()
}

fn normal_pair(random: &mut Rng) -> [f64; 2] {
    let radius = (-2.0 * (1.0 - random.f64()).ln()).sqrt();
    let (sin, cos) = (TAU * random.f64()).sin_cos();
    [radius * cos, radius * sin]
}

/// The same items in a random order.
pub fn shuffled<T: Clone>(items: &[T], seed: u64) -> Vec<T> {
    let mut items = items.to_vec();
    Rng::with_seed(seed).shuffle(&mut items);
    items
}

/// Uniform in the unit square.
pub fn uniform(count: usize, seed: u64) -> Vec<[f64; 2]> {
    draw(count, seed, |random| [random.f64(), random.f64()])
}

/// A standard normal distribution.
pub fn gaussian(count: usize, seed: u64) -> Vec<[f64; 2]> {
    draw(count, seed, normal_pair)
}

/// A hundred Gaussian clusters in the unit square, each with a deviation of 10⁻⁵.
pub fn clusters(count: usize, seed: u64) -> Vec<[f64; 2]> {
    let centres = uniform(100, !seed);
    draw(count, seed, |random| {
        let ([x, y], [dx, dy]) = (centres[random.usize(..centres.len())], normal_pair(random));
        [x + 1e-5 * dx, y + 1e-5 * dy]
    })
}

/// Whole numbers from (0, 0), in row order.
pub fn grid(columns: usize, rows: usize) -> Vec<[f64; 2]> {
    (0..columns * rows).map(|i| [(i % columns) as f64, (i / columns) as f64]).collect()
}

/// A square grid turned about the origin, so that rounding disturbs every line and circle.
pub fn turned_grid(side: usize, degrees: f64) -> Vec<[f64; 2]> {
    let (sin, cos) = degrees.to_radians().sin_cos();
    grid(side, side).into_iter().map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
}

/// Evenly round the unit circle, in order.
pub fn circle(count: usize) -> Vec<[f64; 2]> {
    (0..count).map(|i| (TAU * i as f64 / count as f64).sin_cos()).map(|(y, x)| [x, y]).collect()
}

/// On y = x², for random x from −1 to 1.
pub fn parabola(count: usize, seed: u64) -> Vec<[f64; 2]> {
    draw(count, seed, |random| 2.0 * random.f64() - 1.0).into_iter().map(|x| [x, x * x]).collect()
}

/// As an airborne scanner sweeps: slanted zigzag lines, three times as dense along as across, in
/// map coordinates rounded to the millimetre.
pub fn scan_lines(count: usize, seed: u64) -> Vec<[f64; 2]> {
    let per_line = (3.0 * count as f64).sqrt().max(1.0);
    let mut sweeps = 0.0_f64;
    draw(count, seed, |random| {
        sweeps += per_line.recip();
        let [dx, dy] = normal_pair(random).map(|noise| 0.02 * noise);
        let (along, across) = (0.25 * per_line * (sweeps % 2.0 - 1.0).abs(), 0.75 * sweeps);
        let x = 85_000.0 + 0.96 * along - 0.28 * across + dx;
        let y = 447_000.0 + 0.28 * along + 0.96 * across + dy;
        [x, y].map(|metres| (metres * 1000.0).round() / 1000.0)
    })
}

/// Uniform on the sphere.
pub fn uniform_sphere(count: usize, seed: u64) -> Vec<[f64; 3]> {
    draw(count, seed, |random| {
        unit_vector([360.0 * random.f64(), (2.0 * random.f64() - 1.0).asin().to_degrees()])
    })
}

/// Longitudes −180 to 180 and latitudes −90 to 90, ends included, row by row from the south.
pub fn lon_lat_grid(step: f64) -> Vec<[f64; 2]> {
    let places = grid((360.0 / step) as usize + 1, (180.0 / step) as usize + 1);
    places.into_iter().map(|[i, j]| [i * step - 180.0, j * step - 90.0]).collect()
}

/// The Fibonacci spiral, from pole to pole.
pub fn fibonacci(count: usize) -> Vec<[f64; 3]> {
    let golden_angle = (PI * (3.0 - 5.0_f64.sqrt())).to_degrees();
    let latitude = |i: f64| (1.0 - (2.0 * i + 1.0) / count as f64).asin().to_degrees();
    (0..count).map(|i| unit_vector([golden_angle * i as f64, latitude(i as f64)])).collect()
}

/// Uniform in a square of the given side in degrees, north-east of 4° E, 52° N.
pub fn region(count: usize, degrees: f64, seed: u64) -> Vec<[f64; 3]> {
    let place = |[x, y]: [f64; 2]| unit_vector([4.0 + degrees * x, 52.0 + degrees * y]);
    uniform(count, seed).into_iter().map(place).collect()
}
