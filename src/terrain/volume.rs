//! Areas and volumes against a level.

use super::error::require_height;
use super::{Result, Terrain};

/// The ground on one side of a level.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Earthwork {
    /// Its area on the map.
    pub area: f64,
    /// Its area along the slopes.
    pub surface_area: f64,
    /// The volume between it and the level, which is never negative.
    pub volume: f64,
}

impl Terrain {
    /// The whole area on the map.
    pub fn area(&self) -> f64 {
        self.facets().map(|facet| facet.area()).sum()
    }

    /// The ground strictly above a level: what must be cut to bring it down to that.
    ///
    /// # Errors
    /// If the level is not finite.
    pub fn above(&self, level: f64) -> Result<Earthwork> {
        require_height("level", level).map(|()| self.earthwork(|height| height - level))
    }

    /// The ground strictly below a level: what must be filled, or would be flooded.
    ///
    /// # Errors
    /// If the level is not finite.
    pub fn below(&self, level: f64) -> Result<Earthwork> {
        require_height("level", level).map(|()| self.earthwork(|height| level - height))
    }

    fn earthwork(&self, depth: impl Fn(f64) -> f64) -> Earthwork {
        let mut total = Earthwork::default();
        for facet in self.facets() {
            let (share, summed_depth) = positive_part(facet.0.map(|corner| depth(corner[2])));
            if share > 0.0 {
                let area = facet.area();
                total.area += share * area;
                total.surface_area += share * area * libm::hypot(1.0, facet.slope().grade());
                total.volume += summed_depth * area;
            }
        }
        total.volume /= 3.0;
        total
    }
}

/// For a linear function with these values at the corners of a triangle of unit area: the area
/// where it is positive, and three times its integral there. No terms cancel.
fn positive_part(mut values: [f64; 3]) -> (f64, f64) {
    values.sort_unstable_by(f64::total_cmp);
    let [low, middle, high] = values;
    // How far along a side the function falls to 0.
    let reach = |from: f64, to: f64| from / (from - to);
    if high <= 0.0 {
        (0.0, 0.0)
    } else if low >= 0.0 {
        (1.0, low + middle + high)
    } else if middle <= 0.0 {
        let tip = reach(high, middle) * reach(high, low);
        (tip, tip * high)
    } else {
        // A quadrilateral, as a triangle on both positive corners and one on the higher alone.
        let (on_both, on_high) = (reach(middle, low), reach(low, middle) * reach(high, low));
        (on_both + on_high, on_both * (high + middle) + on_high * high)
    }
}
