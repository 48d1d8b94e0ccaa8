//! The reduced Clough–Tocher element of the plane (1965). The centroid cuts the triangle into three
//! pieces, with a cubic on each. The slope is continuous, and across each side it varies linearly.

use super::super::real::Real;
use super::{Element, TURNS};
use crate::mesh::Surface;
use crate::mesh::measure::{Vector, dot, square};

const THIRD: f64 = 1.0 / 3.0;

impl<S: Surface> Element<S> {
    /// Works out the Bézier ordinates from the corners inwards, and sums those of one piece.
    #[inline]
    pub(super) fn clough_tocher<R: Real>(&self, sides: [Vector; 3], weights: [R; 3]) -> R {
        let Element { values, gradients, .. } = self;
        // A third of the way from each corner to the next, to the one before, and to the centroid.
        let ahead = TURNS.map(|[i, _, k]| values[i] + THIRD * dot(gradients[i], sides[k]));
        let behind = TURNS.map(|[i, j, _]| values[i] - THIRD * dot(gradients[i], sides[j]));
        let inward = TURNS.map(|[i, ..]| THIRD * (values[i] + ahead[i] + behind[i]));
        // In the middle of the piece on each side. `foot` is how far along it the centroid lies.
        let middle = TURNS.map(|[i, j, k]| {
            let foot = THIRD * (1.0 - dot(sides[k], sides[i]) / square(sides[i]));
            let first = ahead[j] - 0.5 * (values[j] + behind[k]);
            let second = behind[k] - 0.5 * (values[k] + ahead[j]);
            0.5 * (inward[j] + inward[k]) + first + foot * (second - first)
        });
        let inner = TURNS.map(|[i, j, k]| THIRD * (inward[i] + middle[j] + middle[k]));
        let centre = THIRD * (inner[0] + inner[1] + inner[2]);

        let least = usize::from(weights[1].value() < weights[0].value());
        let [i, j, k] = TURNS[if weights[2].value() < weights[least].value() { 2 } else { least }];
        let (u, v, w) = (weights[j] - weights[i], weights[k] - weights[i], weights[i] * 3.0);
        u * u * (u * values[j] + (v * ahead[j] + w * inward[j]) * 3.0)
            + v * v * (v * values[k] + (u * behind[k] + w * inward[k]) * 3.0)
            + w * w * (w * centre + (u * inner[j] + v * inner[k]) * 3.0)
            + u * v * w * (6.0 * middle[i])
    }
}
