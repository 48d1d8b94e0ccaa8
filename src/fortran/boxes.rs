//! The box round some points.

use super::Real;

/// The corners of the box round some points. An axis with a NaN has NaN for its low limit.
pub(crate) fn bounds<R: Real, const D: usize>(points: impl Iterator<Item = [R; D]>) -> [[R; D]; 2] {
    let [mut low, mut high] = [f64::INFINITY, f64::NEG_INFINITY].map(|far| [R::from_f64(far); D]);
    for point in points {
        for (axis, value) in point.into_iter().enumerate() {
            low[axis] =
                if value < low[axis] || value.to_f64().is_nan() { value } else { low[axis] };
            high[axis] = if value > high[axis] { value } else { high[axis] };
        }
    }
    [low, high]
}
