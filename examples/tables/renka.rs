//! Renka 1997, section 4.2: whether T / (N log N) settles.

use thiessen::fortran::Result;
use thiessen::stripack::trmesh;

use crate::measure::{heading, medians, time, uniform};

const SIZES: [usize; 5] = [5000, 10_000, 20_000, 40_000, 80_000];

/// The one time that the paper gives for its 200 MHz Pentium Pro: nodes and seconds.
const THEIRS: (usize, f64) = (80_000, 9.26);

/// The paper's nodes are uniform in a cube, and then scaled to the sphere.
fn run(n: usize, seed: u64) -> Result<[f64; 1]> {
    let cube = uniform::<3>(n, seed).map(|axis| axis.into_iter().map(|c| 2.0 * c - 1.0).collect());
    let length =
        |i: usize| cube.iter().map(|axis: &Vec<f64>| axis[i] * axis[i]).sum::<f64>().sqrt();
    let [x, y, z] =
        &[0, 1, 2].map(|axis| Vec::from_iter((0..n).map(|i| cube[axis][i] / length(i))));
    let [list, lptr, lend] = &mut [6, 6, 1].map(|words| vec![0; words * n]);
    time(|| trmesh(n as i32, x, y, z, list, lptr, lend, &mut 0, &mut [], &mut [], &mut []))
        .map(|t| [t])
}

pub fn table() -> Result<()> {
    let [times] = medians(&SIZES, run)?;
    heading("Renka: T / (N log₂ N), in nanoseconds", "N | Theirs | Ours");
    for (n, seconds) in SIZES.into_iter().zip(times) {
        let scaled = |seconds: f64| 1e9 * seconds / (n as f64 * (n as f64).log2());
        let theirs = if n == THEIRS.0 { format!("{:.0}", scaled(THEIRS.1)) } else { "–".into() };
        println!("| {n} | {theirs} | {:.0} |", scaled(seconds));
    }
    Ok(())
}
