//! A file in memory, and the choice of a reader for it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::companions::{beside, unpacked_name};
use super::decode::{HEAD_BYTES, check_is_text, decode};
use super::error::{ReadError, Result, refuse};
use super::json::geo;
use super::table::Table;
use super::{Dataset, Format, Notes, Options, Shapes, Surface, Triangles, Values};
use super::{
    delimited, foreign, gis, json, lidar, limits, npy, outline, poly, system, text_grid, triangles,
};
use crate::formats::Crs;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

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
        if path.extension().is_some_and(|part| {
            part.eq_ignore_ascii_case("dbf") || part.eq_ignore_ascii_case("shx")
        }) {
            return Err(ReadError::new(
                "this is a part of a Shapefile; name the .shp file instead",
            )
            .in_file(&name));
        }
        let file = File::open(path).map_err(|error| unreadable(&error).in_file(&name))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        let bytes = load(file, size).map_err(|error| error.in_file(&name))?;
        Ok(Self { bytes, name, path: Some(path.to_owned()) })
    }

    /// Loads all that `reader` gives, such as standard input.
    pub fn from_reader(reader: impl Read, name: &str) -> Result<Self> {
        Ok(Self::new(load(reader, 0).map_err(|error| error.in_file(name))?, name))
    }

    /// Reads the points, with their heights, other columns, segments, holes and reference system.
    pub fn points(self, options: &Options) -> Result<Dataset> {
        let name = self.name.clone();
        let read = || {
            let mut notes = Notes::default();
            let options = system::with_surface(options);
            let path = self.path.clone();
            let mut data = self.unpacked()?.read_points(&options)?;
            data.crs = data.crs.or_else(|| read_prj(path.as_deref()?, &mut notes));
            data.notes
                .warnings
                .extend(notes.warnings.into_iter().filter(|_| options.crs.is_none()));
            system::settle(&mut data, &options);
            Ok(data)
        };
        read().map_err(|error: ReadError| error.in_file(&name))
    }

    /// Reads the lines and polygons of GeoJSON, a Shapefile, WKT, LandXML, a `.poly` file or an outline.
    pub fn shapes(self) -> Result<Shapes> {
        let (file, path) = (self.name.clone(), self.path.clone());
        let shapes = self.unpacked().and_then(Self::read_shapes);
        let mut shapes = shapes.map_err(|error| error.in_file(&file))?;
        if shapes.crs.is_none() && !shapes.implies_degrees {
            shapes.crs = path.and_then(|path| read_prj(&path, &mut shapes.notes));
        }
        shapes.file = file;
        Ok(shapes)
    }

    /// Reads triangles: three point numbers a row, Triangle's `.ele`, JSON or `.npy`.
    pub fn triangles(self) -> Result<Triangles> {
        let name = self.name.clone();
        let read = |source: Self| {
            if source.bytes.starts_with(npy::MAGIC) {
                return triangles::from_npy(&source.bytes);
            }
            let mut notes = Notes::default();
            let text = decode(&source.bytes, None, &mut notes)?;
            triangles::from_text(&text, source.extension() == "ele", notes)
        };
        self.unpacked().and_then(read).map_err(|error| error.in_file(&name))
    }

    fn unpacked(self) -> Result<Self> {
        if !self.bytes.starts_with(GZIP_MAGIC) {
            return Ok(self);
        }
        let bytes = load(gis::gunzip(&self.bytes)?, 0)?;
        Ok(Self { bytes, ..self })
    }

    #[cfg(feature = "gis")]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The content of the file beside this one that has `extension`, if there is one.
    #[cfg(feature = "gis")]
    pub(super) fn beside(&self, extension: &str) -> Result<Option<Vec<u8>>> {
        let path = self.path.as_ref().and_then(|path| beside(path, extension));
        let read = |path: PathBuf| {
            std::fs::read(&path)
                .map_err(|error| unreadable(&error).in_file(&path.to_string_lossy()))
        };
        path.map(read).transpose()
    }

    fn extension(&self) -> String {
        let name = unpacked_name(Path::new(&self.name));
        name.extension().unwrap_or_default().to_string_lossy().to_lowercase()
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
                let crs = lidar::system::read(&self.bytes, &mut notes);
                let table = lidar::read(self.bytes, &options.classes, &mut notes)?;
                return Ok(Dataset { crs, ..table.into_dataset(options, notes)? });
            }
            Some(Format::GeoTiff) => return gis::read_geotiff(&self, options, notes),
            Some(Format::Shapefile) => {
                return gis::read_shapefile(&self, options, &mut notes)?
                    .into_dataset(options, notes);
            }
            _ => {}
        }
        let extension = self.extension();
        let text = decode(&self.bytes, options.encoding.as_deref(), &mut notes)?;
        if format.is_none()
            && ["ele", "msh", "obj", "ply", "stl", "vtk"].contains(&extension.as_str())
        {
            refuse!("points are not read from .{extension} files; use .node, CSV or .npy");
        }
        let is_named = format.is_some();
        let format =
            format.map_or_else(|| text_format(&text, &extension), |named| Ok(Some(named)))?;
        let features = match format {
            // In Shift JIS and its kin, half of a character can be a backslash.
            Some(Format::Json) => geo::read(&text).map_err(|error| error.after(&notes.warnings))?,
            Some(Format::Wkt) => match gis::read_wkt(&text, false, options, &mut notes)? {
                None => refuse!("there is no geometry such as POINT (1 2) in its first lines"),
                features => features,
            },
            Some(Format::Text) | None if !is_named => {
                gis::read_wkt(&text, true, options, &mut notes)?
            }
            _ => None,
        };
        if let Some(features) = features {
            // The text is as large as all that is made of it.
            drop(text);
            drop(self.bytes);
            return features.into_dataset(options, notes);
        }
        // The readers of text hold each cell twice over while they join their parts.
        limits::check_memory(4 * text.len())?;
        let table = match format {
            Some(Format::Json) => return json::read(&text, options, notes),
            Some(Format::LandXml) => return gis::landxml_points(&text, options, notes),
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
        let nodes = self.path.as_ref().and_then(|path| beside(path, "node"));
        let read_nodes = |path: PathBuf| {
            let Self { bytes, name, .. } = Self::open(path)?;
            let text = decode(&bytes, None, &mut Notes::default());
            text.and_then(|text| poly::read_nodes(&text)).map_err(|error| error.in_file(&name))
        };
        let nodes = nodes.filter(|_| poly::lacks_nodes(text)).map(read_nodes);
        poly::read(text, nodes.transpose()?, notes)
    }

    fn read_shapes(self) -> Result<Shapes> {
        let mut notes = Notes::default();
        let options = Options::default();
        match binary_format(&self.bytes) {
            Some(Format::Shapefile) => {
                return Shapes::from_features(
                    &gis::read_shapefile(&self, &options, &mut notes)?,
                    notes,
                );
            }
            Some(_) => refuse!("this holds only points; lines and polygons are needed"),
            None => {}
        }
        let text = decode(&self.bytes, None, &mut notes)?;
        let features = match text_format(&text, &self.extension())? {
            Some(Format::LandXml) => return gis::landxml_shapes(&text, notes),
            Some(Format::Json) => match geo::read(&text)? {
                None => {
                    json::parse(&text)?;
                    refuse!(
                        "this is JSON but not GeoJSON; lines and polygons come from GeoJSON or a .poly file"
                    )
                }
                features => features,
            },
            _ => gis::read_wkt(&text, false, &options, &mut notes)?,
        };
        if let Some(features) = features {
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

/// The system in the `.prj` file beside the file at `path`.
fn read_prj(path: &Path, notes: &mut Notes) -> Option<Crs> {
    let prj = beside(path, "prj")?;
    let crs = Crs::from_prj_file(&prj);
    if crs.is_none() {
        notes.warnings.push(format!("{}: {}", prj.display(), Crs::NOT_UNDERSTOOD));
    }
    crs
}

fn unreadable(error: &io::Error) -> ReadError {
    ReadError::new(match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".to_owned(),
        io::ErrorKind::OutOfMemory => "there is not enough memory to hold it".to_owned(),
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
    if binary_format(&bytes).is_none() && !bytes.starts_with(GZIP_MAGIC) {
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
    let formats = [
        (npy::MAGIC, Format::Npy),
        (lidar::MAGIC, Format::Las),
        (b"\0\0\x27\x0a", Format::Shapefile),
        (b"II*\0", Format::GeoTiff),
        (b"MM\0*", Format::GeoTiff),
        (b"II+\0", Format::GeoTiff),
        (b"MM\0+", Format::GeoTiff),
    ];
    formats.into_iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, format)| format)
}

/// None if the text is a table or an outline, and its name does not say which.
fn text_format(text: &str, extension: &str) -> Result<Option<Format>> {
    Ok(match extension {
        _ if foreign::xml_root(text) == Some("LandXML") => Some(Format::LandXml),
        _ if let Some(what) = foreign::by_text(text) => refuse!("this is {what}"),
        "node" | "poly" => Some(Format::Poly),
        "json" | "geojson" | "jsonl" | "ndjson" => Some(Format::Json),
        _ if json::is_likely(text) => Some(Format::Json),
        _ if text_grid::is_likely(text) => Some(Format::Grid),
        "csv" | "tsv" | "xyz" | "xy" => Some(Format::Text),
        _ => poly::is_likely(text).then_some(Format::Poly),
    })
}
