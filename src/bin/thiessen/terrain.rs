//! `thiessen terrain`: a TIN from heights, and its contours or grid.

use std::path::PathBuf;

use crate::failure::{Failure, Result};
use crate::input::Input;

/// Build a terrain model from x, y, z; write the TIN, its contours or a height grid
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Lines that must be edges, with or without heights: GeoJSON or .poly
    #[arg(long, value_name = "F")]
    breaklines: Option<PathBuf>,
    /// Polygons outside which there is no terrain: GeoJSON or .poly
    #[arg(long, value_name = "F")]
    boundary: Option<PathBuf>,
    /// Trace contours at multiples of this height
    #[arg(long, value_name = "STEP")]
    contours: Option<f64>,
    /// Use only as many points as keep every height within this
    #[arg(long, value_name = "DZ")]
    tolerance: Option<f64>,
    /// The file to write; its extension picks the format
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result {
    args.input.read_with_heights()?;
    Err(Failure::Usage("terrain is not built yet".into()))
}
