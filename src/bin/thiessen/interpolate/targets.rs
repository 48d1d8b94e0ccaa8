//! The places of `--at`.

use std::path::Path;

use thiessen::formats::read::{self, Dataset, Options, Points, Third};
use thiessen::mesh::Surface;

use super::Args;
use crate::failure::{Failure, Result};
use crate::sites::Sites;
use crate::{input, messages, system, terrain};

/// Reads the places, which lie on the same surface as `data`.
pub fn read(args: &Args, path: &Path, data: &Dataset) -> Result<Dataset> {
    let on_sphere = data.points.is_spherical();
    if let (Ok(place), false) = (terrain::place(&path.to_string_lossy()), path.exists()) {
        if on_sphere && place[1].abs() > 90.0 {
            return Err(Failure::Usage("--at takes the longitude, and then the latitude".into()));
        }
        let points = if on_sphere { Points::LonLat } else { Points::Plane };
        return Ok(Dataset::new(points(vec![place])));
    }
    let mut options = Options::default();
    options.third = Third::None;
    options.columns.clone_from(&args.at_columns);
    options.prefer_projected = !on_sphere;
    options.surface = Some(match data.points {
        Points::Plane(_) => read::Surface::Plane,
        Points::Vectors(_) if args.at_columns.len() != 2 => read::Surface::Vectors,
        _ => read::Surface::LonLat,
    });
    // The reader's advice is worded for the main file.
    let reworded = |text: &str| text.replace("--columns", "--at-columns");
    let source = input::open(path)?;
    let targets = messages::progress("reading the places", || source.points(&options));
    let targets = targets.map_err(|error| Failure::Data(reworded(&error.to_string())))?;
    let about = |text: &String| format!("{}: {}", path.display(), reworded(text));
    targets.notes.assumptions.iter().map(about).for_each(messages::note);
    targets.notes.warnings.iter().map(about).for_each(messages::warning);
    system::admit(path, &targets)?;
    Ok(targets)
}

/// The places as points of their surface, which is `S`.
pub fn points<S: Surface>(targets: &Dataset) -> Vec<S::Point> {
    match Sites::of(targets) {
        Sites::Plane(points) => bytemuck::cast_slice(points.as_flattened()).to_vec(),
        Sites::Sphere(points) => bytemuck::cast_slice(points.as_flattened()).to_vec(),
    }
}
