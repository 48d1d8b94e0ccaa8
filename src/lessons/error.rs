//! The limits of a lesson, and why there may be none.

use crate::methods::Method;

/// The most points that a lesson takes. Beyond that their numbers no longer fit into the picture.
pub const MAX_POINTS: usize = 200;

/// The most steps that a lesson holds. Only a worst case comes near it.
pub const MAX_STEPS: usize = 100_000;

/// Why there is no lesson.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There are more than [`MAX_POINTS`] points.
    #[error(
        "a lesson takes at most {MAX_POINTS} points, and there are {0}; 10 to 30 make the clearest one"
    )]
    TooManyPoints(usize),
    /// The points cannot be triangulated.
    #[error("{0}")]
    Unfit(String),
    /// The algorithm took more than [`MAX_STEPS`] steps.
    #[error("these points take more than the {MAX_STEPS} steps that a lesson holds; use fewer")]
    TooManySteps,
    /// This method has no lesson.
    #[error("{0} has no lesson")]
    NoLesson(Method),
    /// This method has no routine that deletes a point.
    #[error("{0} cannot delete a point; stripack and tripack can")]
    CannotDelete(Method),
    /// The port failed.
    #[error(transparent)]
    Port(#[from] crate::fortran::Error),
}
