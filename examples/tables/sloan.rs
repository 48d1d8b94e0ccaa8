//! Sloan 1987, Table 2: growth with the bin sort and without.

use ndarray::{Array2, ShapeBuilder};
use thiessen::fortran::Result;
use thiessen::sloan::{Arrays, Step, delaun_observed, deltri_observed};

use crate::measure::{exponent, heading, medians, time, uniform};

const SIZES: [usize; 8] = [100, 500, 1000, 2000, 3000, 4000, 5000, 10_000];

/// Seconds on a VAX 11/780.
const WITH_BINS: [f64; 8] = [0.36, 2.06, 4.15, 8.67, 13.55, 18.50, 23.30, 48.71];
const WITHOUT_BINS: [f64; 8] = [0.36, 2.32, 5.35, 12.59, 21.53, 31.67, 42.19, 108.48];

/// Points of the unit square need no scaling, so DELAUN alone is DELTRI without its bins.
fn run(n: usize, seed: u64, bins: bool, mut observer: impl FnMut(Step)) -> Result<f64> {
    let [mut x, mut y] = uniform(n + 3, seed);
    let [mut v, mut e] = [(); 2].map(|()| Array2::zeros((3, 2 * n + 1).f()));
    let (v, e, mut bin) = (v.view_mut(), e.view_mut(), vec![0; n]);
    let (n, observer) = (n as i32, |step, _: Arrays<'_, f64>| observer(step));
    let mut list: Vec<_> = (1..=n).collect();
    time(|| match bins {
        true => deltri_observed(n, n, &mut x, &mut y, &mut list, &mut bin, v, e, observer),
        false => delaun_observed(n, n, &mut x, &mut y, &list, &mut bin, v, e, observer),
    })
}

pub fn table() -> Result<()> {
    heading(
        "Sloan: N from 100 to 10,000",
        "Order | Exponent, theirs | Exponent, ours | Relative time at 10,000, theirs \
         | Relative time, ours | Triangles walked a point | Swaps a point",
    );
    let ours =
        medians(&SIZES, |n, seed| Ok([run(n, seed, true, drop)?, run(n, seed, false, drop)?]))?;
    let rows = [("By bins", true, WITH_BINS), ("As given", false, WITHOUT_BINS)];
    for ((name, bins, theirs), times) in rows.into_iter().zip(&ours) {
        let (mut visits, mut swaps) = (0.0, 0.0);
        run(10_000, 0, bins, |step| match step {
            Step::Visited { .. } => visits += 1e-4,
            Step::Swapped { .. } => swaps += 1e-4,
            _ => {}
        })?;
        println!(
            "| {name} | {:.2} | {:.2} | {:.2} | {:.2} | {visits:.1} | {swaps:.2} |",
            exponent(&SIZES, &theirs),
            exponent(&SIZES, times),
            theirs[7] / WITH_BINS[7],
            times[7] / ours[0][7],
        );
    }
    Ok(())
}
