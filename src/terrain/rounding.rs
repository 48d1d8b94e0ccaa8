//! How far apart two places may be and still be one.
//!
//! The nodes of a turned or decimal grid are in line only but for rounding. Taken exactly, they
//! leave *slivers*: triangles with next to no width, whose corners have unrelated heights. A sliver
//! is a vertical wall in the surface, and any slope or height taken from it is noise. One rule keeps
//! them out of a terrain: **what rounding alone keeps apart is together.**
//!
//! - Points that close to each other are one vertex.
//! - A line that passes that close to a vertex passes through it, be it a breakline, the boundary
//!   or the rim.
//! - A place that close to the terrain is on it.

use crate::exact::{MIN_COORDINATE, power_of_two};

/// Relative to a coordinate. It covers a few steps of arithmetic, and text with 15 digits.
const RELATIVE: f64 = power_of_two(-46);

/// The most that rounding may be, relative to the size of the site. If a site is so small for its
/// distance from the origin, its last digits are all that it has.
const MOST: f64 = power_of_two(-20);

#[derive(Clone, Copy, Debug)]
pub(super) struct Rounding {
    /// The median size of the coordinates. Those near zero mostly come of subtracting larger ones,
    /// and have their errors.
    typical: f64,
    /// The shorter side of the box round the points.
    width: f64,
}

impl Rounding {
    pub(super) fn of(places: &[[f64; 2]]) -> Rounding {
        let mut sizes: Vec<f64> = places.iter().copied().map(size).collect();
        let middle = sizes.len() / 2;
        let typical =
            if middle > 0 { *sizes.select_nth_unstable_by(middle, f64::total_cmp).1 } else { 0.0 };
        let [low, high] = bounds(places.iter().copied());
        let width = (high[0] - low[0]).min(high[1] - low[1]);
        Rounding { typical: typical.max(MIN_COORDINATE), width }
    }

    /// How far rounding may have moved something at this place.
    pub(super) fn reach(self, place: [f64; 2]) -> f64 {
        (RELATIVE * size(place).max(self.typical)).min(MOST * self.width)
    }

    /// What such a move may do to a height, on ground 16 times as steep as `relief` across the site.
    pub(super) fn rise(self, place: [f64; 2], relief: f64) -> f64 {
        16.0 * relief * self.reach(place) / self.width
    }
}

fn size([x, y]: [f64; 2]) -> f64 {
    x.abs().max(y.abs())
}

/// The least and the greatest of each coordinate. NaN if there are no points.
pub(super) fn bounds<const N: usize>(points: impl Iterator<Item = [f64; N]>) -> [[f64; N]; 2] {
    points.fold([[f64::NAN; N]; 2], |[low, high], point| {
        let each = |so_far: [f64; N], pick: fn(f64, f64) -> f64| {
            std::array::from_fn(|axis| pick(so_far[axis], point[axis]))
        };
        [each(low, f64::min), each(high, f64::max)]
    })
}
