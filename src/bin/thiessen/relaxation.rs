//! `thiessen voronoi --relax`, and `thiessen icosahedron`, which gives it a start.

use std::io::{self, BufWriter, Write};

use thiessen::formats::read::{Dataset, Points};
use thiessen::formats::write::Format;
use thiessen::mesh::{self, Boundary, Plane, Relaxer, Sphere, Surface, lon_lat};

use crate::failure::{Failure, Result};
use crate::messages::{self, counted};

/// The relaxed points, and the file as it would be with them. None if no relaxation is wanted.
pub type Moved<S> = Option<(Vec<<S as Surface>::Point>, Dataset)>;

#[derive(clap::Args)]
pub struct Relax {
    /// First move each point to the centroid of its cell, so many times (Lloyd's relaxation); in
    /// the plane this needs --box or --clip
    #[arg(long, value_name = "ROUNDS")]
    relax: Option<usize>,
}

impl Relax {
    /// Warns if the output will not say where the points went.
    pub fn check_output(&self, format: Format) {
        if self.relax.is_some() && format != Format::Csv && !format.is_picture() {
            messages::warning(
                "this output has the cells, but not where the points went; -o FILE.csv has both",
            );
        }
    }

    pub fn in_plane(
        &self,
        points: &[[f64; 2]],
        boundary: Option<&Boundary<Plane>>,
        data: &Dataset,
    ) -> Result<Moved<Plane>> {
        let Some(rounds) = self.relax else { return Ok(None) };
        let reason =
            "in the plane, --relax needs --box or --clip, since the outer cells have no centroids";
        let boundary = boundary.ok_or_else(|| Failure::Usage(reason.into()))?;
        run(&Relaxer::within(boundary), points, rounds, data, Points::Plane)
    }

    pub fn on_sphere(
        &self,
        vectors: &[[f64; 3]],
        boundary: Option<&Boundary<Sphere>>,
        data: &Dataset,
    ) -> Result<Moved<Sphere>> {
        let Some(rounds) = self.relax else { return Ok(None) };
        let relaxer = boundary.map_or_else(Relaxer::whole_sphere, Relaxer::within);
        run(&relaxer, vectors, rounds, data, |vectors| match data.points {
            Points::Vectors(_) => Points::Vectors(vectors),
            _ => Points::LonLat(vectors.into_iter().map(lon_lat).collect()),
        })
    }
}

/// `as_in_file` gives the points the form that the file had.
fn run<S: Surface>(
    relaxer: &Relaxer<S>,
    points: &[S::Point],
    rounds: usize,
    data: &Dataset,
    as_in_file: impl FnOnce(Vec<S::Point>) -> Points,
) -> Result<Moved<S>> {
    let relaxed = messages::progress("relaxing", || relaxer.run(points, rounds));
    let relaxed = relaxed.map_err(|error| Failure::of_mesh(error, data))?;
    let done = relaxed.energies.len() - 1;
    messages::note(format_args!(
        "{} of relaxation took the energy from {:.6e} to {:.6e}{}",
        counted(done, "round"),
        relaxed.energies[0],
        relaxed.energies[done],
        if done < rounds { ", and another would not lower it" } else { "" }
    ));
    let mut moved = data.clone();
    moved.points = as_in_file(relaxed.points.clone());
    Ok(Some((relaxed.points, moved)))
}

/// Print the points of a subdivided icosahedron, as longitudes and latitudes
///
/// They are the usual start for an even grid on the sphere.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  thiessen icosahedron 4 | thiessen voronoi - --relax 100 -o grid.csv"
)]
pub struct Icosahedron {
    /// How often the edges are halved: 0 gives 12 points, 4 gives 2562, and 8 gives 655362
    #[arg(value_parser = clap::value_parser!(u32).range(..=12))]
    level: u32,
}

impl Icosahedron {
    pub fn run(&self) -> Result {
        let points =
            mesh::icosahedron(self.level).map_err(|error| Failure::Usage(error.to_string()))?;
        let mut out = BufWriter::new(io::stdout().lock());
        writeln!(out, "lon,lat")?;
        for [longitude, latitude] in points.into_iter().map(lon_lat) {
            writeln!(out, "{longitude},{latitude}")?;
        }
        Ok(out.flush()?)
    }
}
