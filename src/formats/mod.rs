//! Files in and out.

mod crs;
pub mod read;
mod refined;
pub mod write;

pub use crs::{Crs, CrsError};
