//! Calls routines with gfortran's calling convention in a library that is opened at run time.
//!
//! Nothing is known of such a library: it may hang, stop the program or overwrite memory. So a
//! [`Machine`] is only ever used in a child process that does nothing else, and its parent trusts
//! nothing but the [`Observation`]s that come back as bytes.
//!
//! This folder is not a crate. `thiessen diff` and `thiessen-foreign` include it by path, so that
//! the `thiessen` crate has no path dependency, and no unsafe code outside `link/`.

mod build;
mod library;
mod machine;
mod observation;

pub use build::Package;
pub use library::Library;
pub use machine::{Machine, Precision};
pub use observation::{Observation, Values, first_difference};
