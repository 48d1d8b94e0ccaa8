//! The child process of `diff` and `relink`, which is this program again.

use std::path::PathBuf;

use thiessen::compare::{self, Host};

use crate::failure::{Failure, Result};

/// Load a library, and make the calls that arrive on standard input
#[derive(clap::Args)]
#[command(hide = true)]
pub struct Args {
    library: PathBuf,
}

#[allow(unsafe_code)]
pub fn run(args: &Args) -> Result {
    // SAFETY: this process does nothing else, and its parent checks whatever it replies.
    unsafe { compare::serve(&args.library) }
}

/// What starts such a child.
pub fn host() -> Result<Host> {
    Ok(Host::thiessen(std::env::current_exe().map_err(compare::Error::Child)?))
}

impl From<compare::Error> for Failure {
    fn from(error: compare::Error) -> Self {
        match error {
            compare::Error::OtherPrecision { .. } => Self::Usage(error.to_string()),
            _ => Self::Data(error.to_string()),
        }
    }
}
