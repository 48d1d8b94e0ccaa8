//! `thiessen terrain`: a TIN from heights, and its contours or grid.

mod answers;
mod layers;
mod model;

use std::path::{Path, PathBuf};

use clap::{ArgGroup, ValueEnum, ValueHint};
use thiessen::formats::write::{Format, Subject};
use thiessen::terrain::{self, Clashes, Terrain};

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::messages::{self, counted};
use crate::output::Destination;
use crate::threads::Threads;
use layers::Layers;

const EXAMPLES: &str = "\
Examples:
  thiessen terrain hills.csv -o tin.obj
  thiessen terrain hills.csv --contours 5 -o contours.geojson
  thiessen terrain scan.laz --class 2 --tolerance 0.1 --contours 0.5 -o map.png
  thiessen terrain survey.csv --breaklines kerbs.geojson --grid 0.25 -o heights.asc
  thiessen terrain valley.csv --trim 25 --contours 1 -o map.svg
  thiessen terrain heap.csv --boundary toe.geojson --volume 102.5
  thiessen terrain hills.csv --at 120,80 --at 300,45";

const SURFACE: &str = "Shaping the surface";
const RESULTS: &str = "Results";

/// Build a terrain model from x, y, z; write the TIN, its contours or a height grid
///
/// Without -o, prints what --volume and --at ask for, or else the contours, or else one triangle
/// a line.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("product"))]
#[command(group = ArgGroup::new("lines").args(["contours", "levels"]))]
pub struct Args {
    #[command(flatten)]
    threads: Threads,
    /// Lines that no triangle may cross, with or without heights: GeoJSON, .shp, WKT, LandXML or .poly
    #[arg(long, value_name = "F", value_hint = ValueHint::FilePath, help_heading = SURFACE)]
    breaklines: Vec<PathBuf>,
    /// Polygons outside which there is no terrain: GeoJSON, .shp, WKT, LandXML or .poly
    #[arg(long, value_name = "F", value_hint = ValueHint::FilePath, help_heading = SURFACE)]
    boundary: Option<PathBuf>,
    /// Peel triangles from the rim while their outer edge is longer than this
    #[arg(long, value_name = "LENGTH", value_parser = positive, help_heading = SURFACE)]
    #[arg(allow_negative_numbers = true)]
    trim: Option<f64>,
    /// Use only as many points as keep every height within this
    #[arg(long, value_name = "DZ", value_parser = not_negative, help_heading = SURFACE)]
    #[arg(allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Which height counts where one place has several; a breakline overrules a point
    #[arg(long, value_name = "RULE", default_value = "first", help_heading = SURFACE)]
    clashes: Rule,
    /// Trace contours at multiples of this height
    #[arg(long, value_name = "STEP", value_parser = positive, group = "product")]
    #[arg(allow_negative_numbers = true, help_heading = RESULTS)]
    contours: Option<f64>,
    /// Trace contours at these heights
    #[arg(long, value_name = "Z,...", value_parser = finite, value_delimiter = ',')]
    #[arg(group = "product", allow_hyphen_values = true, help_heading = RESULTS)]
    levels: Vec<f64>,
    /// Trace the contours on a smooth surface through the points, so that they are curved
    #[arg(long, requires = "lines", help_heading = RESULTS)]
    smooth_contours: bool,
    /// Sample the heights on square cells of this size
    #[arg(long, value_name = "CELL", value_parser = positive, group = "product")]
    #[arg(allow_negative_numbers = true, help_heading = RESULTS)]
    grid: Option<f64>,
    /// Print the areas and volumes above and below this height
    #[arg(long, value_name = "LEVEL", value_parser = finite)]
    #[arg(allow_negative_numbers = true, help_heading = RESULTS)]
    volume: Vec<f64>,
    /// Print the height, slope and aspect at this place
    #[arg(long, value_name = "X,Y", value_parser = place)]
    #[arg(allow_hyphen_values = true, help_heading = RESULTS)]
    at: Vec<[f64; 2]>,
    /// The file to write: .geojson .shp .xml .csv .obj .ply .vtk .msh .ele .npy .asc .tif .svg .png
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath, help_heading = RESULTS)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rule {
    First,
    Mean,
    Lowest,
    Highest,
    Reject,
}

impl From<Rule> for Clashes {
    fn from(rule: Rule) -> Self {
        match rule {
            Rule::First => Self::First,
            Rule::Mean => Self::Mean,
            Rule::Lowest => Self::Lowest,
            Rule::Highest => Self::Highest,
            Rule::Reject => Self::Reject,
        }
    }
}

type Parsed<T> = std::result::Result<T, &'static str>;

fn finite(text: &str) -> Parsed<f64> {
    text.trim().parse().ok().filter(|value: &f64| value.is_finite()).ok_or("give a number")
}

pub fn positive(text: &str) -> Parsed<f64> {
    finite(text).ok().filter(|&value| value > 0.0).ok_or("give a number above zero")
}

pub fn not_negative(text: &str) -> Parsed<f64> {
    finite(text).ok().filter(|&value| value >= 0.0).ok_or("give a number that is zero or more")
}

pub fn place(text: &str) -> Parsed<[f64; 2]> {
    let pair = text.split_once(',').and_then(|(x, y)| Some([finite(x).ok()?, finite(y).ok()?]));
    pair.ok_or("give two numbers with a comma between, as in 120.5,80")
}

/// An error of a measurement, which the options are to blame for.
fn misused(error: terrain::Error) -> Failure {
    Failure::Usage(error.to_string())
}

pub fn run(args: &Args) -> Result {
    let subject = args.subject();
    let destination = args.destination(subject)?;
    args.threads.start()?;
    let data = args.input.read_with_heights()?;
    let longitudes = model::longitudes(&data);
    let terrain = model::build(args, &data, longitudes)?;
    let answers = answers::tables(args, &terrain, data.points.is_spherical(), longitudes)?;

    let mut layers = Layers::new(&terrain, &data);
    let product = match subject {
        Subject::Contours => {
            layers.contours = Some(args.trace(&terrain)?);
            let count = layers.contours.as_ref().map_or(0, Vec::len);
            format!("; {}", counted(count, "contour"))
        }
        Subject::Grid => {
            let grid = layers.grid.insert(args.sample(&terrain)?);
            format!("; {} by {} cells of {}", grid.columns, grid.rows, grid.cell_size)
        }
        _ => String::new(),
    };
    destination.iter().try_for_each(|destination| layers.write(destination))?;
    answers::print(&answers)?;

    let [low, high] = terrain.bounds().map(|[_, _, z]| answers::figure(z));
    messages::summary(format_args!(
        "{} and {}, at heights from {low} to {high}{product}{}",
        counted(terrain.vertices().len(), "point"),
        counted(terrain.triangles().len(), "triangle"),
        destination.map(|destination| destination.written()).unwrap_or_default()
    ));
    Ok(())
}

impl Args {
    fn subject(&self) -> Subject {
        let holds_a_grid = |path| {
            matches!(Format::for_path(path, Subject::Grid), Ok(Format::EsriGrid | Format::GeoTiff))
        };
        if self.contours.is_some() || !self.levels.is_empty() {
            Subject::Contours
        } else if self.grid.is_some() || self.output.as_ref().is_some_and(holds_a_grid) {
            Subject::Grid
        } else {
            Subject::Triangles
        }
    }

    /// None if standard output is taken by answers, and nothing else is asked for.
    fn destination(&self, subject: Subject) -> Result<Option<Destination>> {
        let output = self.output.as_deref().filter(|path| !crate::input::is_standard_stream(path));
        let asks = !self.volume.is_empty() || !self.at.is_empty();
        match (output, subject) {
            (None, Subject::Triangles) if asks => return Ok(None),
            (None, Subject::Contours) if asks => {
                let reason =
                    "--volume and --at print their answers, so give the contours a file with -o";
                return Err(Failure::Usage(reason.into()));
            }
            (None, Subject::Grid) => {
                return Err(Failure::Usage("a grid needs a file, such as -o heights.asc".into()));
            }
            _ => {}
        }
        let inputs = self.breaklines.iter().chain(&self.boundary).chain([&self.input.file]);
        let inputs: Vec<&Path> = inputs.map(PathBuf::as_path).collect();
        Destination::new(output, subject, &inputs).map(Some)
    }

    fn trace(&self, terrain: &Terrain) -> Result<Vec<terrain::Contour>> {
        let trace = || match (self.contours, self.smooth_contours) {
            (Some(step), false) => terrain.contours(step),
            (Some(step), true) => terrain.smooth_contours(step),
            (None, false) => terrain.contours_at(&self.levels),
            (None, true) => terrain.smooth_contours_at(&self.levels),
        };
        let contours = messages::progress("tracing the contours", trace).map_err(misused)?;
        if contours.is_empty() {
            messages::warning("no level cuts the terrain, so there are no contours");
        }
        Ok(contours)
    }

    fn sample(&self, terrain: &Terrain) -> Result<terrain::Grid> {
        let cell_size = self.grid.unwrap_or_else(|| {
            let [low, high] = terrain.bounds();
            let area = (high[0] - low[0]) * (high[1] - low[1]);
            let size = round_size((area / terrain.vertices().len() as f64).sqrt());
            messages::note(format_args!(
                "took cells of {size}, about the points' spacing; --grid sets the size"
            ));
            size
        });
        messages::progress("sampling the grid", || terrain.grid(cell_size)).map_err(misused)
    }
}

/// The nearest of 1, 2 and 5 times a power of ten.
fn round_size(size: f64) -> f64 {
    let power = size.log10().floor();
    let sizes =
        [1, 2, 5, 10].into_iter().filter_map(|digit| format!("{digit}e{power}").parse().ok());
    sizes
        .min_by(|a: &f64, b| (a / size).ln().abs().total_cmp(&(b / size).ln().abs()))
        .unwrap_or(size)
}
