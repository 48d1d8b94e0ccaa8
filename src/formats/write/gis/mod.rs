//! The formats of the feature `gis`.

mod dbase;
pub(super) mod geotiff;
pub(super) mod landxml;
pub(super) mod shapefile;
