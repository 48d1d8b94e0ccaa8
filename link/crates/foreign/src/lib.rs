//! Calls `stripack-sys`, for the differential test and the benchmarks.

mod burkardt;
mod direct;

pub use burkardt::{STRIPACK_SYS, host, serve_if_asked};
pub use direct::{Arrays, DELNOD_ARCS, Original};
