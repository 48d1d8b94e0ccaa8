//! Lessons: web pages that step through a published algorithm on any points.
//!
//! Each function here runs the port itself, and records what its observer is shown. The page needs no network and no
//! other file.
//!
//! ```
//! let lesson = thiessen::lessons::sloan(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0], [1.0, 1.0]])?;
//! assert!(lesson.html().contains("TRILOC"));
//! # Ok::<(), thiessen::lessons::Error>(())
//! ```

mod adding;
mod divide;
mod lesson;
mod linked;
mod marks;
mod page;
mod sloan;
mod toms624;
mod tribuild;
mod tsai;
mod voronoi;

pub use divide::divide_and_conquer;
pub use lesson::Lesson;
pub use linked::{stripack, tripack};
pub use sloan::sloan;
pub use toms624::toms624;
pub use tribuild::tribuild;
pub use tsai::tsai;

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
    /// The port failed.
    #[error(transparent)]
    Port(#[from] crate::fortran::Error),
}
