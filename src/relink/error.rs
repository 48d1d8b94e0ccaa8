//! Why a copy cannot be relinked.

use std::io;
use std::path::{Path, PathBuf};

use crate::compare::{self, Declined, Difference, Edition};

/// What [`relink`](super::relink) returns.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a copy cannot be relinked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error("{}: {source}", path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What the system says.
        source: io::Error,
    },
    /// The compiler would not take this file for Fortran.
    #[error("{} is not named as Fortran source is: .f, .for, .f90, .F90 and the like", .0.display())]
    NotFortran(PathBuf),
    /// The compiler could not be started.
    #[error("cannot run {compiler}: {source}; install gfortran, or name a compiler in FC")]
    NoCompiler {
        /// Its name.
        compiler: String,
        /// What the system says.
        source: io::Error,
    },
    /// A file does not compile.
    #[error("{} does not compile:\n{messages}", file.display())]
    Compile {
        /// The file.
        file: PathBuf,
        /// The start of what the compiler says.
        messages: String,
    },
    /// The files compile, but do not link together.
    #[error("the files do not link together:\n{messages}")]
    Link {
        /// The start of what the linker says.
        messages: String,
    },
    /// The files hold none of the packages.
    #[error("none of the files defines DELTRI or TRMESH; give those that hold the package itself")]
    NoPackage,
    /// The files hold more than one package, or two copies of one.
    #[error("the files define more than one DELTRI or TRMESH; give one package at a time")]
    TwoPackages,
    /// The copy is something that we know of and have no library for.
    #[error(transparent)]
    Declined(#[from] Declined),
    /// The copy does not behave as any edition does.
    #[error(
        "no edition fits. The nearest is {nearest}, in {} precision ({}).\n\
         The first difference is in {difference}{}",
        nearest.precision(),
        nearest.library(),
        advice.map(|advice| format!("\n{advice}")).unwrap_or_default()
    )]
    NoFit {
        /// The edition with which it agreed for longest.
        nearest: Edition,
        /// Where it first departs from that.
        difference: Box<Difference>,
        /// A likely cause, if the flags or the files suggest one.
        advice: Option<&'static str>,
    },
    /// One of the user's routines reads or sets TRIPACK's tolerance, which ours keeps to itself.
    #[error(
        "{routine} shares {state} with the package. Our library keeps that tolerance to itself, \
         so the program's results could change"
    )]
    SharedTolerance {
        /// The user's routine.
        routine: String,
        /// The `COMMON` block or the variable.
        state: String,
    },
    /// The package's routines could not be taken out of a file.
    #[error("cannot take the package out of {}, so do that by hand: {why}", file.display())]
    CannotSeparate {
        /// The file.
        file: PathBuf,
        /// What went wrong.
        why: String,
    },
    /// A file of the user's is where a new one would go.
    #[error("{} is yours, and would be overwritten; write to another folder", .0.display())]
    InTheWay(PathBuf),
    /// The routine that builds the triangulation was among those to keep.
    #[error("{0} cannot be kept, since the other routines are compared on what it builds")]
    BuilderKept(String),
    /// The comparison could not be made.
    #[error(transparent)]
    Compare(#[from] compare::Error),
}

impl Error {
    /// Says which file a failure of the system was about.
    pub(super) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::File { path: path.into(), source }
    }
}
