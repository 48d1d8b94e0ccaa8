//! Voronoi cells and their written polygons, on small inputs that are degenerate but for rounding.
//!
//! `THIESSEN_CASES` multiplies the number of cases in each test, and `THIESSEN_SEED` is the first.

mod cases;
mod examples;
#[cfg(feature = "formats")]
mod external;
mod oracle;
mod plane;
mod sphere;

use rayon::prelude::*;

/// What a check found wrong.
type Verdict = Result<(), String>;

/// Returns a fault from a check, unless a condition holds.
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        match $condition {
            true => {}
            false => return Err(format!($($message)+)),
        }
    };
}

fn seeds(usual_count: u64) -> std::ops::Range<u64> {
    let setting = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let first = setting("THIESSEN_SEED", 0);
    first..first + usual_count * setting("THIESSEN_CASES", 1)
}

/// Runs a check for each seed, and shows the first few that fail.
fn for_all(usual_count: u64, check: impl Fn(u64) -> Verdict + Sync) {
    let seeds = seeds(usual_count);
    let fault = |seed| check(seed).err().map(|fault| format!("seed {seed}: {fault}"));
    let faults: Vec<String> = seeds.clone().into_par_iter().filter_map(fault).collect();
    let first = faults[..faults.len().min(8)].join("\n");
    assert!(faults.is_empty(), "{} of the seeds {seeds:?} fail:\n{first}", faults.len());
}
