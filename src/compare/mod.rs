//! Comparing the ports with your own build of the Fortran. This is what `thiessen diff` does.
//!
//! ```no_run
//! use thiessen::compare::{Host, Package, SharedLibrary};
//!
//! let host = Host::thiessen("thiessen");
//! let theirs = SharedLibrary::recognise(&host, "theirs.so".as_ref(), Package::Tripack, None)?;
//! let points = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [1.0, 1.0, 0.0], [2.0, -2.0, 0.0]];
//! match theirs.compare_build(&points, None)?.difference {
//!     None => println!("{} agrees with the port", theirs.edition()),
//!     Some(how) => println!("{how}"),
//! }
//! # Ok::<(), thiessen::compare::Error>(())
//! ```
//!
//! The Fortran may hang, stop the program or overwrite memory, so it only ever runs in a child
//! process, which a [`Host`] starts. That is not a sandbox: its code runs with your rights.

mod building;
mod child;
mod comparison;
mod diff;
mod edition;
mod error;
mod libraries;
mod pair;
mod port;
pub(crate) mod recognise;
mod sequence;
mod variables;

pub use crate::methods::Precision;
pub use child::{Host, serve};
pub use comparison::{Difference, Findings, Remark, RemarkKind};
pub use diff::{BuildDiff, Outcome};
pub use edition::{Edition, Package};
pub use error::{Declined, Error, Result};
pub use libraries::Libraries;
pub use recognise::SharedLibrary;

/// Single calls and seeded cases, for the differential test and the benchmarks. No release promises
/// to keep these.
#[doc(hidden)]
pub mod raw {
    pub use super::child::{Answer, Ending, Library, Process, serve_library};
    pub use super::comparison::Comparison;
    pub use super::sequence::Case;
    pub use super::variables::{Array, Call, Variables};
}
