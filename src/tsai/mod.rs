//! Tsai's Convex Hull Insertion: a terrain model with breaklines and exclusion boundaries.
//!
//! V. J. D. Tsai, "Delaunay triangulations in TIN creation: an overview and a linear-time
//! algorithm", *International Journal of Geographical Information Systems* 7 (1993), 501–524.
//!
//! [`convex_hull_insertion`] runs the six [`Phase`]s of the paper's section 4. The paper has no
//! listing, so there are no bits to match: the names and steps are the paper's, and every sign is
//! exact. Points, edges and triangles are numbered from 1.
//!
//! ```
//! use thiessen::tsai::{Features, convex_hull_insertion};
//!
//! // A ditch from point 1 to point 2 runs between two banks.
//! let points = [[0.0, 0.0], [8.0, 0.0], [4.0, 1.0], [4.0, -1.0]];
//! let features = Features::default().heights(&[0.0, 2.0, 10.0, 10.0]).breakline(&[1, 2]);
//! let tin = convex_hull_insertion(&points, &features)?;
//! assert_eq!(tin.virtual_points(), [[4.0, 0.0]]);
//! assert_eq!(tin.heights()[4], 1.0);
//! assert_eq!(tin.constraint_edges(), [[1, 5], [2, 5]]);
//! # Ok::<(), thiessen::fortran::Error>(())
//! ```

mod cells;
mod clipping;
mod constraints;
mod convex;
mod criterion;
mod features;
mod growth;
mod influence;
mod order;
mod segment;
mod step;
mod tin;
mod trace;

pub use features::{Boundary, Features};
pub use step::{Phase, Step};
pub use tin::{Edges, Tin};

use crate::fortran::Result;
use crate::lee_schachter::input;
use cells::Cells;

/// The Delaunay triangulation of `points`, with `features` worked in.
///
/// # Errors
///
/// If there are fewer than three points, all are on one line, two are equal, or a coordinate is
/// not [`in_range`](crate::exact::in_range). If `features` names a point that does not exist, has
/// the wrong number of heights, or has segments that cross and may not be split.
pub fn convex_hull_insertion(points: &[[f64; 2]], features: &Features<'_>) -> Result<Tin> {
    convex_hull_insertion_observed(points, features, |_, _| {})
}

/// [`convex_hull_insertion`], showing `observer` each step and the TIN as that step leaves it.
///
/// # Errors
///
/// As for [`convex_hull_insertion`].
pub fn convex_hull_insertion_observed(
    points: &[[f64; 2]],
    features: &Features<'_>,
    observer: impl FnMut(Step<'_>, &Tin),
) -> Result<Tin> {
    input::check(points)?;
    features.check(points.len())?;
    let mut work = Work { tin: Tin::new(points, features.heights.unwrap_or_default()), observer };

    work.report(Step::Begin(Phase::Partition));
    let cells = Cells::new(points);
    work.report(cells.step());
    work.report(Step::Begin(Phase::ConvexHull));
    work.find_hull(&cells);
    work.report(Step::Begin(Phase::HullTriangulation));
    work.triangulate_hull();
    work.report(Step::Begin(Phase::Insertion));
    work.insert_other_points()?;
    work.report(Step::Begin(Phase::Constraints));
    work.insert_constraints(features)?;
    work.report(Step::Begin(Phase::Clipping));
    work.clip(features);
    Ok(work.tin)
}

/// The TIN being built, and whoever is watching.
struct Work<O> {
    tin: Tin,
    observer: O,
}

impl<O: FnMut(Step<'_>, &Tin)> Work<O> {
    #[inline(always)]
    fn report(&mut self, step: Step<'_>) {
        (self.observer)(step, &self.tin);
    }
}
