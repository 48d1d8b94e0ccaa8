//! `thiessen explain`: a lesson that steps through a method on the user's points.

use std::path::PathBuf;

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::method::Method;

/// Write a web page that steps through a method on your points
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The method to explain
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// The page to write
    #[arg(short, long, value_name = "lesson.html")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Result {
    args.input.read()?;
    Err(Failure::Usage("explain is not built yet".into()))
}
