//! Points, times, exponents and tables.

use std::time::Instant;

use thiessen::fortran::Result;

/// How many times each experiment is run.
pub const TURNS: u64 = 9;

/// The coordinates of points that are uniform in the unit square, or cube.
pub fn uniform<const D: usize>(count: usize, seed: u64) -> [Vec<f64>; D] {
    let mut random = fastrand::Rng::with_seed(seed);
    [(); D].map(|()| (0..count).map(|_| random.f64()).collect())
}

/// The seconds that `work` takes.
pub fn time<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    std::hint::black_box(work()?);
    Ok(start.elapsed().as_secs_f64())
}

/// For each size, the median of each of the `K` figures that `run(size, seed)` gives.
///
/// The sizes take turns, so that a slow spell is shared. Each turn has new points, since a
/// processor soon learns the branches of a small set by heart.
pub fn medians<S: Copy, const K: usize>(
    sizes: &[S],
    mut run: impl FnMut(S, u64) -> Result<[f64; K]>,
) -> Result<[Vec<f64>; K]> {
    let turn = |seed| sizes.iter().map(|&size| run(size, seed)).collect();
    let turns: Vec<Vec<_>> = (0..TURNS).map(turn).collect::<Result<_>>()?;
    let median = |size: usize, k: usize| {
        let mut values: Vec<_> = turns.iter().map(|turn| turn[size][k]).collect();
        values.sort_by(f64::total_cmp);
        values[values.len() / 2]
    };
    Ok(std::array::from_fn(|k| (0..sizes.len()).map(|size| median(size, k)).collect()))
}

/// The a of the best fit t = c·Nᵃ, by least squares on the logarithms.
pub fn exponent(sizes: &[usize], times: &[f64]) -> f64 {
    let logs: Vec<_> = sizes.iter().map(|&size| (size as f64).ln()).collect();
    let mean = logs.iter().sum::<f64>() / logs.len() as f64;
    let rise: f64 = logs.iter().zip(times).map(|(x, t)| (x - mean) * t.ln()).sum();
    rise / logs.iter().map(|x| (x - mean).powi(2)).sum::<f64>()
}

/// Begins a table. `columns` are parted by bars.
pub fn heading(title: &str, columns: &str) {
    println!("\n### {title}\n\n| {columns} |\n|{}", "---|".repeat(columns.split('|').count()));
}
