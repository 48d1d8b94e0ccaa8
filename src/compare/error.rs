//! Why a comparison could not be made.

use std::io;
use std::path::PathBuf;

use super::{Edition, Package, Precision};

/// What a comparison returns.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a comparison could not be made. A difference is no error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The child process could not be started, or did not keep to its part.
    #[error("cannot run the library: {0}")]
    Child(#[source] io::Error),
    /// The file is no shared library, or needs something that is missing.
    #[error("cannot load {}, which must be a shared library (-shared -fPIC): {why}", library.display())]
    Load {
        /// The file.
        library: PathBuf,
        /// What the system's loader says.
        why: String,
    },
    /// The library holds another package.
    #[error("{} holds {found}, not {wanted}", library.display())]
    OtherPackage {
        /// The file.
        library: PathBuf,
        /// The package that it holds.
        found: Package,
        /// The package that was asked for.
        wanted: Package,
    },
    /// The library has no DELTRI or TRMESH.
    #[error(
        "{} has no {routine} under gfortran's name for it, {}_",
        library.display(),
        routine.to_lowercase()
    )]
    NoBuilder {
        /// The file.
        library: PathBuf,
        /// The routine that it lacks.
        routine: &'static str,
    },
    /// The library does not have the precision that was stated.
    #[error("{} works in {found} precision", library.display())]
    OtherPrecision {
        /// The file.
        library: PathBuf,
        /// The precision that it has.
        found: Precision,
    },
    /// The Fortran is something that we know of and have no library for.
    #[error(transparent)]
    Declined(#[from] Declined),
    /// Our own library for the edition was not found.
    #[error(
        "cannot find {library}.so, our library for {edition}; build it with `make libs`, and if it is still \
         not found, set THIESSEN_LIBRARIES to its folder",
        library = .0.library(),
        edition = .0
    )]
    NoLibrary(Edition),
}

/// Fortran that shares its routines' names with one of the packages, and that none of our libraries
/// can replace. A program would link with them, and then crash or get wrong results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Declined {
    /// Renka's package of 1984 for the sphere.
    #[error(
        "this is Algorithm 623, STRIPACK's forerunner on the sphere, and no library replaces it: \
         its routines have the names of Algorithm 624's, but other arguments"
    )]
    Algorithm623,
    /// STRIPACK before its revision of 1999.
    #[error(
        "this is STRIPACK of 1998, and no library replaces it: ours follow the revision of 1999, \
         whose DELNOD leaves other lists"
    )]
    Stripack1998,
    /// Sloan's CONTRI.
    #[error(
        "this is Sloan's later code for constrained triangulation (CONTRI), and no library \
         replaces it: its BSORT and DELAUN are not those of DELTRI"
    )]
    SloanConstrained,
    /// A build with `-fdefault-integer-8`, or `INTEGER*8` throughout.
    #[error("this copy has 64-bit integers, and no library replaces it: ours all take 32-bit ones")]
    WideIntegers,
}
