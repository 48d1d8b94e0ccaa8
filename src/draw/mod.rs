//! Pictures of meshes, cells and terrain, as SVG and PNG.

use std::path::Path;

use crate::formats::write::{self, Dataset, Error};

/// Saves `data` in the format that the extension of `path` names, whole or not at all.
pub fn save(path: impl AsRef<Path>, data: &Dataset) -> Result<(), Error> {
    write::save(path, data)
}
