//! Sloan's `DELTRI` and the eight routines under it.
//!
//! S. W. Sloan, "A fast algorithm for constructing Delaunay triangulations in the plane",
//! *Advances in Engineering Software*, 1987.
//!
//! [`deltri`] scales the points into the unit square, sorts them into bins ([`bsort`]) and inserts
//! them one by one into a large enclosing triangle ([`delaun`]). The result is two tables with a
//! column for each triangle:
//!
//! - `V(1..=3, t)` are its corners, counterclockwise;
//! - `E(i, t)` is the triangle across the side from `V(i, t)` to the next corner, or 0.
//!
//! ```
//! use ndarray::{Array2, ShapeBuilder};
//!
//! // X and Y have three spare places for the enclosing triangle.
//! let mut x = [0.0_f32, 4.0, 4.0, 0.0, 1.0, 0.0, 0.0, 0.0];
//! let mut y = [0.0_f32, 0.0, 3.0, 3.0, 1.0, 0.0, 0.0, 0.0];
//! let (mut list, mut bin) = ([1, 2, 3, 4, 5], [0; 5]);
//! let (mut v, mut e) = (Array2::zeros((3, 11).f()), Array2::zeros((3, 11).f()));
//!
//! let numtri =
//!     thiessen::sloan::deltri(5, 5, &mut x, &mut y, &mut list, &mut bin, v.view_mut(), e.view_mut())?;
//! assert_eq!(numtri, 4);
//! assert!((0..4).all(|t| v.column(t).iter().any(|&corner| corner == 5)));
//! # Ok::<(), thiessen::fortran::Error>(())
//! ```
//!
//! The conventions of all the ports are in [`fortran`](crate::fortran).

mod bsort;
mod delaun;
mod deltri;
mod edg;
mod facts;
mod qsorti;
mod stack;
mod step;
mod swap;
mod triloc;

pub use bsort::bsort;
pub use delaun::{delaun, delaun_observed};
pub use deltri::{deltri, deltri_observed};
pub use edg::edg;
pub use qsorti::qsorti;
pub use stack::{pop, push};
pub use step::{Arrays, Step};
pub use swap::swap;
pub use triloc::triloc;

/// The routines over any storage, for the link libraries. Not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use super::bsort::raw_bsort as bsort;
    pub use super::delaun::raw_delaun as delaun;
    pub use super::deltri::raw_deltri as deltri;
    pub use super::edg::raw_edg as edg;
    pub use super::facts::supertriangle;
    pub use super::qsorti::raw_qsorti as qsorti;
    pub use super::stack::{raw_pop as pop, raw_push as push};
    pub use super::swap::swap;
    pub use super::triloc::raw_triloc as triloc;
}
