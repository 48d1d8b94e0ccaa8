//! Lessons: web pages that step through a published algorithm on any points.
//!
//! Each function here runs the port itself, and records what its observer is shown. The page needs no network and no
//! other file. [`of`] takes any points, once they are an [`Input`](crate::methods::Input). The functions that have
//! the name of a method take them just as its port does.
//!
//! ```
//! let lesson = thiessen::lessons::sloan(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0], [1.0, 1.0]])?;
//! assert!(lesson.html().contains("TRILOC"));
//! # Ok::<(), thiessen::lessons::Error>(())
//! ```

mod adding;
mod deleting;
mod divide;
mod error;
mod lesson;
mod linked;
mod lists;
mod marks;
mod method;
mod page;
mod sloan;
mod toms624;
mod tribuild;
mod tsai;
mod voronoi;

pub use divide::divide_and_conquer;
pub use error::{Error, MAX_POINTS, MAX_STEPS};
pub use lesson::Lesson;
pub use linked::{stripack, tripack};
pub use method::{of, of_deletion};
pub use sloan::sloan;
pub use toms624::toms624;
pub use tribuild::tribuild;
pub use tsai::tsai;
