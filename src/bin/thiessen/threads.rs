//! `--threads`.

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
