//! Saves a file whole or not at all: it is written under another name beside its place, then renamed.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Error;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Creates or replaces `path` with what `fill` writes. After any failure, a file that was there is unchanged.
///
/// A replaced file keeps its permissions, and a symbolic link stays a link. Pipes and devices are written directly.
pub fn atomically(
    path: impl AsRef<Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    Draft::write(path.as_ref(), fill)?.publish()
}

/// A complete file that has not yet taken its name. Dropping it removes it.
pub(super) struct Draft {
    path: PathBuf,
    /// The file and the place that it is to take; none for a pipe or a device.
    pending: Option<(NamedTempFile, PathBuf)>,
}

impl Draft {
    pub(super) fn write(
        path: &Path,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Error> {
        match write_beside(path, fill) {
            Ok(pending) => Ok(Self { path: path.to_owned(), pending }),
            Err(cause) => Err(Error::File { path: path.to_owned(), cause }),
        }
    }

    pub(super) fn publish(self) -> Result<(), Error> {
        let Some((file, place)) = self.pending else { return Ok(()) };
        file.persist(place)
            .map(drop)
            .map_err(|failure| Error::File { path: self.path, cause: failure.error })
    }
}

fn write_beside(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill_file(&File::options().write(true).open(path)?, fill).map(|()| None);
    }
    // A rename would replace a protected file without asking.
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let place = follow_links(path);
    let folder =
        place.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened here, because `tempfile` would make the file private and put its own name into messages.
    let draft = tempfile::Builder::new()
        .prefix(".thiessen-")
        .make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    fill_file(draft.as_file(), fill)?;
    draft.as_file().sync_data()?;
    Ok(Some((draft, place)))
}

fn fill_file(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    fill(&mut out)?;
    out.flush()
}

/// Where `path` leads, whether or not a file is there yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut place = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&place) else { break };
        place.pop();
        place.push(target);
    }
    place
}
