//! The ways in which a command ends early, and their exit statuses.

use std::io;
use std::process::ExitCode;

use thiessen::formats::read::{Dataset, ReadError};
use thiessen::formats::write;
use thiessen::mesh;

use crate::messages;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Bad data or a failed check: status 1.
    Data(String),
    /// Options that make no sense: status 2.
    Usage(String),
    /// Whoever read the output has seen enough, as `head` does: status 0.
    ClosedPipe,
}

impl Failure {
    /// An error of the mesh, with its points numbered as in the file.
    pub fn of_mesh(error: mesh::Error, data: &Dataset) -> Self {
        Self::Data(error.renumbered(|index| number(data, index)).to_string())
    }

    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Data(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        messages::error(message);
        ExitCode::from(status)
    }
}

/// The file's number for the point at `index`. Points added after the file's own count on.
pub fn number(data: &Dataset, index: usize) -> usize {
    let added =
        || data.numbers.last().map_or(0, |&last| last as usize) + index + 1 - data.numbers.len();
    data.numbers.get(index).map_or_else(added, |&number| number as usize)
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Data(error.to_string())
    }
}

impl From<write::Error> for Failure {
    fn from(error: write::Error) -> Self {
        use write::Error::{CannotHold, NotAPicture, SharedPrj, UnknownFormat};
        match error {
            _ if error.is_broken_pipe() => Self::ClosedPipe,
            UnknownFormat { .. } | CannotHold { .. } | NotAPicture(_) | SharedPrj { .. } => {
                Self::Usage(error.to_string())
            }
            _ => Self::Data(error.to_string()),
        }
    }
}

/// For writes to standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        write::Error::Stream(error).into()
    }
}
