//! Lee and Schachter's two algorithms.
//!
//! D. T. Lee and B. J. Schachter, "Two algorithms for constructing a Delaunay triangulation",
//! *International Journal of Computer and Information Sciences* 9 (1980), 219–242.
//!
//! - [`divide_and_conquer`] sorts the points, triangulates each half and knits the halves together.
//!   It keeps circular [`AdjacencyLists`].
//! - [`tribuild`] adds one point at a time to a rectangle. It keeps the triangular [`Network`] of
//!   the paper's Appendix B, in which [`trifind`] locates points.
//!
//! The paper has no listing, so there are no bits to match: the names and steps are the paper's,
//! and every sign is exact. Points and triangles are numbered from 1.
//!
//! ```
//! use thiessen::lee_schachter::divide_and_conquer;
//!
//! let points = [[1.0, 1.0], [1.0, 31.0], [18.0, 17.0], [31.0, 31.0], [31.0, 1.0]];
//! let lists = divide_and_conquer(&points)?;
//! assert_eq!(lists.triangles().len(), 4);
//! assert_eq!(lists.neighbours(1), [5, 3, 2]);
//! assert_eq!(lists.succ(1, 5), Some(3));
//! # Ok::<(), thiessen::fortran::Error>(())
//! ```

pub(crate) mod bins;
mod divide;
mod hull;
pub(crate) mod input;
mod lists;
mod merge;
pub(crate) mod network;
mod qtest;
mod step;
pub(crate) mod tribuild;
pub(crate) mod trifind;

pub use divide::{divide_and_conquer, divide_and_conquer_observed};
pub use lists::AdjacencyLists;
pub use network::Network;
pub use qtest::qtest;
pub use step::{DivideStep, Tangent, TribuildStep};
pub use tribuild::{TribuildOptions, tribuild, tribuild_observed};
pub use trifind::trifind;
