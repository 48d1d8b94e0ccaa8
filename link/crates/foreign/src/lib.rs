//! Runs Fortran that may hang or stop, for the differential tests and the benchmarks.

mod burkardt;
mod direct;
mod isolate;
#[path = "../../../loader/mod.rs"]
mod loader;

pub use burkardt::stripack_sys;
pub use direct::{Arrays, DELNOD_ARCS, Original};
pub use isolate::{Ending, Run, isolate};
pub use loader::*;
