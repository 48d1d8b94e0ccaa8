//! Writes triangles, Voronoi cells, contours and height grids in the formats that other programs open.
//!
//! A [`Dataset`] only borrows plain slices, so the result of any method can be written.
//!
//! ```
//! use thiessen::formats::write::{self, Dataset, Format, Points};
//!
//! let points = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.5]];
//! let data = Dataset::new(Points::Plane(&points)).triangles(&[[0, 1, 2]]);
//! let mut text = Vec::new();
//! write::to_stream(&mut text, Format::Obj, &data)?;
//! assert_eq!(text, b"v 0 0 0\nv 1 0 0\nv 0 1.5 0\nf 1 2 3\n");
//! # Ok::<(), write::Error>(())
//! ```

mod atomic;
mod csv;
mod dataset;
mod error;
mod esri;
mod fields;
mod format;
mod geojson;
#[cfg(feature = "gis")]
mod gis;
mod gmsh;
mod list;
mod markers;
mod npy;
mod obj;
mod outline;
mod ply;
mod points;
mod prj;
pub(crate) mod rings;
mod surface;
mod text;
mod triangle;
pub(crate) mod vectors;
mod vtk;
mod world_map;

use std::io::Write;
use std::path::{Path, PathBuf};

pub use atomic::atomically;
pub use dataset::{Cell, Contour, Dataset, Grid, Subject};
pub use error::Error;
pub use format::Format;
pub use points::Points;
pub use prj::stale_prj;

/// Saves `data` in the format that the extension of `path` names, whole or not at all.
///
/// Some formats are several [`files`]. None takes its place until all are complete. Pictures are
/// saved by `draw::save`.
pub fn save(path: impl AsRef<Path>, data: &Dataset) -> Result<(), Error> {
    let path = path.as_ref();
    let format = Format::for_path(path, data.subject())?;
    check(format, data)?;
    let mut drafts = Vec::new();
    if let Some((path, text)) = prj::to_write(path, format, data)? {
        drafts.push(atomic::Draft::write(&path, |out| out.write_all(text.as_bytes()))?);
    }
    match format {
        #[cfg(feature = "gis")]
        Format::Shapefile => {
            for ((path, _), part) in format.files(path).iter().zip(gis::shapefile::parts(data)?) {
                drafts.push(atomic::Draft::write(path, |out| out.write_all(&part))?);
            }
        }
        _ => {
            for (path, format) in format.files(path) {
                drafts.push(atomic::Draft::write(&path, |out| encode(out, format, data))?);
            }
        }
    }
    drafts.into_iter().try_for_each(atomic::Draft::publish)
}

/// The files that saving `data` to `path` would make or replace.
///
/// A Shapefile, an ESRI grid and a CSV file with coordinates get a `.prj` file if the data has a
/// reference system, unless one that states the same system is there already.
pub fn files(path: impl AsRef<Path>, data: &Dataset) -> Result<Vec<PathBuf>, Error> {
    let path = path.as_ref();
    let format = Format::for_path(path, data.subject())?;
    let prj = prj::to_write(path, format, data)?.map(|(path, _)| path);
    Ok(format.files(path).into_iter().map(|(path, _)| path).chain(prj).collect())
}

/// Writes the plain list: a triangle, a cell or a contour to a line.
pub fn list(out: &mut dyn Write, data: &Dataset) -> Result<(), Error> {
    to_stream(out, Format::List, data)
}

/// Writes `data` to a stream, which need not be buffered.
pub fn to_stream(out: &mut dyn Write, format: Format, data: &Dataset) -> Result<(), Error> {
    check(format, data)?;
    encode(out, format, data).and_then(|()| out.flush()).map_err(Error::Stream)
}

fn check(format: Format, data: &Dataset) -> Result<(), Error> {
    if format.is_picture() {
        return Err(Error::Picture);
    }
    format.check(data.subject())?;
    data.check()
}

fn encode(out: &mut dyn Write, format: Format, data: &Dataset) -> std::io::Result<()> {
    match format {
        Format::List => list::write(out, data),
        Format::Csv => csv::write(out, data),
        Format::GeoJson => geojson::write(out, data),
        Format::Node => triangle::write_node(out, data),
        Format::Ele => triangle::write_ele(out, data),
        Format::Gmsh => gmsh::write(out, data),
        Format::Vtk => vtk::write(out, data),
        Format::Obj => obj::write(out, data),
        Format::Ply => ply::write(out, data),
        Format::Npy => npy::write(out, data),
        Format::EsriGrid => esri::write(out, &data.grid.unwrap_or_default()),
        #[cfg(feature = "gis")]
        Format::Shapefile => {
            Err(std::io::Error::other("a Shapefile is several files, so it needs a path"))
        }
        #[cfg(feature = "gis")]
        Format::GeoTiff => gis::geotiff::write(out, &data.grid.unwrap_or_default(), data.crs),
        #[cfg(feature = "gis")]
        Format::LandXml => gis::landxml::write(out, data),
        Format::Svg | Format::Png => Err(std::io::Error::other(Error::Picture)),
    }
}
