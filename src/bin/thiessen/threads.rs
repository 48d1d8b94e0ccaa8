//! `--threads`, and work that is shared among them.

use rayon::prelude::*;

use crate::failure::{Failure, Result};

#[derive(clap::Args)]
pub struct Threads {
    /// How many threads to use; the result is the same [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(0..=1024))]
    threads: Option<u16>,
}

impl Threads {
    /// Sizes the one pool that reading, meshing and writing share. Must come before any of them.
    pub fn start(&self) -> Result {
        let Some(count) = self.threads else { return Ok(()) };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count.into());
        pool.build_global()
            .map_err(|error| Failure::Usage(format!("cannot start {count} threads: {error}")))
    }
}

/// The point that `place` makes of each pair of coordinates, in order.
pub fn placed<P: Send>(pairs: &[[f64; 2]], place: fn([f64; 2]) -> P) -> Vec<P> {
    // `collect` would also compile the code for iterators of unknown length.
    let mut points = Vec::new();
    pairs.par_iter().map(|&pair| place(pair)).collect_into_vec(&mut points);
    points
}
