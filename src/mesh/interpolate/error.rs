//! Why values could not be interpolated.

/// Why values could not be interpolated. Points go by the caller's numbers, from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InterpolationError {
    /// An array has the wrong size, or names a point that the mesh does not have.
    #[error(transparent)]
    Mesh(#[from] crate::mesh::Error),
    /// An option has a value that makes no sense.
    #[error("the {name} is {value}, but must be {need}")]
    Option {
        /// The option.
        name: &'static str,
        /// Its value.
        value: f64,
        /// What would do.
        need: &'static str,
    },
    /// A number that was given for one point makes no sense.
    #[error("the {name} at point {point} is {value}, but must be {need}")]
    AtPoint {
        /// The guilty point.
        point: usize,
        /// What the number is.
        name: &'static str,
        /// The number.
        value: f64,
        /// What would do.
        need: &'static str,
    },
    /// A tension was given for two points that no edge joins.
    #[error("a tension is given for points {} and {}, but no edge joins them", .ends[0], .ends[1])]
    NoSuchEdge {
        /// The two points.
        ends: [usize; 2],
    },
    /// A [`Raster`](super::Raster) would be too large.
    #[error("that would make more than {} cells; give a larger cell size", super::MAX_CELLS)]
    TooManyCells,
    /// Rounding kept the smoothing from finding its surface.
    #[error("the smoothing did not converge; the weights or the points' spacing are too uneven")]
    NotConverged,
}

pub(super) type Result<T> = std::result::Result<T, InterpolationError>;

/// Fails unless an option is finite and not negative.
pub(super) fn require_not_negative(name: &'static str, value: f64) -> Result<()> {
    if value >= 0.0 && value.is_finite() {
        return Ok(());
    }
    Err(InterpolationError::Option { name, value, need: "a finite number, zero or more" })
}
