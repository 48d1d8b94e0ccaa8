//! Why a method gave no triangles.

use super::method::Method;
use crate::{fortran, mesh};

/// Why a method gave no triangles. Points go by the caller's numbers, from 0, except in the errors
/// of a port, which count the [distinct points](super::Input::indices) from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No method could triangulate these points.
    #[error(transparent)]
    Points(#[from] mesh::Error),
    /// The points are on the sphere and the method is for the plane, or the reverse.
    #[error("{0} works {place}", place = if .0.works_in_plane() { "in the plane" } else { "on the sphere" })]
    Surface(Method),
    /// A coordinate of this point is beyond single precision.
    #[error("point {0} is too far out for single precision")]
    TooLarge(usize),
    /// Rounding has left too few points.
    #[error("in single precision there are fewer than three distinct points")]
    TooFewOnceRounded,
    /// Breaklines or boundaries were given to a method other than Tsai's.
    #[error("{0} takes no breaklines or boundaries here; tsai does, and so does a `Mesh`")]
    TakesNoLines(Method),
    /// A line has this number for a point, and there is no such point.
    #[error("a line passes through point {0}, which does not exist")]
    NoSuchPoint(usize),
    /// There is not one height for each point.
    #[error("{points} points have {heights} heights")]
    #[non_exhaustive]
    Heights {
        /// How many points there are.
        points: usize,
        /// How many heights there are.
        heights: usize,
    },
    /// Lines cross, and [`Crossings::Split`](mesh::Crossings::Split) would let the method succeed.
    #[error(transparent)]
    Crossing(fortran::Error),
    /// The port failed, as its original would.
    #[error(transparent)]
    Port(#[from] fortran::Error),
    /// The port returned, but its lists name points that do not exist.
    #[error("rounding has tangled the lists of {0}")]
    Tangled(Method),
}
