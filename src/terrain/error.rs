//! Why a terrain could not be built or measured.

use super::{Clash, MAX_CELLS, MAX_CONTOUR_POINTS, MAX_LEVELS};
use crate::exact::MAX_COORDINATE;
use crate::mesh;

/// The result of building or measuring a terrain.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a terrain could not be built or measured. Points, lines and their vertices count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The points cannot be triangulated.
    #[error(transparent)]
    Mesh(#[from] mesh::Error),
    /// No smooth surface could be fitted.
    #[error(transparent)]
    Spline(#[from] mesh::InterpolationError),
    /// A height is NaN, infinite or beyond [`MAX_COORDINATE`].
    #[error("point {point} has the height {value:e}, which is out of range")]
    Height {
        /// The guilty point.
        point: usize,
        /// Its height.
        value: f64,
    },
    /// A breakline has a coordinate or a height that is not finite, or is out of range.
    #[error("vertex {vertex} of breakline {line} has the value {value:e}, which is out of range")]
    Breakline {
        /// The line.
        line: usize,
        /// The guilty vertex.
        vertex: usize,
        /// Its coordinate or height.
        value: f64,
    },
    /// A ring of the boundary has a coordinate that is not finite, or is out of range.
    #[error(
        "vertex {vertex} of boundary ring {ring} has the value {value:e}, which is out of range"
    )]
    Boundary {
        /// The ring.
        ring: usize,
        /// The guilty vertex.
        vertex: usize,
        /// Its coordinate.
        value: f64,
    },
    /// One place has two heights, under [`Clashes::Reject`](super::Clashes::Reject).
    #[error("heights disagree {0}")]
    Clash(Clash),
    /// The boundary and the points' hull have no area in common.
    #[error("the boundary encloses none of the ground that the points cover")]
    NothingInside,
    /// Trimming has peeled off every triangle.
    #[error(
        "trimming to {length} leaves no triangle; give a length above the spacing of the points"
    )]
    AllTrimmed {
        /// The length.
        length: f64,
    },
    /// A level, step, tolerance, length or cell size makes no sense.
    #[error("the {name} must be {needed}, and is {value}")]
    Parameter {
        /// Which.
        name: &'static str,
        /// What it must be.
        needed: &'static str,
        /// What it is.
        value: f64,
    },
    /// The contours would exceed [`MAX_LEVELS`] or [`MAX_CONTOUR_POINTS`].
    #[error(
        "the contours would have more than {MAX_LEVELS} levels or {MAX_CONTOUR_POINTS} points; \
         space them more widely"
    )]
    TooManyContours,
    /// The grid would exceed [`MAX_CELLS`].
    #[error("the grid would have more than {MAX_CELLS} cells; make them larger")]
    TooManyCells,
}

impl Error {
    /// The same error for a reader of files: points go by `number`, and the rest count from 1.
    #[must_use]
    pub fn renumbered(self, number: impl Fn(usize) -> usize) -> Error {
        match self {
            Error::Mesh(error) => Error::Mesh(error.renumbered(number)),
            Error::Height { point, value } => Error::Height { point: number(point), value },
            Error::Breakline { line, vertex, value } => {
                Error::Breakline { line: line + 1, vertex: vertex + 1, value }
            }
            Error::Boundary { ring, vertex, value } => {
                Error::Boundary { ring: ring + 1, vertex: vertex + 1, value }
            }
            Error::Clash(clash) => Error::Clash(clash.renumbered(number)),
            other => other,
        }
    }
}

/// Whether sums and differences of such heights stay finite.
pub(super) fn is_height(value: f64) -> bool {
    value.abs() <= MAX_COORDINATE
}

pub(super) fn require_height(name: &'static str, value: f64) -> Result<()> {
    is_height(value).then_some(()).ok_or(Error::Parameter { name, needed: "finite", value })
}

pub(super) fn require_positive(name: &'static str, value: f64) -> Result<()> {
    let valid = value > 0.0 && is_height(value);
    valid.then_some(()).ok_or(Error::Parameter { name, needed: "positive and finite", value })
}
