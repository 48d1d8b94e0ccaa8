//! What a Fortran listing takes for granted: `REAL`, 1-based arrays, `IER` and printed fields.
//!
//! The ports ([`sloan`](crate::sloan), [`stripack`](crate::stripack), [`tripack`](crate::tripack)
//! and [`toms624`](crate::toms624)) all follow the same rules.
//!
//! - A routine keeps its name, and its arguments keep their names and order. It is generic over
//!   [`Real`], which is `f32` or `f64`.
//! - Vectors are slices. Two-dimensional arrays are `ndarray` views with the Fortran shape.
//!   Indices stored in them count from 1.
//! - A scalar that is only written is returned. One that is also read, or that the original sets
//!   even when it fails, is a `&mut`.
//! - `IER` and `STOP` become an [`Error`]. Wherever the original returns, the port gives the same
//!   bits. Wherever it would loop for ever, stop the program or run off an array, the port
//!   returns an error, whose [`ErrorKind`] says which.
//! - They follow the published source, unless another [`Edition`] is chosen.
//!
//! # Arrays of unstated length
//!
//! A Fortran caller passes a bare address, and routines such as `GETNP`, `EDGE` and `SWAP` are
//! never told how long their arrays are. A slice of guessed length would be unsound, and finding
//! the length would cost a pass over the mesh. So the body of each routine reaches its arrays
//! one element at a time through the traits `raw::Load` and `raw::Store`. The public function
//! calls that body with slices. The link libraries call it, through the package's hidden `raw`
//! module, with a pointer type of their own. For the same reason no loop is bounded by the length
//! of an array: endless ones are caught when they come back to a state that they have been in.
//!
//! # Sines and cosines
//!
//! The Rust API takes `sin`, `cos`, `asin`, `acos` and `atan2` from the `libm` crate, and so gives
//! the same bits on every platform. A Fortran compiler calls the platform's own functions, which
//! differ from those in the last bit now and then. The bodies that need them take a `raw::Trig`,
//! and the link libraries pass `Trig::Platform`.

mod array;
mod bounds;
pub(crate) mod boxes;
mod edition;
mod error;
mod marks;
mod matrix;
pub(crate) mod plane;
pub(crate) mod postscript;
pub(crate) mod print;
mod real;

pub use edition::Edition;
pub use error::{Error, ErrorKind, Result};
pub use real::Real;

pub(crate) use bounds::Cycle;
pub(crate) use marks::Marks;
pub(crate) use raw::*;

/// The views that the link libraries build from bare pointers. Not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use super::array::{Array, Load, Store};
    pub use super::matrix::{Columns, LoadCell, Matrix, StoreCell};
    pub use super::real::Trig;
}
