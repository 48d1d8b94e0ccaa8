//! Saves a file whole or not at all: it is written beside its place, and takes its name when complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Error;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Creates or replaces `path` with what `fill` writes. After any failure, a file that was there is unchanged.
///
/// A replaced file keeps its permissions, and a symbolic link stays a link. Pipes, devices and
/// streams that are open already, such as `/dev/stdout`, are written directly.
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
    pending: Option<(Scratch, PathBuf)>,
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
        let Some((scratch, place)) = self.pending else { return Ok(()) };
        scratch.move_to(&place).map_err(|cause| Error::File { path: self.path, cause })
    }
}

fn write_beside(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<Option<(Scratch, PathBuf)>> {
    if let Some(stream) = links(path).find_map(|link| open_stream(&link)) {
        return fill_file(&stream?, fill).map(|()| None);
    }
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill_file(&File::options().write(true).open(path)?, fill).map(|()| None);
    }
    // A rename would replace a protected file without asking.
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let place = links(path).last().unwrap_or_default();
    let scratch = Scratch::new(folder_of(&place))?;
    if let Some(old) = old {
        scratch.file().set_permissions(old.permissions())?;
    }
    fill_file(scratch.file(), fill)?;
    scratch.file().sync_data()?;
    Ok(Some((scratch, place)))
}

fn fill_file(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    fill(&mut out)?;
    out.flush()
}

/// `path`, and each place that it leads to by symbolic links, whether or not a file is there yet.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The stream that a name such as `/dev/fd/1` stands for.
///
/// The shell may have opened a log there with `>>`, and replacing that file would erase the log.
#[cfg(unix)]
fn open_stream(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;

    let descriptor: u32 = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(path).canonicalize().ok()?;
    let is_ours = |name: &&str| Path::new(name).canonicalize().is_ok_and(|ours| ours == folder);
    ["/dev/fd", "/proc/self/fd"].into_iter().find(is_ours)?;
    // A copy of a descriptor shares its position, so whoever writes next goes on after our text.
    Some(match descriptor {
        1 => io::stdout().flush().and(io::stdout().as_fd().try_clone_to_owned()).map(File::from),
        2 => io::stderr().as_fd().try_clone_to_owned().map(File::from),
        _ => File::options().append(true).open(path),
    })
}

#[cfg(not(unix))]
fn open_stream(_: &Path) -> Option<io::Result<File>> {
    None
}

/// A file that is being written.
enum Scratch {
    /// It has no name, so nothing is left of it however the process ends, even by a signal.
    #[cfg(target_os = "linux")]
    Nameless(File),
    /// It has a hidden name, where the file system has no nameless files.
    Hidden(NamedTempFile),
}

impl Scratch {
    fn new(folder: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = nameless::create(folder) {
            return Ok(Self::Nameless(file));
        }
        // Opened here, because `tempfile` would make the file private and put its own name into messages.
        hidden(folder, |name| File::create_new(name)).map(Self::Hidden)
    }

    fn file(&self) -> &File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => file,
            Self::Hidden(file) => file.as_file(),
        }
    }

    fn move_to(self, place: &Path) -> io::Result<()> {
        let name = match self {
            // A link cannot replace a file, as a rename can.
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => {
                hidden(folder_of(place), |name| nameless::link(&file, name))?.into_temp_path()
            }
            Self::Hidden(file) => file.into_temp_path(),
        };
        name.persist(place).map_err(|failure| failure.error)
    }
}

/// Calls `make` with an unused hidden name in `folder`.
fn hidden<F>(
    folder: &Path,
    make: impl FnMut(&Path) -> io::Result<F>,
) -> io::Result<NamedTempFile<F>> {
    tempfile::Builder::new().prefix(".thiessen-").make_in(folder, make)
}

/// Linux's `O_TMPFILE`.
#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    /// None if the file cannot be made, or could not be given a name later.
    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        in_proc(&file).exists().then_some(file)
    }

    pub fn link(file: &File, name: &Path) -> io::Result<()> {
        Ok(rustix::fs::linkat(CWD, in_proc(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn in_proc(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}
