//! The files that are read along with the one that is named.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::decode::decode;
use super::{Notes, poly};

/// More than any comment above the first line of a `.poly` file.
const HEAD_BYTES: u64 = 1 << 20;

/// The other files that reading the file at `path` may open, so that a caller can avoid writing
/// over them: the `.prj` file beside it, the other parts of a Shapefile, and the `.node` file of a
/// `.poly` file that has no points of its own.
pub fn companions(path: impl AsRef<Path>) -> Vec<PathBuf> {
    let path = path.as_ref();
    let nodes = beside(path, "node").filter(|_| lacks_nodes(path) == Some(true));
    let is_shapefile =
        unpacked_name(path).extension().is_some_and(|name| name.eq_ignore_ascii_case("shp"));
    let parts = ["dbf", "shx", "cpg"].into_iter().filter(|_| is_shapefile);
    let others = parts.chain(["prj", "tfw"]).filter_map(|extension| beside(path, extension));
    nodes.into_iter().chain(others).collect()
}

/// The file that has the name of the one at `path`, less any `.gz`, with this `extension` in either case.
pub(in crate::formats) fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    let cases = [extension.to_owned(), extension.to_uppercase()];
    cases.iter().map(|case| unpacked_name(path).with_extension(case)).find(|path| path.is_file())
}

/// The name that a file has once gzip has unpacked it.
pub(super) fn unpacked_name(path: &Path) -> PathBuf {
    match path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz")) {
        true => path.with_extension(""),
        false => path.to_owned(),
    }
}

fn lacks_nodes(path: &Path) -> Option<bool> {
    let mut head = Vec::new();
    // What is read from a pipe would be lost to the reader.
    File::open(path.is_file().then_some(path)?)
        .ok()?
        .take(HEAD_BYTES)
        .read_to_end(&mut head)
        .ok()?;
    let text = decode(&head, None, &mut Notes::default()).ok()?;
    let is_named = path.extension().is_some_and(|name| name.eq_ignore_ascii_case("poly"));
    Some(poly::lacks_nodes(&text) && (is_named || poly::has_only_segments(&text)))
}
