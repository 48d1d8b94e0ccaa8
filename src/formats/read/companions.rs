//! The files that are read along with the one that is named.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::decode::decode;
use super::{Notes, poly};

/// More than any comment above the first line of a `.poly` file.
const HEAD_BYTES: u64 = 1 << 20;

/// The other files that reading the file at `path` may open, so that a caller can avoid writing
/// over them: the `.node` file of a `.poly` file that has no points of its own.
pub fn companions(path: impl AsRef<Path>) -> Vec<PathBuf> {
    let path = path.as_ref();
    let nodes = path.with_extension("node");
    Vec::from_iter((nodes.exists() && lacks_nodes(path) == Some(true)).then_some(nodes))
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
