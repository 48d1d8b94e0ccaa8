//! How far apart two places may be and still be one.
//!
//! The nodes of a turned or decimal grid are in line only but for rounding. Taken exactly, they
//! leave *slivers*: triangles with next to no width, whose corners have unrelated heights. A sliver
//! is a vertical wall in the surface, and any slope or height taken from it is noise. One rule keeps
//! them out of a terrain: **what rounding alone keeps apart is together.**
//!
//! - Points that close to each other are one vertex.
//! - A line that passes that close to a vertex passes through it, be it a breakline, the boundary,
//!   the rim or a contour.
//! - A place that close to the terrain is on it.

use super::facet::plan;
use crate::exact::MIN_COORDINATE;
use crate::fortran::boxes::bounds;
use crate::mesh::{MOST_ROUNDING, rounding_of};

/// Ground may be this many times as steep as its relief across its width.
const STEEPNESS: f64 = 16.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rounding {
    /// The median size of the coordinates. Those near zero mostly come of subtracting larger ones,
    /// and have their errors.
    pub typical: f64,
    /// The shorter side of the box round the points.
    pub width: f64,
    /// From the lowest height to the highest.
    pub relief: f64,
}

impl Rounding {
    pub(super) fn of(points: impl Iterator<Item = [f64; 3]> + Clone) -> Rounding {
        let mut sizes: Vec<f64> = points.clone().map(plan).map(size).collect();
        let middle = sizes.len() / 2;
        let typical =
            if middle > 0 { *sizes.select_nth_unstable_by(middle, f64::total_cmp).1 } else { 0.0 };
        let [low, high] = bounds(points);
        let width = (high[0] - low[0]).min(high[1] - low[1]);
        Rounding { typical: typical.max(MIN_COORDINATE), width, relief: high[2] - low[2] }
    }

    /// How far rounding may have moved something at this place.
    pub(super) fn reach(self, place: [f64; 2]) -> f64 {
        rounding_of(size(place).max(self.typical), self.width)
    }

    /// A generous bound on the error in a height that was worked out at a point: its own rounding,
    /// and what the slope makes of the rounding of the place. One wild height, such as a code for
    /// "no data", must not make that large everywhere.
    pub(super) fn slack(self, [x, y, height]: [f64; 3]) -> f64 {
        let rise = STEEPNESS * self.relief * self.reach([x, y]) / self.width;
        8.0 * f64::EPSILON * height.abs() + rise.min(MOST_ROUNDING * height.abs().max(self.width))
    }
}

fn size([x, y]: [f64; 2]) -> f64 {
    x.abs().max(y.abs())
}
