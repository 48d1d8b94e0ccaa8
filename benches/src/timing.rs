//! Timing on a noisy machine.

use std::time::Instant;

/// Does its work once, and returns the seconds that count, usually by [`time`].
pub type Runner<'a> = &'a mut dyn FnMut() -> f64;

/// The seconds that `work` takes. Dropping its result does not count.
pub fn time<R>(work: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    let _result = std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// The middle one of some values, or the greater of the middle two.
pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The best time of each runner. They take turns, so that a slow spell is shared.
pub fn race<const N: usize>(turns: usize, mut runners: [Runner<'_>; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..turns {
        for (best, runner) in best.iter_mut().zip(&mut runners) {
            *best = best.min(runner());
        }
    }
    best
}
