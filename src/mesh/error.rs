//! Why a mesh could not be built or changed.

use super::{Fault, MAX_POINTS};
use crate::exact::{MAX_COORDINATE, MIN_COORDINATE};

/// The result of building or changing a mesh.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a mesh could not be built or changed. Points go by the caller's numbers, from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN or infinite.
    #[error("point {point} has a coordinate that is {value}")]
    NotFinite {
        /// The guilty point.
        point: usize,
        /// Its coordinate.
        value: f64,
    },
    /// A planar coordinate is too large or too small for exact signs.
    #[error(
        "point {point} has the coordinate {value:e}; signs are exact only for zero and for \
         magnitudes from {MIN_COORDINATE:.1e} to {MAX_COORDINATE:.1e}"
    )]
    OutOfRange {
        /// The guilty point.
        point: usize,
        /// Its coordinate.
        value: f64,
    },
    /// A vector has no direction.
    #[error("point {point} is the zero vector, which is no place on the sphere")]
    ZeroVector {
        /// The guilty point.
        point: usize,
    },
    /// A latitude is beyond a pole.
    #[error("point {point} has the latitude {value}, which is not between -90 and 90")]
    Latitude {
        /// The guilty point.
        point: usize,
        /// Its latitude, in degrees.
        value: f64,
    },
    /// Two points are the same, under [`Duplicates::Reject`](super::Duplicates::Reject).
    #[error("point {point} repeats point {first}")]
    Repeated {
        /// The later of the two.
        point: usize,
        /// The earlier.
        first: usize,
    },
    /// There are fewer than three distinct points.
    #[error("a triangle needs three distinct points, and the input has {distinct}")]
    TooFew {
        /// How many there are.
        distinct: usize,
    },
    /// There are more than [`MAX_POINTS`].
    #[error("a mesh holds at most {MAX_POINTS} points")]
    TooMany,
    /// All the points are on one line in the plane.
    #[error("all the points lie on one line, so they make no triangle")]
    Collinear,
    /// All the points are on one great circle of the sphere.
    #[error("all the points lie on one great circle, so they make no triangle")]
    GreatCircle,
    /// An array has the wrong size.
    #[error("{name} has {found} entries, where {expected} are needed")]
    Length {
        /// The array.
        name: &'static str,
        /// Its size.
        found: usize,
        /// The size that would do.
        expected: usize,
    },
    /// Legacy arrays hold no triangulation.
    #[error("{array}({place}) {problem}")]
    Corrupt {
        /// The array.
        array: &'static str,
        /// The guilty entry, from 1 as in Fortran.
        place: usize,
        /// What is wrong with it.
        problem: &'static str,
    },
    /// A legacy layout needs every point to be a vertex.
    #[error("point {point} was merged or removed, so it has no neighbours; compact the mesh first")]
    Gap {
        /// The first point that is not one.
        point: usize,
    },
    /// Triangles that were given are no triangulation.
    #[error("the triangles cannot be kept: {0}")]
    Triangles(Fault),
    /// A box or polygon is no region to clip to.
    #[error("ring {ring} of the boundary {problem}")]
    Boundary {
        /// The guilty ring, from 0.
        ring: usize,
        /// What is wrong with it.
        problem: &'static str,
    },
}

impl Error {
    /// The same error with its points renumbered, say by the rows of a file.
    #[must_use]
    pub fn renumbered(mut self, number: impl Fn(usize) -> usize) -> Error {
        let points = match &mut self {
            Error::NotFinite { point, .. }
            | Error::OutOfRange { point, .. }
            | Error::ZeroVector { point }
            | Error::Gap { point }
            | Error::Latitude { point, .. } => vec![point],
            Error::Repeated { point, first } => vec![point, first],
            Error::Triangles(fault) => return Error::Triangles(fault.clone().renumbered(number)),
            Error::Length { .. } | Error::Corrupt { .. } | Error::Boundary { .. } => vec![],
            Error::TooFew { .. } | Error::TooMany | Error::Collinear | Error::GreatCircle => vec![],
        };
        points.into_iter().for_each(|point| *point = number(*point));
        self
    }
}
