//! Why a result could not be written.

use std::io;
use std::path::PathBuf;

use super::{Format, Subject};

/// Why a result could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The extension names no format.
    #[error("`.{extension}` is not a known format; {subject} can be written as {}", Format::choices(*.subject))]
    UnknownFormat {
        /// The extension, without its dot.
        extension: String,
        /// What was to be written.
        subject: Subject,
    },
    /// The format has no way to hold the result.
    #[error("a `.{}` file cannot hold {subject}; use {}", .format.extension(), Format::choices(*.subject))]
    CannotHold {
        /// The format that was asked for.
        format: Format,
        /// What was to be written.
        subject: Subject,
    },
    /// A picture was asked of the data writers.
    #[error("pictures are saved by `thiessen::draw::save`")]
    Picture,
    /// A drawing was to be saved as something other than a picture.
    #[error("{} is not the name of a picture; use .svg or .png", .0.display())]
    NotAPicture(PathBuf),
    /// The parts of the data do not fit together.
    #[error("{0}")]
    Inconsistent(String),
    /// The `.prj` file that the result needs states another system for another file.
    #[error("{} states another reference system for {}; give the result another name, or remove that file if it is out of date", .prj.display(), .owner.display())]
    SharedPrj {
        /// The `.prj` file.
        prj: PathBuf,
        /// The file that it describes.
        owner: PathBuf,
    },
    /// A file could not be written. One that was there is unchanged.
    #[error("cannot write {}: {cause}", .path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A stream could not be written.
    #[error("cannot write the output: {0}")]
    Stream(io::Error),
}

impl Error {
    /// Whether the reader of a pipe went away, as `head` does.
    pub fn is_broken_pipe(&self) -> bool {
        matches!(self, Self::File { cause, .. } | Self::Stream(cause) if cause.kind() == io::ErrorKind::BrokenPipe)
    }
}
