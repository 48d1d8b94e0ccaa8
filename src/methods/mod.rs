//! Triangulating by any method, with one call.
//!
//! The ports want their arrays sized by the caller, numbered from 1, with no point repeated and,
//! for some, a triangle among the first three. [`triangulate`] sees to all that, answers in the
//! caller's numbering, and has the exact checker judge the answer.
//!
//! ```
//! use thiessen::methods::{Method, Points, Precision, triangulate};
//!
//! // Point 1 repeats point 0, and the next two are in line with it.
//! let points = [[0.0, 0.0], [0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 1.0]];
//! let answer = triangulate(Points::Plane(&points), Method::Tripack, Precision::Single)?;
//! assert_eq!(answer.triangles, [[0, 2, 4], [2, 3, 4]]);
//! assert!(answer.faults.is_empty());
//! # Ok::<(), thiessen::methods::Error>(())
//! ```
//!
//! An [`Input`] is the step between: it tells what was done to the points, takes breaklines for
//! Tsai's method, and can be made into a lesson.

pub(crate) mod arrays;
mod error;
mod input;
mod method;
mod triangulation;

pub use error::Error;
pub use input::{Input, Points};
pub use method::{Method, Precision};
pub use triangulation::Triangulation;

/// Triangulates `points` by a `method`. A repeated point is merged into the first at its place.
///
/// # Errors
///
/// Those of [`Input::new`] and [`Input::triangulate`].
#[inline]
pub fn triangulate(
    points: Points<'_>,
    method: Method,
    precision: Precision,
) -> Result<Triangulation, Error> {
    Input::new(points, method, precision)?.triangulate()
}
