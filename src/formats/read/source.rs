//! A file in memory, and the choice of a reader for it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::decode::{HEAD_BYTES, check_is_text, decode};
use super::error::{ReadError, Result, refuse};
use super::json::geo::{self, Features};
use super::table::Table;
use super::{Dataset, Format, Notes, Options, Shapes, Surface, Triangles, Values};
use super::{delimited, json, lidar, limits, npy, outline, poly, text_grid, triangles};

/// The bytes of a file and its name, to be read as points, shapes or triangles.
///
/// The content decides the format where it can, so a pipe serves as well as a named file.
#[derive(Clone, Debug)]
pub struct Source {
    bytes: Vec<u8>,
    name: String,
    /// Where the file is, if it is on disk.
    path: Option<PathBuf>,
}

impl Source {
    /// Bytes that are in memory already. Errors start with `name`, and its extension is a hint.
    pub fn new(bytes: impl Into<Vec<u8>>, name: &str) -> Self {
        Self { bytes: bytes.into(), name: name.to_owned(), path: None }
    }

    /// Loads the file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&error).in_file(&name))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        let bytes = load(file, size).map_err(|error| error.in_file(&name))?;
        Ok(Self { bytes, name, path: Some(path.to_owned()) })
    }

    /// Loads all that `reader` gives, such as standard input.
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Self> {
        Ok(Self::new(load(reader, 0).map_err(|error| error.in_file(name))?, name))
    }

    /// Reads the points, with their heights, other columns, segments and holes.
    pub fn points(self, options: &Options) -> Result<Dataset> {
        let name = self.name.clone();
        self.read_points(options).map_err(|error| error.in_file(&name))
    }

    /// Reads the lines and polygons of GeoJSON, a `.poly` file or an outline.
    pub fn shapes(self) -> Result<Shapes> {
        let file = self.name.clone();
        let mut shapes = self.read_shapes().map_err(|error| error.in_file(&file))?;
        shapes.file = file;
        Ok(shapes)
    }

    /// Reads triangles: three point numbers a row, Triangle's `.ele`, JSON or `.npy`.
    pub fn triangles(self) -> Result<Triangles> {
        let read = || {
            if self.bytes.starts_with(npy::MAGIC) {
                return triangles::from_npy(&self.bytes);
            }
            let mut notes = Notes::default();
            let text = decode(&self.bytes, None, &mut notes)?;
            triangles::from_text(&text, self.extension() == "ele", notes)
        };
        read().map_err(|error| error.in_file(&self.name))
    }

    fn extension(&self) -> String {
        Path::new(&self.name).extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    fn read_points(self, options: &Options) -> Result<Dataset> {
        let mut notes = Notes::default();
        let format = options.format.or_else(|| binary_format(&self.bytes));
        if !options.classes.is_empty() && format != Some(Format::Las) {
            refuse!("--class is for LAS and LAZ files, and this is neither");
        }
        match format {
            Some(Format::Npy) => return npy::read(&self.bytes, options, notes),
            Some(Format::Las) => {
                return lidar::read(self.bytes, &options.classes, &mut notes)?
                    .into_dataset(options, notes);
            }
            _ => {}
        }
        let text = decode(&self.bytes, options.encoding.as_deref(), &mut notes)?;
        let extension = self.extension();
        if format.is_none()
            && ["ele", "msh", "obj", "ply", "stl", "vtk"].contains(&extension.as_str())
        {
            refuse!("points are not read from .{extension} files; use .node, CSV or .npy");
        }
        let table = match format.or_else(|| text_format(&text, &extension)) {
            Some(Format::Json) => return json::read(&text, options, notes),
            Some(Format::Grid) => text_grid::read(&text, &mut notes)?,
            Some(Format::Poly) => self.read_poly(&text, &mut notes)?,
            Some(Format::Outline) => outline::read(&text)?,
            None if let Some(table) = outline::recognise(&text, &mut notes) => table,
            _ => return delimited::read(&text, extension.starts_with("xyz"), options, notes),
        };
        table.into_dataset(options, notes)
    }

    fn read_poly(&self, text: &str, notes: &mut Notes) -> Result<Table> {
        if !["node", "poly"].contains(&self.extension().as_str()) {
            notes.assumptions.push("the format is that of Triangle's .node and .poly".to_owned());
        }
        let beside = self.path.as_ref().map(|path| path.with_extension("node"));
        let read_nodes = |path: PathBuf| {
            let Self { bytes, name, .. } = Self::open(path)?;
            let text = decode(&bytes, None, &mut Notes::default());
            text.and_then(|text| poly::read_nodes(&text)).map_err(|error| error.in_file(&name))
        };
        let nodes = beside.filter(|path| poly::lacks_nodes(text) && path.exists()).map(read_nodes);
        poly::read(text, nodes.transpose()?, notes)
    }

    fn read_shapes(self) -> Result<Shapes> {
        let mut notes = Notes::default();
        let text = decode(&self.bytes, None, &mut notes)?;
        if text_format(&text, &self.extension()) == Some(Format::Json) {
            let value = json::parse(&text)?;
            if !geo::is_geojson(&value) {
                refuse!(
                    "this is JSON but not GeoJSON; lines and polygons come from GeoJSON or a .poly file"
                );
            }
            let features = Features::new(&value, &mut notes)?;
            return Shapes::from_features(&features, notes);
        }
        let mut dataset =
            self.read_points(&Options { surface: Some(Surface::Plane), ..Options::default() })?;
        if let Some(column) = dataset.columns.first().filter(|column| column.name == "attribute 1")
            && let Values::Numbers(heights) = &column.values
            && dataset.heights.is_none()
            && heights.iter().all(|height| height.is_finite())
        {
            dataset.heights = Some(heights.clone());
            dataset.notes.assumptions.push("the first attribute is the height".to_owned());
        }
        Shapes::from_segments(&dataset)
    }
}

fn unreadable(error: &io::Error) -> ReadError {
    ReadError::new(match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        _ => format!("cannot be read: {error}"),
    })
}

/// Reads to the end. `size` is what the file system says, or zero.
fn load(reader: impl Read, size: u64) -> Result<Vec<u8>> {
    let check_size = |size: u64| match size > limits::FILE_BYTES {
        true => refuse!("the file is larger than the limit of {} GiB", limits::FILE_BYTES >> 30),
        false => Ok(()),
    };
    check_size(size)?;
    let mut reader = reader.take(limits::FILE_BYTES + 1);
    let mut bytes = Vec::new();
    // The start is enough to refuse a large file of the wrong kind.
    reader
        .by_ref()
        .take(HEAD_BYTES as u64)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(&error))?;
    if binary_format(&bytes).is_none() {
        check_is_text(&bytes)?;
    }
    if bytes.try_reserve_exact(usize::try_from(size).unwrap_or(usize::MAX)).is_err() {
        refuse!("there is not enough memory for its {size} bytes");
    }
    reader.read_to_end(&mut bytes).map_err(|error| unreadable(&error))?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn binary_format(bytes: &[u8]) -> Option<Format> {
    let formats = [(npy::MAGIC, Format::Npy), (lidar::MAGIC, Format::Las)];
    formats.into_iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, format)| format)
}

/// None if the text is a table or an outline, and its name does not say which.
fn text_format(text: &str, extension: &str) -> Option<Format> {
    match extension {
        "node" | "poly" => Some(Format::Poly),
        "json" | "geojson" | "jsonl" | "ndjson" => Some(Format::Json),
        _ if json::is_likely(text) => Some(Format::Json),
        _ if text_grid::is_likely(text) => Some(Format::Grid),
        "csv" | "tsv" | "xyz" | "xy" => Some(Format::Text),
        _ => poly::is_likely(text).then_some(Format::Poly),
    }
}
