//! Why bytes cannot be opened.

use super::VERSION;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why bytes cannot be opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each field is named in its variant's message")]
pub enum Error {
    /// They do not start as the format does.
    #[error("the bytes are not in thiessen's stored format")]
    NotStored,
    /// A later release wrote them.
    #[error(
        "the bytes are in version {version} of the stored format, and this release reads only up \
         to version {VERSION}: use a later release of thiessen"
    )]
    LaterVersion { version: u32 },
    /// They were cut short, or something was appended.
    #[error("there are {found} bytes, but {expected} were stored")]
    Length { found: u64, expected: u64 },
    /// They have changed since they were written.
    #[error("the bytes are damaged: their checksum is wrong or missing")]
    Damaged,
    /// They hold another type of thing.
    #[error("the bytes hold {found}, not {expected}")]
    Kind { found: &'static str, expected: &'static str },
    /// Their checksum is right, but they break a rule of the format.
    #[error("the stored content is not valid: {reason}")]
    Invalid { reason: String },
}

impl Error {
    pub(crate) fn invalid(reason: impl ToString) -> Error {
        Error::Invalid { reason: reason.to_string() }
    }
}

/// Fails for this reason unless a rule of the format holds.
#[inline]
pub(crate) fn require(holds: bool, reason: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::invalid(reason)) }
}
