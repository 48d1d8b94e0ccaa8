//! Replays the recorded calls of the Fortran through the Rust API.
//!
//! The records are `legacy-reference/records/*.calls`. Each package has a module here that names
//! its routines and turns a recorded call into a Rust one. `REPLAY_CASE=NAME` runs one case alone.

mod arrays;
mod call;
mod package;
mod record;

mod editions;
mod sloan;
mod stripack;
mod toms624;
mod tripack;
