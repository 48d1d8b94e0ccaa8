//! The `.prj` file, which states the reference system of every file beside it that has its name.

use std::path::{Path, PathBuf};

use super::format::sibling;
use super::{Dataset, Error, Format};
use crate::formats::Crs;
use crate::formats::read::beside;

/// The extensions of the files that may depend on a `.prj` file.
const OWNERS: [&str; 8] = ["shp", "asc", "csv", "txt", "xyz", "wkt", "bil", "flt"];

/// The place and the text of the `.prj` file for a result at `path`, if one has to be written.
pub(super) fn to_write(
    path: &Path,
    format: Format,
    data: &Dataset,
) -> Result<Option<(PathBuf, String)>, Error> {
    let is_pipe_or_device = path.exists() && !path.is_file();
    let crs = data.crs.filter(|_| format.has_prj(data.subject()) && !is_pipe_or_device);
    let Some((crs, text)) = crs.and_then(|crs| Some((crs, crs.to_prj()?))) else { return Ok(None) };
    let Some(prj) = beside(path, "prj") else { return Ok(Some((sibling(path, "prj"), text))) };

    let old = Crs::from_prj_file(&prj);
    let is_alike = |old: &Crs| old.has_same_places(crs) && old.has_same_heights(crs);
    let mut others = OWNERS.iter().filter_map(|extension| beside(path, extension));
    match (old.filter(is_alike), others.find(|other| other != path)) {
        (Some(old), None) if old.epsg() != crs.epsg() || old.height_unit() != crs.height_unit() => {
            Ok(Some((prj, text)))
        }
        (Some(_), _) => Ok(None),
        (None, Some(owner)) => Err(Error::SharedPrj { prj, owner }),
        (None, None) => Ok(Some((prj, text))),
    }
}

/// A `.prj` file that is there already, and from which GIS programs would take the system of a result
/// at `path` that has none. Saving leaves it alone, since another file may need it.
pub fn stale_prj(path: impl AsRef<Path>, data: &Dataset) -> Option<PathBuf> {
    let format = Format::for_path(&path, data.subject()).ok()?;
    let lacks_system = data.crs.and_then(Crs::to_prj).is_none();
    beside(path.as_ref(), "prj").filter(|_| format.has_prj(data.subject()) && lacks_system)
}
