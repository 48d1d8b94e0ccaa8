//! Reading a mesh, as iterators and as arrays, and giving it points in other shapes.

mod arrays;
mod coordinates;
mod counted;
#[cfg(feature = "geo-types")]
mod geo;
mod iterators;
mod position;
mod triangle_numbers;

pub use coordinates::Coordinates;
pub(super) use coordinates::Sealed;
pub(super) use counted::Counted;
pub use position::Position;
pub(crate) use position::positions;
pub(super) use triangle_numbers::TriangleNumbers;

use super::{Error, Result};

/// Fails unless an array has at least `expected` entries.
pub(crate) fn long_enough(name: &'static str, found: usize, expected: usize) -> Result<()> {
    if found < expected { Err(Error::Length { name, found, expected }) } else { Ok(()) }
}
