//! `IER`, `STOP`, and the ways in which a Fortran routine fails without saying so.

use std::fmt::{self, Display};
use std::io;

use super::print::{Message, fill};

/// What a ported routine returns.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a ported routine failed. It displays as a sentence that names the node or the array.
///
/// ```
/// # use thiessen::fortran::{Error, ErrorKind};
/// fn explain(error: &Error) -> String {
///     match error.kind() {
///         ErrorKind::Endless => format!("the original would hang here: {error}"),
///         _ => error.to_string(),
///     }
/// }
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

// Boxed, so that the `Result` of every array access fits in registers.
#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    ier: Option<i32>,
    message: String,
    printed: Option<String>,
    exit_status: Option<i32>,
}

/// What the original would have done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// It returns, with the code that [`Error::ier`] gives. The arrays are as it leaves them.
    Reported,
    /// It stops the program.
    Stopped,
    /// It never returns.
    Endless,
    /// It reads or writes outside an array.
    OutOfBounds,
    /// It carries on with values that it never set, or divides by zero.
    Undefined,
    /// The input cannot be triangulated, and the paper has no listing to say what happens then.
    Refused,
    /// The output could not be written.
    Write,
}

impl Error {
    /// What the original would have done.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The original's error code, if it has one for this failure. Where an
    /// [`Edition`](super::Edition) stops instead, this is the published code.
    pub fn ier(&self) -> Option<i32> {
        self.0.ier
    }

    /// What the original also writes to standard output, line ends included. The port does not.
    pub fn printed(&self) -> Option<&str> {
        self.0.printed.as_deref()
    }

    /// The status with which an [`Edition`](super::Edition) ends the program, once it has
    /// [printed](Self::printed) its message. The port does not.
    pub fn exit_status(&self) -> Option<i32> {
        self.0.exit_status
    }

    /// A failure for which the original has no code.
    #[cold]
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        let message = message.to_string();
        Self(Box::new(Details { kind, ier: None, message, printed: None, exit_status: None }))
    }

    /// A failure that the original reports as `ier`.
    #[cold]
    pub(crate) fn reported(ier: i32, message: impl Display) -> Self {
        Self::new(ErrorKind::Reported, message).with_ier(ier)
    }

    /// A loop that the original never leaves.
    #[cold]
    pub(crate) fn endless(message: impl Display) -> Self {
        Self::new(ErrorKind::Endless, message)
    }

    /// The same failure under another code.
    pub(crate) fn with_ier(mut self, ier: i32) -> Self {
        self.0.ier = Some(ier);
        self
    }

    /// The same failure, after the original has printed `message` with these `values` in its fields.
    /// It prints nothing if it has stopped already, or has not noticed the failure.
    #[cold]
    pub(crate) fn printing(mut self, message: Message, values: &[i32]) -> Self {
        let noticed = matches!(self.0.kind, ErrorKind::Reported | ErrorKind::Stopped);
        if let (true, None, Some(text)) = (noticed, self.0.exit_status, message.text) {
            *self.0.printed.get_or_insert_default() += &(fill(text, values, 0) + "\n");
            if message.exit_status.is_some() {
                (self.0.kind, self.0.exit_status) = (ErrorKind::Stopped, message.exit_status);
            }
        }
        self
    }

    /// Says what was being done: "`context`: the message so far".
    #[cold]
    pub(crate) fn during(mut self, context: impl Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    /// A failed write, for which the printers have no code.
    #[cold]
    pub(crate) fn write(cause: io::Error) -> Self {
        Self::new(ErrorKind::Write, format_args!("the output could not be written: {cause}"))
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        self.0.ier.map_or(Ok(()), |ier| write!(f, " (IER = {ier})"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.0.kind)
    }
}

impl std::error::Error for Error {}
