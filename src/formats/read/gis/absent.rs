//! Stands in for the readers of the feature `gis` when that is off.

use std::io::Empty;

use super::error::{Result, refuse};
use super::features::Features;
use super::{Dataset, Notes, Options, Shapes, Source};

fn absent<T>(format: &str) -> Result<T> {
    refuse!("this is {format}, which thiessen reads only with its feature `gis`")
}

pub(super) fn gunzip(_: &[u8]) -> Result<Empty> {
    absent("compressed by gzip")
}

pub(super) fn read_geotiff(_: &Source, _: &Options, _: Notes) -> Result<Dataset> {
    absent("a TIFF")
}

pub(super) fn read_shapefile(_: &Source, _: &Options, _: &mut Notes) -> Result<Features> {
    absent("a Shapefile")
}

pub(super) fn landxml_points(_: &str, _: &Options, _: Notes) -> Result<Dataset> {
    absent("LandXML")
}

pub(super) fn landxml_shapes(_: &str, _: Notes) -> Result<Shapes> {
    absent("LandXML")
}

/// Bare WKT would otherwise be misread as a table with spaces between its cells.
pub(super) fn read_wkt(
    text: &str,
    _: bool,
    _: &Options,
    _: &mut Notes,
) -> Result<Option<Features>> {
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    let words = ["POINT", "MULTI", "LINESTRING", "POLYGON", "SRID="];
    match first_line.ends_with(')') && words.iter().any(|word| first_line.starts_with(word)) {
        true => absent("WKT"),
        false => Ok(None),
    }
}
