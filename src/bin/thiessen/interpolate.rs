//! `thiessen interpolate`: values at other places, or on a grid.

mod fields;
mod targets;

use std::path::{Path, PathBuf};

use clap::{ArgGroup, ValueEnum, ValueHint};
use ndarray::Array2;
use thiessen::formats::read::{Column, Dataset, Values, limits};
use thiessen::formats::write::{self, Subject};
use thiessen::mesh::{
    Interpolation, InterpolationError, Mesh, Plane, Raster, Region, Regridder, Sphere,
    SplineOptions, Surface, Tension, unit_vector,
};

use crate::failure::{Failure, Result};
use crate::input::{Input, is_standard_stream};
use crate::messages::{self, counted};
use crate::output::Destination;
use crate::sites::Sites;
use crate::terrain::{not_negative, positive};
use crate::threads::{self, Threads};
use crate::{exact, voronoi};
use fields::Fields;

const EXAMPLES: &str = "\
Examples:
  thiessen interpolate gauges.csv --at farms.csv                 one value a line
  thiessen interpolate gauges.csv --at farms.csv --values may,june -o rain.csv
  thiessen interpolate stations.csv --grid 0.5 --method smooth -o field.png
  thiessen interpolate soundings.csv --grid 2 --smooth 0.15 --trim 40 -o depths.tif";

/// The centre of a cell, on the map and on the surface.
const BYTES_PER_CELL: usize = 40;

const PLACES: &str = "Where";
const METHOD: &str = "How";

/// Carry values from scattered points to other places, or onto a grid
///
/// The values are the third column. Without -o, --at prints one value a line in the order of the
/// places, and `nan` where there is none.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("places").required(true))]
pub struct Args {
    #[command(flatten)]
    threads: Threads,
    /// A file of the places where values are wanted, or one place as X,Y
    #[arg(long, value_name = "TARGETS", group = "places", value_hint = ValueHint::FilePath)]
    #[arg(allow_hyphen_values = true, help_heading = PLACES)]
    at: Option<PathBuf>,
    /// The columns of x and y in TARGETS, by heading or by number from 1
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "grid", help_heading = PLACES)]
    at_columns: Vec<String>,
    /// Fill a grid of square cells of this size; on the sphere, in degrees
    #[arg(long, value_name = "CELL", value_parser = positive, group = "places")]
    #[arg(allow_negative_numbers = true, help_heading = PLACES)]
    grid: Option<f64>,
    /// The outer edges of the grid; on the sphere, a west beyond the east crosses the date line
    #[arg(long = "box", value_name = "XMIN,YMIN,XMAX,YMAX", value_parser = voronoi::corners)]
    #[arg(conflicts_with = "at", allow_hyphen_values = true, help_heading = PLACES)]
    grid_box: Option<[[f64; 2]; 2]>,
    /// Give no values in the rim's triangles whose outer edge is longer than this; on the sphere,
    /// in degrees
    #[arg(long, value_name = "LENGTH", value_parser = positive)]
    #[arg(allow_negative_numbers = true, help_heading = PLACES)]
    trim: Option<f64>,
    /// Give values outside the points' convex hull too
    #[arg(long, conflicts_with = "trim", help_heading = PLACES)]
    extrapolate: bool,
    /// The columns to interpolate, by heading, or by number if there are no headings
    #[arg(long, value_name = "A,...", value_delimiter = ',', help_heading = METHOD)]
    values: Vec<String>,
    /// The kind of surface [default: linear, or smooth with --tension or --smooth]
    #[arg(long, help_heading = METHOD)]
    method: Option<Method>,
    /// Pull a smooth surface tight: 0 is slack and 100 nearly linear; `auto` stops overshoot
    #[arg(long, value_name = "T|auto", value_parser = tension)]
    #[arg(allow_negative_numbers = true, help_heading = METHOD)]
    tension: Option<Tension>,
    /// Take the values to be noisy, and miss them by this root mean square
    #[arg(long, value_name = "ERROR", value_parser = not_negative)]
    #[arg(allow_negative_numbers = true, help_heading = METHOD)]
    smooth: Option<f64>,
    /// The file to write. With --at: .txt .csv .geojson .npy. With --grid: .asc .tif .npy .csv .svg
    /// .png, and one for each of several --values
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Method {
    /// The value of the nearest point
    Nearest,
    /// Flat triangles
    Linear,
    /// Sibson's natural neighbours: rounded, and never beyond the values
    Natural,
    /// A surface with a continuous slope: the most accurate for smooth data
    Smooth,
}

fn tension(text: &str) -> std::result::Result<Tension, &'static str> {
    match not_negative(text) {
        Ok(tension) => Ok(Tension::Uniform(tension)),
        Err(_) if text.eq_ignore_ascii_case("auto") => Ok(Tension::Auto),
        Err(_) => Err("give a number that is zero or more, or auto"),
    }
}

/// An error that the options are to blame for.
fn misused(error: InterpolationError) -> Failure {
    Failure::Usage(error.to_string())
}

pub fn run(args: &Args) -> Result {
    let (method, destinations) = (args.method()?, args.destinations()?);
    args.threads.start()?;
    let (data, fields) = fields::read(args)?;
    let job = Job { args, method, data: &data, fields: &fields, destinations: &destinations };
    let targets = args.at.as_deref().map(|path| targets::read(args, path, &data)).transpose()?;
    match Sites::of(&data) {
        Sites::Plane(points) => {
            job.run::<Plane>(&points, |place| place, Raster::over_plane, targets)
        }
        Sites::Sphere(points) => {
            job.run::<Sphere>(&points, on_sphere, Raster::over_sphere, targets)
        }
    }
}

/// The last row of a grid may lie beyond a pole, where there is no value.
fn on_sphere(place: [f64; 2]) -> [f64; 3] {
    if place[1].abs() <= 90.0 { unit_vector(place) } else { [f64::NAN; 3] }
}

impl Args {
    fn method(&self) -> Result<Method> {
        match (self.method, self.tension.is_some() || self.smooth.is_some()) {
            (None, false) => Ok(Method::Linear),
            (None | Some(Method::Smooth), true) => Ok(Method::Smooth),
            (Some(method), false) => Ok(method),
            (Some(_), true) => {
                Err(Failure::Usage("--tension and --smooth are for --method smooth".into()))
            }
        }
    }

    /// One, or for a grid one for each field.
    fn destinations(&self) -> Result<Vec<Destination>> {
        let inputs: Vec<&Path> =
            self.at.iter().chain([&self.input.file]).map(PathBuf::as_path).collect();
        if inputs.iter().filter(|path| is_standard_stream(path)).count() > 1 {
            return Err(Failure::Usage(
                "only one of FILE and TARGETS can be standard input".into(),
            ));
        }
        let output = self.output.as_deref().filter(|path| !is_standard_stream(path));
        match (self.grid, output) {
            (None, _) => Ok(vec![Destination::new(output, Subject::Values, &inputs)?]),
            (Some(_), None) => {
                Err(Failure::Usage("a grid needs a file, such as -o values.asc".into()))
            }
            (Some(_), Some(path)) => {
                let paths = fields::paths(path, &self.values)?;
                paths
                    .iter()
                    .map(|path| Destination::new(Some(path), Subject::Grid, &inputs))
                    .collect()
            }
        }
    }
}

struct Job<'a> {
    args: &'a Args,
    method: Method,
    data: &'a Dataset,
    fields: &'a Fields,
    destinations: &'a [Destination],
}

impl Job<'_> {
    /// `place` makes a point of a place on the map, and `cover` lays a raster over a whole mesh.
    fn run<S: Surface>(
        &self,
        points: &[S::Point],
        place: fn([f64; 2]) -> S::Point,
        cover: fn(&Mesh<S>, f64) -> std::result::Result<Raster, InterpolationError>,
        targets: Option<Dataset>,
    ) -> Result {
        let (mesh, region) = exact::mesh::<S>(self.data, points, place, self.args.trim)?;
        let places = if let Some(targets) = targets {
            let results = self.regrid(&mesh, region, &targets::points::<S>(&targets))?;
            self.write_values(targets, &results)?
        } else {
            let cell_size = self.args.grid.unwrap_or_default();
            let raster = match self.args.grid_box {
                Some(corners) => {
                    let [low, high] = self.checked(corners)?;
                    Raster::in_box(low, high, cell_size)
                }
                None => cover(&mesh, cell_size),
            };
            let raster = raster.map_err(misused)?;
            let bytes = BYTES_PER_CELL + 2 * size_of::<f64>() * self.fields.names.len();
            limits::check_memory(bytes * raster.columns() * raster.rows())?;
            let centres = threads::placed(&raster.centres(), place);
            self.write_grids(raster, &self.regrid(&mesh, region, &centres)?)?
        };
        let written: String = self.destinations.iter().map(Destination::written).collect();
        let points = messages::describe(self.data, mesh.vertex_count());
        messages::summary(format_args!("{points}; {places}{written}"));
        Ok(())
    }

    /// The box of `--box`, with its east beyond its west.
    fn checked(&self, [[west, south], [east, north]]: [[f64; 2]; 2]) -> Result<[[f64; 2]; 2]> {
        let on_sphere = self.data.points.is_spherical();
        if on_sphere && (south < -90.0 || north > 90.0) {
            return Err(Failure::Usage("the latitudes of --box must be from -90 to 90".into()));
        } else if !on_sphere && east < west {
            return Err(Failure::Usage("in the plane, --box needs XMIN below XMAX".into()));
        }
        Ok([[west, south], [if east < west { east + 360.0 } else { east }, north]])
    }

    fn regrid<S: Surface>(
        &self,
        mesh: &Mesh<S>,
        region: Option<Region>,
        targets: &[S::Point],
    ) -> Result<Array2<f64>> {
        let Args { tension, smooth, extrapolate, .. } = self.args;
        let mut regridder = match self.method {
            Method::Nearest => Regridder::new(Interpolation::Nearest),
            Method::Linear => Regridder::new(Interpolation::Linear),
            Method::Natural => Regridder::new(Interpolation::NaturalNeighbour),
            Method::Smooth => Regridder::new(
                SplineOptions::default()
                    .tension(tension.clone().unwrap_or_default())
                    .smoothing(smooth.unwrap_or(0.0)),
            ),
        };
        if let Some(region) = region {
            if *extrapolate {
                messages::warning("--extrapolate does nothing, as segments bound the mesh");
            }
            regridder = regridder.within(region);
        }
        let regridder = regridder.extrapolate(*extrapolate).skip_missing(true);
        let regrid = || regridder.regrid(mesh, &self.fields.table, targets);
        let results = messages::progress("interpolating", regrid);
        results.map_err(|error| Failure::Data(error.to_string()))
    }

    /// Returns a few words for the summary.
    fn write_values(&self, mut targets: Dataset, results: &Array2<f64>) -> Result<String> {
        for (name, values) in self.fields.names.iter().zip(results.columns()) {
            targets
                .columns
                .push(Column { name: name.clone(), values: Values::Numbers(values.to_vec()) });
        }
        let dataset = write::Dataset::from(&targets).results(results.ncols());
        self.destinations.iter().try_for_each(|destination| destination.write(&dataset))?;
        let rows = results.rows().into_iter().zip(&targets.numbers);
        let empty = rows.filter(|(values, _)| values.iter().any(|value| value.is_nan()));
        let empty: Vec<_> = empty.map(|(_, row)| row).collect();
        if !empty.is_empty() {
            messages::warning(format_args!(
                "there is no value at {} that the points do not cover: row {}",
                counted(empty.len(), "place"),
                messages::first_few(empty.iter().map(|row| row.to_string())),
            ));
        }
        Ok(counted(results.nrows(), "place"))
    }

    /// Returns a few words for the summary.
    fn write_grids(&self, raster: Raster, results: &Array2<f64>) -> Result<String> {
        let (corner, cell_size, columns) = (raster.corner(), raster.cell_size(), raster.columns());
        if results.iter().all(|value| value.is_nan()) {
            messages::warning("no cell's centre is among the points, so the grid is empty");
        }
        let points = (&self.data.points).into();
        let fields = self.fields.names.iter().zip(results.columns());
        for (destination, (name, values)) in self.destinations.iter().zip(fields) {
            let grid = write::Grid { corner, cell_size, columns, heights: &values.to_vec() };
            destination.write(&write::Dataset::new(points).grid(grid).height_name(name))?;
        }
        Ok(format!("{columns} by {} cells of {cell_size}", raster.rows()))
    }
}
