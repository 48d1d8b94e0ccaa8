//! The formats of the feature `gis`. `absent.rs` stands in for this module without it.

mod dbase;
mod geotiff;
mod landxml;
mod shapefile;
mod wkt;
mod wkt_file;

use std::io::Read;

use super::error::Result;
use super::features::Features;
use super::{Dataset, Notes, Options, Shapes, Source};
use wkt_file::Layout;

/// The content of gzip data, which may be several members in a row.
pub(super) fn gunzip(bytes: &[u8]) -> Result<impl Read> {
    Ok(flate2::bufread::MultiGzDecoder::new(bytes))
}

pub(super) fn read_geotiff(source: &Source, options: &Options, notes: Notes) -> Result<Dataset> {
    geotiff::read(source, options, notes)
}

pub(super) fn read_shapefile(
    source: &Source,
    options: &Options,
    notes: &mut Notes,
) -> Result<Features> {
    shapefile::read(source, options, notes)
}

pub(super) fn landxml_points(text: &str, options: &Options, notes: Notes) -> Result<Dataset> {
    landxml::Document::parse(text)?.into_dataset(options, notes)
}

pub(super) fn landxml_shapes(text: &str, notes: Notes) -> Result<Shapes> {
    landxml::Document::parse(text)?.into_shapes(notes)
}

/// The geometries of a text that has WKT in it. With `yields_to_columns`, a table that has
/// coordinates of its own beside them is left to the reader of tables.
pub(super) fn read_wkt(
    text: &str,
    yields_to_columns: bool,
    options: &Options,
    notes: &mut Notes,
) -> Result<Option<Features>> {
    match Layout::find(text) {
        Some(Layout::Table(table)) if yields_to_columns && table.has_coordinates(options) => {
            Ok(None)
        }
        layout => layout.map(|layout| layout.read(text, options, notes)).transpose(),
    }
}
