//! The reference system of a run. The first file that is read sets it, every later file must fit
//! it, and every result carries it, so no subcommand has to pass it along.

use std::path::Path;
use std::sync::OnceLock;

use thiessen::formats::Crs;
use thiessen::formats::read::Footprint;

use crate::failure::{Failure, Result};
use crate::messages;

static FIRST: OnceLock<Footprint> = OnceLock::new();

/// The value of `--crs`: a code, a definition, or the name of a file that holds one.
pub fn parse(text: &str) -> std::result::Result<Crs, String> {
    let content = Path::new(text).is_file().then(|| std::fs::read(text).ok()).flatten();
    let definition = content.as_deref().map_or(text.into(), String::from_utf8_lossy);
    definition.trim_start_matches('\u{feff}').parse::<Crs>().map_err(|error| error.to_string())
}

/// Takes note of what was read from `file`, and refuses it if it is not in the run's system.
pub fn admit(file: &Path, content: impl Into<Footprint>) -> Result {
    let Err(footprint) = FIRST.set(content.into()) else { return Ok(()) };
    let file = file.display();
    let notes = FIRST
        .wait()
        .check(&footprint)
        .map_err(|error| Failure::Data(format!("{file}: {error}")))?;
    notes.warnings.iter().for_each(|warning| messages::warning(format_args!("{file}: {warning}")));
    Ok(())
}

pub fn crs() -> Option<&'static Crs> {
    FIRST.get()?.crs()
}

/// What turns heights into the unit of x and y, for slopes and volumes. Warns if the units differ.
pub fn height_scale() -> f64 {
    let scale = crs().map_or(1.0, Crs::height_scale);
    if let Some(((across, _), (up, _))) = crs().and_then(|crs| crs.unit().zip(crs.height_unit()))
        && scale != 1.0
    {
        messages::warning(format_args!(
            "the unit of x and y is the {across}, but that of the heights is the {up}; \
             slopes allow for this, and areas and volumes are in the square and cubic {across}"
        ));
    }
    scale
}
