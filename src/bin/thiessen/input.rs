//! The one way in which every subcommand reads points.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{ValueEnum, ValueHint};
use thiessen::formats::Crs;
use thiessen::formats::read::{self, Dataset, NoData, Options, Shapes, Source, Surface, Third};

use crate::failure::{Failure, Result};
use crate::{messages, system};

/// The least memory that any subcommand needs for each point, once the points are read.
const BYTES_PER_POINT: usize = 120;

const READING: &str = "Reading the points";

#[derive(clap::Args)]
pub struct Input {
    /// The points: delimited text, JSON, GeoJSON, .node, .poly, .npy, an ESRI grid, LAS, LAZ,
    /// a Shapefile, GeoTIFF, LandXML or WKT, perhaps gzipped; `-` is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// The columns of x, y and the height, by heading or by number from 1
    #[arg(long, value_name = "A,B[,C]", value_parser = columns, help_heading = READING)]
    columns: Option<Columns>,
    /// Read longitude and latitude in degrees; headings such as `lon` and `lat` imply it
    #[arg(long, help_heading = READING)]
    sphere: bool,
    /// With --sphere, read vectors x, y, z instead
    #[arg(long, requires = "sphere", help_heading = READING)]
    xyz: bool,
    /// Read x and y in the plane, whatever the headings say
    #[arg(long, conflicts_with_all = ["sphere", "xyz"], help_heading = READING)]
    plane: bool,
    /// The reference system of the coordinates, for the output to carry: EPSG:32632, EPSG:2263+5703
    /// with heights, or a .prj file. Nothing is reprojected
    #[arg(long, value_name = "SYSTEM", value_parser = system::parse, help_heading = READING)]
    crs: Option<Crs>,
    /// The surface to read from a LandXML file that has several
    #[arg(long, value_name = "NAME", help_heading = READING)]
    layer: Option<String>,
    /// Keep only these classes of a LAS or LAZ file; 2 is the ground
    #[arg(long, value_name = "N,...", value_delimiter = ',', help_heading = READING)]
    class: Vec<u8>,
    /// The height that stands for a missing one, or `none` if even -9999 is a height
    #[arg(long, value_name = "VALUE", value_parser = no_data, allow_hyphen_values = true, help_heading = READING)]
    no_data: Option<NoData>,
    /// The decimal mark, where the file leaves it open
    #[arg(long, value_name = "MARK", help_heading = READING)]
    decimal: Option<Decimal>,
    /// The code page of text that is not Unicode, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// The format, where the content and the name do not show it
    #[arg(long, value_name = "FORMAT", help_heading = READING)]
    input_format: Option<Format>,
}

#[derive(Clone)]
struct Columns(Vec<String>);

fn columns(text: &str) -> std::result::Result<Columns, &'static str> {
    let names: Vec<_> = text.split(',').map(|name| name.trim().to_owned()).collect();
    if !(2..=3).contains(&names.len()) || names.iter().any(String::is_empty) {
        Err("give two or three headings or numbers, with commas between, as in lon,lat or 2,3,4")
    } else if names.iter().any(|name| name == "0") {
        Err("columns are numbered from 1")
    } else if (1..names.len()).any(|at| names[..at].contains(&names[at])) {
        Err("a column is named twice")
    } else {
        Ok(Columns(names))
    }
}

fn no_data(text: &str) -> std::result::Result<NoData, &'static str> {
    match text.parse() {
        Ok(value) => Ok(NoData::Value(value)),
        Err(_) if text.eq_ignore_ascii_case("none") => Ok(NoData::Never),
        Err(_) => Err("give a number such as -9999, or none"),
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Decimal {
    Point,
    Comma,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    #[value(alias = "geojson")]
    Json,
    #[value(alias = "node")]
    Poly,
    Outline,
    Npy,
    #[value(alias = "asc")]
    Grid,
    #[value(alias = "laz")]
    Las,
    Wkt,
    #[value(alias = "shp")]
    Shapefile,
    #[value(alias = "tif", alias = "tiff")]
    Geotiff,
    Landxml,
}

impl Input {
    /// Reads the points, and tells the user what was assumed and what looks wrong.
    pub fn read(&self) -> Result<Dataset> {
        self.read_with(self.options()?)
    }

    /// As [`Self::read`], and `heights` is there unless the points are vectors. Easting and northing
    /// go before longitude and latitude, since slopes and volumes need them.
    pub fn read_with_heights(&self) -> Result<Dataset> {
        let mut options = self.options()?;
        options.need_heights = true;
        options.prefer_projected = true;
        self.read_with(options)
    }

    /// As [`Self::read`], with the options that were used. `heights` holds the third column if
    /// that is wanted, whatever it is a measure of.
    pub fn read_measures(&self, wants_third: bool) -> Result<(Dataset, Options)> {
        let mut options = self.options()?;
        options.need_heights = wants_third;
        options.third = if wants_third { Third::FirstMeasure } else { Third::None };
        Ok((self.read_with(options.clone())?, options))
    }

    fn read_with(&self, options: Options) -> Result<Dataset> {
        let source = open(&self.file)?;
        let data = messages::progress("reading the points", || source.points(&options))?;
        messages::notes(&data.notes);
        if let ([first, others @ ..], None) = (&data.layers[..], &self.layer)
            && let Some(second) = others.first()
        {
            let count = data.layers.len();
            messages::warning(format_args!(
                "took {first:?}, the first of {count} surfaces; --layer {second:?} takes the next"
            ));
        }
        system::admit(&self.file, &data)?;
        read::limits::check_memory(BYTES_PER_POINT * data.points.len())?;
        Ok(data)
    }

    fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.columns = self.columns.clone().map_or_else(Vec::new, |columns| columns.0);
        if self.xyz && options.columns.len() == 2 {
            return Err(Failure::Usage("--xyz needs three columns: --columns X,Y,Z".into()));
        }
        options.surface = match (self.plane, self.sphere, self.xyz) {
            (true, _, _) => Some(Surface::Plane),
            (_, true, false) => Some(Surface::LonLat),
            (_, true, true) => Some(Surface::Vectors),
            _ => None,
        };
        options.no_data = self.no_data.unwrap_or_default();
        options.crs.clone_from(&self.crs);
        options.layer.clone_from(&self.layer);
        options.classes.clone_from(&self.class);
        options.encoding.clone_from(&self.encoding);
        options.decimal = self.decimal.map(|decimal| match decimal {
            Decimal::Point => read::Decimal::Point,
            Decimal::Comma => read::Decimal::Comma,
        });
        options.format = self.input_format.map(|format| match format {
            Format::Text => read::Format::Text,
            Format::Json => read::Format::Json,
            Format::Poly => read::Format::Poly,
            Format::Outline => read::Format::Outline,
            Format::Npy => read::Format::Npy,
            Format::Grid => read::Format::Grid,
            Format::Las => read::Format::Las,
            Format::Wkt => read::Format::Wkt,
            Format::Shapefile => read::Format::Shapefile,
            Format::Geotiff => read::Format::GeoTiff,
            Format::Landxml => read::Format::LandXml,
        });
        Ok(options)
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Loads a file, or standard input for `-`.
pub fn open(path: &Path) -> Result<Source> {
    if !is_standard_stream(path) {
        return Ok(messages::progress(&format!("loading {}", path.display()), || {
            Source::open(path)
        })?);
    }
    if io::stdin().is_terminal() {
        messages::note("reading from the keyboard; end with Ctrl-D");
    }
    Ok(Source::from_reader(io::stdin().lock(), "standard input")?)
}

/// Reads lines and polygons, and tells the user what was assumed and what looks wrong.
pub fn shapes(path: &Path) -> Result<Shapes> {
    let shapes = open(path)?.shapes()?;
    let name = path.display();
    shapes.notes.assumptions.iter().for_each(|note| messages::note(format_args!("{name}: {note}")));
    shapes
        .notes
        .warnings
        .iter()
        .for_each(|warning| messages::warning(format_args!("{name}: {warning}")));
    system::admit(path, &shapes)?;
    Ok(shapes)
}
