//! Files in and out.

mod crs;
pub mod read;
pub mod write;

pub use crs::{Crs, CrsError};
