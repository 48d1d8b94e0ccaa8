//! `thiessen diff`: the same calls to a port and to another library.

use std::path::PathBuf;

use crate::failure::{Failure, Result};
use crate::input::Input;

/// Run a port and your own build of the original on the same points, and show where they part
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The package that the library holds
    #[arg(long, value_name = "P")]
    package: String,
    /// The shared library to compare with
    #[arg(long, value_name = "THEIRS.so")]
    library: PathBuf,
}

pub fn run(args: &Args) -> Result {
    args.input.read()?;
    Err(Failure::Usage("diff is not built yet".into()))
}
